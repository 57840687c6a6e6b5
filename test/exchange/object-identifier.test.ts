import { expect, test } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { writeDataset } from '../../src/exchange/write.ts';
import { bundledView } from '../library/bundled.ts';

const RIGHT = 'EVENT_ARM { iso standard 10303 part(1064) version(1) schema(1) event-arm(1) }';

test.each([
  ['EVENT_ARM', [], RIGHT],
  ['EVENT_ARM { 1 0 10303 1064 1 1 1 }', [], 'EVENT_ARM { 1 0 10303 1064 1 1 1 }'],
  ['EVENT_ARM { iso standard 10303 part(1012) version(1) }', ['that of part 1012'], RIGHT],
  ['EVENT_ARM { 1 0 10303 1064 9 1 1 }', ['another schema or edition'], RIGHT],
  ['COMBINED_MODULES_ARM', [], 'COMBINED_MODULES_ARM'],
])('the object identifier of %s is checked, and an export has the right one', (identifier, warnings, exported) => {
  const text = `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('${identifier}'));ENDSEC;DATA;ENDSEC;END-ISO-10303-21;`;
  const { dataset, diagnostics } = finish(readDataset(new TextEncoder().encode(text), { schemaNamed: bundledView }));
  expect(diagnostics).toMatchObject(
    warnings.map((words) => ({ severity: 'warning', code: 'header', message: expect.stringContaining(words) })),
  );
  expect([...writeDataset(dataset!, 'stp')].join('')).toContain(`FILE_SCHEMA(('${exported}'));`);
});
