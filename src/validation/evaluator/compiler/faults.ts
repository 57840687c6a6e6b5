/** Code for the parts of a schema that did not compile. Running it ends the evaluation, so no rule passes by it. */
import type { Name } from '../../../express/model.ts';
import { counted } from '../../../text/counted.ts';
import { giveUp } from '../budget.ts';

export function failing(reason: string): () => never {
  return () => giveUp(reason);
}

export function unresolved(name: Name): () => never {
  return failing(`the schema does not define ${name.text}`);
}

export const broken = failing('it reaches text that has a syntax error');

export function wrongArgumentCount(name: string, expected: number, given: number): () => never {
  return failing(`${name} takes ${counted(expected, 'argument')}, but is given ${given}`);
}
