import type { Compilation } from '../express/compile.ts';
import { compileFittingEditions, type FittedCompilation } from '../express/editions.ts';
import { remember } from '../express/maps.ts';
import type { Schema } from '../express/model.ts';
import { LIBRARY_SOURCES } from '../library/schemas.ts';
import { formatDiagnostic, type Diagnostic } from '../text/diagnostic.ts';
import { closestName } from '../text/suggestion.ts';
import type { SchemaOptions } from './options.ts';
import { readSources } from './sources.ts';
import { CannotRun } from './status.ts';

/** The schemas of `--schema`, over the bundled ones. Of several editions, it takes those that fit the wanted schema. */
export function schemaLoader({ schema = [], encoding }: SchemaOptions): (wanted: string) => FittedCompilation {
  const { sources } = readSources(schema, encoding);
  const loaded = new Map<string, FittedCompilation>();
  return (wanted) =>
    remember(loaded, wanted.toLowerCase(), () => compileFittingEditions(wanted, sources, LIBRARY_SOURCES));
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
