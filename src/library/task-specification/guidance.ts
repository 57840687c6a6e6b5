import { cycles, cyclicGroups, formatCycle } from '../cycles.ts';
import type { Guidance, PlacedFinding } from '../guidance.ts';
import type { Population } from '../population.ts';
import { containersIn, partsOf, versionsOf } from './structure.ts';

export const TASK_GUIDANCE: readonly Guidance[] = [
  { term: 'Task_invocation', code: 'informal', rule: 'Task_invocation.IP1', ofAll: recursiveInvocations },
  { term: 'Task_element_sequence', code: 'advice', ofAll: containmentCycles },
];

/** A call to a method may reach any of its versions; a call to a version reaches that one alone. */
function* recursiveInvocations(population: Population): Iterable<PlacedFinding> {
  const reachedFrom = (id: number): number[] => {
    if (population.is(id, 'Task_invocation')) return population.targets(id, 'task_method');
    return population.is(id, 'Task_method') ? versionsOf(population, id) : partsOf(population, id);
  };
  for (const group of cyclicGroups(population.all('Task_invocation'), reachedFrom)) {
    for (const id of group) {
      if (!population.is(id, 'Task_invocation')) continue;
      const called = population.target(id, 'task_method');
      yield {
        id,
        attribute: 'task_method',
        message: `calls #${called}, which leads back to this invocation. A task must not invoke itself: use a loop instead`,
      };
    }
  }
}

function* containmentCycles(population: Population): Iterable<PlacedFinding> {
  for (const cycle of cycles(containersIn(population), (id) => partsOf(population, id)))
    yield { id: cycle[0]!, message: `contains itself (${formatCycle(cycle)}). To repeat work, use a loop instead` };
}
