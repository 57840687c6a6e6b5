/** TYPEOF, USEDIN and ROLESOF name things in strings: `'SCHEMA.ENTITY'`, or `'SCHEMA.' + 'ENTITY.ATTRIBUTE'`. */
import type { Span } from '../../text/source.ts';
import type { Compilation } from '../compile.ts';
import type { Attribute, Declaration, Expression, Schema } from '../model.ts';
import { findAttribute } from '../resolver/attributes.ts';
import { viewOf } from '../view.ts';

export interface NameInString {
  meaning: Schema | Declaration | Attribute;
  /** One stretch for each literal over which the name is spread. */
  pieces: Span[];
}

/** A part of a concatenation. It has no `start` if its characters stand elsewhere, as a constant's do. */
interface Part {
  value: string;
  start?: number;
}

const QUALIFIED_NAME = /^([a-z]\w*)\.(?:([a-z]\w*)(?:\.([a-z]\w*)?)?)?$/i;

/** `expressions` has every expression of a declaration, each before those inside it. */
export function namesInStrings(
  expressions: readonly Expression[],
  schema: Schema,
  compilation: Compilation,
): NameInString[] {
  const inner = new Set<Expression>();
  const termsOf = (expression: Expression): Expression[] => {
    inner.add(expression);
    const isSum = expression.kind === 'operation' && expression.operator === '+';
    return isSum ? [...termsOf(expression.left), ...termsOf(expression.right)] : [expression];
  };
  return expressions.flatMap((expression) => {
    if (inner.has(expression) || (expression.kind !== 'string' && expression.kind !== 'operation')) return [];
    const parts = termsOf(expression).map((term) => partOf(term, schema));
    return runsOf(parts).flatMap((run) => namesIn(run, schema, compilation));
  });
}

function partOf(term: Expression, schema: Schema): Part | undefined {
  if (term.kind === 'string') {
    const isVerbatim = schema.source.text.startsWith(`'${term.value}'`, term.start);
    return { value: term.value, start: isVerbatim ? term.start + 1 : undefined };
  }
  const target = term.kind === 'name' ? term.reference.target : undefined;
  return target?.kind === 'constant' && target.value.kind === 'string' ? { value: target.value.value } : undefined;
}

/** Splits the terms of a concatenation into runs of consecutive constant strings. */
function runsOf(parts: readonly (Part | undefined)[]): Part[][] {
  const runs: Part[][] = [[]];
  for (const part of parts) {
    if (part) runs.at(-1)!.push(part);
    else runs.push([]);
  }
  return runs;
}

function namesIn(run: readonly Part[], schema: Schema, compilation: Compilation): NameInString[] {
  const [, ...names] = QUALIFIED_NAME.exec(run.map(({ value }) => value).join('')) ?? [];
  const [schemaName, declarationName, attributeName] = names;
  const named = schemaName === undefined ? undefined : compilation.schemaNamed(schemaName);
  if (!named) return [];
  const declaration =
    declarationName === undefined
      ? undefined
      : (viewOf(named).declarationNamed(declarationName) ?? viewOf(schema).declarationNamed(declarationName));
  const attribute =
    attributeName !== undefined && declaration?.kind === 'entity'
      ? findAttribute(declaration, attributeName.toLowerCase())
      : undefined;

  let start = 0;
  return [named, declaration, attribute].flatMap((meaning, index) => {
    const end = start + (names[index]?.length ?? 0);
    const pieces = piecesOf(run, { start, end });
    start = end + 1;
    return meaning && pieces ? [{ meaning, pieces }] : [];
  });
}

/** Where a stretch of the joined value stands in the text, if all of it stands here. */
function piecesOf(run: readonly Part[], stretch: Span): Span[] | undefined {
  const pieces: Span[] = [];
  let offset = 0;
  for (const { value, start } of run) {
    const from = Math.max(stretch.start - offset, 0);
    const to = Math.min(stretch.end - offset, value.length);
    offset += value.length;
    if (from >= to) continue;
    if (start === undefined) return undefined;
    pieces.push({ start: start + from, end: start + to });
  }
  return pieces;
}
