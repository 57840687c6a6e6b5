/** Splits CSV text into rows of cells, and finds out its delimiter and which row has the headings. */
import Papa from 'papaparse';

const DELIMITERS = [',', ';', '\t', '|'] as const;

export interface CsvGrid {
  /** Empty rows are kept, so that a row's number is the one that a spreadsheet shows. */
  rows: string[][];
  delimiter: string;
  /** The index of the first row whose quotes do not pair up. Nothing from there on can be trusted. */
  brokenRow: number | undefined;
}

/** Titles and remarks may stand above the headings, but not more than this many rows of them. */
const ROWS_SEARCHED = 30;

/** `isHeading` tells whether a text names an attribute, which is the best sign that the text was split rightly. */
export function csvGridOf(text: string, isHeading: (text: string) => boolean, chosen?: string): CsvGrid {
  // Excel writes, and obeys, a first line such as `sep=;`.
  const [declaration = '', declared] = /^"?sep=(.)"?[ \t,;]*(?=[\r\n])/i.exec(text) ?? [];
  const body = text.slice(declaration.length).replace(/\r\n?/g, '\n').replace(/\x1a$/, ''); // eslint-disable-line no-control-regex
  const delimiter = chosen ?? declared ?? likeliestDelimiter(body, isHeading);
  const { data, errors } = Papa.parse<string[]>(withTightQuotes(body, delimiter), { delimiter, newline: '\n' });
  return { rows: data, delimiter, brokenRow: errors.find(({ type }) => type === 'Quotes')?.row };
}

/** Drops the spaces before a quoted cell, as in `a, "b, c"`, where the quotes would otherwise be taken as text. */
function withTightQuotes(text: string, delimiter: string): string {
  const cellStart = `(?<=^|[\\n\\${delimiter === '\t' ? 't' : delimiter}])`;
  if (!/^[^\w]$/.test(delimiter)) return text;
  return text.replace(new RegExp(`${cellStart}[ \\u00a0]*("[^"]*(?:""[^"]*)*")`, 'g'), '$1');
}

function likeliestDelimiter(text: string, isHeading: (text: string) => boolean): string {
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: ROWS_SEARCHED });
    const headings = data[headingRowOf(data, isHeading)] ?? [];
    const alike = headings.length > 1 ? data.filter(({ length }) => length === headings.length).length : 0;
    return { delimiter, headings: headings.filter(isHeading).length, alike };
  });
  return scores.sort((a, b) => b.headings - a.headings || b.alike - a.alike)[0]!.delimiter;
}

/** The index of the first row with the most attribute names, or else of the first that is about as full as any. */
export function headingRowOf(rows: readonly string[][], isHeading: (text: string) => boolean): number {
  const first = rows.slice(0, ROWS_SEARCHED);
  const filled = first.map((cells) => cells.filter((cell) => cell.trim() !== '').length);
  // A row of data may have a word such as "name" in it, but headings are mostly names.
  const named = first
    .map((cells) => cells.filter(isHeading).length)
    .map((count, at) => (count > 1 || 2 * count >= filled[at]! ? count : 0));
  if (Math.max(...named) > 0) return named.indexOf(Math.max(...named));
  return Math.max(
    0,
    filled.findIndex((count) => 2 * count > Math.max(...filled)),
  );
}

/** The cells of a block that a spreadsheet has put on the clipboard. */
export function cellsOfClipboard(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: '\t', newline: '\n' });
  // Text that merely starts with a quotation mark is not a quoted cell.
  return errors.length > 0 || data.length === 0 ? lines.split('\n').map((line) => line.split('\t')) : data;
}

export function clipboardTextOf(cells: string[][]): string {
  return Papa.unparse(cells, { delimiter: '\t', newline: '\n' });
}
