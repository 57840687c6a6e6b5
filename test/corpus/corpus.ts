import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Other people's files, read in place: see docs/testing.md. */
const root = resolve(process.env.STEP_MODELER_SHARED ?? join(import.meta.dirname, '../../../shared'));

export const hasCorpus = existsSync(join(root, 'corpus'));

if (!hasCorpus) {
  const message = `No corpus in ${root}; set STEP_MODELER_SHARED to the folder that holds it.`;
  if (process.env.CI) throw new Error(message);
  console.warn(`${message} The tests that need it are skipped.`);
}

export const corpusPath = (...path: string[]) => join(root, 'corpus', ...path);
export const specPath = (name: string) => join(root, 'spec', name);

/** The names in a corpus folder, sorted; none without the corpus. */
export const corpusFiles = (folder: string) => (hasCorpus ? readdirSync(corpusPath(folder)).sort() : []);

/** An EXPRESS file of the corpus as a source for the compiler. */
export const corpusSource = (...path: string[]) => ({
  name: path.join('/'),
  text: readFileSync(corpusPath(...path), 'latin1'),
});
