/** Spreadsheets take a CSV file for UTF-8 only if it starts with this. */
export const BYTE_ORDER_MARK = '\uFEFF';

/** One line as RFC 4180 has it. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function csvLine(fields: readonly (string | number | undefined)[]): string {
  return `${fields.map(csvField).join(',')}\r\n`;
}

function csvField(field: string | number | undefined): string {
  if (typeof field !== 'string') return `${field ?? ''}`;
  const inert = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(field) ? `'${field}` : field;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
