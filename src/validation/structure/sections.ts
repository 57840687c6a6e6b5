import type { Dataset } from '../../dataset/dataset.ts';
import { counted } from '../../text/counted.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';

/** Gives one warning for each data section that another schema governs, since its instances are not checked. */
export function uncheckedSectionsOf(dataset: Dataset): Diagnostic[] {
  const { data } = dataset.sections;
  return data.flatMap(({ parameters, start }, position): Diagnostic[] => {
    if (!parameters) return [];
    const unchecked: number[] = [];
    for (let index = start; index < (data[position + 1]?.start ?? dataset.storedCount); index++)
      if (dataset.existsAt(index) && dataset.bindingAt(index).misfit?.code === 'not-evaluated') unchecked.push(index);
    if (unchecked.length === 0) return [];
    const schema = dataset.bindingAt(unchecked[0]!).shape.section!.name;
    const message =
      `The section '${parameters[0] as string}' (${counted(unchecked.length, 'instance')}) was not checked, ` +
      `because it is governed by ${schema}. Check the file under that schema too`;
    const place = { ...(dataset.file !== undefined && { file: dataset.file }), line: dataset.lineAt(unchecked[0]!) };
    return [{ severity: 'warning', code: 'not-evaluated', message, ...place }];
  });
}
