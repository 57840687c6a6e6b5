/** Reads the content of a task as a tree. A cycle or a missing element becomes a `gap` that says what is wrong. */
import type { ModulePopulation } from '../population.ts';
import type { ElementSlot } from './structure.ts';

export interface TaskNote {
  /** The advisory step, or the constraint. */
  id: number;
  kind: 'advisory' | 'constraint';
  name: string;
  text: string;
}

export interface Branch {
  outcome: 'Yes' | 'No' | 'Unknown';
  slot: ElementSlot;
  element: FlowElement | undefined;
}

type Content =
  | { kind: 'step' | 'advisory'; text: string }
  | { kind: 'start' | 'end' | 'exit' }
  | { kind: 'invocation'; target: number | undefined; targetName: string }
  | { kind: 'sequence' | 'concurrent' | 'simultaneous' | 'levels'; elements: FlowElement[] }
  | { kind: 'decision'; condition: string; branches: Branch[] }
  /** `control` is such as `3 times`, `while …` or `until …`. */
  | { kind: 'loop'; control: string; testedAfter: boolean; body: FlowElement }
  /** Something that cannot be followed, and why. */
  | { kind: 'gap'; text: string };

/** `slot` is where the element stands. Only the top of a structure that nothing holds has none. */
export type FlowElement = { id: number; name: string; notes: TaskNote[]; slot?: ElementSlot } & Content;
export type FlowElementOf<Kind extends FlowElement['kind']> = FlowElement & { kind: Kind };

/** An element that is used twice is drawn twice, so a few instances can make a vast tree. */
export const MOST_ELEMENTS = 1000;
export const DEEPEST_NESTING = 40;

/** The tree under a task element. */
export function flowOf(population: ModulePopulation, element: number, slot?: ElementSlot): FlowElement {
  return new FlowBuilder(population).element(element, slot);
}

class FlowBuilder {
  private readonly open = new Set<number>();
  private count = 0;

  constructor(private readonly population: ModulePopulation) {}

  element(id: number, slot: ElementSlot | undefined): FlowElement {
    const name = this.population.nameOf(id);
    const obstacle = this.obstacleAt(id);
    this.count++;
    if (obstacle) return { ...gap(id, name, obstacle), slot };
    this.open.add(id);
    const content = this.contentOf(id);
    this.open.delete(id);
    return { id, name, slot, notes: notesOn(this.population, id), ...content };
  }

  private obstacleAt(id: number): string | undefined {
    if (!this.population.has(id)) return 'There is no such instance.';
    if (!this.population.is(id, 'Task_element')) return 'This is not a task element.';
    if (this.open.has(id)) return 'This element contains itself.';
    if (this.open.size >= DEEPEST_NESTING) return `Elements nested over ${DEEPEST_NESTING} deep are not shown.`;
    return this.count >= MOST_ELEMENTS ? `Only the first ${MOST_ELEMENTS} elements are shown.` : undefined;
  }

  private contentOf(id: number): Content {
    const { population } = this;
    if (population.is(id, 'Task_element_sequence')) return this.group(id, 'sequence', 'elements');
    if (population.is(id, 'Simultaneous_elements')) return this.group(id, 'simultaneous', 'elements');
    if (population.is(id, 'Concurrent_elements')) return this.group(id, 'concurrent', 'elements');
    if (population.is(id, 'Task_element_levels')) return this.group(id, 'levels', 'alternatives');
    if (population.is(id, 'Decision_point')) return this.decision(id);
    if (population.is(id, 'Looping_element')) return this.loop(id);
    if (population.is(id, 'Task_invocation')) return invocation(population, id);
    if (population.is(id, 'Start_task')) return { kind: 'start' };
    if (population.is(id, 'End_task')) return { kind: 'end' };
    if (population.is(id, 'Exit_loop')) return { kind: 'exit' };
    return { kind: population.is(id, 'Advisory_task_step') ? 'advisory' : 'step', text: textOf(population, id) };
  }

