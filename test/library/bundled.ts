import type { Dataset } from '../../src/dataset/dataset.ts';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { compile, type Compilation } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { DEFAULT_SCHEMA, EXAMPLES, LIBRARY_SOURCES, moduleChecksFor } from '../../src/library/index.ts';
import { validate } from '../../src/validation/index.ts';

export const library = compile(LIBRARY_SOURCES);

export const bundledView = (name: string) => viewOf(library.schemaNamed(name)!);

/** A whole Part 21 file, which must read without a fault. */
export function readFile(text: string, compilation: Compilation = library) {
  const schemaNamed = (name: string) => viewOf(compilation.schemaNamed(name)!);
  const { dataset, diagnostics } = finish(readDataset(new TextEncoder().encode(text), { schemaNamed }));
  if (diagnostics.length > 0) throw new Error(diagnostics[0]!.message);
  return dataset!;
}

/** A dataset from the lines of its data section. */
export function datasetOf(data: string, schema = DEFAULT_SCHEMA, compilation: Compilation = library) {
  const header = `FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');FILE_SCHEMA(('${schema}'));`;
  return readFile(`ISO-10303-21;HEADER;${header}ENDSEC;DATA;${data}ENDSEC;END-ISO-10303-21;`, compilation);
}

export async function exampleDataset(id: string) {
  return readFile((await EXAMPLES.find((example) => example.id === id)!.load()).text);
}

export const problemsOf = (dataset: Dataset) => validate(dataset, { checks: moduleChecksFor(dataset.view) });

/** The WHERE rules that a dataset breaks or that could not be run, in lower case and in order. */
export const brokenRules = (dataset: Dataset) =>
  validate(dataset)
    .filter(({ code }) => code === 'where' || code === 'not-evaluated')
    .map(({ code, rule }) => (code === 'where' ? rule!.toLowerCase() : code))
    .sort();
