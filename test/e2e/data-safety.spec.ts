import type { Page } from '@playwright/test';
import { DataWorkspace } from './support/data.ts';
import { downloadOf, dropFiles, expect, expectAccessible, test } from './support/test.ts';
import { endWorker, workerOf } from './support/workers.ts';

async function withOneEvent(page: Page) {
  const data = new DataWorkspace(page);
  await data.goto();
  await data.newDataset({ name: 'Plan', schema: 'Event_arm' });
  await data.create('Event', { id: 'E1', name: 'Start' });
  await data.expectSaved();
  return data;
}

test('undo and redo take whole steps: a visit to a field, a date with all its instances', async ({ page }) => {
  const data = await withOneEvent(page);
  await data.field('description').pressSequentially('typed slowly');
  await data.fill({ planned_start_date: '2026-03-14 09:00 +01:00' });
  expect(await data.records()).toHaveLength(5);

  await page.getByRole('button', { name: 'Undo set planned_start_date of #1' }).click();
  expect(await data.records()).toEqual(["#1=EVENT('E1','Start','typed slowly',$,$);"]);
  await data.field('description').press('Control+z');
  await expect(data.field('description')).toHaveValue('');
  await expect(data.field('name')).toHaveValue('Start');

  await page.keyboard.press('Control+Shift+z');
  await page.keyboard.press('Control+y');
  await expect(data.field('description')).toHaveValue('typed slowly');
  await expect(data.field('planned_start_date')).toHaveValue('#5 2026-03-14 09:00 +01:00');
  await expect(page.getByRole('button', { name: 'Redo' })).toBeDisabled();
});

test('a reload keeps the datasets, the view and invalid work', async ({ page }) => {
  const data = await withOneEvent(page);
  await data.newDataset({ name: 'Draft' });
  await data.create('Calendar_date', { year_component: 'soon' });
  await data.showView('Table');
  await data.expectSaved();
  await expect(page.getByRole('alert')).toContainText('It has 3 errors, so other programs may refuse it.');
  const toast = (await page.getByRole('alert').boundingBox())!;
  expect(toast.y + toast.height).toBeLessThan((await data.verdict.boundingBox())!.y);

  await page.reload();
  await expect(data.field('year_component')).toHaveValue('soon');
  await expect(page.getByRole('radio', { name: 'Table' })).toBeChecked();
  await expect(data.verdict).toHaveText('3 errors');
  await data.datasets.getByRole('button', { name: /^Plan/ }).click();
  await data.expectValid();
  expect(await data.records()).toEqual(["#1=EVENT('E1','Start',$,$,$);"]);
});

test('a second tab follows the first, and never overwrites what it has not seen', async ({ page, context }) => {
  const first = await withOneEvent(page);
  const second = new DataWorkspace(await context.newPage());
  await second.page.goto(page.url());
  await second.fill({ name: 'Followed' });
  await expect(first.field('name')).toHaveValue('Followed');

  // From here on the first tab edits before the second one's message has reached it.
  await second.expectSaved();
  await (await workerOf(second.page, 'model')).evaluate(() => void (BroadcastChannel.prototype.postMessage = () => {}));
  await second.fill({ name: 'From the second tab' });
  await second.expectSaved();
  await first.fill({ description: 'From the first tab' });
  await expect(first.saving).toHaveText('Not saved');
  await first.newDataset({ name: 'Zero' });
  await expect(page.getByRole('alert')).toContainText('“Plan” is not saved');
  await expect(first.saving).toHaveText('Not saved');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Go to it' }).click();
  await page.getByRole('button', { name: 'Keep mine as a copy' }).click();
  await expect(first.saving).toHaveText('Saved');
  expect(await first.records()).toEqual(["#1=EVENT('E1','Followed','From the first tab',$,$);"]);

  await expect(second.datasets.getByRole('listitem')).toHaveText([/^Plan/, /^Plan copy/, /^Zero/]);
  await second.page.reload();
  expect(await second.records()).toEqual(["#1=EVENT('E1','From the second tab',$,$,$);"]);
});

