import { gunzipSync, gzipSync, strFromU8, strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { driver, newTab, part21, setOf } from './workbench.ts';
import { extensionOf, stemOf } from '../../../src/app/data/file-names.ts';
import { exportOf } from '../../../src/app/data/model/workbench/export.ts';
import { betterGovernance } from '../../../src/app/data/model/workbench/governing.ts';
import { finish } from '../../../src/dataset/work.ts';
import { editionWithId } from '../../../src/library/standards/index.ts';

const edition = (id: string, attribute: string) => {
  const set = setOf(id, `SCHEMA automotive_design; ENTITY part; ${attribute} : STRING; END_ENTITY; END_SCHEMA;`);
  return { ...set, schemas: [{ name: 'automotive_design', published: editionWithId(id) }] };
};
const [FIRST, THIRD] = [edition('ap214e1', 'name'), edition('ap214e3', 'title')];
const OF_FIRST_EDITION = part21(
  'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }',
  "#1 = PART ( 'bolt' ) ;\r\n#2 = PART('nut');",
);

function tabWithSets(...sets) {
  const tab = newTab();
  tab.sets.all = sets;
  return tab;
}

async function reopened(tab, ...sets) {
  await tab.saved();
  const next = tabWithSets(...sets);
  await next.workbench.switchTo(tab.workbench.open.entry.id, driver);
  return next;
}

const exported = async (tab) =>
  new Uint8Array(await finish(exportOf(tab.workbench.open, 'stp')).contents.arrayBuffer());

describe('the governing set', () => {
  test('is the edition that the header declares', async () => {
    const tab = tabWithSets(THIRD, FIRST);
    await tab.open(OF_FIRST_EDITION);
    expect(tab.workbench.open.entry).toMatchObject({ set: 'ap214e1', editionWarning: undefined });
  });

  test('is a relative, with a warning, until the user opens the declared edition', async () => {
    const first = tabWithSets(THIRD);
    await first.open(OF_FIRST_EDITION);
    const tab = await reopened(first, FIRST, THIRD);
    expect(tab.workbench.open.reading.diagnostics[0].message).toContain('is checked against AP214 edition 3');
    await tab.workbench.considerSets(['ap214e1'], driver);
    const { reading, dataset } = tab.workbench.open;
    expect(reading.diagnostics.map(({ code }) => code)).not.toContain('edition');
    expect(dataset.attributeOf(1, 'name')).toBe('bolt');
  });

  test('is not swapped for another while it is away', async () => {
    const first = tabWithSets(FIRST);
    await first.open(OF_FIRST_EDITION);
    const away = await reopened(first, THIRD);
    expect(away.workbench.open.dataset.view).toBeUndefined();
    expect(betterGovernance(away.workbench.open, away.sets)).toMatchObject({ set: 'ap214e3' });
    expect((await reopened(away, THIRD, FIRST)).workbench.open.dataset.attributeOf(1, 'name')).toBe('bolt');
  });

  test('is a namesake that fits every record, if the first choice does not', async () => {
    const tab = tabWithSets(setOf('copy', 'SCHEMA Event_arm; ENTITY Event; name : STRING; END_ENTITY; END_SCHEMA;'));
    await tab.open(part21('EVENT_ARM', "#1=EVENT('Fair');"));
    expect(tab.workbench.open.entry.set).toBe('copy');
    await tab.open(part21('EVENT_ARM', "#1=EVENT('Fair');#2=EVENT();"));
    expect(tab.workbench.open.entry.set).toBe('bundled');
  });

  test('is the bundled library for a bundled name, unless another set is preferred', async () => {
    const tab = tabWithSets(setOf('copy', 'SCHEMA Event_arm; END_SCHEMA;'));
    await tab.open(part21('EVENT_ARM', ''));
    await tab.workbench.considerSets(['copy'], driver);
    expect(tab.workbench.open.entry.set).toBe('bundled');
    await tab.workbench.import(
      { name: 'b', file: 'b.stp', contents: new Blob([part21('EVENT_ARM', '')]), set: 'copy' },
      driver,
    );
    expect(tab.workbench.open.entry.set).toBe('copy');
  });
});

describe('export keeps the file', () => {
  test('through reloads, under another edition, and after an edit is taken back', async () => {
    const first = tabWithSets(THIRD);
    await first.open(OF_FIRST_EDITION);
    first.set(1, 'title', 'screw');
    first.set(2, 'title', 'washer');
    first.workbench.open.revert('undo');
    const tab = await reopened(first, THIRD);
    expect(strFromU8(await exported(tab))).toBe(OF_FIRST_EDITION.replace('bolt', 'screw'));
    expect(strFromU8(await exported(await reopened(tab)))).toBe(OF_FIRST_EDITION.replace('bolt', 'screw'));
  });

  test('in the archive that it came in', async () => {
    const tab = tabWithSets(FIRST);
    await tab.workbench.import(
      { name: 'a', file: 'a.stpZ', contents: new Blob([gzipSync(strToU8(OF_FIRST_EDITION))]) },
      driver,
    );
    tab.set(2, 'name', 'washer');
    expect(strFromU8(gunzipSync(await exported(await reopened(tab, FIRST))))).toBe(
      OF_FIRST_EDITION.replace('nut', 'washer'),
    );
  });

  test.each([
    ['house/duplex.ifc', 'duplex', '.ifc'],
    ['PART.v2.STEP', 'PART.v2', '.STEP'],
    ['part.stp.gz', 'part', '.stp.gz'],
    ['part.stpZ', 'part', '.stpZ'],
    ['part 1.5', 'part 1.5', ''],
  ])('and the extension of %s', (file, stem, extension) => {
    expect([stemOf(file), extensionOf(file)]).toEqual([stem, extension]);
  });
});
