import { execFileSync } from 'node:child_process';
import { DataWorkspace } from './support/data.ts';
import { canvasOf, drawn, inspectorOf, symbolOf } from './support/diagram.ts';
import { downloadOf, expect, test } from './support/test.ts';

test('from the Event diagram to a valid Part 21 file and an SVG', async ({ page }) => {
  const data = new DataWorkspace(page);
  await page.goto('./');
  await expect(canvasOf(page)).toHaveAccessibleName('EXPRESS-G diagram of Event_arm');
  await drawn(page);

  await symbolOf(page, 'Event').click();
  await inspectorOf(page).getByRole('button', { name: 'New instance' }).click();
  await expect(data.field('id')).toBeFocused();
  await data.fill({ id: 'E1', name: 'Start of production', planned_start_date: '2026-03-14' });
  await data.expectValid();

  await data.create('Relative_event', { id: 'E2', name: 'First inspection', base_event: 'Start' });
  await expect(data.problems).toHaveText([/#3 Relative_event: offset has no value/]);
  await data.problems.click();
  await expect(data.field('offset')).toBeFocused();
  await page.keyboard.type('48 hours');
  await page.keyboard.press('Enter');
  await data.expectValid();

  const file = await data.export('Part 21');
  expect(file.name).toBe('Untitled.stp');
  expect(file.text).toContain("FILE_SCHEMA(('EVENT_ARM { iso standard 10303 part(1064) version(1)");
  expect(file.text.split('\n').filter((line) => line.startsWith('#'))).toEqual([
    "#1=EVENT('E1','Start of production',$,$,#2);",
    '#2=CALENDAR_DATE(2026,3,14);',
    "#3=RELATIVE_EVENT('E2','First inspection',$,$,$,#1,#7);",
    "#4=TIME_UNIT('second',.T.);",
    '#5=DURATION(#4,ANY_NUMBER_VALUE(3600.));',
    "#6=(CONVERSION_BASED_UNIT(#5)TIME_UNIT()UNIT('hour',.F.));",
    '#7=DURATION(#6,ANY_NUMBER_VALUE(48.));',
  ]);
  const verdict = execFileSync(process.execPath, ['dist/node/cli.js', 'validate', file.path, '--format', 'json']);
  expect(JSON.parse(verdict.toString())).toEqual({ schema: 'Event_arm', instances: 7, diagnostics: [] });

  await page.getByRole('link', { name: 'Schemas' }).click();
  await drawn(page);
  await page.getByRole('button', { name: 'Export' }).click();
  const svg = await downloadOf(page, () => page.getByRole('menuitem', { name: 'This page as SVG' }).click());
  for (const name of ['Event', 'Relative_event', 'Event_relationship'])
    expect(svg.text).toContain(`<g class="symbol" data-kind="entity" data-name="${name}"`);
  expect(svg.text).toMatch(/<g class="line" data-kind="subtype" data-from="Event" data-to="Relative_event"/);
  expect(svg.text).toMatch(/data-from="Relative_event" data-to="Duration" data-attribute="offset"/);
});

test('an Event and a Relative_event two days later take at most 12 clicks or confirmations', async ({ page }) => {
  // Whatever is not the typing of a value counts: every click, and every Enter and Tab.
  await page.addInitScript(() => {
    const count = () => (document.body.dataset.steps = String(Number(document.body.dataset.steps ?? 0) + 1));
    addEventListener('pointerdown', count, true);
    addEventListener('keydown', ({ key }) => (key === 'Enter' || key === 'Tab') && count(), true);
  });
  const data = new DataWorkspace(page);
  const { keyboard } = page;
  await page.goto('./');
  await symbolOf(page, 'Event').click();
  await inspectorOf(page).getByRole('button', { name: 'New instance' }).click();
  await expect(data.field('id')).toBeFocused();
  await keyboard.type('E1\nStart');
  await data.field('planned_start_date').click();
  await keyboard.type('2026-03-14');

  await page.getByRole('button', { name: 'New instance', exact: true }).click();
  await page.getByRole('option', { name: /^Relative_event/ }).click();
  await expect(data.form).toHaveAccessibleName(/Relative_event/);
  await expect(data.field('id')).toBeFocused();
  await keyboard.type('E2\nInspection');
  await data.field('base_event').click();
  await page.getByRole('option', { name: '#1 Start Event' }).click();
  await data.field('offset').click();
  await keyboard.type('2 days\n');

  await expect(data.field('offset')).toHaveValue(/2 days$/);
  await data.expectValid();
  expect(Number(await page.locator('body').getAttribute('data-steps'))).toBeLessThanOrEqual(12);
  expect(await data.records()).toContain('#2=CALENDAR_DATE(2026,3,14);');
});

test('the same by keyboard alone', async ({ page }) => {
  const data = new DataWorkspace(page);
  const { keyboard } = page;
  const command = async (title: string) => {
    await keyboard.press('Control+k');
    await keyboard.type(title);
    await expect(page.getByRole('option', { name: title, selected: true })).toBeVisible();
    await keyboard.press('Enter');
  };
  const choose = async (entity: string) => {
    await expect(page.getByRole('combobox', { name: 'Find an entity' })).toBeFocused();
    await keyboard.type(`${entity}\n`);
    await expect(data.form).toHaveAccessibleName(new RegExp(` ${entity}$`));
    await expect(data.field('id')).toBeFocused();
  };
  await page.goto('./');
  await drawn(page);
  await command('New dataset');
  await expect(data.dialog.getByLabel('Name')).toBeFocused();
  await keyboard.type('Plan\n');

  await choose('Event');
  await keyboard.type('E1\nStart\n\n\n2026-03-14 09:00 +01:00\n');
  await expect(data.field('planned_start_date')).toHaveValue('#5 2026-03-14 09:00 +01:00');
  await keyboard.press('Alt+n');
  await choose('Relative_event');
  await keyboard.type('E2\nInspection\n\n\n\nStart\n\n2 days\n');
  await data.expectValid();

  const file = await downloadOf(page, () => command('Export the dataset as Part 21'));
  expect(file.text).toContain("#6=RELATIVE_EVENT('E2','Inspection',$,$,$,#1,#10);");
  expect(file.text).toContain("FILE_SCHEMA(('COMBINED_MODULES_ARM'));");
});
