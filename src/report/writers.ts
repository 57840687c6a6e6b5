import { printable } from '../text/diagnostic.ts';
import { reportAsCsv } from './csv.ts';
import type { FileReport } from './file-report.ts';
import { reportAsHtml } from './html.ts';
import { summaryOf } from './summary.ts';

/** The forms of the grouped report. Each gives its text in pieces. */
export const REPORT_WRITERS = {
  summary: (reports) => summaryOf(reports).map((line) => `${printable(line)}\n`),
  html: (reports) => [reportAsHtml(reports)],
  csv: reportAsCsv,
} satisfies Record<string, (reports: readonly FileReport[]) => Iterable<string>>;
