/** What the user can do on the timeline, each as one change to a draft. */
import { reference } from '../../dataset/value.ts';
import { setTyped, unusedIdentifier } from '../editing/attributes.ts';
import type { ChangeOutcome } from '../editing/change.ts';
import { RefusedChange, type DatasetDraft } from '../editing/draft.ts';
import { removeInstance } from '../editing/references.ts';
import type { ModulePopulation } from '../population.ts';
import { dateLabel, momentOf } from '../time/dates.ts';
import { durationLabel, formatAmount, TIME_UNITS } from '../time/durations.ts';
import { parseDuration } from '../time/duration-text.ts';
import { formatMoment, SECOND, shifted, timeBetween, type Moment } from '../time/moment.ts';
import { scheduleOf, type Mark } from './timeline.ts';

/** An event as it is typed on the timeline. An empty date is unset. */
export interface EventWords {
  name: string;
  /** The event that it is relative to, if any. */
  base: number | undefined;
  /** Counts only with a `base`. */
  offset: string;
  planned: string;
  actual: string;
}

export type TimelineGesture =
  /** Adds an event, unless `id` names one. */
  | ({ kind: 'write'; id?: number } & EventWords)
  /** Moves an event's stated date, or changes its offset, by so many milliseconds. */
  | { kind: 'shift'; id: number; source: Mark['source']; by: number }
  /** Makes an event relative to another, at the distance that they now have. An event without a start gets `offset`. */
  | { kind: 'link'; id: number; base: number; offset: number }
  | { kind: 'remove'; id: number };

const DATES = { planned: 'planned_start_date', actual: 'actual_start_date' } as const;
const EVENT_DATE = ['Event', DATES.planned] as const;
const EVENT_OFFSET = ['Relative_event', 'offset'] as const;

export function applyTimelineGesture(draft: DatasetDraft, gesture: TimelineGesture): ChangeOutcome {
  const { population } = draft;
  if (gesture.id !== undefined && !population.is(gesture.id, 'Event'))
    throw new RefusedChange(`#${gesture.id} is not an event.`);
  switch (gesture.kind) {
    case 'write': {
      const subject = gesture.id ?? draft.create('Event', { id: unusedIdentifier(population, 'Event', 'EV') });
      writeWords(draft, subject, gesture);
      return { label: `${gesture.id === undefined ? 'add the event' : 'edit'} ${gesture.name}`, subject };
    }
    case 'shift':
      shift(draft, gesture.id, gesture.source, gesture.by);
      return { label: `move ${population.nameOf(gesture.id)}`, subject: gesture.id };
    case 'link': {
      const { id, base } = gesture;
      link(draft, id, base, gesture.offset);
      return { label: `make ${population.nameOf(id)} relative to ${population.nameOf(base)}`, subject: id };
    }
    case 'remove': {
      const label = `delete ${population.nameOf(gesture.id)}`;
      remove(draft, gesture.id);
      return { label, deleted: gesture.id };
    }
  }
}

export function eventWordsOf(population: ModulePopulation, id: number): EventWords {
  const dateIn = (attribute: string): string => {
    const date = population.target(id, attribute);
    return (date !== undefined && dateLabel(population, date)) || '';
  };
  return {
    name: population.text(id, 'name') ?? '',
    base: scheduleOf(population).baseOf(id),
    offset: durationLabel(population, population.target(id, 'offset')) ?? '',
    planned: dateIn(DATES.planned),
    actual: dateIn(DATES.actual),
  };
}

/** Writes only what differs, so that a date which could not be typed, such as an incomplete one, survives a renaming. */
function writeWords(draft: DatasetDraft, id: number, words: EventWords): void {
  const before = eventWordsOf(draft.population, id);
  draft.set(id, 'name', words.name);
  for (const kind of ['planned', 'actual'] as const) {
    if (words[kind] === before[kind]) continue;
    if (words[kind]) setTyped(draft, id, ['Event', DATES[kind]], words[kind]);
    else draft.set(id, DATES[kind], null);
  }
  if (words.base !== before.base) setBase(draft, id, words.base);
  if (words.base !== undefined && (words.offset !== before.offset || before.base === undefined))
    setTyped(draft, id, EVENT_OFFSET, words.offset);
}

