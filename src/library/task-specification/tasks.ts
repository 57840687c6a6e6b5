/** The tasks of a dataset, and which of them to show. */
import type { Dataset } from '../../dataset/dataset.ts';
import { ModulePopulation } from '../population.ts';
import { flowOf, titleOf, type FlowElement } from './flow.ts';
import { holdersOf, partsOf, versionsOf, withContainers } from './structure.ts';

/** A method version, a method that has none, or a structure of elements that nothing holds yet. */
export interface TaskHeading {
  id: number;
  title: string;
}

export interface Task extends TaskHeading {
  /** The name of the method, or of the structure that belongs to none, with that instance's id. */
  method: { id: number; name: string };
  description: string | undefined;
  objectives: string[];
  flow: FlowElement | undefined;
}

const MOST_TASKS = 500;

/**
 * Lists the tasks and gives one of them in full: one that has the `selected` instance in it, for preference the one
 * that is `current`; or else the current one; or else the last that has a structure.
 */
export function tasksOf(
  dataset: Dataset,
  current?: number,
  selected?: number,
): { headings: TaskHeading[]; shown: Task | undefined } {
  const population = new ModulePopulation(dataset);
  const tasks = taskIdsOf(population);
  const around = selected === undefined ? [] : tasksAround(population, selected);
  const candidates = around.length > 0 ? around : tasks;
  const id =
    candidates.find((task) => task === current) ??
    candidates.findLast((task) => hasStructure(population, task)) ??
    candidates.at(-1);
  const listed = new Set([...tasks.slice(0, MOST_TASKS), ...(id === undefined ? [] : [id])]);
  return {
    headings: [...listed].map((task) => ({ id: task, title: titleOf(population, task) })),
    shown: id === undefined ? undefined : taskAt(population, id),
  };
}

/** Every task in full, in the order of the list. */
export function allTasksOf(dataset: Dataset): Task[] {
  const population = new ModulePopulation(dataset);
  return taskIdsOf(population).map((id) => taskAt(population, id));
}

function taskIdsOf(population: ModulePopulation): number[] {
  const terms = ['Task_method_version', 'Task_method', 'Task_element'] as const;
  return terms.flatMap((term) => population.all(term)).filter((id) => isTask(population, id));
}

function isTask(population: ModulePopulation, id: number): boolean {
  if (population.is(id, 'Task_method_version')) return true;
  if (population.is(id, 'Task_method')) return versionsOf(population, id).length === 0;
  return partsOf(population, id).length > 0 && holdersOf(population, id).length === 0;
}

function hasStructure(population: ModulePopulation, task: number): boolean {
  return partsOf(population, task).some((part) => partsOf(population, part).length > 0);
}

function tasksAround(population: ModulePopulation, id: number): number[] {
  const advised = population
    .users(id, 'Advisory_note', 'advisory')
    .flatMap((note) => population.targets(note, 'applies_to'));
  const reached = withContainers(population, [id, ...advised, ...versionsOf(population, id)]);
  return [...reached].filter((member) => isTask(population, member));
}

function taskAt(population: ModulePopulation, id: number): Task {
  const method = population.target(id, 'of_task_method') ?? id;
  const isElement = population.is(id, 'Task_element');
  const [content] = isElement ? [id] : partsOf(population, id);
  const slot = isElement ? undefined : { holder: id, attribute: 'content', index: 0 };
  return {
    id,
    title: titleOf(population, id),
    method: { id: method, name: population.nameOf(method) },
    description: population.text(id, 'description') ?? population.text(method, 'description'),
    objectives: population.targets(method, 'objective').map((objective) => population.nameOf(objective)),
    flow: content === undefined ? undefined : flowOf(population, content, slot),
  };
}
