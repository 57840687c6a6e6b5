/** What the user can do on a task's flow chart, each as one change to a draft. */
import { integer, reference } from '../../dataset/value.ts';
import type { ChangeOutcome } from '../editing/change.ts';
import { RefusedChange, type DatasetDraft } from '../editing/draft.ts';
import { removeInstance } from '../editing/references.ts';
import type { ModulePopulation } from '../population.ts';
import type { VocabularyTerm } from '../terms.ts';
import { textOf, titleOf } from './flow.ts';
import {
  discardIfUnused,
  elementIn,
  insertElement,
  moveElement,
  removeElement,
  type FlowPlace,
} from './structure-edits.ts';
import { partsOf, versionsOf, withContainers, type ElementSlot } from './structure.ts';
import type { TaskHeading } from './tasks.ts';

/** Besides its name, an element may have one more thing that is typed on the chart. */
export type DetailKind = 'text' | 'condition' | 'count';

/** What can be inserted, in the order of the menu. */
export const ELEMENT_KINDS = {
  step: { term: 'Task_step', noun: 'step', detail: 'text' },
  decision: { term: 'Decision_point', noun: 'decision', detail: 'condition' },
  count: { term: 'Repeat_count', noun: 'loop', detail: 'count' },
  while: { term: 'Repeat_while', noun: 'loop', detail: 'condition' },
  until: { term: 'Repeat_until', noun: 'loop', detail: 'condition' },
  parallel: { term: 'Concurrent_elements', noun: 'parallel block', detail: undefined },
  note: { term: 'Advisory_task_step', noun: 'note', detail: 'text' },
  call: { term: 'Task_invocation', noun: 'call', detail: undefined },
  end: { term: 'End_task', noun: 'end', detail: undefined },
} as const satisfies Record<string, { term: VocabularyTerm; noun: string; detail: DetailKind | undefined }>;

export type ElementKind = keyof typeof ELEMENT_KINDS;

export interface ElementWords {
  name: string;
  /** A step's text, a condition or a count. An empty condition means that the name is the condition. */
  detail: string;
}

export type FlowGesture =
  | { kind: 'start-task'; name: string }
  /** Into a task without content, if `place` is the task's id. A call without a `target` calls a new task of its name. */
  | ({ kind: 'insert'; place: FlowPlace | number; element: ElementKind; target?: number } & ElementWords)
  | ({ kind: 'attach-note'; element: number } & ElementWords)
  | ({ kind: 'rename'; id: number } & ElementWords)
  | { kind: 'move'; from: ElementSlot; to: FlowPlace }
  | { kind: 'remove'; slot: ElementSlot }
  | { kind: 'remove-task'; task: number }
  /** `note` is an advisory step or a constraint. */
  | { kind: 'remove-note'; note: number; element: number };

export function applyFlowGesture(draft: DatasetDraft, gesture: FlowGesture): ChangeOutcome {
  const { population } = draft;
  switch (gesture.kind) {
    case 'start-task':
      return { label: `start the task ${gesture.name}`, subject: addVersion(draft, addMethod(draft, gesture.name)) };
    case 'insert': {
      const place = typeof gesture.place === 'number' ? contentOf(draft, gesture.place) : gesture.place;
      const subject = addElement(draft, gesture.element, gesture, gesture.target);
      insertElement(draft, place, subject);
      refuseRecursion(population, subject);
      return { label: `add the ${ELEMENT_KINDS[gesture.element].noun} ${gesture.name}`, subject };
    }
    case 'attach-note': {
      const subject = addElement(draft, 'note', gesture);
      draft.create('Advisory_note', { advisory: reference(subject), applies_to: reference(gesture.element) });
      return { label: `add the note ${gesture.name}`, subject };
    }
    case 'rename':
      writeWords(draft, gesture.id, gesture);
      return { label: `edit ${gesture.name}`, subject: gesture.id };
    case 'move': {
      const subject = elementIn(draft, gesture.from);
      moveElement(draft, gesture.from, gesture.to);
      return { label: `move ${population.nameOf(subject!)}`, subject };
    }
    case 'remove': {
      const id = elementIn(draft, gesture.slot);
      if (id === undefined) throw new RefusedChange('There is no element to delete.');
      const label = `delete ${population.nameOf(id)}`;
      removeElement(draft, gesture.slot);
      return { label, deleted: id };
    }
    case 'remove-note': {
      const label = `delete ${population.nameOf(gesture.note)}`;
      removeNote(draft, gesture.note, gesture.element);
      return { label, deleted: gesture.note };
    }
    case 'remove-task':
      return {
        label: `delete the task ${titleOf(population, gesture.task)}`,
        deleted: removeTask(draft, gesture.task),
      };
  }
}

function addMethod(draft: DatasetDraft, name: string): number {
  return draft.create('Task_method', { name, purpose: '', objective: [] });
}

function addVersion(draft: DatasetDraft, method: number): number {
  return draft.create('Task_method_version', { name: 'Version 1', purpose: '', of_task_method: reference(method) });
}

/** The place for a task's first element. A method that has no version gets one. */
function contentOf(draft: DatasetDraft, task: number): FlowPlace {
  const holder = draft.population.is(task, 'Task_method') ? addVersion(draft, task) : task;
  return { holder, attribute: 'content', index: 0, side: 'before' };
}

