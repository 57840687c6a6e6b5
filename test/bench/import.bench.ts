/** From the bytes of a CSV file with 10,000 rows to a checked dataset, beside the time that splitting it takes. */
import Papa from 'papaparse';
import { importPlanOf } from '../../src/app/data/model/views/import/preview.ts';
import { Dataset } from '../../src/dataset/dataset.ts';
import { applyEdit } from '../../src/dataset/edit.ts';
import { finish } from '../../src/dataset/work.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { moduleChecksFor } from '../../src/library/checks.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { Validator } from '../../src/validation/index.ts';
import { figure, secondsOf, target } from './measure.ts';

const ROWS = 10_000;
const view = viewOf(compile([], LIBRARY_SOURCES).schemaNamed('Combined_modules_arm')!);

/** Every row has a date and time of its own. Every fourth is relative to another row, which it gives by name. */
function eventRow(row: number) {
  const [, year, month, day, time] = /(\d+)-(\d+)-(\d+)T(\d+:\d+)/.exec(
    new Date(1.77e12 + row * 26_220_000).toISOString(),
  )!;
  const relative = row % 4 === 3 ? `Event ${row - 3};${row % 90},5 hours` : ';';
  return `E${row};Event ${row};"Checked; see the log";${day}/${month}/${year} ${time} +01:00;${relative}`;
}

const rows = Array.from({ length: ROWS }, (_, row) => eventRow(row));
const text = ['Schedule', 'id;name;description;planned start date;base event;offset', ...rows].join('\r\n');
const source = { kind: 'csv', name: 'schedule.csv', bytes: Buffer.from(text), entity: undefined } as const;

function imported() {
  const dataset = new Dataset(view);
  const { preview, edits } = finish(importPlanOf(dataset, source, {}));
  if (preview.counts.new !== ROWS || !preview.ready)
    throw new Error(`Not all rows were read: ${preview.faults[0]?.message}`);
  applyEdit(dataset, { kind: 'batch', edits });
  return dataset;
}

function checked() {
  const validator = new Validator(imported(), { checks: moduleChecksFor(view) });
  finish(validator.run());
  const [problem] = validator.diagnostics();
  if (problem) throw new Error(`The imported rows are not valid: ${problem.message}`);
}

target(`Importing and checking ${ROWS} rows, the first time`, await secondsOf(checked, { runs: 1 }), 3, 's');
figure('  instances made', imported().size, '');
figure('  importing alone', await secondsOf(imported), 's');
figure('  Papa Parse, splitting the text alone', await secondsOf(() => Papa.parse(text, { delimiter: ';' })), 's');
