import type { ModuleFinding } from '../../validation/module-check.ts';
import { formatCycle, shortestCycleIn } from '../cycles.ts';
import type { Guidance } from '../guidance.ts';
import type { ModulePopulation } from '../population.ts';
import { momentOf } from '../time/dates.ts';
import { sequenceContradiction, type Dated } from '../time/sequence.ts';

const terms = ['Approval_relationship'] as const;

export const APPROVAL_GUIDANCE: readonly Guidance[] = [
  { terms, code: 'advice', ofEach: datesAgainstSequence },
  // A dependency does not imply a sequence, so a cycle must be of one kind throughout.
  noCycleOf('sequence'),
  noCycleOf('dependency'),
];

function endsOf(population: ModulePopulation, relationship: number, type: string): [number, number] | undefined {
  if (population.keyword(relationship, 'relation_type') !== type) return undefined;
  const first = population.target(relationship, 'relating_approval');
  const second = population.target(relationship, 'related_approval');
  return first === undefined || second === undefined ? undefined : [first, second];
}

function datesAgainstSequence(population: ModulePopulation, relationship: number): Iterable<ModuleFinding> {
  const ends = endsOf(population, relationship, 'sequence');
  const dated = (id: number): Dated => ({
    id,
    planned: momentOf(population, id, 'planned_date'),
    actual: momentOf(population, id, 'actual_date'),
  });
  return ends ? sequenceContradiction(dated(ends[0]), dated(ends[1])) : [];
}

/** A cycle is reported on one of its relationships, since that is where it can be broken. */
function noCycleOf(type: string): Guidance {
  return {
    terms,
    code: 'advice',
    linksOf(population, relationship) {
      const ends = endsOf(population, relationship, type);
      return ends ? [{ from: ends[0], to: ends[1] }] : [];
    },
    ofComponent(links) {
      const cycle = shortestCycleIn(links);
      const message = `closes a cycle of ${type} (${formatCycle(cycle)}), in which no approval can be issued first. Remove one of its relationships`;
      return [{ id: cycle.at(-1)!.declarer, attribute: 'related_approval', message }];
    },
  };
}
