import { counted } from '../../../../text/counted.ts';
import type { Diagnostic } from '../../../../text/diagnostic.ts';
import type { ExportDoubts } from './export.ts';
import type { LostName } from './lost-names.ts';

/** What the user should know about an exported file. Empty if all is well. */
export function exportNotice({ errors, checked, strays }: ExportDoubts): string {
  const sentences = [
    errors > 0 && `It has ${counted(errors, 'error')}, so other programs may refuse it.`,
    !checked && 'It has not been checked in full.',
    strays > 0 && `Part 21 has no place for ${counted(strays, 'value')} of attributes that the schema lacks. JSON has.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

export function placedMessageOf({ line, column, message }: Diagnostic): string {
  if (line === undefined) return message;
  return `Line ${line}${column === undefined ? '' : `, column ${column}`}: ${message}`;
}

export function lostNameText({ kind, name, extent }: LostName): string {
  return kind === 'entity' ? `entity “${name}”` : `${kind} “${name}” in ${extent}`;
}

export function lostNamesNotice([first, ...others]: readonly LostName[]): string {
  const rest = others.length > 0 ? `, and lacks ${counted(others.length, 'other name')} that the data uses` : '';
  return `The schema has no ${lostNameText(first!)}${rest}.`;
}
