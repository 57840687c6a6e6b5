import { compile } from '../../src/express/compile.ts';
import {
  buttonOf,
  downloadedText,
  editorOf,
  expectDiagramOf,
  goToLine,
  openWorkshop,
  schemaAction,
  selectSymbol,
  submit,
  WORKSHOP,
} from './support/schema-editor.ts';
import { lineOf, openDiagram, symbolOf } from './support/diagram.ts';
import { downloadOf, expect, expectAccessible, test } from './support/test.ts';

async function openText(page) {
  await openWorkshop(page);
  await buttonOf(page, 'Text').click();
  await expect(editorOf(page)).toContainText('SCHEMA Workshop');
}

const completionOf = (page, name) => page.getByRole('listbox', { name: 'Completions' }).getByRole('option', { name });
const activeLine = (page) => editorOf(page).locator('.cm-activeLine');

test('the diagram follows the typing, and stays as it was while the text is broken', async ({ page }) => {
  await openText(page);
  await goToLine(page, 'rank : grade');
  await page.keyboard.type('\nboss : Wor');
  await expect(completionOf(page, 'Worker')).toBeVisible();
  await expect(page.getByText('2 errors. The diagram shows the last text that parsed')).toBeVisible();
  await expect(page.getByRole('listbox', { name: 'Problems' })).toContainText('Expected ";"');
  await expect(lineOf(page, 'Job', 'done_by')).toBeAttached();
  await expect(lineOf(page, 'Worker', 'boss')).not.toBeAttached();
  await expectAccessible(page);

  await completionOf(page, 'Worker').click();
  await page.keyboard.type(';');
  await expect(lineOf(page, 'Worker', 'boss')).toBeAttached();
  await expect(page.getByText('No problems')).toBeVisible();
});

test('new lines are indented, and text is found and replaced', async ({ page }) => {
  await openText(page);
  await goToLine(page, 'END_TYPE');
  await page.keyboard.type('\nENTITY Bench;\nheight : REAL;\nWHERE');
  await expect(completionOf(page, 'WHERE')).toBeVisible();
  await page.keyboard.type('\nheight > 0;\nEND_ENTITY;\n');
  await page.keyboard.press('Control+f');
  await page.getByRole('textbox', { name: 'Find' }).pressSequentially('bench');
  await page.getByRole('textbox', { name: 'Replace' }).pressSequentially('Table');
  await expectAccessible(page);
  await buttonOf(page, 'Replace all').click();
  expect(await downloadedText(page)).toContain(
    'END_TYPE;\nENTITY Table;\n  height : REAL;\nWHERE\n  height > 0;\nEND_ENTITY;\n\n',
  );
});

test('the selection is linked both ways', async ({ page }) => {
  await openText(page);
  await symbolOf(page, 'Job').click();
  await expect(activeLine(page)).toHaveText('ENTITY Job;');
  await goToLine(page, 'rank : grade');
  await expect(page).toHaveURL(/select=Worker\.rank/);
  await expect(lineOf(page, 'Worker', 'rank')).toHaveClass(/chosen/);
});

test('hover, find uses and go to definition, into a bundled schema and back', async ({ page }) => {
  await openText(page);
  await editorOf(page).getByText('Worker', { exact: true }).hover();
  await expect(page.locator('.cm-tooltip')).toContainText('Somebody who works here.');
  await editorOf(page).press('Space');
  await expect(page.locator('.cm-tooltip')).toBeHidden();
  await editorOf(page).getByText('Worker', { exact: true }).click();
  await page.keyboard.press('Shift+F12');
  const uses = page.getByRole('listbox', { name: 'Uses of Worker' }).getByRole('option');
  await expect(uses).toHaveCount(3);
  await expectAccessible(page);
  await uses.last().click();
  await expect(activeLine(page)).toContainText("'WORKSHOP.WORKER'");

  await goToLine(page, 'OPTIONAL Event');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('F12');
  await expectDiagramOf(page, 'Event_arm');
  await expect(activeLine(page)).toHaveText('ENTITY Event;');
  await page.goBack();
  await expect(editorOf(page)).toContainText('SCHEMA Workshop');
});

test('typing, formatting, renaming and the canvas share one history', async ({ page }) => {
  await openText(page);
  await goToLine(page, 'rank : grade');
  await page.keyboard.insertText('age:integer;');
  await buttonOf(page, 'Format').click();
  await expect(editorOf(page)).toContainText('  age : INTEGER;');
  await editorOf(page).getByText('Worker', { exact: true }).click();
  await page.keyboard.press('F2');
  await submit(page, { 'New name': 'Fitter' });
  await expect(editorOf(page)).toBeFocused();
  await buttonOf(page, 'Add entity').click();
  await submit(page, { Name: 'Bench' });
  await expect(editorOf(page)).toContainText('ENTITY Bench;');
  await expect(editorOf(page)).toContainText("'WORKSHOP.FITTER'");

  await editorOf(page).click();
  for (let step = 0; step < 2; step++) await page.keyboard.press('Control+z');
  await expect(symbolOf(page, 'Worker')).toBeVisible();
  await buttonOf(page, 'Close the text').click();
  for (let step = 0; step < 2; step++) await page.keyboard.press('Control+z');
  expect(await downloadedText(page)).toBe(WORKSHOP);
  await buttonOf(page, 'Redo typing').click();
  expect(await downloadedText(page)).toContain('age:integer;');
});

test('the view follows a schema whose name is retyped', async ({ page }) => {
  await openText(page);
  await goToLine(page, 'SCHEMA Workshop');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('_arm');
  await expectDiagramOf(page, 'Workshop_arm');
  await page.keyboard.type('2');
  await expectDiagramOf(page, 'Workshop_arm2');
});

test('a bundled schema is read-only until it is copied, and the copy is compared with it', async ({ page }) => {
  await openDiagram(page, 'Event_arm?pane=text');
  await expect(editorOf(page)).toHaveAttribute('aria-readonly', 'true');
  await expectAccessible(page);
  await buttonOf(page, 'Copy and edit').click();
  await expect(editorOf(page)).not.toHaveAttribute('aria-readonly');
  await goToLine(page, 'name : STRING');
  await page.keyboard.insertText('\n  place : STRING;');
  // Beside the text, the page opens at a readable size, and so only in part.
  await page.getByRole('button', { name: 'Fit to view' }).click();
  await selectSymbol(page, 'Event_relationship');
  await page.keyboard.press('Delete');
  await expect(symbolOf(page, 'Event_relationship')).toBeHidden();

  await schemaAction(page, 'Compare with…');
  const changes = page.getByRole('list', { name: 'Changes' }).getByRole('listitem');
  await expect(changes).toHaveText([/^Event: .*place.*breaking$/, /^Event_relationship: entity removed.*breaking$/]);
  await expect(symbolOf(page, 'Event')).toHaveAttribute('data-mark', 'breaking');
  await expect(lineOf(page, 'Event', 'place')).toHaveAttribute('data-mark', 'breaking');
  await expect(page.getByRole('group', { name: 'Removed' })).toContainText('Event_relationship');
  await expectAccessible(page);
});

test('the long form is downloaded, compiles alone, and can be opened', async ({ page }) => {
  await openWorkshop(page);
  const { name, text } = await downloadOf(page, () => schemaAction(page, 'Download the long form'));
  expect(name).toBe('Workshop_lf.exp');
  expect(compile([{ name, text }]).diagnostics).toEqual([]);
  expect(text).toContain('ENTITY Event;');
  await schemaAction(page, 'Open the long form');
  await expectDiagramOf(page, 'Workshop_lf');
});
