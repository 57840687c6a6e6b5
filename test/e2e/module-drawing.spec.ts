import type { Locator, Page } from '@playwright/test';
import { DataWorkspace } from './support/data.ts';
import { downloadOf, dropFiles, expect, expectAccessible, test } from './support/test.ts';

async function emptyDataset(page: Page, view: string) {
  const data = new DataWorkspace(page);
  await data.goto();
  await data.newDataset({ name: 'Drawn' });
  await data.showView(view);
  return data;
}

/** Both exports are read back as files of their own, and must have no problem. */
async function expectValidExports(data: DataWorkspace) {
  await data.expectValid();
  const files = { arm: (await data.export('Part 21')).text, mim: (await data.export('mapped to the MIM')).text };
  for (const [side, text] of Object.entries(files)) {
    expect(text).toContain(`COMBINED_MODULES_${side.toUpperCase()}`);
    const before = data.page.url().split('?')[0];
    await dropFiles(data.page, { [`${side}.stp`]: text });
    await expect.poll(() => data.page.url().split('?')[0]).not.toBe(before);
    await data.expectValid();
  }
  return files;
}

async function centreOf(target: Locator) {
  const { x, y, width, height } = (await target.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** Leaves the button pressed. */
async function dragTo(from: Locator, { x, y }: { x: number; y: number }) {
  await from.hover();
  await from.page().mouse.down();
  await from.page().mouse.move(x, y, { steps: 4 });
}

async function typeName(page: Page, name: string) {
  await expect(page.getByRole('dialog').getByLabel('Name')).toBeFocused();
  await page.keyboard.type(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
}

test('a task of three steps with a decision is drawn without a form', async ({ page }) => {
  const data = await emptyDataset(page, 'Task flow');
  const chart = page.getByRole('group', { name: 'Flow chart' });
  const cards = chart.locator('[data-card]');
  const card = (name: string) => cards.filter({ hasText: name });
  const arrow = (label: string) => chart.getByRole('button', { name: `Insert ${label}`, exact: true });
  const choose = async (kind: string, name: string) => {
    await page.getByRole('menuitem', { name: kind, exact: true }).press('Enter');
    await typeName(page, name);
    await expect(card(name)).toBeFocused();
  };

  await page.getByLabel('Name of the task').fill('Change the oil');
  await page.keyboard.press('Enter');
  await expect(arrow('as the first element')).toBeFocused();
  await page.keyboard.press('Enter');
  await choose('Step', 'Drain');
  await page.keyboard.press('+');
  await choose('Step', 'Refill');
  await page.keyboard.press('+');
  await choose('Step', 'Flush');
  await arrow('after Drain').click();
  await choose('Decision', 'Oil is dirty');
  await expect(cards).toHaveText([/Drain/, /Oil is dirty\?/, /Refill/, /Flush/]);

  await dragTo(card('Flush'), await centreOf(arrow('in the Yes branch of Oil is dirty')));
  await expect(page.getByText('Move Flush into the Yes branch')).toBeVisible();
  await page.mouse.up();
  await expect(cards).toHaveText([/Drain/, /Oil is dirty/, /Flush/, /Refill/]);
  await expectAccessible(page);

  // Each gesture is one step of undo.
  await card('Refill').press('Alt+ArrowUp');
  await expect(arrow('before Refill')).toBeVisible();
  await card('Oil is dirty').press('Delete');
  await expect(cards).toHaveText([/Drain/]);
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  await expect(arrow('in the No branch of Oil is dirty')).toBeVisible();

  await card('Drain').dblclick();
  await typeName(page, 'Drain <all> oil');
  await expect(card('Drain <all> oil')).toBeFocused();

  await page.getByRole('button', { name: 'Save or print the figure' }).click();
  const figure = await downloadOf(page, () => page.getByRole('menuitem', { name: 'as SVG' }).click());
  expect(figure.name).toBe('Change-the-oil-Version-1.svg');
  expect(figure.text).toContain('>Drain &lt;all&gt; oil</text>');

  const { arm } = await expectValidExports(data);
  expect(
    arm
      .match(/(?<==)[A-Z_]+/g)!
      .sort()
      .join(' '),
  ).toBe(
    'CONDITION DECISION_POINT TASK_ELEMENT_SEQUENCE TASK_METHOD TASK_METHOD_VERSION TASK_STEP TASK_STEP TASK_STEP',
  );
});

test('an event, and another 48 hours after it, are drawn on the timeline alone', async ({ page }) => {
  await page.clock.setFixedTime('2026-05-01T00:00:00Z');
  const data = await emptyDataset(page, 'Timeline');
  const list = page.getByRole('listbox', { name: 'Events' });
  const event = (name: string) => list.getByRole('option', { name: new RegExp(`^${name}`) });
  const mark = (name: string) => event(name).getByRole('img');
  const tick = (label: string) => centreOf(page.locator('.timeline-head').getByText(label, { exact: true }));

  const { y } = await centreOf(list);
  await expect(page.getByText('Double-click a date to add one.')).toBeVisible();
  const ticks = await page.locator('.timeline-head text').allTextContents();
  const [first, second] = ticks.filter((text) => /^\d+ May$/.test(text));
  const start = parseInt(first);
  const day = ((await tick(second)).x - (await tick(first)).x) / (parseInt(second) - start);
  const date = (days: number) => `2026-05-${String(start + days).padStart(2, '0')}`;
  const x = (await tick(first)).x + day / 2;
  await page.mouse.dblclick(x, y);
  await typeName(page, 'Lift');
  await expect(mark('Lift')).toHaveAccessibleName(`Planned ${date(0)}`);

  await dragTo(event('Lift').locator('.timeline-connector'), { x: x + 2 * day, y });
  await expect(page.getByText('A new event, 2 days after Lift')).toBeVisible();
  await page.mouse.up();
  await page.getByRole('dialog').getByLabel('Offset').fill('48 hours');
  await page.getByRole('dialog').getByLabel('Name').focus();
  await typeName(page, 'Bolts');
  await expect(event('Bolts')).toContainText('48 hours after Lift');

  // The dependant follows while the base is still being dragged.
  await dragTo(mark('Lift'), { x: x + 3 * day, y: (await centreOf(mark('Lift'))).y });
  await expect(mark('Bolts')).toHaveAccessibleName(`Planned ${date(5)}`);
  await page.mouse.up();
  await expect(page.getByRole('button', { name: 'Undo move Lift' })).toBeEnabled();
  await dragTo(mark('Bolts'), { x: x + 6 * day, y: (await centreOf(mark('Bolts'))).y });
  await page.mouse.up();
  await expect(page.getByRole('button', { name: 'Undo move Bolts' })).toBeEnabled();
  await expect(event('Bolts')).toContainText('72 hours after Lift');
  await list.press('ArrowLeft');
  await expect(event('Bolts')).toContainText('48 hours after Lift');

  await page.mouse.dblclick(x + 9 * day, y);
  await typeName(page, 'Handover');
  await dragTo(mark('Bolts'), await centreOf(mark('Handover')));
  await page.mouse.up();
  await expect(page.getByRole('button', { name: 'Undo make Handover relative to Bolts' })).toBeEnabled();
  await expect(event('Handover')).toContainText('4 days after Bolts');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Save or print the figure' }).click();
  const figure = await downloadOf(page, () => page.getByRole('menuitem', { name: 'as PNG' }).click());
  expect([figure.name, figure.bytes.subarray(1, 4).toString()]).toEqual(['Drawn.png', 'PNG']);

  await list.press('Delete');
  await expect(list.getByRole('option')).toHaveCount(2);
  const { arm } = await expectValidExports(data);
  expect(arm).toContain('ANY_NUMBER_VALUE(48.)');
  expect(arm.match(/CALENDAR_DATE/g)).toHaveLength(1);
});

test('an approval by a new person in a new organization on a date takes one form', async ({ page }) => {
  const data = await emptyDataset(page, 'Timeline');
  await page.getByRole('button', { name: 'Add an event' }).click();
  await typeName(page, 'Handover');
  await data.pane.getByRole('button', { name: 'Approve' }).click();
  const form = page.getByRole('dialog', { name: 'Approve' });
  const values = { Purpose: 'acceptance', Approver: 'Ada Lovelace', Organization: 'Acme', Date: '30 February 2026' };
  for (const [label, value] of Object.entries(values)) await form.getByLabel(label).fill(value);
  await page.keyboard.press('Enter');
  await expect(form.getByRole('alert')).toContainText('February 2026 has 28 days');
  await expectAccessible(page);
  await form.getByLabel('Date').fill('10 March 2026');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Undo add the approval acceptance' })).toBeEnabled();

  const { arm } = await expectValidExports(data);
  expect(arm.match(/(?<=^#\d+=).*(?=;)/gm)!.map((record) => record.replace(/#\d+/g, '#'))).toEqual([
    "EVENT('EV-1','Handover',$,$,$)",
    "APPROVAL_STATUS('approved')",
    "APPROVAL(#,'acceptance',$,#)",
    'CALENDAR_DATE(2026,3,10)',
    'APPROVAL_ASSIGNMENT(#,(#),$)',
    "PERSON('Lovelace','Ada',$,$,$)",
    "ORGANIZATION($,'Acme')",
    "PERSON_IN_ORGANIZATION(#,#,'')",
    'APPROVING_PERSON_ORGANIZATION(#,#,#,$)',
  ]);
});
