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
}

export function finding(
  source: Source,
  span: Span,
  severity: Severity,
  code: SchemaCode,
  message: string,
): CompilerFinding {
  const diagnostic = { severity, code, message, file: source.name, ...positionAt(source, span.start) };
  return { diagnostic, source, span: { start: span.start, end: span.end } };
}