test('a full store says so, offers a download, and takes the work once there is room', async ({ page }) => {
  const data = await withOneEvent(page);
  const worker = await workerOf(page, 'model');
  const repair = await worker.evaluateHandle(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
    return () => void (IDBObjectStore.prototype.put = put);
  });
  await data.fill({ name: 'At risk' });
  await expect(page.getByRole('alert')).toContainText('The browser’s storage is full.');
  await expect(data.saving).toHaveText('Not saved');
  const file = await downloadOf(page, () => page.getByRole('button', { name: 'Download' }).click());
  expect(file.text).toContain("#1=EVENT('E1','At risk',$,$,$);");

  await repair.evaluate((run) => run());
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(data.saving).toHaveText('Saved');
  await page.reload();
  await expect(data.field('name')).toHaveValue('At risk');
});

test('a file that is over the browser’s quota opens all the same, and is shown as not saved', async ({
  page,
  context,
  baseURL,
}) => {
  const data = new DataWorkspace(page);
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL!).origin, quotaSize: 1 });
  await data.openExample('event');
  await expect(page.getByRole('alert')).toContainText('The browser’s storage is full.');
});

test('when the worker dies, the app says so and goes on with the saved work', async ({ page }) => {
  const data = await withOneEvent(page);
  await endWorker(page, 'model');
  await expect(page.getByRole('alert')).toContainText('The background worker stopped');
  await expect(data.field('name')).toHaveValue('Start');
  await data.fill({ name: 'Restart' });
  expect(await data.records()).toEqual(["#1=EVENT('E1','Restart',$,$,$);"]);
});

test('markup and spreadsheet formulas stay text', async ({ page }) => {
  const markup = '<img src=x onerror="alert(1)"><b>bold</b>';
  const data = new DataWorkspace(page);
  await data.goto();
  await data.newDataset({ name: markup, schema: 'Event_arm' });
  await data.create('Event', { id: '=HYPERLINK("x","y")', name: markup, description: '@SUM(1)' });

  // A box wraps its label, and each line is an element of its own.
  await expect(data.graph.getByText('<img src=x')).toBeVisible();
  await expect(page.locator('main img, main b')).toHaveCount(0);
  await data.showView('Part 21');
  await expect(page.getByRole('grid').getByRole('row', { selected: true })).toContainText(markup);
  await data.showView('Table');
  await page.getByRole('combobox', { name: 'Entity' }).selectOption('Event');
  await expect(page.getByRole('gridcell', { name: markup, exact: true })).toBeVisible();
  await expect(page.locator('main img, main b')).toHaveCount(0);

  const csv = await downloadOf(page, () => page.getByRole('button', { name: 'Export CSV' }).click());
  expect(csv.text.split('\r\n')[1]).toBe(
    `#1,"'=HYPERLINK(""x"",""y"")","<img src=x onerror=""alert(1)""><b>bold</b>",'@SUM(1),,`,
  );
});

test('a file that is no Part 21 is refused with its place, and the open work stays', async ({ page }) => {
  const data = await withOneEvent(page);
  await dropFiles(page, { 'notes.stp': '\n\n  Dear diary' });
  await expect(page.getByRole('alert')).toContainText(/notes\.stp could not be opened\s*Line 3, column 3: /);
  await expect(data.datasets.getByRole('listitem')).toHaveCount(1);
  await expect(data.field('name')).toHaveValue('Start');
  await expect(page.getByRole('button', { name: 'Undo set name of #1' })).toBeEnabled();
});

test('datasets are renamed, copied and deleted', async ({ page }) => {
  const data = await withOneEvent(page);
  const choose = async (name: string) => {
    await page.getByRole('button', { name: 'Dataset actions' }).click();
    await page.getByRole('menuitem', { name }).click();
  };
  await choose('Rename');
  await data.dialog.getByLabel('Name').fill('Schedule');
  await page.keyboard.press('Enter');
  await choose('Make a copy');
  await expect(data.datasets.getByRole('listitem')).toHaveText(['Schedule1', 'Schedule copy1']);
  await choose('Delete');
  await data.dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByRole('heading', { name: 'Start a dataset' })).toBeVisible();
  await page.reload();
  await expect(data.datasets.getByRole('listitem')).toHaveText(['Schedule1']);
});
