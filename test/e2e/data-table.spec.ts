import type { Page } from '@playwright/test';
import { DataWorkspace } from './support/data.ts';
import { downloadOf, dropFiles, expect, expectAccessible, test } from './support/test.ts';

const rowOf = (page: Page, id: number) =>
  page.getByRole('row').filter({ has: page.getByRole('rowheader', { name: `#${id}`, exact: true }) });
const cellsOf = (page: Page, id: number) => rowOf(page, id).getByRole('gridcell');

async function type(page: Page, text: string) {
  for (const key of text) await page.keyboard.press(key === '\t' ? 'Tab' : key);
}

const paste = (page: Page, text: string) =>
  page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    document.activeElement!.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);

test('cells are edited in place by keyboard, copied and pasted, each as one step', async ({ page }) => {
  const data = new DataWorkspace(page);
  const { keyboard } = page;
  await data.openExample('product-concept', 'view=table');
  await cellsOf(page, 4).first().dblclick();
  await expect(page.getByRole('combobox', { name: 'Entity' })).toHaveValue('Product_concept');

  await cellsOf(page, 7).nth(1).click();
  await type(page, 'Wren 200\t');
  await keyboard.press('F2');
  await type(page, '!\tAtlantis\n');
  await expect(page.getByRole('alert')).toContainText('No Market has this name or id');
  await expectAccessible(page);
  await page.getByRole('grid').getByRole('combobox').fill('north sea');
  await keyboard.press('Enter');
  await expect(cellsOf(page, 7)).toHaveText(['WR-100', 'Wren 200', '100 kW, raised without a crane!', '#2 North Sea']);

  await page.getByRole('rowheader', { name: 'New' }).click();
  await keyboard.press('ArrowRight');
  await type(page, 'N-1\tNew concept');
  await cellsOf(page, 4).first().click();
  await expect(cellsOf(page, 9)).toHaveText(['N-1', 'New concept', '', '']);

  await rowOf(page, 9).getByRole('rowheader').click();
  await paste(page, 'A\tOne\t\tFarms and islands\r\nB\tTwo\t"two\nlines"\t#1\r\n');
  await expect(cellsOf(page, 10)).toHaveText(['B', 'Two', 'two lines', '#1 Northern Europe, onshore']);
  await keyboard.press('Control+z');
  await expect(cellsOf(page, 9)).toHaveText(['N-1', 'New concept', '', '']);
  await expect(rowOf(page, 10)).toHaveCount(0);

  await cellsOf(page, 6).nth(3).click();
  await expect(data.form).toHaveAccessibleName('#6 Product_concept');
  await keyboard.press('Control+c');
  await cellsOf(page, 8).nth(3).click();
  await keyboard.press('Shift+ArrowDown');
  await keyboard.press('Control+v');
  await expect(cellsOf(page, 9).nth(3)).toHaveText('#2 North Sea');
  await keyboard.press('Delete');
  await expect(cellsOf(page, 8).nth(3)).toHaveText('');
  await data.expectValid();
});

test('a CSV file is previewed, asks what is ambiguous, names a bad cell, and our export reads back', async ({
  page,
}) => {
  const data = new DataWorkspace(page);
  await data.goto();
  await data.newDataset({ schema: 'Event_arm' });
  await dropFiles(page, {
    'plan.csv':
      'Plan\n\nCode;Name;Planned start;Base event;Offset\nE1;Lift;03/04/2026;;\nE2;Check;;Lift;1,5 days\nE3;Late;soon;;',
  });
  await expect(data.dialog).toContainText('Row 6, column C (Planned start) “soon”: Write the date as');
  await expect(data.dialog).toContainText('Not imported: Code.');
  await expect(data.dialog.getByRole('button', { name: 'Import' })).toBeDisabled();
  await expectAccessible(page);
  await data.dialog.getByLabel('Attribute for Code').selectOption('id');
  await data.dialog.getByLabel('In 03/04/2026, first comes').selectOption('The day');
  await data.dialog.getByLabel('Leave out 1 row with faults').check();
  await data.dialog.getByRole('button', { name: 'Import 2 rows' }).click();
  await expect(cellsOf(page, 1)).toContainText(['Event', 'E1', 'Lift', '2026-04-03']);
  await expect(cellsOf(page, 2)).toContainText(['Relative_event', 'E2', 'Check', '#1 Lift', '1.5 days']);
  await data.expectValid();

  const { text } = await downloadOf(page, () => page.getByRole('button', { name: 'Export CSV' }).click());
  await dropFiles(page, { 'again.csv': text.replace('1.5 days', '2 hours') });
  await expect(data.dialog.getByRole('status').last()).toHaveText('1 changed, 1 unchanged');
  await data.dialog.getByRole('button', { name: 'Import 1 row' }).click();
  await expect(cellsOf(page, 2).last()).toHaveText('2 hours');
  await data.expectSaved();
});
