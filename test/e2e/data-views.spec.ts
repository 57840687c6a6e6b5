import type { Locator, Page } from '@playwright/test';
import { writeFile } from 'node:fs/promises';
import { DataWorkspace } from './support/data.ts';
import { drawn, inspectorOf, symbolOf } from './support/diagram.ts';
import { downloadOf, dropFiles, expect, expectAccessible, openFiles, test } from './support/test.ts';

const part21 = (schema: string, records: string) => `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('${schema}'));
ENDSEC;
DATA;
${records}
ENDSEC;
END-ISO-10303-21;`;

const EVENTS = `#1=EVENT('E10','Launch',$,$,#4);
#2=EVENT('E9','Design, see #1',$,$,$);
#3=EVENT_RELATIONSHIP('sequence',$,#2,$);
#4=CALENDAR_DATE(2026,3,14);`;

async function dropped(page: Page, records = EVENTS, schema = 'EVENT_ARM') {
  const data = new DataWorkspace(page);
  await page.goto('./');
  await dropFiles(page, { 'events.stp': part21(schema, records) });
  await expect(data.datasets).toContainText('events');
  return data;
}

async function drag(page: Page, from: Locator, to: Locator) {
  await from.hover();
  await page.mouse.down();
  const { x, y } = (await to.boundingBox())!;
  await page.mouse.move(x + 40, y + 12, { steps: 6 });
  await page.mouse.up();
}

test('dragging from an attribute to an instance sets the reference, if it fits', async ({ page }) => {
  const data = await dropped(page);
  const port = data.graph.locator('[data-instance="3"] [data-port="related_event"]');
  await drag(page, port, data.graph.locator('[data-instance="3"]'));
  await expect(page.getByText('#3 does not fit related_event')).toBeVisible();
  await drag(page, port, data.graph.locator('[data-instance="1"]'));
  await data.expectValid();
  expect(await data.records()).toContain("#3=EVENT_RELATIONSHIP('sequence',$,#2,#1);");
});

