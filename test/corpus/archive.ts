import { readFileSync } from 'node:fs';
import { corpusFiles, corpusSource, specPath } from './corpus.ts';

/** The editions of ISO's integrated resources that the bundled subsets follow. */
export const resourceSources = () =>
  ['041e3TC2', '043e3', '044e2', '045e2', '049', '054', '056', '061'].map((part) =>
    corpusSource('iso', 'IRs', `10303-${part}.exp`),
  );

/** The archive's short form of a module's schema, if it has one. */
export function moduleSources(schema: string) {
  const [, stem, model] = /^(.*)_(arm|mim)$/.exec(schema.toLowerCase())!;
  return corpusFiles('iso/modules')
    .filter((file) => file.toLowerCase().endsWith(`-${model}-${stem}.exp`))
    .map((file) => corpusSource('iso', 'modules', file));
}

/** The modules that the archive lacks, or has in an edition that is too old. */
export function transcribedSources() {
  const blocks = readFileSync(specPath('supporting-modules.md'), 'utf8').matchAll(/```express\n(.*?)```/gs);
  return [...blocks].map(([, text]) => ({ name: 'supporting-modules.md', text }));
}
