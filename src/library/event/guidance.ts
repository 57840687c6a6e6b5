import type { DeclaredLink, Link, ModuleFinding, PlacedFinding } from '../../validation/module-check.ts';
import { formatCycle, shortestCycleIn } from '../cycles.ts';
import type { Guidance } from '../guidance.ts';
import type { ModulePopulation } from '../population.ts';
import { momentOf } from '../time/dates.ts';
import { formatMoment, timeBetween } from '../time/moment.ts';
import { sequenceContradiction } from '../time/sequence.ts';
import { readingOf } from './interpretation.ts';
import { Schedule } from './schedule.ts';

export const EVENT_GUIDANCE: readonly Guidance[] = [
  { terms: ['Event'], code: 'advice', ofEach: unrecommendedReading },
  { terms: ['Event'], code: 'advice', ofEach: plannedOccurrence },
  { terms: ['Event_relationship'], code: 'advice', ofEach: disallowedActualization },
  { terms: ['Event_relationship'], code: 'advice', ofEach: datesAgainstSequence },
  { terms: ['Event_relationship'], code: 'advice', selects: isSequenceOnLongChain, ofAll: datesAgainstSequences },
  { terms: ['Relative_event'], code: 'advice', linksOf: linksToBase, ofComponent: baseCycle },
];

const ACTUAL = 'actual_start_date';
const PLANNED = 'planned_start_date';

function endsOf(population: ModulePopulation, relationship: number, type: string): [number, number] | undefined {
  if (population.keyword(relationship, 'relation_type') !== type) return undefined;
  const first = population.target(relationship, 'relating_event');
  const second = population.target(relationship, 'related_event');
  return population.is(first, 'Event') && population.is(second, 'Event') ? [first!, second!] : undefined;
}

function* unrecommendedReading(population: ModulePopulation, event: number): Iterable<ModuleFinding> {
  // Table F.1 advises only against events that have an actual date. Testing that first saves most events a search for referrers.
  const reading = population.isSet(event, ACTUAL) && readingOf(population, event);
  if (!reading || reading.recommended) return;
  yield {
    attribute: ACTUAL,
    message: `has both an actual start date and an actualization, which table F.1 calls ${reading.label.toLowerCase()}. Keep one of the two`,
  };
}

/** Annex F: the event that records another's occurrence has only an actual date. */
function* plannedOccurrence(population: ModulePopulation, event: number): Iterable<ModuleFinding> {
  if (!population.isSet(event, ACTUAL) || !population.isSet(event, PLANNED)) return;
  const plan = population
    .users(event, 'Event_relationship', 'related_event')
    .map((relationship) => endsOf(population, relationship, 'actualization')?.[0])
    .find((id) => id !== undefined);
  if (plan === undefined) return;
  yield {
    attribute: PLANNED,
    message: `is the actualization of #${plan}, so it should have only an actual start date (annex F). Keep the planned start date on #${plan}`,
  };
}

function* disallowedActualization(population: ModulePopulation, relationship: number): Iterable<ModuleFinding> {
  const ends = endsOf(population, relationship, 'actualization');
  if (!ends) return;
  const [plan, occurrence] = ends;
  if (!population.isSet(occurrence, ACTUAL)) {
    const message = `an actualization must lead to an event that has an actual start date, but #${occurrence} has none`;
    yield { attribute: 'related_event', message };
  }
  const [first, second] = ends.map((event) => momentOf(population, event, ACTUAL));
  if (first && second && timeBetween(first, second) !== 0) {
    const dates = `#${plan} started ${formatMoment(first)} and #${occurrence} ${formatMoment(second)}`;
    const message = `the events of an actualization must not have different actual start dates, but ${dates}`;
    yield { attribute: 'relating_event', message };
  }
}

/**
 * Each sequence relationship is normally checked by itself, so that an edit costs little. If one of its events depends on
 * a chain of base events longer than this, all such sequences are checked together, so that the chain is walked only once.
 */
const SHORT_CHAIN = 8;

function hasLongChain(schedule: Schedule, event: number): boolean {
  let base = schedule.baseOf(event);
  for (let length = 1; base !== undefined && length <= SHORT_CHAIN; length++) base = schedule.baseOf(base);
  return base !== undefined;
}

function contradiction(schedule: Schedule, [first, second]: [number, number]): Iterable<ModuleFinding> {
  return sequenceContradiction({ id: first, ...schedule.startOf(first) }, { id: second, ...schedule.startOf(second) });
}

function isSequenceOnLongChain(population: ModulePopulation, relationship: number): boolean {
  const schedule = new Schedule(population);
  return endsOf(population, relationship, 'sequence')?.some((event) => hasLongChain(schedule, event)) ?? false;
}

function datesAgainstSequence(population: ModulePopulation, relationship: number): Iterable<ModuleFinding> {
  const ends = endsOf(population, relationship, 'sequence');
  const schedule = new Schedule(population);
  return !ends || ends.some((event) => hasLongChain(schedule, event)) ? [] : contradiction(schedule, ends);
}

function* datesAgainstSequences(population: ModulePopulation, sequences: readonly number[]): Iterable<PlacedFinding> {
  const schedule = new Schedule(population);
  for (const id of sequences)
    for (const found of contradiction(schedule, endsOf(population, id, 'sequence')!)) yield { id, ...found };
}

function linksToBase(population: ModulePopulation, event: number): Link[] {
  return population.targets(event, 'base_event').map((base) => ({ from: event, to: base }));
}

function baseCycle(links: readonly DeclaredLink[]): PlacedFinding[] {
  const cycle = shortestCycleIn(links);
  const message = `its base events form a cycle (${formatCycle(cycle)}), so none of them has a start. Base one on an event outside it`;
  return [{ id: cycle[0]!.declarer, attribute: 'base_event', message }];
}
