/** Which elements of a task contain which others. */
import type { ModulePopulation } from '../population.ts';
import type { VocabularyTerm } from '../terms.ts';

/** Where an element stands: in an attribute of another element or of a method version, at an index counted from 0. */
export interface ElementSlot {
  holder: number;
  attribute: string;
  index: number;
}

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

/** Every slot in which an element stands. */
export function slotsOf(population: ModulePopulation, id: number): ElementSlot[] {
  return CONTAINMENT.flatMap(([term, attribute]) =>
    population
      .users(id, term, attribute)
      .flatMap((holder) =>
        population
          .targets(holder, attribute)
          .flatMap((part, index) => (part === id ? { holder, attribute, index } : [])),
      ),
  );
}

/** These elements, and all the elements and versions that contain them at any depth. */
export function withContainers(population: ModulePopulation, ids: readonly number[]): Set<number> {
  const reached = new Set(ids);
  for (const member of reached) for (const holder of holdersOf(population, member)) reached.add(holder);
  return reached;
}

export function versionsOf(population: ModulePopulation, method: number): number[] {
  return population.users(method, 'Task_method_version', 'of_task_method');
}
