/** The worker's side of the modules' views. */
import type { Dataset } from '../../dataset/dataset.ts';
import { timelineOf, type Timeline } from '../../library/event/timeline.ts';
import type { Chart } from '../../library/task-specification/chart-shapes.ts';
import { chartOf } from '../../library/task-specification/chart.ts';
import { instructionsOf, type Instruction } from '../../library/task-specification/instructions.ts';
import { tasksOf, type Task, type TaskHeading } from '../../library/task-specification/tasks.ts';
import { openDataset } from '../data/model/index.ts';

export interface DrawnTask extends Omit<Task, 'flow'> {
  isVersion: boolean;
  /** Undefined for a method or version without content. */
  content: { chart: Chart; instructions: Instruction[] } | undefined;
}

function drawn(dataset: Dataset, { flow, ...task }: Task): DrawnTask {
  const isVersion = dataset.attributeOf(task.id, 'of_task_method') !== undefined;
  return { ...task, isVersion, content: flow && { chart: chartOf(flow), instructions: instructionsOf(flow) } };
}

export const service = {
  timeline(): Timeline | undefined {
    const dataset = openDataset();
    return dataset && timelineOf(dataset);
  },

  tasks(
    current: number | undefined,
    selected: number | undefined,
  ): { headings: TaskHeading[]; shown: DrawnTask | undefined } | undefined {
    const dataset = openDataset();
    if (!dataset) return undefined;
    const { headings, shown } = tasksOf(dataset, current, selected);
    return { headings, shown: shown && drawn(dataset, shown) };
  },
};
