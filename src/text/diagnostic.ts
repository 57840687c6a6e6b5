export type Severity = 'error' | 'warning' | 'info';

/** A fault in the user's input. Its JSON form is a public contract, so it has no field beyond these. */
export interface Diagnostic {
  severity: Severity;
  code: string;
  message: string;
  file?: string;
  /** Counted from 1. */
  line?: number;
  /** Counted from 1, in UTF-16 code units. */
  column?: number;
  instance?: number;
  attribute?: string;
  /** The declaration and the rule's label, as in `Product_concept.UR1`. */
  rule?: string;
  /** Why the rule, as published, fails on sound data. The diagnostic is then a warning. */
  erratum?: string;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}

/** `file:line:column`, or as much of it as is known. */
export function placeOf({ file, line, column }: Diagnostic): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** A message may quote the user's text, whose control characters must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/\s*[\r\n]\s*|\p{Cc}/gu, ' ');
}

/** One line in the form that compilers use and editors link. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const place = placeOf(diagnostic);
  return `${place && `${place}: `}${diagnostic.severity} [${diagnostic.code}] ${diagnostic.message}`;
}