/** A loop and a parallel block are not valid while empty, so they start with steps for the user to rename. */
function addElement(draft: DatasetDraft, kind: ElementKind, words: ElementWords, target?: number): number {
  // The MIM fixes a decision's purpose, so any other would be reported as lost when the task is mapped.
  const id = draft.create(ELEMENT_KINDS[kind].term, { purpose: kind === 'decision' ? 'decision' : '' });
  const step = (name: string): number => addElement(draft, 'step', { name, detail: '' });
  writeWords(draft, id, words);
  if (draft.population.is(id, 'Looping_element')) draft.set(id, 'repeated_element', reference(step('Repeated step')));
  if (kind === 'parallel') draft.set(id, 'elements', [step('First branch'), step('Second branch')].map(reference));
  if (kind === 'call') draft.set(id, 'task_method', reference(target ?? addMethod(draft, words.name)));
  return id;
}

function detailKindOf(population: ModulePopulation, id: number): DetailKind | undefined {
  if (population.is(id, 'Element_constraint')) return 'text';
  return Object.values(ELEMENT_KINDS).find(({ term }) => population.is(id, term))?.detail;
}

/** The words of an element or a method as they are edited on the chart. */
export function wordsOf(population: ModulePopulation, id: number): ElementWords & { kind: DetailKind | undefined } {
  const kind = detailKindOf(population, id);
  const name = population.text(id, 'name') ?? '';
  const condition = population.text(population.target(id, 'condition'), 'name') ?? '';
  const details = {
    text: textOf(population, id),
    count: String(population.number(id, 'count') ?? ''),
    condition: condition === name ? '' : condition,
  };
  return { kind, name, detail: kind ? details[kind] : '' };
}

function writeWords(draft: DatasetDraft, id: number, { name, detail }: ElementWords): void {
  const { population } = draft;
  const kind = detailKindOf(population, id);
  draft.set(id, 'name', name);
  if (kind === 'text') draft.set(id, 'description', detail || (population.is(id, 'Task_step') ? '' : null));
  if (kind === 'condition') writeCondition(draft, id, detail || name);
  if (kind !== 'count') return;
  if (!/^[1-9]\d{0,8}$/.test(detail)) throw new RefusedChange('The number of times must be a whole number from 1 up.');
  draft.set(id, 'count', integer(Number(detail)));
}

/** A condition that other elements also test keeps its name, and this element gets a condition of its own. */
function writeCondition(draft: DatasetDraft, id: number, name: string): void {
  const { population } = draft;
  const condition = population.target(id, 'condition');
  if (population.text(condition, 'name') === name) return;
  const isShared = (target: number): boolean =>
    draft.referrersOf(target).some((user) => user.id !== id && population.is(user.id, 'Task_element'));
  if (condition !== undefined && !isShared(condition)) draft.set(condition, 'name', name);
  else draft.set(id, 'condition', reference(draft.create('Condition', { name })));
}

/** Deletes a version with its content, and its method too if that has no other version. Returns the last one deleted. */
function removeTask(draft: DatasetDraft, task: number): number {
  const { population } = draft;
  const method = population.target(task, 'of_task_method');
  const doomed = method !== undefined && versionsOf(population, method).length === 1 ? [task, method] : [task];
  for (const id of doomed) {
    const [call] = population.users(id, 'Task_invocation', 'task_method');
    if (call !== undefined)
      throw new RefusedChange(`#${call} ${population.nameOf(call)} calls this task. Delete that call first.`);
    const parts = partsOf(population, id);
    if (population.is(id, 'Task_element')) discardIfUnused(draft, id);
    else removeInstance(draft, id);
    for (const part of parts) discardIfUnused(draft, part);
  }
  return doomed.at(-1)!;
}

function removeNote(draft: DatasetDraft, note: number, element: number): void {
  const { population } = draft;
  if (population.is(note, 'Element_constraint')) return removeInstance(draft, note);
  for (const link of population.users(note, 'Advisory_note', 'advisory'))
    if (population.target(link, 'applies_to') === element) removeInstance(draft, link);
  discardIfUnused(draft, note);
}

/** The elements, versions and methods from which the work can arrive at `id`, directly or through calls. */
function callersOf(population: ModulePopulation, id: number): Set<number> {
  const reached = new Set([id]);
  for (const member of reached) {
    const calls = population.users(member, 'Task_invocation', 'task_method');
    const method = population.targets(member, 'of_task_method');
    for (const caller of [...withContainers(population, [member]), ...calls, ...method]) reached.add(caller);
  }
  return reached;
}

function refuseRecursion(population: ModulePopulation, element: number): void {
  const called = population.target(element, 'task_method');
  if (called !== undefined && callersOf(population, element).has(called))
    throw new RefusedChange(`${titleOf(population, called)} leads back to this task, and a task must not call itself.`);
}

/** The methods that a task can call without calling itself. */
export function callableFrom(population: ModulePopulation, task: number): TaskHeading[] {
  const callers = callersOf(population, versionsOf(population, task)[0] ?? task);
  const methods = population.all('Task_method').filter((id) => !callers.has(id));
  return methods.map((id) => ({ id, title: titleOf(population, id) }));
}
