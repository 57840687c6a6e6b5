/** Makes a sheet of what the user gave: a CSV file, or a block of cells for a place in the table. */
import type { Dataset } from '../../../../../dataset/dataset.ts';
import { decodeSource } from '../../../../../text/decode.ts';
import { withoutFormulaGuard } from '../../../../../text/csv.ts';
import { attributesOfFamilies, entityForHeadings, headingTestFor, keysForHeadings } from './column-matching.ts';
import { csvGridOf, headingRowOf } from './csv-grid.ts';
import { ENTITY_COLUMN, ID_COLUMN, type Spreadsheet, type SheetOptions } from './sheet.ts';

export interface CsvSource {
  kind: 'csv';
  name: string;
  bytes: Uint8Array;
  /** The entity whose table is open. */
  entity: string | undefined;
}

export interface BlockSource {
  kind: 'block';
  entity: string | undefined;
  keys: string[];
  cells: string[][];
  /** The instances of the first rows. Further rows add instances. */
  targets: number[];
  /** Typed into one cell, and so to be taken as a form would take it. */
  typed?: boolean;
}

export type SheetSource = CsvSource | BlockSource;

/** What the user has chosen in the preview. Whatever is left out is found from the text. */
export interface ImportChoices extends SheetOptions {
  encoding?: string;
  delimiter?: string;
  /** The number of the row with the headings, or 0 if there is none. */
  headingRow?: number;
  entity?: string;
  keepsTotal?: boolean;
  /** By the column's index; the empty string skips the column. */
  keys?: Record<number, string>;
}

export interface SourceSheet {
  sheet: Spreadsheet;
  headings: string[];
  /** The attributes that a column can be given. */
  attributes: string[];
  /** How a CSV file was read. */
  format?: { encoding: string; encodingDoubt: string | undefined; delimiter: string; headingRow: number };
  /** The numbers of the rows that were not taken because they repeat the headings. */
  repeatedHeadings?: number[];
  /** The number of the last row, if it looks like a total. It is taken only on request. */
  totalRow?: number;
  /** Why nothing can be imported. */
  refusal?: string;
}

export function sheetOf(dataset: Dataset, source: SheetSource, choices: ImportChoices): SourceSheet {
  if (source.kind === 'csv') return sheetOfCsv(dataset, source, choices);
  const { entity, keys, cells, targets, typed = false } = source;
  const rows = cells
    .map((row, at) => ({ number: at + 1, cells: row, target: targets[at] }))
    .filter(({ cells, target }) => target !== undefined || !isBlank(cells));
  // The ids in a copied block are those of the rows that it came from.
  const sheetKeys = keys.map((key) => (key === ID_COLUMN ? undefined : key));
  const sheet = { entity, keys: sheetKeys, rows, verbatim: false, pointByDefault: typed };
  return {
    sheet,
    headings: keys.map((key) => key.replace('#id', 'Instance').replace('#e', 'E')),
    attributes: [],
  };
}

function sheetOfCsv(dataset: Dataset, { name, bytes, entity: open }: CsvSource, choices: ImportChoices): SourceSheet {
  const view = dataset.view!;
  const isHeading = headingTestFor(view);
  const { source, encoding, diagnostics } = decodeSource(name, bytes, choices.encoding);
  const unreadable = binaryFault(source.text);
  const { rows: grid, delimiter, brokenRow } = csvGridOf(unreadable ? '' : source.text, isHeading, choices.delimiter);
  const headingRow = choices.headingRow ?? headingRowOf(grid, isHeading) + 1;
  const written = grid[headingRow - 1] ?? Array.from(grid.find((cells) => !isBlank(cells)) ?? [], () => '');
  const headings = written.map((heading) => heading.trim());
  const repeats = (cells: string[]): boolean =>
    headings.length > 1 && headings.every((heading, at) => heading === cells[at]?.trim());
  const filled = grid
    .map((cells, at) => ({ number: at + 1, cells: cells.map(withoutFormulaGuard) }))
    .filter(({ number, cells }) => number > headingRow && !isBlank(cells));
  const totalRow = filled.length > 1 && isTotal(filled.at(-1)!.cells) ? filled.at(-1)!.number : undefined;
  const rows = filled.filter(({ number, cells }) => !repeats(cells) && (number !== totalRow || choices.keepsTotal));

  const entity =
    choices.entity ??
    entityOfFirstId(dataset, headings, rows[0]?.cells) ??
    entityForHeadings(dataset, headings, { entity: open, file: name });
  const entityColumn = keysForHeadings(headings, []).indexOf(ENTITY_COLUMN);
  const entityNames = [entity, ...new Set(rows.map(({ cells }) => cells[entityColumn]))].flatMap(
    (names) => names?.split('&') ?? [],
  );
  const attributes = attributesOfFamilies(
    view,
    entityNames.flatMap((part) => view.entityNamed(part.trim()) ?? []),
  );
  const chosen = Object.values(choices.keys ?? {});
  const keys = keysForHeadings(headings, attributes).map((key, at) =>
    choices.keys?.[at] === undefined ? (chosen.includes(key!) ? undefined : key) : choices.keys[at] || undefined,
  );
  const verbatim =
    written[0] === 'Instance' && delimiter === ',' && rows.every(({ cells }) => /^(#\d+)?$/.test(cells[0]!));
  return {
    sheet: { entity, keys, rows, verbatim, pointByDefault: delimiter === ',' },
    headings,
    attributes,
    format: { encoding, encodingDoubt: diagnostics[0]?.message, delimiter, headingRow },
    repeatedHeadings: filled.filter(({ cells }) => repeats(cells)).map(({ number }) => number),
    totalRow,
    refusal:
      unreadable ??
      (brokenRow === undefined
        ? undefined
        : `Row ${brokenRow + 1} has a quotation mark that is not closed, or text after the closing one. Inside a quoted cell, write each quotation mark twice.`),
  };
}

/** An exported table of one entity does not name it, but its instances may still be in the dataset. */
function entityOfFirstId(dataset: Dataset, [first, ...others]: string[], cells: string[] = []): string | undefined {
  const type = first === 'Instance' ? dataset.typeOf(Number(cells[0]?.slice(1))) : undefined;
  const fits =
    type?.slots
      .filter((slot) => !slot.derivedBy)
      .map(({ name }) => name)
      .join() === others.join();
  return fits ? type.name : undefined;
}

function isTotal(cells: readonly string[]): boolean {
  const first = cells.find((cell) => cell.trim() !== '')!;
  return /^((grand |sub)?totals?|totale?|sum|summe|gesamt|合計|合计|итого):?$/i.test(first.trim());
}

/** The fence that a chat or a Markdown page puts round a table is no row either. */
function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => /^\s*(```\w*\s*)?$/.test(cell));
}

function binaryFault(text: string): string | undefined {
  if (!text.includes('\0')) return undefined;
  return 'This is not a text file. In the spreadsheet, save the sheet as CSV, or copy its cells and paste them into the table.';
}
