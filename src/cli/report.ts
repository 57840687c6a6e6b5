import { counted } from '../text/counted.ts';
import { formatDiagnostic, type Diagnostic } from '../text/diagnostic.ts';
import type { FormatOptions, OutOptions } from './options.ts';
import { writeResult } from './output.ts';
import { judge } from './status.ts';

const PER_PIECE = 500;

export interface CommandReport {
  /** The members of the JSON form that come before "diagnostics". */
  facts: object;
  /** Text for people that comes before the diagnostics. */
  heading?: string;
  /** The same for people. The count of errors and warnings follows it. */
  summary: string;
  diagnostics: readonly Diagnostic[];
}

/** For a command whose result is its diagnostics. It sets the exit status. */
export function writeReport(report: CommandReport, { format, out }: FormatOptions & OutOptions): Promise<void> {
  judge(report.diagnostics);
  return writeResult(format === 'json' ? asJson(report) : asText(report), out);
}

/** For a command whose result is something else: they go to standard error. It sets the exit status. */
export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  judge(diagnostics);
  for (const piece of inPieces(diagnostics, lineOf)) process.stderr.write(piece);
}

function* asText({ heading, summary, diagnostics }: CommandReport): Generator<string> {
  if (heading) yield heading;
  yield* inPieces(diagnostics, lineOf);
  const tally = (severity: string): string =>
    counted(diagnostics.filter((diagnostic) => diagnostic.severity === severity).length, severity);
  yield `${summary}${tally('error')}, ${tally('warning')}\n`;
}

function* asJson({ facts, diagnostics }: CommandReport): Generator<string> {
  yield `${JSON.stringify(facts, undefined, 2).slice(0, -2)},\n  "diagnostics": [`;
  yield* inPieces(diagnostics, (diagnostic, index) => `${index > 0 ? ',' : ''}\n    ${JSON.stringify(diagnostic)}`);
  yield `${diagnostics.length > 0 ? '\n  ' : ''}]\n}\n`;
}

/** A message may quote the user's text, whose control characters must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/\s*[\r\n]\s*|\p{Cc}/gu, ' ');
}

function lineOf(diagnostic: Diagnostic): string {
  return `${printable(formatDiagnostic(diagnostic))}\n`;
}

function* inPieces(
  diagnostics: readonly Diagnostic[],
  format: (diagnostic: Diagnostic, index: number) => string,
): Generator<string> {
  for (let start = 0; start < diagnostics.length; start += PER_PIECE)
    yield diagnostics
      .slice(start, start + PER_PIECE)
      .map((diagnostic, at) => format(diagnostic, start + at))
      .join('');
}
