import { strToU8, unzipSync, zipSync } from 'fflate';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  buttonOf,
  downloadedText,
  editorOf,
  expectDiagramOf,
  goToLine,
  openWorkshop,
  schemaAction,
  WORKSHOP,
} from './support/schema-editor.ts';
import { openDiagram, runFromPalette, symbolOf } from './support/diagram.ts';
import { downloadOf, dropFiles, expect, expectAccessible, openFiles, test } from './support/test.ts';

const YARD = 'SCHEMA Yard;\nUSE FROM Workshop;\nENTITY Crane;\n  driver : Worker;\nEND_ENTITY;\nEND_SCHEMA;\n';

test('an opened schema is drawn, stored, downloaded as it came, and removed', async ({ page }) => {
  const text = WORKSHOP.replaceAll('\n', '\r\n');
  await openDiagram(page, 'Event_arm');
  await dropFiles(page, { 'workshop.exp': text });
  await expect(symbolOf(page, 'Event', 'used')).toBeVisible();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await expect(symbolOf(page, 'Worker')).toBeVisible();
  expect(await downloadedText(page)).toBe(text);
  await expectAccessible(page);

  await schemaAction(page, 'Remove the file…');
  await buttonOf(page, 'Remove').click();
  await expectDiagramOf(page, 'Event_arm');
  await page.goto('./#/schemas/Workshop');
  await page.reload();
  await expect(page.getByText('The schema Workshop is not open')).toBeVisible();
});

test('a missing schema is named until a zip brings it', async ({ page }, info) => {
  await openDiagram(page, 'Event_arm');
  await dropFiles(page, { 'yard.exp': YARD });
  await expect(page.getByText('1 imported schema missing: Workshop')).toBeVisible();
  await expectAccessible(page);
  writeFileSync(info.outputPath('more.zip'), zipSync({ 'arm/workshop.exp': strToU8(WORKSHOP) }));
  await openFiles(page, info.outputPath('more.zip'));
  await expectDiagramOf(page, 'Workshop');
  await buttonOf(page, 'Yard').click();
  await expect(symbolOf(page, 'Worker', 'used')).toBeVisible();
  await expect(page.getByText(/schemas? missing/)).toBeHidden();

  const { bytes } = await downloadOf(page, () => runFromPalette(page, 'Download the set'));
  expect(Object.keys(unzipSync(bytes)).sort()).toEqual(['arm/workshop.exp', 'yard.exp']);
});

test('in a folder, the user chooses among editions and encodings, and a broken file is left out', async ({
  page,
}, info) => {
  const folder = info.outputPath('schemas');
  mkdirSync(join(folder, 'old'), { recursive: true });
  writeFileSync(join(folder, 'workshop.exp'), WORKSHOP);
  writeFileSync(join(folder, 'old/workshop.exp'), 'SCHEMA Workshop; ENTITY Worker; END_ENTITY; END_SCHEMA;');
  writeFileSync(join(folder, 'yard.exp'), Buffer.from(`(* \xca\xf0\xe0\xed *)\n${YARD}`, 'latin1'));
  writeFileSync(join(folder, 'draft.exp'), 'SCHEMA Draft;\nENTITY;\nEND_SCHEMA;');
  await openDiagram(page, 'Event_arm');
  await buttonOf(page, 'Add a schema').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('menuitem', { name: /folder/ }).click(),
  ]);
  await chooser.setFiles(folder);

  const dialog = page.getByRole('dialog', { name: 'Open 4 files' });
  await expect(dialog).toContainText('schemas/draft.exp, line 2, column 7');
  await dialog.getByLabel('File for Workshop').selectOption('schemas/old/workshop.exp (1 line)');
  await dialog.getByLabel('Encoding of schemas/yard.exp').selectOption('windows-1251');
  await expect(dialog).toContainText('Кран');
  await expectAccessible(page);
  await buttonOf(page, 'Open 2 files').click();

  await expectDiagramOf(page, 'Yard');
  expect(await downloadedText(page)).toContain('(* Кран *)');
  await buttonOf(page, 'Workshop').click();
  await expectDiagramOf(page, 'Workshop');
  await expect(symbolOf(page, 'Job')).toBeHidden();
});

