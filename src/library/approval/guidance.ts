import type { ModuleFinding } from '../../validation/module-check.ts';
import { cycles, formatCycle } from '../cycles.ts';
import type { Guidance, PlacedFinding } from '../guidance.ts';
import type { Population } from '../population.ts';
import { momentOf } from '../time/dates.ts';
import { sequenceContradiction, type Dated } from '../time/sequence.ts';

const term = 'Approval_relationship';

export const APPROVAL_GUIDANCE: readonly Guidance[] = [
  { term, code: 'advice', ofEach: datesAgainstSequence },
  // A dependency does not imply a sequence, so a cycle must be of one kind throughout.
  { term, code: 'advice', ofAll: (population) => cyclesOf(population, 'sequence') },
  { term, code: 'advice', ofAll: (population) => cyclesOf(population, 'dependency') },
];

function endsOf(population: Population, relationship: number, type: string): [number, number] | undefined {
  if (population.keyword(relationship, 'relation_type') !== type) return undefined;
  const first = population.target(relationship, 'relating_approval');
  const second = population.target(relationship, 'related_approval');
  return first === undefined || second === undefined ? undefined : [first, second];
}

function datesAgainstSequence(population: Population, relationship: number): Iterable<ModuleFinding> {
  const ends = endsOf(population, relationship, 'sequence');
  const dated = (id: number): Dated => ({
    id,
    planned: momentOf(population, id, 'planned_date'),
    actual: momentOf(population, id, 'actual_date'),
  });
  return ends ? sequenceContradiction(dated(ends[0]), dated(ends[1])) : [];
}

/** Each is reported on one of its relationships, since that is where it can be broken. */
function* cyclesOf(population: Population, type: string): Iterable<PlacedFinding> {
  const links = new Map<number, Map<number, number>>();
  for (const relationship of population.all(term)) {
    const ends = endsOf(population, relationship, type);
    if (ends) links.set(ends[0], (links.get(ends[0]) ?? new Map<number, number>()).set(ends[1], relationship));
  }
  for (const cycle of cycles(links.keys(), (id) => [...(links.get(id)?.keys() ?? [])])) {
    yield {
      id: links.get(cycle.at(-1)!)!.get(cycle[0]!)!,
      attribute: 'related_approval',
      message: `closes a cycle of ${type} (${formatCycle(cycle)}), in which no approval can be issued first. Remove one of its relationships`,
    };
  }
}
