import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { writeInPlace } from '../../src/exchange/write-in-place.ts';
import { readFileInfo } from '../../src/overview/info.ts';
import { readFileSync } from 'node:fs';
import { corpusFiles, corpusPath, hasCorpus } from '../corpus/corpus.ts';
import { HEADER, part21 } from '../exchange/workshop.ts';
import { file, stepModeler } from './run.ts';

const header = HEADER.replace('WORKSHOP', 'CONFIG_CONTROL_DESIGN').replace("'','','');", "'','CAD \\X\\1B5','');");
const BOLT = part21("#1=PRODUCT('B-1','bolt','',());", header);

it('tells what a file is, in plain words and as JSON', () => {
  const name = file('bolt.dat', gzipSync(Buffer.from(BOLT)));
  expect(stepModeler(['info', name])).toEqual({
    status: 0,
    stderr: '',
    stdout: `Standard       AP203 edition 1: configuration-controlled 3D design
Schema         CONFIG_CONTROL_DESIGN
Exporter       CAD  5
Written        2026-01-01T00:00:00

Products
  bolt (B-1)

Instances by entity
  1  PRODUCT

1 instance, read without a schema: 0 errors, 0 warnings
`,
  });
  const json = JSON.parse(stepModeler(['info', name, '--format', 'json']).stdout);
  expect(Object.keys(json).join(' ')).toBe('schema standard edition header instances entities products diagnostics');
});

it('exits with 1 if the text is broken, and with 2 if there is no file', () => {
  const cut = stepModeler(['info', file('cut.stp', BOLT.slice(0, -30))]);
  expect(cut).toMatchObject({ status: 1, stdout: expect.stringContaining('may have been cut short') });
  const other = stepModeler(['info', file('a.txt', 'hello'), '--format', 'json']);
  expect([other.status, JSON.parse(other.stdout)]).toMatchObject([
    1,
    { schema: null, diagnostics: [{ code: 'syntax' }] },
  ]);
  const unsetInHeader = stepModeler(['info', file('header.stp', BOLT.replace("FILE_NAME(''", 'FILE_NAME($'))]);
  expect(unsetInHeader).toMatchObject({ status: 0, stdout: expect.stringContaining('error [header]') });
  expect(stepModeler(['info', 'absent.stp']).status).toBe(2);
});

describe.skipIf(!hasCorpus)('real exports', () => {
  const paths = ['exports', 'files'].flatMap((folder) => corpusFiles(folder).map((name) => [folder, name]));

  it.each(paths)('%s/%s is understood without its schema, and is written back as it came', (folder, name) => {
    const bytes = readFileSync(corpusPath(folder, name));
    const { info, dataset } = finish(readFileInfo(bytes));
    expect(info.standard).toMatch(name.endsWith('.ifc') ? /^IFC/ : /^AP2/);
    expect(info.products.length).toBeGreaterThan(0);
    expect(info.diagnostics.filter(({ severity, code }) => severity === 'error' && code !== 'header')).toEqual([]);
    // Putting each record back makes the writer compare it with its text.
    for (let index = 0; index < dataset!.indexLimit; index += 7)
      dataset!.put(dataset!.idAt(index), dataset!.recordAt(index));
    expect(Buffer.concat([...writeInPlace(dataset!)]).equals(bytes)).toBe(true);
  });
});
