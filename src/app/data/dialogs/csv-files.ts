/** The ways in which a CSV file reaches the import dialog. */
import { pickFiles } from '../../ui/files.ts';
import { attempt, toast } from '../../ui/toast.ts';
import { useWorkbench } from '../client.ts';
import { openDialog } from '../editing.ts';
import { showInData } from '../selection.ts';

export const CSV_EXTENSIONS = ['.csv', '.tsv'];

/** All rows are held as text and as edits at once, and are then one step of the undo history. */
const MOST_CSV_MEGABYTES = 30;

/** `entity` is the one whose table is open. */
export async function chooseCsvFile(entity?: string): Promise<void> {
  const [file] = await pickFiles({ accept: [...CSV_EXTENSIONS, '.txt'].join() });
  if (file) await previewCsvFile(file, entity);
}

/** Extends a handler of opened files: a CSV file among them is imported into the dataset that is then open. */
export function withCsvImport(open: (files: File[]) => unknown): (files: File[]) => Promise<void> {
  return async (files) => {
    const [csv, ...more] = files.filter(({ name }) => CSV_EXTENSIONS.some((end) => name.toLowerCase().endsWith(end)));
    const others = files.filter((file) => file !== csv && !more.includes(file));
    if (others.length > 0) await open(others);
    if (csv) await previewCsvFile(csv);
    if (more.length > 0)
      toast({ tone: 'warning', title: `Only ${csv!.name} is imported`, detail: 'Import CSV files one at a time.' });
  };
}

function previewCsvFile(file: File, entity?: string): Promise<void> {
  return attempt(`${file.name} could not be imported`, async () => {
    if (!useWorkbench.getState().summary?.schemaLoaded)
      throw new Error('Its rows go into the open dataset. Open or create one whose schema is loaded, and try again.');
    if (file.size > MOST_CSV_MEGABYTES * 2 ** 20)
      throw new Error(`It is larger than ${MOST_CSV_MEGABYTES} MB. Split it into several files.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    showInData({});
    openDialog({ kind: 'import', source: { kind: 'csv', name: file.name, bytes, entity } });
  });
}
