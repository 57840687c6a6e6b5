import type { Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { DataWorkspace } from './support/data.ts';
import { openDiagram, runFromPalette, symbolOf } from './support/diagram.ts';
import { buttonOf, WORKSHOP } from './support/schema-editor.ts';
import { leaveApp, readStores, writeProfile } from './support/storage.ts';
import { downloadOf, dropFiles, expect, expectAccessible, openFiles, test } from './support/test.ts';

/**
 * The storage of a browser in which the first release was used. It has two opened files, of which one replaces the
 * bundled Event_arm, an edited dataset of that schema, a file without a schema, an example, a mapping and an arrangement.
 */
const PROFILE = JSON.parse(readFileSync(new URL('profiles/version-1.json', import.meta.url), 'utf8'));

const openDataset = (data: DataWorkspace, name: RegExp) => data.datasets.getByRole('button', { name }).click();

async function expectProfileWhole(page: Page) {
  const data = new DataWorkspace(page);
  await page.getByRole('link', { name: 'Data', exact: true }).click();
  await expect(data.datasets.getByRole('listitem')).toContainText([/^A range of wind/, /^fair/, /^walls/]);
  await openDataset(data, /^walls/);
  await expect(page.getByText('step-modeler schemas get ifc4')).toBeVisible();
  expect((await data.export()).name).toBe('walls.ifc');
  await openDataset(data, /^A range of wind/);
  await data.expectValid();
  await openDataset(data, /^fair/);
  await expect(data.graph).toContainText('Dinner');
  await data.expectValid();
  expect(await data.records()).toEqual([
    "#1 = EVENT ( 'Fair', 'Hall 9' ) ;\r",
    "#2 = EVENT ( 'Dinner', 'Hall 2' ) ; /* late */\r",
  ]);

  await openDiagram(page, 'shop_arm');
  await expect(buttonOf(page, 'Reset the arrangement')).toBeEnabled();
  await page.goto('./#/mapping/shop_arm');
  await expect(page.getByText('shop.mapping').first()).toBeVisible();
}

test('a profile of the first release opens whole, and survives a backup, clearing and restoring', async ({
  page,
  context,
  baseURL,
}, info) => {
  await writeProfile(page, PROFILE);
  await openDiagram(page, 'Event_arm');
  await expect(page.getByRole('button', { name: 'Opened earlier, 3 schemas' })).toBeVisible();
  await expect(symbolOf(page, 'Relative_event')).toBeHidden();
  await page.getByRole('link', { name: 'Event', exact: true }).click();
  await expect(symbolOf(page, 'Relative_event')).toBeVisible();
  await expectProfileWhole(page);

  // The store is to have records of the present formats too.
  const data = new DataWorkspace(page);
  await openDiagram(page, 'Approval_arm');
  await dropFiles(page, { 'workshop.exp': WORKSHOP });
  await symbolOf(page, 'Worker').click();
  await buttonOf(page, 'New instance').click();
  await data.fill({ name: 'Ada', rank: 'master' });
  await data.expectSaved();

  await buttonOf(page, 'Stored work and backups').click();
  await expect(data.dialog).toContainText(/Storage is (not )?persistent/);
  await expectAccessible(page);
  const backup = await downloadOf(page, () => buttonOf(page, 'Back up everything').click());
  await expect(page.getByText('Backed up 2 schema sets, 4 datasets, 1 mapping file and 1 diagram')).toBeVisible();
  const stored = await readStores(page);
  expect(Object.values(stored).map(({ length }) => length > 0)).not.toContain(false);

  await leaveApp(page);
  const session = await context.newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', { origin: new URL(baseURL!).origin, storageTypes: 'all' });
  await data.goto();
  const [sound, damaged] = [info.outputPath(backup.name), info.outputPath('damaged.stepbackup')];
  writeFileSync(sound, backup.bytes);
  writeFileSync(damaged, backup.bytes.with(200, backup.bytes[200]! ^ 1));
  await openFiles(page, damaged);
  await expect(page.getByRole('alert')).toContainText(/nothing has changed\s*It is damaged/);
  expect(Object.values(await readStores(page)).flat()).toEqual([]);

  await openFiles(page, sound);
  await buttonOf(page, 'Restore').click();
  await expect(page.getByText('Restored 2 schema sets, 4 datasets')).toBeVisible();
  expect(await readStores(page)).toEqual(stored);
  await expectProfileWhole(page);
});

test('restoring replaces only what is ticked, and persistence is asked for when work is first stored', async ({
  page,
}, info) => {
  await page.addInitScript(() => {
    let granted = false;
    navigator.storage.persist = async () => (granted = true);
    navigator.storage.persisted = async () => granted;
  });
  const data = new DataWorkspace(page);
  await data.goto();
  await runFromPalette(page, 'Show whether storage is persistent');
  await expect(data.dialog).toContainText('Storage is not persistent');
  await page.keyboard.press('Escape');
  await data.openExample('event', 'select=1');
  await data.expectSaved();
  const original = await data.records();
  await buttonOf(page, 'Stored work and backups').click();
  await expect(data.dialog).toContainText('Storage is persistent');
  const backup = await downloadOf(page, () => buttonOf(page, 'Back up everything').click());
  writeFileSync(info.outputPath(backup.name), backup.bytes);

  await data.create('Calendar_date');
  await data.expectSaved();
  await openFiles(page, info.outputPath(backup.name));
  await expect(buttonOf(page, 'Restore')).toBeDisabled();
  await data.dialog.getByRole('checkbox', { name: /dataset$/ }).check();
  await expectAccessible(page);
  await buttonOf(page, 'Restore').click();
  await data.expectValid();
  expect(await data.records()).toEqual(original);
});
