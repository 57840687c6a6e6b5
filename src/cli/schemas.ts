import type { Compilation } from '../express/compile.ts';
import { compileFittingEditions, type FittedCompilation } from '../express/editions.ts';
import { remember } from '../collections/maps.ts';
import type { Schema } from '../express/model.ts';
import { LIBRARY_SOURCES } from '../library/schemas.ts';
import { standardOfIdentifier, type DeclaredStandard } from '../library/standards/declared.ts';
import { formatDiagnostic, type Diagnostic } from '../text/diagnostic.ts';
import { sameName } from '../text/names.ts';
import { closestName } from '../text/suggestion.ts';
import { readSources, type Sources } from './sources.ts';
import { CannotRun } from './status.ts';
import { pathsOf, usableSets } from './store/store.ts';

/** Gives a compilation that holds the wanted schema, if there is one of that name. */
export type SchemaLoader = (wanted: string) => FittedCompilation;

/** Looks among the added schemas, then the bundled ones, then in the user's store, where the latest edition counts. */
export function schemaLoader(added: Sources): SchemaLoader {
  const load = loaderOfSet(added);
  return (wanted) => {
    const own = load(wanted);
    if (own.compilation.schemaNamed(wanted)) return own;
    const set = usableSets().findLast(({ schemas }) => schemas.some(({ name }) => sameName(name, wanted)));
    return set ? loaderOfSet(readSources(pathsOf(set), 'utf-8'))(wanted) : own;
  };
}

/**
 * Compiles a set of files over the bundled schemas. Where the set has several editions of a schema, it takes those that
 * fit the wanted one. The warnings include those on the files' encodings.
 */
export function loaderOfSet({ sources, diagnostics }: Sources): SchemaLoader {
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
  if (schema) return schema;
  const declared = standardOfIdentifier(name);
  throw declared.published
    ? missingStandard(declared)
    : unknownSchema(compilation, name, 'Add its EXPRESS file with --schema PATH');
}

/** Names the edition, and gives the command that gets it. */
export function missingStandard({ schemaName, title, published, link }: DeclaredStandard): CannotRun {
  const lines = [
    `There is no schema ${schemaName} (${title}). Published schemas are not bundled.`,
    published
      ? `To download it once, run "step-modeler schemas get ${published.id}".`
      : `Look for it in this list: <${link}>.`,
    'If you have its EXPRESS file or zip, run "step-modeler schemas add PATH", or give --schema PATH for one run.',
  ];
  return new CannotRun(lines.join('\n'));
}

/** The errors of a schema and its imports. Only `check` reports their warnings. */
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
