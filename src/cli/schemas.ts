import type { Compilation } from '../express/compile.ts';
import { compileFittingEditions, type FittedCompilation } from '../express/editions.ts';
import { remember } from '../collections/maps.ts';
import type { Schema } from '../express/model.ts';
import { LIBRARY_SOURCES } from '../library/schemas.ts';
import { formatDiagnostic, type Diagnostic } from '../text/diagnostic.ts';
import { closestName } from '../text/suggestion.ts';
import type { Sources } from './sources.ts';
import { CannotRun } from './status.ts';

/**
 * The added schemas, over the bundled ones. Of several editions, it takes those that fit the wanted schema. The
 * warnings include those on the encodings.
 */
export function schemaLoader({ sources, diagnostics }: Sources): (wanted: string) => FittedCompilation {
  const loaded = new Map<string, FittedCompilation>();
  return (wanted) =>
    remember(loaded, wanted.toLowerCase(), () => {
      const { compilation, warnings } = compileFittingEditions(wanted, sources, LIBRARY_SOURCES);
      return { compilation, warnings: [...diagnostics, ...warnings] };
    });
}

/** Ends the command if there is no such schema. */
export function requireSchema(compilation: Compilation, name: string): Schema {
  const schema = compilation.schemaNamed(name);
  if (!schema) throw unknownSchema(compilation, name, 'Add its EXPRESS file with --schema PATH');
  return schema;
}

/** What makes a result that rests on this schema doubtful. Its warnings are for `check` to tell. */
export function errorsOf(compilation: Compilation, schema: Schema): Diagnostic[] {
  return compilation.diagnosticsOf(schema).filter(({ severity }) => severity === 'error');
}

export function unknownSchema(compilation: Compilation, name: string, advice: string): CannotRun {
  const closest = closestName(
    name,
    compilation.schemas.map((schema) => schema.name),
  );
  // The schema may be missing because its file did not parse.
  const cause = compilation.diagnostics.find(({ code }) => code === 'syntax');
  const lines = [`There is no schema ${name}. ${closest ? `Did you mean ${closest}? ` : ''}${advice}`];
  return new CannotRun([...lines, ...(cause ? [formatDiagnostic(cause)] : [])].join('\n'));
}
