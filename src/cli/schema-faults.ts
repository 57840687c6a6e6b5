import type { Compilation } from '../express/compile.ts';
import { importClosureOf } from '../express/implicit-interfaces.ts';
import type { Declaration, Reference } from '../express/model.ts';
import { walkType } from '../express/references.ts';
import type { SchemaView } from '../express/view.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { positionAt, type Source, type Span } from '../text/source.ts';
import { errorsOf } from './schemas.ts';

/**
 * The errors of a schema and its imports, unless none of them can bear on a dataset. One of ISO's resource parts refers
 * to many others, in declarations that a module never reaches.
 */
export function errorsBearingOn(compilation: Compilation, view: SchemaView): Diagnostic[] {
  const errors = errorsOf(compilation, view.schema);
  if (errors.length === 0) return errors;
  const closure = importClosureOf(view.schema);
  const lacksNames = closure.some(({ interfaces }) =>
    interfaces.some(({ kind, schema }) => kind === 'use' && !schema.target),
  );
  // A rule or constraint with a fault may have failed to be reached for that very reason.
  const isUnused = (declaration: Declaration): boolean =>
    !view.has(declaration) && declaration.kind !== 'rule' && declaration.kind !== 'constraint';
  const isAside = (error: Diagnostic): boolean =>
    error.code !== 'syntax' &&
    closure
      .slice(1)
      .some(({ source, interfaces, declarations }) =>
        [...interfaces.filter(({ kind }) => kind === 'reference'), ...declarations.filter(isUnused)].some((span) =>
          isWithin(error, source, span),
        ),
      );
  return !lacksNames && errors.every(isAside) && view.declarations.every(hasItsTypes) ? [] : errors;
}

function isWithin({ file, line = 0, column = 0 }: Diagnostic, source: Source, span: Span): boolean {
  if (file !== source.name) return false;
  const distanceFrom = (offset: number): number => {
    const position = positionAt(source, offset);
    return line - position.line || column - position.column;
  };
  return distanceFrom(span.start) >= 0 && distanceFrom(span.end) < 0;
}

/** A select can do without a member, and a rule that lacks a name is reported as not evaluated. */
function hasItsTypes(declaration: Declaration): boolean {
  const needed: Reference<unknown>[] = [];
  const visitor = { reference: (reference: Reference<unknown>) => void needed.push(reference) };
  if (declaration.kind === 'entity') {
    needed.push(...declaration.subtypeOf);
    for (const { type } of declaration.attributes) walkType(type, visitor);
  } else if (declaration.kind === 'type' && declaration.underlying.kind !== 'select')
    walkType(declaration.underlying, visitor);
  return needed.every(({ target }) => target);
}
