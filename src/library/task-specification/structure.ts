/** What holds what, among the elements of a task. */
import type { ModulePopulation } from '../population.ts';
import type { VocabularyTerm } from '../terms.ts';

const CONTAINMENT: readonly (readonly [VocabularyTerm, string])[] = [
  ['Task_method_version', 'content'],
  ['Task_element_sequence', 'elements'],
  ['Concurrent_elements', 'elements'],
  ['Task_element_levels', 'alternatives'],
  ['Looping_element', 'repeated_element'],
  ['Decision_point', 'true_case_element'],
  ['Decision_point', 'false_case_element'],
  ['Decision_point', 'unknown_case_element'],
];

/** The entities whose instances can hold elements. */
export const CONTAINERS = CONTAINMENT.map(([term]) => term);

/** The elements that an element or a method version directly holds. */
export function partsOf(population: ModulePopulation, id: number): number[] {
  return CONTAINMENT.flatMap(([term, attribute]) => (population.is(id, term) ? population.targets(id, attribute) : []));
}

/** The elements and method versions that directly hold an element. */
export function holdersOf(population: ModulePopulation, id: number): number[] {
  return CONTAINMENT.flatMap(([term, attribute]) => population.users(id, term, attribute));
}

export function versionsOf(population: ModulePopulation, method: number): number[] {
  return population.users(method, 'Task_method_version', 'of_task_method');
}
