/** What an import would do, for the user to see before it is done. */
import { append } from '../../../../../collections/maps.ts';
import type { Dataset } from '../../../../../dataset/dataset.ts';
import type { Edit } from '../../../../../dataset/edit.ts';
import { isAggregate, isKind, type Value } from '../../../../../dataset/value.ts';
import type { Work } from '../../../../../dataset/work.ts';
import { counted } from '../../../../../text/counted.ts';
import { initialAttributesOf } from '../../forms/actions.ts';
import { cellOf, cellText } from '../table.ts';
import type { Conventions } from './conventions.ts';
import { sheetEditsOf, type SheetEdits } from './sheet-edits.ts';
import { sheetOf, type ImportChoices, type SheetSource, type SourceSheet } from './sheet-source.ts';
import { ENTITY_COLUMN, type Spreadsheet, type SheetFault, type SheetRow } from './sheet.ts';

export interface PreviewRow {
  number: number;
  outcome: 'new' | 'changed' | 'unchanged' | 'faulty';
  /** Each as it was understood: a date in full, a reference with its id. */
  cells: { text: string; fault?: string }[];
}

export interface ImportPreview extends Pick<SourceSheet, 'format' | 'attributes' | 'totalRow' | 'refusal'> {
  entity: string | undefined;
  columns: { heading: string; key: string | undefined }[];
  /** The first rows, and the first of the later ones that have a fault. */
  rows: PreviewRow[];
  counts: Record<PreviewRow['outcome'], number>;
  /** The first faults, each with its place in words. */
  faults: (SheetFault & { place: string })[];
  faultCount: number;
  conventions: Conventions;
  /** For each convention that matters, a cell that has two readings. */
  ambiguous: SheetEdits['ambiguous'];
  /** Whether a convention has to be chosen first. */
  asks: boolean;
  /** How many names belong to no instance, but could be given to a new one. */
  missingNames: number;
  /** What the user should know, though it does not stop the import. */
  remarks: string[];
  ready: boolean;
}

export interface ImportPlan {
  preview: ImportPreview;
  edits: Edit[];
  /** The instance of the first row. */
  first: number | undefined;
}

const ROWS_SHOWN = 50;
const MOST_FAULTS = 50;
const LONGEST_CELL = 80;

export function* importPlanOf(dataset: Dataset, source: SheetSource, choices: ImportChoices): Work<ImportPlan> {
  const made = sheetOf(dataset, source, choices);
  const { sheet, headings, format, attributes } = made;
  const refusal = made.refusal ?? refusalOf(sheet);
  const read = yield* sheetEditsOf(dataset, refusal ? { ...sheet, rows: [] } : sheet, choices);
  const { faults } = read;
  const faulty = new Set(faults.map(({ row }) => row));
  const outcomeOf = ({ number }: SheetRow): PreviewRow['outcome'] => {
    const row = read.rows.get(number);
    if (faulty.has(number)) return 'faulty';
    return row?.instance.isNew ? 'new' : Object.keys(row?.attributes ?? {}).length > 0 ? 'changed' : 'unchanged';
  };
  const counts = { new: 0, changed: 0, unchanged: 0, faulty: 0 };
  if (!refusal) for (const row of sheet.rows) counts[outcomeOf(row)]++;
  const listed = faults.filter(({ question }) => !question);
  const shownFaulty = new Set(listed.slice(0, MOST_FAULTS).map(({ row }) => row));
  const asks = listed.length < faults.length;
  const preview: ImportPreview = {
    format,
    attributes,
    totalRow: made.totalRow,
    refusal,
    entity: sheet.entity,
    columns: headings.map((heading, at) => ({ heading, key: sheet.keys[at] })),
    rows: sheet.rows
      .filter(({ number }, at) => at < ROWS_SHOWN || shownFaulty.has(number))
      .map((row) => ({
        number: row.number,
        outcome: outcomeOf(row),
        cells: previewCellsOf(dataset, sheet, row, read),
      })),
    counts,
    faults: listed.slice(0, MOST_FAULTS).map((fault) => ({ ...fault, place: placeOf(fault, headings) })),
    faultCount: listed.length,
    conventions: read.conventions,
    ambiguous: read.ambiguous,
    asks,
    missingNames: read.missingNames.size,
    remarks: refusal ? [] : remarksOn(dataset, made, read),
    ready: !refusal && !asks && (faults.length === 0 || choices.skipsFaultyRows === true),
  };
  return { preview, edits: preview.ready ? read.edits : [], first: [...read.rows.values()][0]?.instance.id };
}

