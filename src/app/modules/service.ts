/** The worker's side of the timeline, the task flow and the one-form actions. */
import type { Dataset } from '../../dataset/dataset.ts';
import type { Figure } from '../../figures/figure.ts';
import type { Chart } from '../../figures/task-flow/chart.ts';
import { chartOf } from '../../figures/task-flow/layout.ts';
import { taskFigureOf } from '../../figures/task-flow/shapes.ts';
import { actionsFor, fieldsOf, planAction, type ActionFormField } from '../../library/actions.ts';
import type { ModuleAction } from '../../library/editing/action.ts';
import { readTyped, type TermAttribute } from '../../library/editing/attributes.ts';
import { otherDeletionsOf, planChange, type PlannedChange } from '../../library/editing/change.ts';
import {
  applyTimelineGesture,
  eventWordsOf,
  type EventWords,
  type TimelineGesture,
} from '../../library/event/gestures.ts';
import { timelineOf, type Timeline } from '../../library/event/timeline.ts';
import { labelOf } from '../../library/data-entry.ts';
import { ModulePopulation } from '../../library/population.ts';
import {
  applyFlowGesture,
  callableFrom,
  wordsOf,
  type FlowGesture,
} from '../../library/task-specification/gestures.ts';
import { instructionsOf, type Instruction } from '../../library/task-specification/instructions.ts';
import { tasksOf, type Task, type TaskHeading } from '../../library/task-specification/tasks.ts';
import { openDataset, workbench } from '../data/model/index.ts';
import { armViewOfOpen } from '../mapping/model/index.ts';

export interface DrawnTask extends Omit<Task, 'flow'> {
  chart: Chart;
  instructions: Instruction[];
}

/** The state of the dataset that a view was drawn from. */
export interface ViewState {
  revision: number;
  /** False for MIM data, which the views show through its ARM view. */
  isEditable: boolean;
}

export type ChangeResult = { fault: string } | { subject: number | undefined; revision: number; alsoDeleted: string[] };

export type ActionHeading = Pick<ModuleAction, 'id' | 'label' | 'confirmation' | 'icon'>;

/** MIM data is drawn through its ARM view, whose instances have the same ids, so that the selection carries over. */
function shownDataset(): Dataset | undefined {
  return armViewOfOpen() ?? openDataset();
}

function viewStateOf(shown: Dataset): ViewState {
  return { revision: workbench.open!.revision, isEditable: shown === openDataset() };
}

/** Applies a change to the open dataset, as one step of undo. */
function commit(plan: (dataset: Dataset) => PlannedChange): ChangeResult {
  const { open } = workbench;
  if (!open) return { fault: 'No dataset is open.' };
  const planned = plan(open.dataset);
  if ('fault' in planned) return planned;
  const { label, subject, draft } = planned;
  const alsoDeleted = otherDeletionsOf(planned);
  open.act({ kind: 'edits', label, edits: draft.edits, subject });
  return { subject, revision: open.revision, alsoDeleted };
}

function withPopulation<Result>(read: (population: ModulePopulation) => Result): Result | undefined {
  const dataset = openDataset();
  return dataset && read(new ModulePopulation(dataset));
}

export const service = {
  timeline(): (Timeline & ViewState) | undefined {
    const dataset = shownDataset();
    return dataset && { ...timelineOf(dataset), ...viewStateOf(dataset) };
  },

  /** The timeline as it would be after a gesture that is still under way. */
  timelineAfter(gesture: TimelineGesture): Timeline | { fault: string } | undefined {
    const dataset = openDataset();
    const planned = dataset && planChange(dataset, (draft) => applyTimelineGesture(draft, gesture));
    return planned && ('fault' in planned ? planned : timelineOf(planned.draft));
  },

  eventWords: (id: number): EventWords | undefined => withPopulation((population) => eventWordsOf(population, id)),

  editTimeline: (gesture: TimelineGesture): ChangeResult =>
    commit((dataset) => planChange(dataset, (draft) => applyTimelineGesture(draft, gesture))),

  tasks(
    current: number | undefined,
    selected: number | undefined,
  ): ({ headings: TaskHeading[]; shown: DrawnTask | undefined } & ViewState) | undefined {
    const dataset = shownDataset();
    if (!dataset) return undefined;
    const { headings, shown } = tasksOf(dataset, current, selected);
    return { headings, shown: shown && drawn(shown), ...viewStateOf(dataset) };
  },

  taskFigure(task: number): Figure {
    const dataset = shownDataset();
    const shown = dataset && tasksOf(dataset, task).shown;
    if (!shown) throw new Error('There is no task to draw.');
    return taskFigureOf(shown);
  },

  elementWords: (id: number): ReturnType<typeof wordsOf> | undefined =>
    withPopulation((population) => wordsOf(population, id)),

  callableTasks: (task: number): TaskHeading[] => withPopulation((population) => callableFrom(population, task)) ?? [],

  /**
   * A gesture names places by their indexes, which an edit changes. So one that was made on the chart of an earlier
   * `revision`, such as a second press of Delete before the chart was redrawn, is dropped and gives undefined.
   */
  editFlow(gesture: FlowGesture, revision?: number): ChangeResult | undefined {
    if (revision !== undefined && revision !== workbench.open?.revision) return undefined;
    return commit((dataset) => planChange(dataset, (draft) => applyFlowGesture(draft, gesture)));
  },

  actions(item: number): ActionHeading[] {
    const dataset = openDataset();
    return dataset
      ? actionsFor(dataset, item).map(({ id, label, confirmation, icon }) => ({ id, label, confirmation, icon }))
      : [];
  },

  actionForm(id: string, item: number): { subject: string; fields: ActionFormField[] } | undefined {
    const dataset = openDataset();
    const action = dataset && actionsFor(dataset, item).find((candidate) => candidate.id === id);
    if (!dataset || !action) return undefined;
    const name = labelOf(dataset, item) ?? new ModulePopulation(dataset).text(item, 'name');
    const subject = [`#${item}`, dataset.typeOf(item)!.name, name && `“${name}”`].filter(Boolean).join(' ');
    return { subject, fields: fieldsOf(dataset, action) };
  },

  runAction: (id: string, item: number, values: Record<string, string>): ChangeResult =>
    commit((dataset) => planAction(dataset, id, item, values)),

  /** How a date that is being typed is understood, or why it is not. */
  readingOf(attribute: TermAttribute, text: string): string | undefined {
    const view = openDataset()?.view;
    const understood = view && readTyped(view, attribute, text);
    return understood && ('fault' in understood ? understood.fault : understood.reading);
  },
};

function drawn(task: Task): DrawnTask {
  const { flow, ...rest } = task;
  return { ...rest, chart: chartOf(task), instructions: flow ? instructionsOf(flow) : [] };
}
