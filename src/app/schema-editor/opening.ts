/** The ways to open schemas. The work itself is loaded when it is first needed. */
import { pickFiles } from '../ui/files.ts';
import { attempt } from '../ui/toast.ts';

export const SCHEMA_EXTENSIONS = ['.exp', '.express', '.zip', '.exp.gz'];

/** Takes the ids of sets that the user has just opened. Returns the name of a dataset that one of them now governs. */
type SetsListener = (ids: string[]) => Promise<string | undefined>;

let listener: SetsListener | undefined;

export function onSetsOpened(only: SetsListener): void {
  listener = only;
}

export const reportOpenedSets: SetsListener = async (ids) => listener?.(ids);

let previous: Promise<unknown> = Promise.resolve();

export interface OpeningOptions {
  /** The id of a set that the files are to join. Without it, that is decided from what they declare. */
  into?: string;
  /** Takes all schemas of an archive, and not only its published editions. */
  whole?: boolean;
}

/** Resolves when the schemas are compiled, or the user has given up. */
export async function openSchemaFiles(files: readonly File[], options: OpeningOptions = {}): Promise<void> {
  if (files.length === 0) return;
  const { openFilesAsSchemas } = await import('./files/open-files.tsx');
  // What a second drop asks depends on how the first is answered.
  const start = (): Promise<void> => openFilesAsSchemas(files, options);
  await (previous = previous.then(start, start));
}

export function pickSchemaFiles(): Promise<void> {
  return pickSchemaFilesFor(undefined);
}

export function pickSchemaFilesFor(set: string | undefined): Promise<void> {
  return attempt('The schemas could not be opened', async () =>
    openSchemaFiles(await pickFiles({ accept: '.exp,.express,.zip,.gz,.txt', multiple: true }), { into: set }),
  );
}

export function pickSchemaFolder(): Promise<void> {
  return attempt('The folder could not be opened', async () => {
    const files = await pickFiles({ folder: true });
    const schemas = files.filter(({ name }) => SCHEMA_EXTENSIONS.some((end) => name.toLowerCase().endsWith(end)));
    if (files.length > 0 && schemas.length === 0) throw new Error('It holds no .exp file.');
    await openSchemaFiles(schemas);
  });
}
