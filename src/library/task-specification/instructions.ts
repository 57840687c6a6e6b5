import type { Branch, FlowElement, TaskNote } from './flow.ts';
import { wordingOf } from './wording.ts';

export interface Instruction {
  /** Such as `3.1`. What is not done in order has a letter: `3.b`. */
  number: string;
  /** The element that it stands for. */
  id: number;
  kind: FlowElement['kind'] | 'branch';
  name: string;
  text: string;
  notes: TaskNote[];
  /** The method or version that an invocation calls. */
  target?: number;
  parts: Instruction[];
}

/** A flow as numbered instructions. */
export function instructionsOf(flow: FlowElement): Instruction[] {
  return inOrder(flow, '');
}

/** A sequence that is a whole task, branch or loop needs no line of its own, unless that carries a note. */
function inOrder(element: FlowElement, prefix: string): Instruction[] {
  return numbered(element.kind === 'sequence' && element.notes.length === 0 ? element.elements : [element], prefix);
}

function numbered(elements: FlowElement[], prefix: string): Instruction[] {
  return elements.map((element, index) => instruction(element, `${prefix}${index + 1}`));
}

function instruction(element: FlowElement, number: string): Instruction {
  const { id, kind, notes } = element;
  const line = { number, id, kind, ...wordingOf(element), notes, parts: partsOf(element, `${number}.`) };
  return element.kind === 'invocation' ? { ...line, target: element.target } : line;
}

function partsOf(element: FlowElement, prefix: string): Instruction[] {
  switch (element.kind) {
    case 'sequence':
      return numbered(element.elements, prefix);
    case 'concurrent':
    case 'simultaneous':
    case 'levels':
      return element.elements.map((part, index) => instruction(part, prefix + letter(index)));
    case 'decision':
      return element.branches.map((branch, index) => branchOf(element.id, branch, prefix + letter(index)));
    case 'loop':
      return inOrder(element.body, prefix);
    case 'step':
    case 'advisory':
    case 'start':
    case 'end':
    case 'exit':
    case 'invocation':
    case 'gap':
      return [];
  }
}

function branchOf(decision: number, { outcome, element }: Branch, number: string): Instruction {
  return {
    number,
    id: element?.kind === 'sequence' ? element.id : decision,
    kind: 'branch',
    name: `If ${outcome.toLowerCase()}`,
    text: element ? '' : 'Go on.',
    notes: [],
    parts: element ? inOrder(element, `${number}.`) : [],
  };
}

/** a to z, then aa. */
function letter(index: number): string {
  return (index < 26 ? '' : letter(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));
}
