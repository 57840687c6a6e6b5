/** The report for a terminal. */
import { clipped } from '../text/clipped.ts';
import { counted } from '../text/counted.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { examplesOf } from './examples.ts';
import type { FileReport, ReportGroup } from './file-report.ts';
import {
  memberTextOf,
  outcomeOf,
  REPORT_SECTIONS,
  SECTION_TITLES,
  STATUS_WORDS,
  subjectOf,
  tallyInWords,
  VERDICT_PARTS,
} from './wording.ts';

const MOST_LINES = 100;
const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 400;
const EXAMPLE_INDENT = ' '.repeat(6);

/** The lines of the summary: at most 100 for each file, and for several files a table of them all at the end. */
export function summaryOf(reports: readonly FileReport[]): string[] {
  if (reports.length === 1) return summaryOfFile(reports[0]!);
  const outcomes = reports.map((report) => STATUS_WORDS[outcomeOf(report)]);
  const width = Math.max(...outcomes.map(({ length }) => length));
  const rows = reports.map((report, at) => {
    const tally = tallyInWords(report);
    return `  ${outcomes[at]!.padEnd(width)}  ${report.file}${tally && `: ${tally}`}`;
  });
  return [...reports.flatMap((report) => [...summaryOfFile(report), '']), counted(reports.length, 'file'), ...rows];
}

/** To stay within the limit it first shows fewer examples, and then fewer groups of each section. */
function summaryOfFile(report: FileReport): string[] {
  let [examples, groups] = [MOST_EXAMPLES, MOST_LINES];
  for (;;) {
    const lines = linesOf(report, examples, groups);
    if (lines.length <= MOST_LINES) return lines;
    if (examples > 1) examples--;
    else groups--;
  }
}

function linesOf(report: FileReport, examples: number, mostGroups: number): string[] {
  const lines = [`${report.file}: ${subjectOf(report)}`];
  for (const part of VERDICT_PARTS) {
    const verdict = report.verdict[part];
    const tally = tallyInWords(verdict);
    lines.push(`  ${SECTION_TITLES[part].padEnd(11)}${STATUS_WORDS[verdict.status]}${tally && `: ${tally}`}`);
  }

  for (const section of REPORT_SECTIONS) {
    const groups = report.groups.filter((group) => group.section === section);
    if (groups.length === 0) continue;
    lines.push('', SECTION_TITLES[section], ...groups.slice(0, mostGroups).flatMap((it) => linesOfGroup(it, examples)));
    const rest = groups.slice(mostGroups);
    const problems = rest.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
    if (rest.length > 0) lines.push(`  and ${counted(problems, 'more problem')} in ${counted(rest.length, 'group')}`);
  }

  if (report.groups.some(({ section, muted, erratum }) => section !== 'notes' && !muted && !erratum))
    lines.push(
      '',
      "--format text lists every problem, --format html adds the rules' text, and --ignore NAME mutes a group.",
    );
  return lines;
}

function linesOfGroup(
  { name, section, severity, erratum, muted, diagnostics }: ReportGroup,
  examples: number,
): string[] {
  const count = counted(diagnostics.length, severity === 'info' ? 'note' : severity);
  if (muted) return [`  ${name}: ${count}, muted`];
  if (erratum) return [`  ${name}: ${count}. The fault is the schema's, not the file's`, EXAMPLE_INDENT + erratum];
  if (section === 'notes' && diagnostics.length === 1 && !name.startsWith('schema:'))
    return `${severity}: ${diagnostics[0]!.message}`.split('\n', MOST_EXAMPLES).map((line) => `  ${line}`);
  const exampleOf = (diagnostic: Diagnostic): string => {
    const { file, line } = diagnostic;
    const place = line === undefined ? '' : section === 'notes' ? `${file}:${line}: ` : `line ${line}: `;
    return EXAMPLE_INDENT + place + clipped(memberTextOf(diagnostic), LONGEST_EXAMPLE);
  };
  return [`  ${name}: ${count}`, ...examplesOf(diagnostics, examples).map(exampleOf)];
}
