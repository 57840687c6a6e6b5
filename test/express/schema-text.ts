import { expect } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';

/** Declarations alone are put in a schema `s`, on the same line, so that line numbers are those of the test's text. */
export function compileText(text: string) {
  return compile([{ name: 'test.exp', text: /\bSCHEMA\s/i.test(text) ? text : `SCHEMA s;${text} END_SCHEMA;` }]);
}

export const faultsIn = (text: string) =>
  compileText(text).diagnostics.map(({ code, message }) => `${code}: ${message}`);

/** The view of the last schema in a text that must compile cleanly. */
export function viewOfText(text: string) {
  const { schemas, diagnostics } = compileText(text);
  expect(diagnostics).toEqual([]);
  return viewOf(schemas.at(-1)!);
}

export const namesOf = (named: readonly { name: string }[]) => named.map(({ name }) => name);

const POSITIONAL = new Set(['start', 'end', 'nameSpan', 'source', 'scope']);
const LINKS = new Set(['owner', 'origin', 'target', 'supertypes', 'lineage']);

/** A tree without its positions and resolved links, for comparing what two texts say. */
export function syntaxOf(node: unknown) {
  return JSON.stringify(node, function (key, value) {
    const isLink = (LINKS.has(key) && this.kind !== 'assignment') || (key === 'schema' && value.kind === 'schema');
    return POSITIONAL.has(key) || isLink ? undefined : value;
  });
}