  private group(id: number, kind: 'sequence' | 'concurrent' | 'simultaneous' | 'levels', attribute: string): Content {
    const elements: FlowElement[] = [];
    for (const [index, member] of this.population.targets(id, attribute).entries()) {
      elements.push(this.element(member, { holder: id, attribute, index }));
      if (this.count > MOST_ELEMENTS) break;
    }
    return elements.length > 0 ? { kind, elements } : { kind: 'gap', text: 'It has no elements yet.' };
  }

  private decision(id: number): Content {
    const branch = (outcome: Branch['outcome'], attribute: string): Branch => ({
      outcome,
      slot: { holder: id, attribute, index: 0 },
      element: this.part(id, attribute),
    });
    const branches = [branch('Yes', 'true_case_element'), branch('No', 'false_case_element')];
    const unknown = branch('Unknown', 'unknown_case_element');
    if (unknown.element) branches.push(unknown);
    return { kind: 'decision', condition: conditionOf(this.population, id), branches };
  }

  private loop(id: number): Content {
    const { population } = this;
    const body = this.part(id, 'repeated_element') ?? {
      ...gap(id, population.nameOf(id), 'It has nothing to repeat yet.'),
      slot: { holder: id, attribute: 'repeated_element', index: 0 },
    };
    return { kind: 'loop', control: controlOf(population, id), testedAfter: population.is(id, 'Repeat_until'), body };
  }

  private part(id: number, attribute: string): FlowElement | undefined {
    const [part] = this.population.targets(id, attribute);
    return part === undefined ? undefined : this.element(part, { holder: id, attribute, index: 0 });
  }
}

function gap(id: number, name: string, text: string): FlowElement {
  return { id, name, notes: [], kind: 'gap', text };
}

/** A step's text is its description, renamed. */
export function textOf(population: ModulePopulation, id: number): string {
  return population.text(id, 'step_text') ?? population.text(id, 'description') ?? '';
}

function conditionOf(population: ModulePopulation, id: number): string {
  const condition = population.target(id, 'condition');
  return condition === undefined ? '(no condition)' : population.nameOf(condition);
}

function controlOf(population: ModulePopulation, loop: number): string {
  if (population.is(loop, 'Repeat_while')) return `while: ${conditionOf(population, loop)}`;
  if (population.is(loop, 'Repeat_until')) return `until: ${conditionOf(population, loop)}`;
  if (!population.is(loop, 'Repeat_count')) return 'until the loop is left';
  const count = population.number(loop, 'count');
  return count === 1 ? 'once' : `${count ?? '(no count)'} times`;
}

function invocation(population: ModulePopulation, id: number): Content {
  const target = population.target(id, 'task_method');
  return { kind: 'invocation', target, targetName: target === undefined ? '(no method)' : titleOf(population, target) };
}

/** The name of a method or an element. A version's name follows the name of its method. */
export function titleOf(population: ModulePopulation, id: number): string {
  const method = population.target(id, 'of_task_method');
  return method === undefined ? population.nameOf(id) : `${population.nameOf(method)}, ${population.nameOf(id)}`;
}

function notesOn(population: ModulePopulation, element: number): TaskNote[] {
  const advice = population
    .users(element, 'Advisory_note', 'applies_to')
    .flatMap((note) => population.target(note, 'advisory') ?? [])
    .map((id): TaskNote => ({ id, kind: 'advisory', name: population.nameOf(id), text: textOf(population, id) }));
  const constraints = population.users(element, 'Element_constraint', 'related_method').map((id): TaskNote => {
    const other = population.target(id, 'relating_method');
    const text = [other === undefined ? '' : `Relative to ${population.nameOf(other)}.`, textOf(population, id)];
    return { id, kind: 'constraint', name: population.nameOf(id), text: text.join(' ').trim() };
  });
  return [...advice, ...constraints];
}
