import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LIMITS } from '../../src/exchange/limits.ts';
import { part21 } from '../exchange/workshop.ts';
import { file, folder, stepModeler } from './run.ts';

/** A refusal that took in all of its input, or went round in it, would run into one of these. */
const CAPS = { nodeOptions: ['--max-old-space-size=256'], timeout: 60_000 };

const schema = file(
  'chain.exp',
  `SCHEMA Workshop; ENTITY Link; next : OPTIONAL Link; INVERSE previous : SET [0:1] OF Link FOR next;
   WHERE WR1 : next :<>: SELF; END_ENTITY; END_SCHEMA;`,
);

function validate(name: string) {
  const { status, stdout, stderr } = stepModeler(['validate', name, '--schema', schema, '--format', 'json'], CAPS);
  expect(stderr).toBe('');
  return { status, ...JSON.parse(stdout) };
}

const refusal = (limit: string) => ({
  status: 1,
  diagnostics: [{ code: 'limit', message: expect.stringContaining(limit) }],
});

/** It takes no room on the disk. */
function sparse(name: string, size: number) {
  truncateSync(join(folder, file(name, '')), size);
  return name;
}

it('refuses a dataset or a schema by its size', () => {
  expect(validate(sparse('huge.stp', 5 * 2 ** 30))).toMatchObject(refusal('file size limit of 1024 MB'));
  expect(stepModeler(['check', sparse('huge.exp', LIMITS.schemaBytes + 1)], CAPS)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('file size limit of 32 MB for a schema'),
  });
});

const nested = (depth: number, open: string, close: string) => `${open.repeat(depth)}1${close.repeat(depth)}`;
const json = (value: string) =>
  `{"format":"step-modeler-dataset","version":1,"schema":"Workshop","instances":[{"id":1,"types":["Link"],"attributes":{"next":${value}}}]}`;

it.each([
  ['aggregates', (depth: number) => part21(`#1=LINK(${nested(depth, '(', ')')});`)],
  ['typed values', (depth: number) => part21(`#1=LINK(${nested(depth, 'A(', ')')});`)],
  ['JSON arrays', (depth: number) => json(nested(depth, '[', ']'))],
])('reads %s up to the nesting limit, and refuses deeper ones', (_, nestedTo) => {
  expect(validate(file('nested', nestedTo(LIMITS.nesting))).diagnostics).toMatchObject([{ code: 'type' }]);
  for (const depth of [LIMITS.nesting + 1, 1_000_000])
    expect(validate(file('nested', nestedTo(depth)))).toMatchObject(refusal('nesting limit of 100'));
});

it.each([
  ['a string', () => part21(`#1=LINK('${'a'.repeat(LIMITS.recordBytes)}');`)],
  ['a list', () => part21(`#1=LINK((${'#1,'.repeat(LIMITS.recordBytes / 2)}#1));`)],
  ['a list that needs the parser', () => part21(`#1=LINK(/**/(${'#1,'.repeat(LIMITS.recordBytes / 2)}#1));`)],
  ['text that is no record', () => part21('?'.repeat(LIMITS.recordBytes * 2))],
  ['a JSON string', () => json(`"${'a'.repeat(LIMITS.recordBytes)}"`)],
  ['a JSON array', () => json(`[${'1,'.repeat(LIMITS.recordBytes / 2)}1]`)],
])('refuses %s over the record size limit', (_, content) => {
  expect(validate(file('long', content()))).toMatchObject(refusal('record size limit'));
});

it.each(['(;', "(';", '(/*;'])('lists the first of 100,000 records that end in %s, and counts the rest', (end) => {
  const { diagnostics } = validate(
    file('broken.stp', part21(Array.from({ length: 100_000 }, (_, id) => `#${id}=LINK${end}`).join('\n'))),
  );
  expect(diagnostics).toHaveLength(LIMITS.reportedFaults + 1);
  expect(diagnostics.at(-1).message).toBe('Reading gave 100000 errors, of which the first 1000 are listed');
});

it('validates and converts a chain of 100,000 references', () => {
  const links = Array.from({ length: 100_000 }, (_, at) => `#${at + 1}=LINK(${at > 0 ? `#${at}` : '$'});`);
  const chain = file('chain.stp', part21(links.join('\n')));
  expect(validate(chain)).toMatchObject({ status: 0, instances: 100_000, diagnostics: [] });
  expect(stepModeler(['convert', chain, '--schema', schema, '--to', 'json', '--out', 'chain.json'], CAPS).status).toBe(
    0,
  );
  expect(validate('chain.json')).toMatchObject({ status: 0, instances: 100_000 });
});
