import type { FlowElement } from './flow.ts';

/** What an element tells its reader to do, in the flow chart and in the instructions alike. */
export function wordingOf(element: FlowElement): string {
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
