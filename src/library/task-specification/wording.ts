import type { FlowElement } from './flow.ts';

/**
 * An element's name and what it tells its reader to do, in the flow chart and in the instructions alike. An element that
 * is named after its condition, or after the task that it calls, would say the same twice, so it has only the sentence.
 */
export function wordingOf(element: FlowElement): { name: string; text: string } {
  const { name } = element;
  const text = sentenceOf(element);
  const isRepeated =
    (element.kind === 'decision' && element.condition === name) ||
    (element.kind === 'loop' && element.control.endsWith(`: ${name}`)) ||
    (element.kind === 'invocation' && element.targetName === name);
  return isRepeated ? { name: text, text: '' } : { name, text };
}

function sentenceOf(element: FlowElement): string {
  switch (element.kind) {
    case 'step':
    case 'advisory':
    case 'gap':
      return element.text;
    case 'start':
      return 'The task starts here.';
    case 'end':
      return 'The task ends here.';
    case 'exit':
      return 'Leave the loop.';
    case 'invocation':
      return `Carry out “${element.targetName}”.`;
    case 'sequence':
      return 'In this order:';
    case 'concurrent':
      return 'All, in any order:';
    case 'simultaneous':
      return 'All at the same time:';
    case 'levels':
      return 'One of these, by skill:';
    case 'decision':
      return `${element.condition.replace(/\?$/, '')}?`;
    case 'loop':
      return `Repeat ${element.control}`;
  }
}