test('a dropped folder is opened to any depth', async ({ page, context }, info) => {
  const folder = info.outputPath('site');
  mkdirSync(join(folder, 'parts'), { recursive: true });
  writeFileSync(join(folder, 'parts/workshop.exp'), WORKSHOP);
  writeFileSync(join(folder, 'yard.exp'), YARD);
  await openDiagram(page, 'Event_arm');
  // Only the browser itself can make a drop that holds a folder.
  const browser = await context.newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await browser.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data });
  }
  await expectDiagramOf(page, 'Yard');
  await expect(buttonOf(page, 'Workshop')).toHaveAttribute('title', 'site/parts/workshop.exp');
});

test('a schema with a syntax error leaves the work as it was, and can be opened to be mended', async ({ page }) => {
  const broken = { 'broken.exp': 'SCHEMA Workshop;\nENTITY Bench;\n  height REAL;\nEND_ENTITY;\nEND_SCHEMA;\n' };
  await openWorkshop(page);
  await dropFiles(page, broken);
  const dialog = page.getByRole('dialog', { name: 'broken.exp has a syntax error' });
  await expect(dialog).toContainText('Expected ":", but found REAL');
  await expect(dialog).toContainText('line 3, column 10');
  await expect(dialog).toContainText('takes the place of Workshop');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  expect(await downloadedText(page)).toBe(WORKSHOP);

  await dropFiles(page, broken);
  await buttonOf(page, 'Open it to mend it').click();
  await expect(editorOf(page)).toBeFocused();
  await page.keyboard.type(': INTEGER');
  await expect(page.getByText('No problems')).toBeVisible();
  await expect(symbolOf(page, 'INTEGER', 'simple')).toBeVisible();
});

test('a file in which no schema can be made out is mended as text', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  await dropFiles(page, { 'typo.exp': 'SHEMA Typo; ENTITY Bench; END_ENTITY; END_SCHEMA;' });
  await buttonOf(page, 'Open it to mend it').click();
  await expect(editorOf(page)).toBeFocused();
  await page.keyboard.type('SCHEMA');
  await expectDiagramOf(page, 'Typo');
  await expect(editorOf(page)).toBeFocused();
});

test('a second tab follows the first, and does not overwrite a text that it has not seen', async ({
  page,
  context,
}) => {
  await openWorkshop(page);
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  const follower = await context.newPage();
  await openDiagram(follower, 'Workshop?pane=text');
  // This tab stands for one that is typed in before the other's message has reached it.
  const second = await context.newPage();
  await second.addInitScript(() => (BroadcastChannel.prototype.addEventListener = () => {}));
  await openDiagram(second, 'Workshop?pane=text');
  await buttonOf(page, 'Text').click();
  await goToLine(page, 'SCHEMA Workshop');
  await page.keyboard.type(' -- first');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await expect(editorOf(follower)).toContainText('SCHEMA Workshop; -- first');

  await goToLine(second, 'SCHEMA Workshop');
  await second.keyboard.type(' -- second');
  await expect(second.getByRole('alert')).toContainText('workshop.exp is not saved. Another tab has changed');
  await expectAccessible(second);
  expect((await downloadOf(second, () => buttonOf(second, 'Download').click())).text).toContain('-- second');
  await buttonOf(second, 'Take the other tab’s').click();
  await expect(editorOf(second)).toContainText('SCHEMA Workshop; -- first');
  await expect(second.getByText('Saved', { exact: true })).toBeVisible();
});

test('when the storage is full the schema still opens, and the user is told', async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await openWorkshop(page);
  await expect(page.getByRole('alert')).toContainText('workshop.exp is not saved. The browser’s storage is full.');
});
