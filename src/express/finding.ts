import type { Diagnostic, Severity } from '../text/diagnostic.ts';
import { positionAt, type Source, type Span } from '../text/source.ts';

export type SchemaCode =
  | 'syntax'
  | 'limit'
  | 'missing-schema'
  | 'undefined-name'
  | 'duplicate'
  | 'cycle'
  | 'redeclaration'
  | 'argument-count'
  | 'type';

/** A compiler diagnostic with the exact stretch of text that it is about, for an editor to underline. */
export interface CompilerFinding {
  diagnostic: Diagnostic;
  source: Source;
  span: Span;
  fix?: Fix;
}

/** What an editor can offer for a finding: to replace its span, or to import the name in its span from a schema. */
export type Fix = { kind: 'replace'; text: string } | { kind: 'import'; from: string };

export function finding(
  source: Source,
  span: Span,
  severity: Severity,
  code: SchemaCode,
  message: string,
  fix?: Fix,
): CompilerFinding {
  const diagnostic = { severity, code, message, file: source.name, ...positionAt(source, span.start) };
  return { diagnostic, source, span: { start: span.start, end: span.end }, ...(fix && { fix }) };
}
