/**
 * text ─ lexer ─▶ tokens ─ parser ─▶ tree (model.ts) ─ resolver ─▶ the same tree, its references bound ─▶ viewOf(schema)
 */
import type { Diagnostic } from '../text/diagnostic.ts';
import { positionAt, type Source } from '../text/source.ts';
import { finding, type CompilerFinding } from './finding.ts';
import { importClosureOf } from './implicit-interfaces.ts';
import type { Declaration, Schema } from './model.ts';
import { append } from '../collections/maps.ts';
import { parse, type ParsedSource } from './parser/parse.ts';
import { resolve } from './resolver/resolve.ts';

export interface Compilation {
  /** Those of the sources, then those of the library that no source replaces. */
  schemas: Schema[];
  /** Takes any letter case. */
  schemaNamed(name: string): Schema | undefined;
  /** On the sources, and on the library schemas that they import; on the whole library if there is no source. */
  diagnostics: Diagnostic[];
  /** The same diagnostics, each with its stretch of text. */
  findings: CompilerFinding[];
  /** The diagnostics on one schema and on all that it imports. */
  diagnosticsOf(schema: Schema): Diagnostic[];
  findingsOf(schema: Schema): CompilerFinding[];
  /** The names of the schemas that are imported but declared nowhere. */
  missing: string[];
  /** By schema key, each edition of a schema that is declared more than once. Only the one in `schemas` is resolved. */
  alternatives: ReadonlyMap<string, readonly Schema[]>;
  /** The declarations that have a syntax error in them, and the schemas that have lost a part to one. */
  damaged: ReadonlySet<Declaration | Schema>;
}

/** By schema key, the name of the source to take that schema from. */
export type EditionChoices = ReadonlyMap<string, string>;

/**
 * Never throws: faults are diagnostics, and all that they leave intact is usable. A source wins over the library. Of
 * sources that declare one schema, the first is used and the others are errors, unless `editions` names the one to use.
 */
export function compile(
  sources: readonly Source[],
  library: readonly Source[] = [],
  editions?: EditionChoices,
): Compilation {
  return compileParsed(sources.map(parse), library.map(parse), editions);
}

/** The same for files that are parsed already. Their trees are resolved in place, so each can be compiled only once. */
export function compileParsed(
  files: readonly ParsedSource[],
  library: readonly ParsedSource[],
  editions: EditionChoices = new Map(),
): Compilation {
  const schemasByKey = new Map<string, Schema>();
  const alternatives = new Map<string, Schema[]>();
  const damaged = new Set<Declaration | Schema>();
  const syntaxFindings = new Map<Source, CompilerFinding[]>();

  for (const group of [files, library]) {
    const declared = new Map<string, Schema[]>();
    for (const parsed of group) {
      syntaxFindings.set(parsed.source, parsed.findings);
      for (const part of parsed.damaged) damaged.add(part);
      for (const schema of parsed.schemas) if (!schemasByKey.has(schema.key)) append(declared, schema.key, schema);
    }
    for (const [key, rivals] of declared) {
      const chosen = rivals.find(({ source }) => source.name === editions.get(key));
      const used = chosen ?? rivals[0]!;
      schemasByKey.set(key, used);
      if (rivals.length > 1) alternatives.set(key, rivals);
      for (const rival of rivals) {
        if (rival !== used && (!chosen || rival.source === used.source))
          syntaxFindings.get(rival.source)!.push(duplicateSchema(rival, used));
      }
    }
  }

  const schemas = [...schemasByKey.values()];
  const resolved = resolve(schemasByKey, damaged);
  const findingsOn = (chosen: ReadonlySet<Schema>, whole: readonly Source[]): CompilerFinding[] => {
    const all = [...chosen].flatMap((schema) => resolved.findings.get(schema) ?? []);
    for (const [source, findings] of syntaxFindings) {
      const inChosen = ({ span }: CompilerFinding): boolean =>
        [...chosen].some(
          (schema) => schema.source === source && schema.start <= span.start && span.start <= schema.end,
        );
      all.push(...(whole.includes(source) ? findings : findings.filter(inChosen)));
    }
    return oncePerMissingSchema(inTextOrder(all, [...syntaxFindings.keys()]));
  };

  const findingsOf = (schema: Schema): CompilerFinding[] => findingsOn(new Set(importClosureOf(schema)), []);

  const reported = (files.length > 0 ? files : library).map(({ source }) => source);
  const findings = findingsOn(
    new Set(schemas.filter(({ source }) => reported.includes(source)).flatMap(importClosureOf)),
    reported,
  );
  return {
    schemas,
    schemaNamed: (name) => schemasByKey.get(name.toLowerCase()),
    diagnostics: findings.map(({ diagnostic }) => diagnostic),
    findings,
    diagnosticsOf: (schema) => findingsOf(schema).map(({ diagnostic }) => diagnostic),
    findingsOf,
    missing: resolved.missing,
    alternatives,
    damaged,
  };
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
