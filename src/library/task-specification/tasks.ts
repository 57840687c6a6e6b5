/** The tasks of a dataset, and which of them to show. */
import type { Dataset } from '../../dataset/dataset.ts';
import { ModulePopulation } from '../population.ts';
import { flowOf, titleOf, type FlowElement } from './flow.ts';
import { holdersOf, partsOf, versionsOf } from './structure.ts';

/** A method version, a method that has none, or a structure of elements that nothing holds yet. */
export interface TaskHeading {
  id: number;
  title: string;
}

export interface Task extends TaskHeading {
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
  const all = [
    ...population.all('Task_method_version'),
    ...population.all('Task_method'),
    ...population.all('Task_element'),
  ];
  const tasks = all.filter((id) => isTask(population, id));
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

function isTask(population: ModulePopulation, id: number): boolean {
  if (population.is(id, 'Task_method_version')) return true;
  if (population.is(id, 'Task_method')) return versionsOf(population, id).length === 0;
  return partsOf(population, id).length > 0 && holdersOf(population, id).length === 0;
}

function hasStructure(population: ModulePopulation, task: number): boolean {
  return partsOf(population, task).some((part) => partsOf(population, part).length > 0);
}

function tasksAround(population: ModulePopulation, id: number): number[] {
  const reached = new Set([id, ...versionsOf(population, id)]);
  for (const member of reached) for (const holder of holdersOf(population, member)) reached.add(holder);
  return [...reached].filter((member) => isTask(population, member));
}

function taskAt(population: ModulePopulation, id: number): Task {
  const method = population.target(id, 'of_task_method') ?? id;
  const [content] = population.is(id, 'Task_element') ? [id] : partsOf(population, id);
  return {
    id,
    title: titleOf(population, id),
    description: population.text(id, 'description') ?? population.text(method, 'description'),
    objectives: population.targets(method, 'objective').map((objective) => population.nameOf(objective)),
    flow: content === undefined ? undefined : flowOf(population, content),
  };
}
