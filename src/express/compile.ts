/**
 * text ─ lexer ─▶ tokens ─ parser ─▶ tree (model.ts) ─ resolver ─▶ the same tree, its references bound ─▶
 * viewOf(schema)
 */
import type { Diagnostic } from '../text/diagnostic.ts';
import { positionAt, type Source } from '../text/source.ts';
import { finding, type CompilerFinding } from './finding.ts';
import { importClosureOf, importClosureOfAll } from './implicit-interfaces.ts';
import type { Declaration, Schema } from './model.ts';
import { append } from '../collections/maps.ts';
import { parse, type ParsedSource } from './parser/parse.ts';
import { resolve, type Resolved } from './resolver/resolve.ts';

export interface Compilation {
  /** The schemas of the sources, then the library's schemas that no source replaces. */
  schemas: Schema[];
  /** The name may be in any letter case. */
  schemaNamed(name: string): Schema | undefined;
  /**
   * The diagnostics on the sources and on the library schemas that they import. Without a source, those on the whole
   * library.
   */
  diagnostics: Diagnostic[];
  /**
   * The same diagnostics, each with its span. Neither list has the type checker's findings: see typing/check-types.ts.
   */
  findings: CompilerFinding[];
  /** The diagnostics on one schema and on all that it imports. */
  diagnosticsOf(schema: Schema): Diagnostic[];
  findingsOf(schema: Schema): CompilerFinding[];
  /**
   * The findings on one file, in no order. Unlike `findings`, they repeat a missing schema in each file that imports
   * it.
   */
  findingsInFile(source: Source): CompilerFinding[];
  /** The names of the schemas that are imported but declared nowhere. */
  missing: string[];
  /** By schema key, each edition of a schema that is declared more than once. Only the one in `schemas` is resolved. */
  alternatives: ReadonlyMap<string, readonly Schema[]>;
  /** The declarations that have a syntax error in them, and the schemas that have lost a part to one. */
  damaged: ReadonlySet<Declaration | Schema>;
  /** What `recompile` takes over. */
  parsed: readonly ParsedSource[];
  resolved: Resolved;
}

/** By schema key, the name of the source to take that schema from. */
export type EditionChoices = ReadonlyMap<string, string>;

/**
 * Compiles the sources. It never throws: faults are diagnostics, and what they leave intact is usable. A source wins
 * over the library. Of sources that declare one schema, the first is used and the others are errors, unless `editions`
 * names the one to use.
 */
export function compile(
  sources: readonly Source[],
  library: readonly Source[] = [],
  editions?: EditionChoices,
): Compilation {
  return compileParsed(sources.map(parse), library.map(parse), editions);
}

/**
 * The same for files that are parsed already. Their trees are resolved in place, so each can be compiled only once.
 * @param previous Given by `recompile`. The trees that are shared with it are not resolved again.
 */
export function compileParsed(
  files: readonly ParsedSource[],
  library: readonly ParsedSource[],
  editions: EditionChoices = new Map(),
  previous?: Compilation,
): Compilation {
  const parsed = [...files, ...library];
  const { schemasByKey, alternatives, duplicates } = chooseEditions([files, library], editions);
  const damaged = new Set(parsed.flatMap((file) => [...file.damaged]));
  const syntaxFindings = new Map(parsed.map(({ source, findings }) => [source, [...findings]]));
  for (const duplicate of duplicates) syntaxFindings.get(duplicate.source)!.push(duplicate);

  const schemas = [...schemasByKey.values()];
  const resolved = resolve(schemasByKey, damaged, previous?.resolved);
  const findingsOn = (chosen: readonly Schema[], whole: ReadonlySet<Source>): CompilerFinding[] => {
    const all = chosen.flatMap((schema) => resolved.findings.get(schema) ?? []);
    for (const [source, findings] of syntaxFindings) {
      const inChosen = ({ span }: CompilerFinding): boolean =>
        chosen.some((schema) => schema.source === source && schema.start <= span.start && span.start <= schema.end);
      all.push(...(whole.has(source) ? findings : findings.filter(inChosen)));
    }
    return inTextOrder(all, [...syntaxFindings.keys()]);
  };
  const schemasIn = (sources: ReadonlySet<Source>): Schema[] => schemas.filter(({ source }) => sources.has(source));
  const findingsOf = (schema: Schema): CompilerFinding[] =>
    oncePerMissingSchema(findingsOn(importClosureOf(schema), new Set()));

  const reported = new Set((files.length > 0 ? files : library).map(({ source }) => source));
  const findings = oncePerMissingSchema(findingsOn(importClosureOfAll(schemasIn(reported)), reported));
  return {
    schemas,
    schemaNamed: (name) => schemasByKey.get(name.toLowerCase()),
    diagnostics: findings.map(({ diagnostic }) => diagnostic),
    findings,
    diagnosticsOf: (schema) => findingsOf(schema).map(({ diagnostic }) => diagnostic),
    findingsOf,
    findingsInFile: (source) => [
      ...(syntaxFindings.get(source) ?? []),
      ...schemasIn(new Set([source])).flatMap((schema) => resolved.findings.get(schema) ?? []),
    ],
    missing: resolved.missing,
    alternatives,
    damaged,
    parsed,
    resolved,
  };
}

interface ChosenEditions {
  schemasByKey: Map<string, Schema>;
  alternatives: Map<string, Schema[]>;
  /** An error on each further declaration of a schema, unless an edition was chosen for it. */
  duplicates: CompilerFinding[];
}

/** Decides which declaration of each schema is used. An earlier group of files wins over a later one. */
export function chooseEditions(groups: readonly (readonly ParsedSource[])[], editions: EditionChoices): ChosenEditions {
  const result: ChosenEditions = { schemasByKey: new Map(), alternatives: new Map(), duplicates: [] };
  for (const group of groups) {
    const declared = new Map<string, Schema[]>();
    for (const schema of group.flatMap(({ schemas }) => schemas)) {
      if (!result.schemasByKey.has(schema.key)) append(declared, schema.key, schema);
    }
    for (const [key, rivals] of declared) {
      const chosen = rivals.find(({ source }) => source.name === editions.get(key));
      const used = chosen ?? rivals[0]!;
      result.schemasByKey.set(key, used);
      if (rivals.length > 1) result.alternatives.set(key, rivals);
      for (const rival of rivals) {
        if (rival !== used && (!chosen || rival.source === used.source))
          result.duplicates.push(duplicateSchema(rival, used));
      }
    }
  }
  return result;
}

function duplicateSchema(schema: Schema, first: Schema): CompilerFinding {
  const place = `${first.source.name}:${positionAt(first.source, first.start).line}`;
  const message = `The schema ${schema.name} is declared twice. The one at ${place} is used; leave one of them out`;
  return finding(schema.source, schema.nameSpan, 'error', 'duplicate', message);
}

export function inTextOrder(findings: CompilerFinding[], sources: readonly Source[]): CompilerFinding[] {
  const rank = new Map(sources.map((source, index) => [source, index]));
  return findings.sort((a, b) => rank.get(a.source)! - rank.get(b.source)! || a.span.start - b.span.start);
}

function oncePerMissingSchema(findings: readonly CompilerFinding[]): CompilerFinding[] {
  const seen = new Set<string>();
  return findings.filter(({ diagnostic, source, span }) => {
    if (diagnostic.code !== 'missing-schema') return true;
    const key = source.text.slice(span.start, span.end).toLowerCase();
    return !seen.has(key) && seen.add(key);
  });
}
