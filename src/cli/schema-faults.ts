import type { Compilation } from '../express/compile.ts';
import { importClosureOf } from '../express/implicit-interfaces.ts';
import type { Declaration, Reference } from '../express/model.ts';
import { walkType } from '../express/references.ts';
import type { SchemaView } from '../express/view.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { positionAt, type Source, type Span } from '../text/source.ts';
import { errorsOf } from './schemas.ts';

/**
 * Returns the errors of a schema and its imports, or none if all lie in declarations that the schema never uses. ISO's
 * resource schemas refer to many others, so a module that is complete for its own data often has such errors.
 */
export function errorsBearingOn(compilation: Compilation, view: SchemaView): Diagnostic[] {
  const errors = errorsOf(compilation, view.schema);
  if (errors.length === 0) return errors;
  const closure = importClosureOf(view.schema);
  const lacksNames = closure.some(({ interfaces }) =>
    interfaces.some(({ kind, schema }) => kind === 'use' && !schema.target),
  );
  // A rule or constraint may seem unused only because its error hides the entity that it applies to.
  const isUnused = (declaration: Declaration): boolean =>
    !view.has(declaration) && declaration.kind !== 'rule' && declaration.kind !== 'constraint';
  const isIrrelevant = (error: Diagnostic): boolean =>
    error.code !== 'syntax' &&
    closure
      .slice(1)
      .some(({ source, interfaces, declarations }) =>
        [...interfaces.filter(({ kind }) => kind === 'reference'), ...declarations.filter(isUnused)].some((span) =>
          isWithin(error, source, span),
        ),
      );
  return !lacksNames && errors.every(isIrrelevant) && view.declarations.every(hasItsTypes) ? [] : errors;
}

function isWithin({ file, line = 0, column = 0 }: Diagnostic, source: Source, span: Span): boolean {
  if (file !== source.name) return false;
  const distanceFrom = (offset: number): number => {
    const position = positionAt(source, offset);
    return line - position.line || column - position.column;
  };
  return distanceFrom(span.start) >= 0 && distanceFrom(span.end) < 0;
}

/**
 * Whether the supertypes and attribute types of a declaration are all resolved. Select members and rules are not asked
 * for: a select works without one member, and a rule with an unknown name is reported as not evaluated.
 */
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
