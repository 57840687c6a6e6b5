import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { driver, newTab, part21, tabWith } from './workbench.ts';
import { APP_FILE_BYTES } from '../../../src/app/data/model/limits.ts';
import { problemsOf } from '../../../src/app/data/model/problems.ts';
import { withDatabase } from '../../../src/app/storage/database.ts';
import { reference } from '../../../src/dataset/value.ts';
import { datasetText } from '../../exchange/dataset-text.ts';

const PART = 'ENTITY part; name : STRING; colour : STRING; END_ENTITY;';
const BOLT = "#1=PART('bolt','grey');";

async function reopened(tab, declarations?: string) {
  await tab.saved();
  const next = newTab(declarations);
  await next.workbench.switchTo(tab.workbench.open.entry.id, driver);
  return next;
}

function fillStore() {
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
}

describe('saving', () => {
  test('writes the edited instance and the entry, not the file', async () => {
    const tab = await tabWith(PART, `${BOLT}#2=PART('nut','grey');`);
    const put = vi.spyOn(IDBObjectStore.prototype, 'put');
    tab.set(2, 'colour', 'red');
    await tab.saved();
    const { id } = tab.workbench.open.entry;
    expect(put.mock.calls.map(([, key]) => key)).toEqual([id, [id, 2]]);
    expect((await reopened(tab, PART)).records()).toEqual([BOLT, "#2=PART('nut','red');"]);
  });

  test('any run of edits, undos and redos comes back as it was left', async () => {
    const schema = 'ENTITY node; name : STRING; next : OPTIONAL node; END_ENTITY;';
    const steps = fc.array(fc.tuple(fc.nat(7), fc.nat(), fc.string()), { maxLength: 25 });
    const property = fc.asyncProperty(steps, async (steps) => {
      const tab = await tabWith(schema, "#1=NODE('a',#2);#2=NODE('b',$);");
      const copy = tab.workbench.open;
      for (const [choice, pick, text] of steps) {
        const ids = [...copy.dataset.instances()].map(({ id }) => id);
        const id = ids[pick % ids.length];
        if (choice === 0 || id === undefined) tab.act({ kind: 'create', entity: 'node' });
        else if (choice === 1) tab.set(id, 'name', text);
        else if (choice === 2) tab.set(id, 'next', reference(ids[0]));
        else if (choice === 3) tab.act({ kind: 'delete', id, clearReferences: pick % 2 === 0 });
        else if (choice === 4) tab.act({ kind: 'duplicate', id });
        else if (choice === 5) await tab.saved();
        else copy.revert(choice === 6 ? 'undo' : 'redo');
      }
      expect((await reopened(tab, schema)).records()).toEqual(tab.records());
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('work that a full store refused is kept through a change of dataset, and saved later', async () => {
    const tab = await tabWith(PART, BOLT);
    const { id } = tab.workbench.open.entry;
    const put = fillStore();
    tab.set(1, 'colour', 'red');
    expect(await tab.saved()).toMatchObject({ kind: 'failed', fault: 'full' });
    put.mockRestore();
    tab.workbench.create('other', 's');
    await tab.saved();
    expect(tab.workbench.unsaved).toEqual([id]);

    await tab.workbench.switchTo(id, driver);
    tab.set(1, 'name', 'screw');
    expect((await reopened(tab, PART)).records()).toEqual(["#1=PART('screw','red');"]);
  });

  test('a file that the store refused at first is stored whole with the next edit', async () => {
    const put = fillStore();
    const tab = await tabWith(PART, `${BOLT}#2=PART('nut','grey');`);
    put.mockRestore();
    tab.set(2, 'colour', 'red');
    expect((await reopened(tab, PART)).records()).toEqual([BOLT, "#2=PART('nut','red');"]);
  });

  test('without any store, a dataset is still edited', async () => {
    vi.spyOn(indexedDB, 'open').mockImplementation(() => {
      throw new DOMException('', 'SecurityError');
    });
    const tab = await tabWith(PART, BOLT);
    tab.set(1, 'colour', 'red');
    expect(await tab.saved()).toMatchObject({ kind: 'failed', fault: 'refused' });
    expect(tab.records()).toEqual(["#1=PART('bolt','red');"]);
  });
});

test('a double click on an example opens it once', async () => {
  const tab = newTab(PART);
  const example = { id: 'example', name: 'Example', file: 'example.stp', contents: new Blob([part21('S', BOLT)]) };
  await Promise.all([tab.workbench.import(example, driver), tab.workbench.import(example, driver)]);
  expect(await tab.saved()).toEqual({ kind: 'saved' });
  expect(tab.workbench.datasets).toMatchObject([{ name: 'Example' }]);
});

describe('two tabs', () => {
  test('the later edit is refused, and can give way to the stored one', async () => {
    const first = await tabWith(PART, BOLT);
    const second = await reopened(first, PART);
    second.set(1, 'colour', 'red');
    await second.saved();
    await first.workbench.refresh();
    expect(first.workbench.behind).toBe(true);
    first.set(1, 'colour', 'blue');
    expect(await first.saved()).toMatchObject({ kind: 'failed', fault: 'conflict' });
    await first.workbench.reload(driver);
    expect(first.records()).toEqual(["#1=PART('bolt','red');"]);
  });

  test('a tab without unsaved work follows the other, and can go on from there', async () => {
    const first = await tabWith(PART, `${BOLT}#2=PART('nut','grey');`);
    const second = await reopened(first, PART);
    first.set(1, 'colour', 'red');
    first.act({ kind: 'delete', id: 2 });
    await first.saved();
    await second.workbench.followOtherTab();
    expect([second.records(), second.workbench.behind]).toEqual([["#1=PART('bolt','red');"], false]);
    second.set(1, 'name', 'screw');
    expect((await reopened(second, PART)).records()).toEqual(["#1=PART('screw','red');"]);
  });

  test('two tabs that both find the schema of a dataset have no conflict', async () => {
    const first = newTab();
    await first.open(part21('S', BOLT));
    const second = await reopened(first);
    first.editSchema(PART);
    second.editSchema(PART);
    await first.saved();
    await vi.waitFor(() => expect(second.workbench.open.autosave.state).toEqual({ kind: 'saved' }));
    second.set(1, 'name', 'screw');
    expect((await reopened(second, PART)).records()).toEqual(["#1=PART('screw','grey');"]);
  });

  test('a dataset that is left after a conflict still counts as unsaved, and does not follow', async () => {
    const first = await tabWith(PART, BOLT);
    const second = await reopened(first, PART);
    second.set(1, 'colour', 'red');
    await second.saved();
    first.set(1, 'colour', 'blue');
    await first.workbench.followOtherTab();
    expect(first.records()).toEqual(["#1=PART('bolt','blue');"]);
    first.workbench.create('other', 's');
    expect([await first.saved(), first.workbench.leftUnsaved]).toEqual([{ kind: 'saved' }, ['file']]);
  });

  test('a dataset that the other tab deleted is kept as a whole copy', async () => {
    const first = await tabWith(PART, `${BOLT}#2=PART('nut','grey');`);
    await newTab(PART).workbench.delete(first.workbench.open.entry.id);
    first.set(2, 'colour', 'blue');
    expect(await first.saved()).toMatchObject({ fault: 'conflict' });
    await first.workbench.copy(driver);
    expect((await reopened(first, PART)).records()).toEqual([BOLT, "#2=PART('nut','blue');"]);
  });
});

describe('a schema that changes', () => {
  const CHANGED = 'ENTITY part; mass : REAL; name : STRING; END_ENTITY;';

  test.each(['stp', 'json'] as const)('loses no value of a %s file or of an edit, across reloads', async (format) => {
    const tab = await tabWith(PART, `${BOLT}#2=PART('nut','grey');`);
    await tab.open(datasetText(tab.workbench.open.dataset, format));
    tab.set(2, 'colour', 'red');

    const later = await reopened(tab, CHANGED);
    expect(later.records()).toEqual(["#1=PART($,'bolt');", "#2=PART($,'nut');"]);
    later.set(1, 'mass', 2);
    const unloaded = await reopened(later);
    expect((await reopened(unloaded, PART)).records()).toEqual([BOLT, "#2=PART('nut','red');"]);
    expect((await reopened(unloaded, CHANGED)).records()[0]).toBe("#1=PART(2.,'bolt');");
  });

  test('has the dataset checked again, and keeps the undo history', async () => {
    const tab = await tabWith(PART, BOLT);
    tab.set(1, 'name', 'screw');
    tab.editSchema(CHANGED);
    await vi.waitFor(() => expect(tab.workbench.open.checking.state.kind).toBe('done'));
    expect(problemsOf(tab.workbench.open).all).toContainEqual(
      expect.objectContaining({ code: 'missing-value', attribute: 'mass' }),
    );
    tab.workbench.open.revert('undo');
    tab.editSchema(PART);
    expect(tab.records()).toEqual([BOLT]);
  });

  test('names the values of a file that was opened before its schema', async () => {
    const tab = newTab();
    await tab.open(part21('S', BOLT));
    tab.editSchema(PART);
    expect((await reopened(tab, CHANGED)).records()).toEqual(["#1=PART($,'bolt');"]);
  });

  test('a value whose attribute was renamed can be moved over', async () => {
    const tab = await tabWith(PART, BOLT);
    tab.editSchema(PART.replace('colour', 'color'));
    tab.act({ kind: 'move-stray', id: 1, stray: 'colour', attribute: 'color' });
    expect(tab.workbench.open.dataset.get(1)).toMatchObject({ values: ['bolt', 'grey'], strays: undefined });
  });
});

describe('what cannot be opened leaves the open dataset', () => {
  test('a file past the limit, which is refused unread', async () => {
    const tab = await tabWith(PART, BOLT);
    const huge = { name: 'huge', file: 'huge.stp', contents: { size: APP_FILE_BYTES + 1 } };
    await expect(tab.workbench.import(huge, driver)).rejects.toThrow('over the file size limit of 300 MB');
    expect(tab.records()).toEqual([BOLT]);
  });

  test('a reading that is cancelled', async () => {
    const tab = await tabWith(PART, BOLT);
    const cancelling = { drive: () => Promise.reject(new DOMException('', 'AbortError')) };
    const file = { name: 'other', file: 'other.stp', contents: new Blob([part21('S', '')]) };
    await expect(tab.workbench.import(file, cancelling)).rejects.toMatchObject({ name: 'AbortError' });
    expect(tab.workbench.datasets).toHaveLength(1);
    expect(tab.records()).toEqual([BOLT]);
  });
});

describe('the stored format', () => {
  const { entry, snapshot, changes } = JSON.parse(
    readFileSync(new URL('stored-version-1.json', import.meta.url), 'utf8'),
  );

  function store(entry) {
    return withDatabase(async (database) => {
      await database.put('datasets', entry, entry.id);
      await database.put('snapshots', new Blob([snapshot]), entry.id);
      for (const [id, record] of changes) await database.put('changes', record, [entry.id, id]);
    });
  }

  test('version 1 opens', async () => {
    await store(entry);
    const tab = newTab();
    await tab.workbench.switchTo(entry.id, driver);
    expect(tab.records()).toEqual([
      "#1=EVENT('E1','Start',$,$,#4);",
      "#3=TIME_UNIT('second',.T.);",
      '#4=CALENDAR_DATE(2026,3,14);',
      '#5=DURATION(#3,ANY_NUMBER_VALUE(1.5));',
    ]);
    expect(datasetText(tab.workbench.open.dataset, 'stp')).toContain("('Ada')");
  });

  test('a newer version is listed, but neither opened nor deleted', async () => {
    await store({ ...entry, version: 3 });
    const { workbench } = newTab();
    await expect(workbench.switchTo(entry.id, driver)).rejects.toThrow('A newer version');
    await expect(workbench.delete(entry.id)).rejects.toThrow('A newer version');
    await workbench.refresh();
    expect(workbench.datasets).toEqual([{ id: entry.id, name: 'Plan', newer: true }]);
  });
});