/** Turns the event into a relative one, or back into a plain one. */
function setBase(draft: DatasetDraft, id: number, base: number | undefined): void {
  const { population } = draft;
  const relative = draft.entity('Relative_event');
  const { entities } = draft.typeOf(id)!;
  if (base === undefined)
    return draft.retype(
      id,
      entities.filter(({ lineage }) => !lineage.includes(relative)),
    );

  if (!population.is(base, 'Event')) throw new RefusedChange(`#${base} is not an event.`);
  if (base === id) throw new RefusedChange('An event cannot be relative to itself.');
  const bases = new Set([base]);
  for (const event of bases) for (const next of population.targets(event, 'base_event')) bases.add(next);
  if (bases.has(id))
    throw new RefusedChange(`${population.nameOf(base)} is itself counted from ${population.nameOf(id)}.`);
  draft.retype(id, [...entities, relative]);
  draft.set(id, 'base_event', reference(base));
}

function shift(draft: DatasetDraft, id: number, source: Mark['source'], by: number): void {
  const { population } = draft;
  if (by === 0) return;
  if (source === 'offset') {
    const offset = scheduleOf(population).offsetOf(id);
    if (offset === undefined) throw new RefusedChange('The length of its offset is not known.');
    return setTyped(draft, id, EVENT_OFFSET, offsetText(offset + by, eventWordsOf(population, id).offset));
  }
  const moment = momentOf(population, id, DATES[source]);
  const moved = moment && shifted(moment, by);
  if (!moved) throw new RefusedChange('That date is not in the calendar.');
  setTyped(draft, id, ['Event', DATES[source]], formatMoment(moved));
}

/** A length of time as it would be typed: in the unit of `previous` if that measures it whole, or else the largest that does. */
export function offsetText(milliseconds: number, previous = ''): string {
  const parsed = parseDuration(previous);
  const units = [...('unit' in parsed ? [parsed.unit] : []), 'day', 'hour', 'minute'] as const;
  const unit = units.find((candidate) => milliseconds % (TIME_UNITS[candidate] * SECOND) === 0) ?? 'second';
  return formatAmount(milliseconds / (TIME_UNITS[unit] * SECOND), unit);
}

/** The event loses its planned date, which would otherwise keep it from following its base. */
function link(draft: DatasetDraft, id: number, base: number, offset: number): void {
  const schedule = scheduleOf(draft.population);
  const [own, from] = [schedule.startOf(id), schedule.startOf(base)];
  const [start, origin] =
    own.planned && from.planned
      ? [own.planned, from.planned]
      : [own.actual ?? own.expected ?? own.planned, from.actual ?? from.expected ?? from.planned];
  if (start && !origin) throw new RefusedChange(`${draft.population.nameOf(base)} has no date to count from.`);
  setBase(draft, id, base);
  setTyped(draft, id, EVENT_OFFSET, offsetText(start && origin ? offsetBetween(origin, start) : offset));
  draft.set(id, DATES.planned, null);
}

/** An offset from a date without a time counts from the beginning of that day. */
function offsetBetween(origin: Moment, start: Moment): number {
  return origin.zone === undefined ? start.clock - origin.clock : timeBetween(origin, start);
}

/** The events that were relative to it stay where they were, now with dates of their own. */
function remove(draft: DatasetDraft, id: number): void {
  const { population } = draft;
  const schedule = scheduleOf(population);
  const dependants = population
    .users(id, 'Relative_event', 'base_event')
    .map((event) => ({ event, ...schedule.startOf(event) }));
  for (const { event, planned, expected, actual } of dependants) {
    const start = planned ?? (actual ? undefined : expected);
    if (start && !population.isSet(event, DATES.planned)) setTyped(draft, event, EVENT_DATE, formatMoment(start));
    setBase(draft, event, undefined);
  }
  removeInstance(draft, id);
}
