import { BYTE_ORDER_MARK, csvLine } from '../text/csv.ts';
import { counted } from '../text/counted.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { FileReport } from './file-report.ts';

const COLUMNS = 'file part group severity code rule instance attribute line column message erratum'.split(' ');
const ROWS_PER_PIECE = 500;

/** One row for each problem, in pieces. A muted group is one row, with the severity `muted`, that gives its count. */
export function* reportAsCsv(reports: readonly FileReport[]): Generator<string> {
  yield BYTE_ORDER_MARK + csvLine(COLUMNS);
  for (const report of reports) {
    for (const { section, name, severity, code, rule, erratum, muted, diagnostics } of report.groups) {
      const count: Diagnostic = { severity, code, message: `${counted(diagnostics.length, severity)} muted` };
      const rows = muted ? [count] : diagnostics;
      for (let start = 0; start < rows.length; start += ROWS_PER_PIECE) {
        const lines = rows
          .slice(start, start + ROWS_PER_PIECE)
          .map(({ file, instance, attribute, line, column, message }) => {
            const group = [section, name, muted ? 'muted' : severity, code, rule];
            const inFile = (name.startsWith('schema:') && file) || report.file;
            return csvLine([inFile, ...group, instance, attribute, line, column, message, erratum]);
          });
        yield lines.join('');
      }
    }
  }
}