function refusalOf({ entity, keys, rows }: Spreadsheet): string | undefined {
  if (rows.length === 0) return 'There are no rows below the headings.';
  if (!entity && !keys.includes(ENTITY_COLUMN)) return 'Choose the entity whose instances the rows are.';
  return keys.some(Boolean)
    ? undefined
    : 'No heading is the name of an attribute. Choose an attribute for each column to import.';
}

/** A column by the letters that a spreadsheet gives it, and by its heading. */
function placeOf({ row, column }: SheetFault, headings: readonly string[]): string {
  if (column === undefined) return `Row ${row}`;
  return `Row ${row}, column ${columnLetters(column)}${headings[column] ? ` (${headings[column]})` : ''}`;
}

function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function previewCellsOf(dataset: Dataset, { keys }: Spreadsheet, row: SheetRow, read: SheetEdits): PreviewRow['cells'] {
  const { instance, attributes } = read.rows.get(row.number) ?? {};
  const faults = read.faults.filter((fault) => fault.row === row.number);
  const textOf = (value: Value, written: string): string => {
    const isPending = isKind(value, 'reference') && !dataset.has(value.id);
    if (isKind(value, 'reference') && read.readings.has(value.id)) return read.readings.get(value.id)!;
    return isPending || isAggregate(value) ? written : cellText(cellOf(dataset, value, LONGEST_CELL));
  };
  return keys.map((key, at) => {
    const written = (row.cells[at] ?? '').slice(0, LONGEST_CELL);
    const value = key === undefined ? undefined : attributes?.[instance!.type.slotNamed(key)?.name ?? ''];
    return {
      text: value === undefined ? written : textOf(value, written),
      fault: faults.find(({ column }) => column === at)?.message,
    };
  });
}

function remarksOn(
  dataset: Dataset,
  { sheet, headings, repeatedHeadings = [] }: SourceSheet,
  read: SheetEdits,
): string[] {
  const skipped = headings.flatMap((heading, at) =>
    sheet.keys[at] === undefined && sheet.rows.some(({ cells }) => cells[at]?.trim())
      ? heading || `column ${columnLetters(at)}`
      : [],
  );
  const short = sheet.rows.filter(({ cells }) => cells.length <= sheet.keys.findLastIndex(Boolean));
  const faulty = new Set(read.faults.map(({ row }) => row));
  const added = [...read.rows].filter(([number, { instance }]) => instance.isNew && !faulty.has(number));
  const renumbered = added.filter(([, { instance }]) => (instance.writtenId ?? instance.id) !== instance.id);
  const unset = new Map<string, number[]>();
  for (const [number, { instance, attributes }] of added)
    for (const { name, optional, derivedBy } of instance.type.slots)
      if (
        !optional &&
        !derivedBy &&
        !(name in attributes) &&
        !(name in initialAttributesOf(dataset.view!, instance.type))
      )
        append(unset, name, number);
  return [
    skipped.length > 0 && `Not imported: ${skipped.join(', ')}.`,
    repeatedHeadings.length > 0 && `The headings are repeated in ${rowList(repeatedHeadings)}, which is not imported.`,
    short.length > 0 && `There are fewer cells than headings in ${rowList(short.map(({ number }) => number))}.`,
    renumbered.length > 0 &&
      `The id in ${rowList(renumbered.map(([number]) => number))} belongs to an instance of another entity, so a new id is given.`,
    ...[...unset].map(([name, rows]) => `The mandatory ${name} is left unset in ${rowList(rows)}.`),
  ].filter((remark) => remark !== false);
}

function rowList([first, ...others]: readonly number[]): string {
  return others.length === 0 ? `row ${first}` : `row ${first} and ${counted(others.length, 'other')}`;
}
