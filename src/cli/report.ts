import { counted } from '../text/counted.ts';
import { formatDiagnostic, printable, type Diagnostic } from '../text/diagnostic.ts';
import type { FormatOptions, OutOptions } from './options.ts';
import { writeResult } from './output.ts';
import { judge } from './status.ts';

const PER_PIECE = 500;

export interface CommandReport {
  /** The members of the JSON form that come before "diagnostics". */
  facts: object;
  /** Text for people that comes before the diagnostics. */
  heading?: string;
  /** The facts for people. The count of errors and warnings follows it. */
  summary: string;
  /** What follows that count. */
  ending?: string;
  diagnostics: readonly Diagnostic[];
}

/** Writes diagnostics as the result of a command, and sets the exit status by them. */
export function writeReport(report: CommandReport, { format, out }: FormatOptions & OutOptions): Promise<void> {
  judge(report.diagnostics);
  return writeResult(format === 'json' ? asJson(report) : asText(report), out);
}

/** Writes diagnostics to standard error, for a command that has another result, and sets the exit status by them. */
export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  judge(diagnostics);
  for (const piece of inPieces(diagnostics, lineOf)) process.stderr.write(piece);
}

export function* asText({ heading, summary, ending = '', diagnostics }: CommandReport): Generator<string> {
  if (heading) yield heading;
  yield* inPieces(diagnostics, lineOf);
  const tally = (severity: string): string =>
    counted(diagnostics.filter((diagnostic) => diagnostic.severity === severity).length, severity);
  yield `${summary}${tally('error')}, ${tally('warning')}${ending}\n`;
}

export function* asJson({ facts, diagnostics }: CommandReport): Generator<string> {
  yield `${JSON.stringify(facts, undefined, 2).slice(0, -2)},\n  "diagnostics": [`;
  yield* inPieces(diagnostics, (diagnostic, index) => `${index > 0 ? ',' : ''}\n    ${JSON.stringify(diagnostic)}`);
  yield `${diagnostics.length > 0 ? '\n  ' : ''}]\n}\n`;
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
