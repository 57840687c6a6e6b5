/**
 * Compiles again after an edit, without parsing or resolving what the edit cannot affect.
 *
 * The resolver binds a tree in place, to the declarations of the schemas that it imports. So a resolved tree can be
 * shared with the next compilation if its text and all that it imports are unchanged. The other files are parsed anew,
 * which leaves the previous compilation intact.
 */
import { append } from '../collections/maps.ts';
import type { Source } from '../text/source.ts';
import { chooseEditions, compileParsed, type Compilation, type EditionChoices } from './compile.ts';
import type { Schema } from './model.ts';
import { parse, type ParsedSource } from './parser/parse.ts';

/**
 * A source counts as unchanged if it is the same object as in `previous`.
 *
 * A shared schema keeps its findings. They can be outdated in one way: a rule may read an attribute that only a subtype
 * in an importing schema has. Use `compile` again when such a subtype changes.
 */
export function recompile(
  previous: Compilation,
  sources: readonly Source[],
  library: readonly Source[],
  editions: EditionChoices = new Map(),
): Compilation {
  const known = new Map(previous.parsed.map((file) => [file.source, file]));
  const parsed = (source: Source): ParsedSource => known.get(source) ?? parse(source);
  const groups = [sources.map(parsed), library.map(parsed)] as const;
  const outdated = outdatedSources(previous, chooseEditions(groups, editions).schemasByKey);
  const renewed = (file: ParsedSource): ParsedSource =>
    outdated.has(file.source) && known.has(file.source) ? parse(file.source) : file;
  return compileParsed(groups[0].map(renewed), groups[1].map(renewed), editions, previous);
}

/** The files of the schemas that are new, gone or replaced, and of all that import those directly or not. */
function outdatedSources(previous: Compilation, current: ReadonlyMap<string, Schema>): Set<Source> {
  const importers = new Map<string, Schema[]>();
  const schemasBySource = new Map<Source, Schema[]>();
  for (const schema of current.values()) {
    append(schemasBySource, schema.source, schema);
    for (const { schema: imported } of schema.interfaces) append(importers, imported.key, schema);
  }
  const changed = new Set([
    ...previous.schemas.filter((schema) => current.get(schema.key) !== schema),
    ...[...current.values()].filter((schema) => previous.schemaNamed(schema.key) !== schema),
  ]);
  const sources = new Set<Source>();
  for (const { key, source } of changed) {
    for (const importer of importers.get(key) ?? []) changed.add(importer);
    if (!sources.has(source)) for (const neighbour of schemasBySource.get(source) ?? []) changed.add(neighbour);
    sources.add(source);
  }
  return sources;
}
