/** The ways to open schemas. The work itself is loaded when it is first needed. */
import { pickFiles } from '../ui/files.ts';
import { attempt } from '../ui/toast.ts';

export const SCHEMA_EXTENSIONS = ['.exp', '.express', '.zip'];

let previous: Promise<unknown> = Promise.resolve();

/** Resolves when the schemas are compiled, or the user has given up. */
export async function openSchemaFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const { admit } = await import('./files/admission.tsx');
  // What a second drop asks depends on how the first is answered.
  const start = (): Promise<void> => admit(files);
  await (previous = previous.then(start, start));
}

export function pickSchemaFiles(): Promise<void> {
  return attempt('The schemas could not be opened', async () =>
    openSchemaFiles(await pickFiles({ accept: SCHEMA_EXTENSIONS.join(), multiple: true })),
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
