import type { ModulePopulation } from '../population.ts';

/** How table F.1 of ISO/TS 10303-1064 reads an event. */
export interface EventInterpretation {
  label: string;
  meaning: string;
  recommended: boolean;
}

const reading = (label: string, meaning: string, recommended = true): EventInterpretation => ({
  label,
  meaning,
  recommended,
});

/** In the table's order: planned date, actual date and actualization are the bits of the index, highest first. */
const READINGS: readonly EventInterpretation[] = [
  reading('Kind of event', 'A kind of event; nothing is said of its occurring.'),
  reading('Typical', 'A typical event, with its recorded occurrences.'),
  reading('Actual', 'An actual event.'),
  reading('Meaningless', 'An actual event cannot have occurrences of its own.', false),
  reading('Planned', 'Planned, with no occurrence recorded.'),
  reading('Planned, actualized', 'Planned, with one or more recorded occurrences.'),
  reading('Planned and actual', 'The plan and the occurrence are kept in one instance.'),
  reading('Ambiguous', 'Both its own actual date and another event claim to be its occurrence.', false),
];

export function readingOf(population: ModulePopulation, event: number): EventInterpretation {
  const planned = Number(population.isSet(event, 'planned_start_date'));
  const actual = Number(population.isSet(event, 'actual_start_date'));
  const actualized = Number(actualizationsOf(population, event).length > 0);
  return READINGS[planned * 4 + actual * 2 + actualized]!;
}

/** The relationships that name the real occurrences of an event. */
function actualizationsOf(population: ModulePopulation, event: number): number[] {
  return population
    .users(event, 'Event_relationship', 'relating_event')
    .filter((relationship) => population.keyword(relationship, 'relation_type') === 'actualization');
}

/** The events that an `actualization` names as real occurrences of this event. */
export function occurrencesOf(population: ModulePopulation, event: number): number[] {
  const related = actualizationsOf(population, event).flatMap((id) => population.target(id, 'related_event') ?? []);
  return [...new Set(related)].filter((id) => population.is(id, 'Event'));
}
