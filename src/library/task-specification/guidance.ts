import type { DeclaredLink, Link, PlacedFinding } from '../../validation/module-check.ts';
import { formatCycle, shortestCycleIn } from '../cycles.ts';
import type { Guidance } from '../guidance.ts';
import type { ModulePopulation } from '../population.ts';
import { CONTAINERS, partsOf } from './structure.ts';

export const TASK_GUIDANCE: readonly Guidance[] = [
  {
    terms: ['Task_invocation', ...CONTAINERS],
    code: 'informal',
    rule: 'Task_invocation.IP1',
    linksOf: linksOfControl,
    ofComponent: recursiveInvocations,
  },
  { terms: CONTAINERS, code: 'advice', linksOf: linksToParts, ofComponent: containmentCycle },
];

const CALL = 'task_method';

function linksToParts(population: ModulePopulation, id: number): Link[] {
  return partsOf(population, id).map((part) => ({ from: id, to: part }));
}

/** A call to a method may reach any of its versions; a call to a version reaches that one alone. */
function linksOfControl(population: ModulePopulation, id: number): Link[] {
  const links = linksToParts(population, id);
  const called = population.is(id, 'Task_invocation') ? population.target(id, CALL) : undefined;
  if (called !== undefined) links.push({ from: id, to: called, attribute: CALL });
  const method = population.is(id, 'Task_method_version') ? population.target(id, 'of_task_method') : undefined;
  if (population.is(method, 'Task_method')) links.push({ from: method!, to: id });
  return links;
}

function recursiveInvocations(links: readonly DeclaredLink[]): PlacedFinding[] {
  return links
    .filter(({ attribute }) => attribute === CALL)
    .map(({ declarer, to }) => ({
      id: declarer,
      attribute: CALL,
      message: `calls #${to}, which leads back to this invocation. A task must not invoke itself: use a loop instead`,
    }));
}

function containmentCycle(links: readonly DeclaredLink[]): PlacedFinding[] {
  const cycle = shortestCycleIn(links);
  return [
    { id: cycle[0]!.declarer, message: `contains itself (${formatCycle(cycle)}). To repeat work, use a loop instead` },
  ];
}
