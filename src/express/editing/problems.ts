/** What an editor shows for a file's faults, and the quick fixes that it offers. */
import type { Severity } from '../../text/diagnostic.ts';
import type { Source, Span } from '../../text/source.ts';
import type { Compilation } from '../compile.ts';
import type { CompilerFinding } from '../finding.ts';
import { findingsIn } from '../typing/check-types.ts';
import { importInto, Imports } from './imports.ts';
import { lineEndAt, lineStartAt } from './lines.ts';
import { schemaAt } from './occurrences.ts';
import { placeIn, type SourceLocation } from './place.ts';
import { replacement, type SourceEdit } from './text-edit.ts';

/** A finding as plain data. Its message is the location's `note`. */
export interface SchemaProblem extends SourceLocation {
  severity: Severity;
  /** The title of its quick fix, which the operation `fix` carries out. */
  fixTitle?: string;
}

export function problemsIn(compilation: Compilation, source: Source): SchemaProblem[] {
  return findingsIn(compilation, source).map((finding) => ({
    ...placeIn(source, finding.span, finding.diagnostic.message),
    severity: finding.diagnostic.severity,
    fixTitle: fixTitleOf(finding),
  }));
}

/** The findings with a quick fix on the lines of a span, so that the cursor need not be on the very word. */
export function fixableOnLines(
  findings: readonly CompilerFinding[],
  source: Source,
  { start, end }: Span,
): CompilerFinding[] {
  const [from, to] = [lineStartAt(source.text, start), lineEndAt(source.text, end)];
  return findings.filter(({ fix, span }) => fix && from < span.end && span.start < to);
}

export function fixTitleOf({ fix, source, span }: CompilerFinding): string | undefined {
  if (fix?.kind === 'import') return `Import ${source.text.slice(span.start, span.end)} from ${fix.from}`;
  return fix && `Change to ${fix.text}`;
}

/**
 * An entity or type that a declaration needs is imported with USE, together with what its values need. REFERENCE is for
 * functions and constants, and for an entity that the schema interfaces implicitly already and only wants to name.
 */
export function fixEditsOf({ fix, source, span, diagnostic }: CompilerFinding, compilation: Compilation): SourceEdit[] {
  if (fix?.kind !== 'import') return fix ? [replacement(source, span, fix.text)] : [];
  const [schema, from] = [schemaAt(compilation, source, span.start)!, compilation.schemaNamed(fix.from)!];
  const { declaration } = from.scope.get(source.text.slice(span.start, span.end).toLowerCase())!;
  const isType = declaration.kind === 'entity' || declaration.kind === 'type';
  if (!isType || diagnostic.severity !== 'error' || schema.scope.has(declaration.key)) {
    return [importInto(schema, 'reference', from, [declaration.name])];
  }
  const imports = new Imports(schema, compilation);
  imports.spell(`${from.name}.${declaration.name}`);
  return imports.edits();
}
