/** Spreadsheets take a CSV file for UTF-8 only if it starts with this. */
export const BYTE_ORDER_MARK = '\uFEFF';

/** Apostrophes before a formula count as part of it, so that reading can always take one off again. */
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** One line as RFC 4180 has it. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function csvLine(fields: readonly (string | number | undefined)[]): string {
  return `${fields.map(csvField).join(',')}\r\n`;
}

function csvField(field: string | number | undefined): string {
  if (typeof field !== 'string') return `${field ?? ''}`;
  const inert = FORMULA.test(field) ? `'${field}` : field;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A field without the apostrophe that `csvLine` puts before a formula. */
export function withoutFormulaGuard(field: string): string {
  return field.startsWith("'") && FORMULA.test(field) ? field.slice(1) : field;
}