test('the graph folds values, unfolds them on request, and moves on from any instance', async ({ page }) => {
  const data = new DataWorkspace(page);
  const boxes = data.graph.locator('[data-instance]');
  await data.openExample('event');
  await expect(boxes).toHaveCount(17);
  expect(parseInt((await page.getByTitle('Actual size').textContent())!)).toBeGreaterThanOrEqual(80);
  const bolts = data.graph.getByRole('group', { name: '#27 Relative_event Tower bolts retightened' });
  await expect(bolts).toContainText('48 hours');
  await bolts.getByText('Tower').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Unfold its dates and units' }).click();
  await expect(data.graph.getByRole('group', { name: '#26 Duration 48 hours' })).toBeVisible();

  await bolts.getByText('Tower').dblclick();
  await expect(page.getByRole('radio', { name: 'Around #27' })).toBeChecked();
  const base = data.graph.getByRole('group', { name: '#15 Event Nacelle lifted onto the tower' });
  await base.getByText('Nacelle').click();
  await expect(data.form).toHaveAccessibleName('#15 Event');
  await base.getByRole('button', { name: '+3' }).click();
  await expect(data.graph.getByText('Crane on site')).toBeVisible();
  await page.getByRole('radio', { name: 'All 17' }).click();
  await page.getByRole('button', { name: 'Graph options' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Unfold dates and units' }).click();
  await expect(boxes).toHaveCount(49);
});

test('instances are drawn by dragging into the open or by keyboard, and keep their places', async ({ page }) => {
  const data = await dropped(page, "#1=APPROVING_PERSON_ORGANIZATION($,$,$,'author');", 'COMBINED_MODULES_ARM');
  const { keyboard, mouse } = page;
  const box = (id: number) => data.graph.locator(`[data-instance="${id}"]`);
  const placeOf = (id: number) => box(id).evaluate(({ style }) => style.transform);
  const dragBy = async (from: Locator, right: number, down: number) => {
    const { x, y } = (await from.boundingBox())!;
    await mouse.move(x + 30, y + 8);
    await mouse.down();
    await mouse.move(x + 30 + right, y + 8 + down, { steps: 8 });
    await mouse.up();
    return { x: x + 30 + right, y: y + 8 + down };
  };

  const drop = await dragBy(box(1).locator('[data-port="person_organization"]'), 250, -200);
  await page.getByRole('combobox', { name: 'person_organization of #1' }).fill('Ada Lovelace, Acme');
  await expectAccessible(page);
  await page.getByRole('option', { name: 'New Person_in_organization “Ada Lovelace, Acme”' }).click();
  await expect(data.field('role')).toBeFocused();
  await expect(box(2)).toContainText('Ada Lovelace');
  await page.getByRole('button', { name: 'Undo new Person_in_organization' }).click();
  await expect(data.graph.locator('[data-instance]')).toHaveCount(1);
  await page.getByRole('button', { name: 'Redo' }).click();
  await expect.poll(async () => Math.abs((await box(4).boundingBox())!.x - drop.x)).toBeLessThan(3);

  await box(1).getByText('author', { exact: true }).click();
  await keyboard.press('m');
  await page.getByRole('menuitem', { name: 'Set approval_date…' }).press('Enter');
  await expect(page.getByRole('combobox', { name: 'approval_date of #1' })).toBeFocused();
  await keyboard.type('14 March 2026\n');
  await expect(box(1)).toContainText('2026-03-14');

  const before = await placeOf(1);
  await keyboard.press('Shift+ArrowLeft');
  await expect.poll(() => placeOf(1)).not.toBe(before);
  await keyboard.press('Control+z');
  await expect.poll(() => placeOf(1)).toBe(before);
  await dragBy(box(1), -60, 120);
  await expect(page.getByRole('button', { name: 'Undo move #1' })).toBeVisible();
  const places = [await placeOf(1), await placeOf(4)];
  await data.expectSaved();
  await page.reload();
  await expect.poll(async () => [await placeOf(1), await placeOf(4)]).toEqual(places);

  await page.getByRole('button', { name: 'Save or print the figure' }).click();
  const { text } = await downloadOf(page, () => page.getByRole('menuitem', { name: 'as SVG' }).click());
  expect(text).toContain('<g data-from="1" data-attribute="person_organization" data-to="4">');
  await page.getByRole('button', { name: 'Graph options' }).click();
  await page.getByRole('menuitem', { name: 'Arrange automatically' }).click();
  await expect.poll(() => placeOf(1)).not.toBe(places[0]);
});

test('the table sorts, filters and selects', async ({ page }) => {
  const data = await dropped(page);
  const ids = page.getByRole('grid').getByRole('rowheader');
  await data.showView('Table');
  await expect(ids).toHaveText(['#1', '#2', '#3', '#4']);
  await page.getByRole('combobox', { name: 'Entity' }).selectOption('Event');
  await page.getByRole('columnheader', { name: 'id', exact: true }).click();
  await expect(ids).toHaveText(['#2', '#1', 'New']);
  await page.getByRole('searchbox', { name: 'Filter the rows' }).fill('2026-03');
  await expect(ids).toHaveText(['#1', 'New']);
  await page.getByRole('grid').press('Enter');
  await expect(data.field('name')).toHaveValue('Launch');
});

test('ids in the Part 21 text are links, except inside strings', async ({ page }) => {
  const data = await dropped(page);
  await data.showView('Part 21');
  const line = (text: string) => page.getByRole('row').filter({ hasText: text });
  await expect(line('Design').getByRole('button')).toHaveText(['#2']);
  await line('Launch').getByRole('button', { name: '#4' }).click();
  await expect(data.form).toHaveAccessibleName('#4 Calendar_date');
  await expect(line('CALENDAR_DATE')).toHaveAttribute('aria-selected', 'true');
});

test('only the rows in view exist, and the last one can be reached', async ({ page }) => {
  const many = Array.from({ length: 20_000 }, (_, at) => `#${at + 1}=EVENT('E${at + 1}','Event',$,$,$);`);
  const data = await dropped(page, many.join('\n'));
  await expect(data.graph.locator('[data-instance]')).toHaveCount(1);
  await data.showView('Table');
  await expect(page.getByText('20,000 rows')).toBeVisible();
  await page.getByRole('grid').press('End');
  await expect(page.getByRole('rowheader', { name: '#20000' })).toBeInViewport();
  expect(await page.getByRole('row').count()).toBeLessThan(50);
});

test('the diagram counts the instances of each entity, and leads to them', async ({ page }) => {
  await dropped(page);
  await page.getByRole('link', { name: 'Schemas' }).click();
  await drawn(page);
  await symbolOf(page, 'Event').click();
  await expect(inspectorOf(page).getByRole('button', { name: '2 instances' })).toBeVisible();
  await symbolOf(page, 'Event')
    .getByRole('button', { name: /2 instances/ })
    .click();
  await expect(page.getByRole('grid').getByRole('rowheader')).toHaveText(['#1', '#2', 'New']);
});

test('a delete first shows what refers to the instance; a duplicate has its values', async ({ page }) => {
  const data = await dropped(page);
  await data.select(2);
  await page.getByRole('button', { name: 'Duplicate' }).click();
  await expect(data.form).toHaveAccessibleName('#5 Event');
  await data.select(2);
  await data.pane.getByRole('button', { name: 'Delete' }).click();
  await expect(data.dialog.getByRole('listitem')).toHaveText([/#3 sequence\s*Event_relationship.relating_event/]);
  await expectAccessible(page);
  await data.dialog.getByRole('button', { name: 'Delete' }).click();
  expect((await data.records()).slice(1)).toEqual([
    "#3=EVENT_RELATIONSHIP('sequence',$,$,$);",
    '#4=CALENDAR_DATE(2026,3,14);',
    "#5=EVENT('E9','Design, see #1',$,$,$);",
  ]);
});

test('the header is edited, and JSON goes out and in again', async ({ page }) => {
  const data = await dropped(page);
  await page.getByRole('button', { name: 'Edit the header' }).click();
  await data.dialog.getByLabel('Author', { exact: true }).fill('Ada\nGrace');
  await expectAccessible(page);
  await page.mouse.click(5, 5);
  await data.dialog.getByRole('button', { name: 'Apply' }).click();
  const before = await data.export('Part 21');
  expect(before.text).toContain("FILE_NAME('','',('Ada','Grace'),(''),'','','');");

  await dropFiles(page, { 'again.json': (await data.export('JSON')).text });
  await expect(data.datasets.locator('[aria-current="true"]')).toContainText('again');
  expect((await data.export('Part 21')).text.trimEnd()).toBe(before.text.trimEnd());
});

test('an assumed encoding is named, and another can be chosen', async ({ page }, info) => {
  const path = info.outputPath('legacy.stp');
  await writeFile(path, part21('EVENT_ARM', "#1=EVENT('E1','Caf\xe9',$,$,$);"), 'latin1');
  const data = new DataWorkspace(page);
  await data.goto();
  await openFiles(page, path);
  await data.select(1);
  await expect(data.field('name')).toHaveValue('Café');
  await expect(data.verdict).toHaveText('1 warning');
  await page.getByRole('combobox', { name: 'Encoding' }).selectOption('windows-1251');
  await expect(data.field('name')).toHaveValue('Cafй');
  await data.expectSaved();
  await page.reload();
  await expect(data.field('name')).toHaveValue('Cafй');
});

test('a dataset whose schema is not loaded asks for it, and can be browsed meanwhile', async ({ page }) => {
  const data = await dropped(page, "#1=PART('bolt',#2);\n#2=MATERIAL('steel');", 'PARTS');
  await expect(page.getByText('The schema PARTS is not loaded')).toBeVisible();
  await expect(data.verdict).toHaveText('');
  await data.select(1);
  await data.form.getByRole('button', { name: '#2' }).click();
  await expect(data.form).toContainText("MATERIAL('steel')");
  await expectAccessible(page);

  await dropFiles(page, {
    'parts.exp': `SCHEMA parts;
      ENTITY part; name : STRING; made_of : material; END_ENTITY;
      ENTITY material; name : STRING; END_ENTITY;
    END_SCHEMA;`,
  });
  await expect(data.field('name')).toHaveValue('steel');
  await data.expectValid();
});

test('no screen has a serious accessibility violation', async ({ page }) => {
  const data = new DataWorkspace(page);
  await data.goto();
  await expectAccessible(page);
  await data.openExample('event', 'select=48');
  await data.fill({ relation_type: '' });
  await expect(data.problems).toHaveCount(1);
  await data.field('relation_type').click();
  await expect(page.getByRole('option', { name: /^sequence/ })).toBeVisible();
  await expectAccessible(page);
  for (const view of ['Table', 'Part 21']) {
    await data.showView(view);
    await expect(page.getByRole('row', { selected: true })).toBeVisible();
    await expectAccessible(page);
  }
  await page.getByRole('button', { name: 'New instance', exact: true }).click();
  await expect(data.dialog).toBeVisible();
  await expectAccessible(page);
});
