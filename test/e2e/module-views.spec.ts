import type { Page } from '@playwright/test';
import { DataWorkspace } from './support/data.ts';
import { dropFiles, expect, expectAccessible, test } from './support/test.ts';

const eventsOn = (page: Page) => page.getByRole('listbox', { name: 'Events' }).getByRole('option');
const chartOn = (page: Page) => page.getByRole('group', { name: 'Flow chart' });
const cardsOn = (page: Page) => chartOn(page).locator('[data-card]');
const cardOn = (page: Page, name: string) =>
  chartOn(page)
    .getByRole('button')
    .filter({ has: page.getByText(name, { exact: true }) });

async function opened(page: Page, example: string, view: string) {
  const data = new DataWorkspace(page);
  await data.openExample(example, `view=${view}`);
  return data;
}

test('the timeline shows plan against fact, and follows an edit through a chain', async ({ page }) => {
  const data = await opened(page, 'event', 'timeline');
  const handover = eventsOn(page).filter({ hasText: 'Handover' });
  await expect(handover).toContainText('2 d late');
  await expect(handover.getByRole('img').first()).toHaveAccessibleName('Planned 2026-05-30');
  await expect(handover.getByRole('img').last()).toHaveAccessibleName('Expected 2026-06-01');

  await eventsOn(page)
    .filter({ hasText: /^Grid connection/ })
    .click();
  await expect(data.field('name')).toHaveValue('Grid connection');
  await expect(page.getByRole('region', { name: 'Selected event' })).toContainText(
    'Planned, with one or more recorded',
  );
  await expectAccessible(page);

  await data.fill({ planned_start_date: '2026-05-21' });
  await expect(handover).toContainText('1 d early');
  await expect(handover.getByRole('img').last()).toHaveAccessibleName('Planned 2026-06-02');
});

test('the timeline works by keyboard, and zooms in on the selected event', async ({ page }) => {
  const data = await opened(page, 'event', 'timeline');
  for (let row = 0; row < 3; row++) await page.getByRole('listbox', { name: 'Events' }).press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(data.field('name')).toHaveValue('Crane on site');

  const marks = eventsOn(page).filter({ hasText: 'Crane on site' }).getByRole('img');
  const distance = async () => (await marks.last().boundingBox())!.x - (await marks.first().boundingBox())!.x;
  const before = await distance();
  for (let times = 0; times < 3; times++) await page.getByRole('button', { name: 'Zoom in' }).press('Enter');
  await expect.poll(distance).toBeGreaterThan(before * 6);
  await expect(marks.first()).toBeInViewport();
});

test('the task flow is linked with the selection both ways, and leads to a called task', async ({ page }) => {
  const data = await opened(page, 'task-specification', 'tasks');
  const task = page.getByRole('combobox', { name: 'Task', exact: true });
  await expect(task.locator(':checked')).toHaveText('Change the gearbox oil, Issue 2');
  await cardOn(page, 'Hot oil').click();
  await expect(data.field('name')).toHaveValue('Hot oil');
  await data.fill({ name: 'Scalding oil' });
  await expect(cardOn(page, 'Scalding oil')).toHaveAttribute('aria-current', 'true');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Show the task that it calls' }).click();
  await expect(cardsOn(page)).toHaveText([/^Stop/, /^Lock the rotor/]);

  await page.getByRole('searchbox', { name: 'Find an instance' }).fill('Add oil');
  await page
    .getByRole('listbox', { name: 'Instances' })
    .getByRole('option', { name: /Add oil/ })
    .click();
  await expect(cardOn(page, 'Add oil')).toBeInViewport();

  await data.showView('Instructions');
  await expect(page.getByRole('group', { name: 'Instructions' }).locator('[aria-current=true]')).toHaveText(
    /^5\.1Add oil/,
  );
  await expectAccessible(page);

  await task.selectOption({ label: 'Change the gearbox oil, Issue 1' });
  await expect(page.getByRole('group', { name: 'Instructions' }).getByRole('listitem')).toHaveText([
    /Drain the gearbox/,
  ]);
});

test('MIM data is drawn through its ARM view, to be read but not edited, and a figure prints by itself', async ({
  page,
}) => {
  const data = await opened(page, 'combined', 'graph');
  await dropFiles(page, { 'mim.stp': (await data.export('mapped to the MIM')).text });
  await expect(page).not.toHaveURL(/example-combined/);
  await data.showView('Timeline');
  await eventsOn(page)
    .filter({ hasText: /^Drone survey/ })
    .click();
  await expect(data.form).toHaveAccessibleName(/relative_event_occurrence/);
  await expect(page.getByRole('button', { name: 'Add an event' })).toBeHidden();
  await data.showView('Task flow');
  await expect(cardOn(page, 'Photograph')).toBeVisible();
  await expect(chartOn(page).getByRole('button', { name: /^Insert/ })).toHaveCount(0);

  await page.evaluate(() => (window.print = () => {}));
  await page.keyboard.press('Control+p');
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('img', { name: 'Inspect the heater mats, Bulletin SB-14' })).toBeVisible();
  await expect(chartOn(page)).toBeHidden();
});

test('cycles, gaps and markup are shown as what they are', async ({ page }) => {
  const data = new DataWorkspace(page);
  await data.goto();
  await dropFiles(page, {
    'tangle.stp': `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');
      FILE_SCHEMA(('COMBINED_MODULES_ARM'));ENDSEC;DATA;
      #1=RELATIVE_EVENT('1','<b>hen</b>',$,$,$,#2,$); #2=RELATIVE_EVENT('2','egg',$,$,$,#1,$);
      #3=TASK_METHOD_VERSION('v',$,$,'',#4,$); #4=TASK_ELEMENT_SEQUENCE('<i>all</i>',$,$,'',(#4,#99));
      ENDSEC;END-ISO-10303-21;`,
  });
  await data.showView('Timeline');
  await expect(eventsOn(page)).toHaveText([/^<b>hen<\/b>.*form a cycle/, /^egg.*form a cycle/]);
  await data.showView('Task flow');
  await expect(cardsOn(page)).toHaveText([
    '<i>all</i> This element contains itself.',
    '#99 There is no such instance.',
  ]);
  await expectAccessible(page);
});
