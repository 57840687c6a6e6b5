import { cyclicGroups } from '../../validation/cyclic-groups.ts';
import type { DatasetReader } from '../../validation/module-check.ts';
import { ModulePopulation } from '../population.ts';
import { momentOf } from '../time/dates.ts';
import { durationLabel, formatSpan } from '../time/durations.ts';
import { DAY, formatMoment, instantOf, timeBetween, type Moment } from '../time/moment.ts';
import { occurrencesOf, readingOf, type EventInterpretation } from './interpretation.ts';
import { Schedule, type Start } from './schedule.ts';

export interface Mark {
  kind: 'planned' | 'expected' | 'actual';
  /** Milliseconds since 1970 in UTC. A date without a time stands at the middle of its day. */
  at: number;
  text: string;
  /** For a start that is worked out from a base event and not stated: the time from which the offset is counted. */
  countedFrom: number | undefined;
  /** The event whose date it is: the row's own, or an occurrence of it. */
  event: number;
  /** What moving the mark changes in that event: one of its two dates, or its offset. */
  source: 'planned' | 'actual' | 'offset';
  /** Whether it stands for a date without a time. */
  isWholeDay: boolean;
}

export interface TimelineRow {
  id: number;
  name: string;
  reading: EventInterpretation;
  /** In the order of time. */
  marks: Mark[];
  /** For a relative event. The text is such as `48 hours after Lift`. */
  base: { id: number; text: string } | undefined;
  /** How much later than planned the event started, or is expected to start. */
  slip: { milliseconds: number; text: string } | undefined;
  /** Why it has no mark. */
  unplaced: string | undefined;
}

export interface Timeline {
  /** In the order of time, with relative events next to their bases. Those without a mark come last. */
  rows: TimelineRow[];
  /** The number of events, which is more than that of the rows if the limit was reached. */
  total: number;
}

export const MOST_ROWS = 2000;

/** The starts as the timeline shows them: an event that has occurred exactly once started when that occurrence did. */
export function scheduleOf(population: ModulePopulation): Schedule {
  return new Schedule(population, (event) => {
    const occurrences = occurrencesOf(population, event);
    return occurrences.length === 1 ? occurrences[0] : undefined;
  });
}

export function timelineOf(dataset: DatasetReader): Timeline {
  const population = new ModulePopulation(dataset);
  const schedule = scheduleOf(population);
  const events = population.all('Event');
  const shown = events.slice(0, MOST_ROWS);
  const basesOf = (id: number): number[] => [schedule.baseOf(id) ?? []].flat();
  const cyclic = new Set(cyclicGroups(shown, basesOf).flatMap((group) => [...group]));

  const rows = shown.map((id): TimelineRow => {
    const marks = marksOf(population, schedule, id);
    return {
      id,
      name: population.nameOf(id),
      reading: readingOf(population, id),
      marks,
      base: baseOf(population, schedule, id),
      slip: slipOf(schedule.startOf(id)),
      unplaced: marks.length > 0 ? undefined : whyUnplaced(population, schedule, id, cyclic.has(id)),
    };
  });
  return { rows: inReadingOrder(rows, cyclic), total: events.length };
}

/**
 * Orders rows by their first marks, but keeps relative events next to their base: the earlier ones above it and the
 * later ones below. The arrow from a base then passes no unrelated event.
 */
function inReadingOrder(rows: TimelineRow[], cyclic: ReadonlySet<number>): TimelineRow[] {
  const firstAt = (row: TimelineRow): number => row.marks[0]?.at ?? Number.MAX_VALUE;
  const dependants = new Map<number | undefined, TimelineRow[]>(rows.map(({ id }) => [id, []]));
  const roots: TimelineRow[] = [];
  for (const row of rows.toSorted((a, b) => firstAt(a) - firstAt(b)))
    (dependants.get(cyclic.has(row.id) ? undefined : row.base?.id) ?? roots).push(row);

  const ordered: TimelineRow[] = [];
  const add = (row: TimelineRow): void => {
    for (const dependant of dependants.get(row.id)!) if (firstAt(dependant) < firstAt(row)) add(dependant);
    ordered.push(row);
    for (const dependant of dependants.get(row.id)!) if (firstAt(dependant) >= firstAt(row)) add(dependant);
  };
  roots.forEach(add);
  return ordered;
}

/** The mark that stands for the event as a whole: its planned start, if it has one. */
export function mainMarkOf({ marks }: TimelineRow): Mark | undefined {
  return marks.find(({ kind }) => kind === 'planned') ?? marks[0];
}

function marksOf(population: ModulePopulation, schedule: Schedule, id: number): Mark[] {
  const { planned, actual, expected } = schedule.startOf(id);
  const marks: Mark[] = [];
  const add = (kind: Mark['kind'], moment: Moment | undefined, computed: boolean, event = id): void => {
    if (!moment) return;
    const at = instantOf(moment) + (moment.zone === undefined ? DAY / 2 : 0);
    const countedFrom = computed ? at - schedule.offsetOf(id)! : undefined;
    const source = computed || kind === 'expected' ? 'offset' : kind;
    const isWholeDay = moment.zone === undefined && moment.clock % DAY === 0;
    marks.push({ kind, at, text: formatMoment(moment), countedFrom, event, source, isWholeDay });
  };
  add('planned', planned, !momentOf(population, id, 'planned_start_date'));
  if (!actual) add('expected', expected, true);
  for (const event of new Set([id, ...occurrencesOf(population, id)]))
    add('actual', momentOf(population, event, 'actual_start_date'), false, event);
  return marks.sort((a, b) => a.at - b.at);
}

function baseOf(population: ModulePopulation, schedule: Schedule, event: number): TimelineRow['base'] {
  const id = schedule.baseOf(event);
  if (id === undefined) return undefined;
  const offset = durationLabel(population, population.target(event, 'offset')) ?? 'Some time';
  const distance = offset.startsWith('-') ? `${offset.slice(1)} before` : `${offset} after`;
  return { id, text: `${distance} ${population.nameOf(id)}` };
}

function slipOf({ planned, actual, expected }: Start): TimelineRow['slip'] {
  const real = actual ?? expected;
  if (!planned || !real) return undefined;
  const milliseconds = timeBetween(planned, real);
  const text = milliseconds === 0 ? 'on time' : `${formatSpan(milliseconds)} ${milliseconds > 0 ? 'late' : 'early'}`;
  return { milliseconds, text };
}

function whyUnplaced(population: ModulePopulation, schedule: Schedule, id: number, cyclic: boolean): string {
  if (population.isSet(id, 'planned_start_date') || population.isSet(id, 'actual_start_date'))
    return 'Its date is incomplete, or not in the calendar';
  if (!population.is(id, 'Relative_event')) return 'No date';
  if (cyclic) return 'Its base events form a cycle';
  const base = schedule.baseOf(id);
  if (base === undefined) return 'No base event';
  if (!population.isSet(id, 'offset')) return 'No offset';
  if (schedule.offsetOf(id) === undefined) return 'The length of its offset is not known';
  return Object.values(schedule.startOf(base)).some(Boolean)
    ? 'Its offset leads beyond the calendar'
    : 'Its base event has no start';
}
