/** The functions of the model worker that enter rows of text: an edited cell, a pasted block or a CSV file. */
import { counted } from '../../../../../text/counted.ts';
import { inSlices } from '../../workbench/slices.ts';
import type { WorkingCopy } from '../../workbench/working-copy.ts';
import { ofOpen } from '../about-open.ts';
import { Search } from '../search.ts';
import { headingTestFor } from './column-matching.ts';
import { importPlanOf, type ImportPlan, type ImportPreview } from './preview.ts';
import type { ImportChoices, SheetSource } from './sheet-source.ts';

const previews = new Search<ImportPlan>();

function labelOf(source: SheetSource): string {
  if (source.kind === 'csv') return `import ${source.name}`;
  const count = source.cells.reduce((sum, row) => sum + row.length, 0);
  const [id] = source.targets;
  return count === 1 && id !== undefined ? `set ${source.keys[0]} of #${id}` : `enter ${counted(count, 'cell')}`;
}

/** Applies the rows as one step, unless the preview that it returns is not `ready`. */
async function enterRows(
  copy: WorkingCopy,
  source: SheetSource,
  choices: ImportChoices,
): Promise<Omit<ImportPlan, 'edits'>> {
  for (;;) {
    const { revision } = copy;
    const { preview, edits, first } = (await inSlices(importPlanOf(copy.dataset, source, choices)))!;
    // An edit that came between two slices may have outdated the plan.
    if (copy.revision !== revision) continue;
    copy.act({ kind: 'edits', label: labelOf(source), edits, subject: first });
    return { preview, first };
  }
}

export const importService = {
  enterRows: ofOpen(enterRows),
  /** `serial` tells one source from another. Undefined if a later call has cancelled this one. */
  previewRows: ofOpen(
    async (copy, source: SheetSource, serial: number, choices: ImportChoices): Promise<ImportPreview | undefined> =>
      (await previews.ask([copy.revision, serial, choices], () => importPlanOf(copy.dataset, source, choices)))
        ?.preview,
  ),
  /** Whether the cells are mostly names of attributes, as in the first row of a copied table. */
  areHeadings: ofOpen(({ dataset: { view } }, cells: string[]) => {
    const named = view ? cells.filter(headingTestFor(view)).length : 0;
    return named > 1 && 2 * named >= cells.length;
  }),
};
