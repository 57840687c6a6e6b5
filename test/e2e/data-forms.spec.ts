import type { Page } from '@playwright/test';
import { DataWorkspace } from './support/data.ts';
import { dropFiles, expect, expectAccessible, test } from './support/test.ts';

const SHOP = `SCHEMA shop;
  TYPE finish = ENUMERATION OF (matt, gloss); END_TYPE;
  TYPE mass = REAL; END_TYPE;
  TYPE note = STRING; END_TYPE;
  TYPE rating = SELECT (mass, note, maker); END_TYPE;
  ENTITY maker; name : STRING; INVERSE made : SET OF item FOR made_by; END_ENTITY;
  ENTITY item; made_by : OPTIONAL maker; END_ENTITY;
  ENTITY coated SUBTYPE OF (item); surface : finish; tested : LOGICAL; code : BINARY; remark : STRING; END_ENTITY;
  ENTITY rated SUBTYPE OF (item); first : rating; second : OPTIONAL rating; END_ENTITY;
  ENTITY sheet SUBTYPE OF (item);
    width, height : REAL;
  DERIVE area : REAL := width * height;
  WHERE wide : width >= height;
  END_ENTITY;
  ENTITY table; rows : LIST [1:?] OF LIST OF INTEGER; END_ENTITY;
END_SCHEMA;`;

async function shop(page: Page) {
  const data = new DataWorkspace(page);
  await page.goto('./');
  await dropFiles(page, { 'shop.exp': SHOP });
  await expect(page).toHaveURL(/schemas\/shop/);
  await page.getByRole('link', { name: 'Data' }).click();
  await data.newDataset({ schema: 'shop' });
  return data;
}

test('enumerations, logicals, binaries, empty strings and selects', async ({ page }) => {
  const data = await shop(page);
  await data.create('coated', { surface: 'gloss', tested: 'unknown', code: '1011' });
  await data.field('remark').press('Alt+Enter');
  await data.create('rated');
  await data.form.getByLabel('Type of first').selectOption('mass');
  await data.fill({ first: '2.50', second: { new: 'maker', name: 'Acme' } });
  await expect(data.field('first')).toHaveValue('2.50');
  await data.expectValid();
  await expectAccessible(page);
  expect(await data.records()).toEqual([
    `#1=COATED($,.GLOSS.,.U.,"0B",'');`,
    '#2=RATED($,MASS(2.5),#3);',
    "#3=MAKER('Acme');",
  ]);
});

test('nested aggregates are filled, reordered and emptied', async ({ page }) => {
  const data = await shop(page);
  await data.create('table', { rows: [['1', '2', '3'], ['4'], []] });
  await data.form.getByRole('button', { name: 'Set empty' }).click();
  await data.form.getByRole('textbox', { name: 'rows 1 3' }).press('Alt+ArrowUp');
  await expect(data.form.getByRole('textbox', { name: 'rows 1 2' })).toBeFocused();
  await data.form.getByRole('button', { name: 'Remove rows 1 1' }).click();
  await data.form.getByRole('button', { name: 'Move rows 2 up' }).click();
  await expectAccessible(page);
  expect(await data.records()).toEqual(['#1=TABLE(((4),(3,2),()));']);
});

test('a failed rule shows its text and values; derived and inverse values follow the typing', async ({ page }) => {
  const data = await shop(page);
  await data.create('sheet', { width: '2', height: '3', made_by: 'Acme' });
  await expect(data.attribute('area')).toContainText('6');
  await expect(data.attribute('made', data.form.getByRole('group', { name: '#2 maker' }))).toContainText('#1 sheet');
  await data.form.getByText('The rule, and the values that it read').click();
  await expect(data.form.getByText('width >= height', { exact: true })).toBeVisible();
  await expect(data.form.getByRole('definition')).toHaveText([/^2/, /^3/]);
  await expectAccessible(page);
  await data.fill({ width: '5' });
  await expect(data.attribute('area')).toContainText('15');
  await data.expectValid();
});

test('a reference field offers only what fits', async ({ page }) => {
  const data = await shop(page);
  await data.create('maker', { name: 'Acme' });
  await data.create('item');
  await data.field('made_by').click();
  await expect(page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option')).toHaveText([
    /#1 Acme/,
    /New maker/,
  ]);
});

test('an instance is created in place, and undo stays in the form that one came from', async ({ page }) => {
  const data = await shop(page);
  await data.create('item', { made_by: { new: 'maker', name: 'Acme' } });
  await page.keyboard.press('Control+z');
  await expect(data.form.getByRole('textbox', { name: 'name' })).toHaveValue('');
  await expect(data.form).toHaveAccessibleName('#1 item');
});

test('a duration is changed where it stands, and text that is none is not dropped in silence', async ({ page }) => {
  const data = new DataWorkspace(page);
  await data.openExample('event', 'select=27');
  await data.field('offset').click();
  await page.keyboard.type('soon');
  await expect(data.field('offset')).toHaveValue('soon');
  await page.keyboard.press('Tab');
  await expect(data.attribute('offset')).toContainText('“soon” was not entered');
  await data.fill({ offset: '#26 72 hours' });
  await expect(data.field('offset')).toHaveValue('#50 72 hours');

  await data.field('offset').fill('later');
  await page.keyboard.press('Tab');
  await expect(data.attribute('offset')).toContainText('“later” was not entered');
  await page.getByRole('button', { name: 'Undo set offset' }).click();
  await expect(data.field('offset')).toHaveValue('#26 48 hours');
});

test('entities are combined into a complex instance, which keeps its values', async ({ page }) => {
  const data = await shop(page);
  await data.create('sheet', { width: '3', height: '2' });
  await page.getByRole('button', { name: 'Instance actions' }).click();
  await page.getByRole('menuitem', { name: 'Change or combine entities' }).click();
  await data.dialog.getByRole('option', { name: 'rated' }).click();
  await data.dialog.getByRole('button', { name: 'Apply' }).click();
  await data.form.getByLabel('Type of first').selectOption('note');
  await data.fill({ first: 'good' });
  await data.expectValid();
  expect(await data.records()).toEqual(["#1=(ITEM($)RATED(NOTE('good'),$)SHEET(3.,2.));"]);
});

test('keys that are typed before the next field is there arrive in it', async ({ page }) => {
  const data = new DataWorkspace(page);
  await data.goto();
  await data.newDataset();
  await data.create('Event', { id: 'E1', name: 'Start' });
  await page.keyboard.press('Alt+n');
  await page.keyboard.type('Approval\napproved\n\nnext step');
  await expect(data.field('purpose')).toHaveValue('next step');
  expect(await data.records()).toEqual([
    "#1=EVENT('E1','Start',$,$,$);",
    "#2=APPROVAL(#3,'next step',$,$);",
    "#3=APPROVAL_STATUS('approved');",
  ]);
});

test('removing a member of an array leaves its place', async ({ page }) => {
  const data = new DataWorkspace(page);
  await data.goto();
  await dropFiles(page, {
    'row.exp': 'SCHEMA rows; ENTITY row; cells : ARRAY [1:2] OF OPTIONAL INTEGER; END_ENTITY; END_SCHEMA;',
  });
  await expect(page.getByText('Opened rows', { exact: true })).toBeVisible();
  await data.newDataset({ schema: 'rows' });
  await data.create('row', { cells: ['1', '2'] });
  await data.form.getByRole('button', { name: 'Unset cells 1' }).click();
  expect(await data.records()).toEqual(['#1=ROW(($,2));']);
});

test('a date that is not confirmed is entered on leaving, or else kept and reported', async ({ page }) => {
  const data = new DataWorkspace(page);
  await data.openExample('event', 'select=37');
  await data.select(27);
  await data.field('planned_start_date').fill('2026-06-01');
  await expect(data.saving).toHaveText('Not entered');
  await page.goBack();
  await expect(data.form).toHaveAccessibleName('#37 Event');
  await page.goForward();
  await expect(data.field('planned_start_date')).toHaveValue('#50 2026-06-01');
  await expect(data.saving).toHaveText('Saved');

  await data.field('actual_start_date').fill('tomorrow');
  await data.field('name').click();
  await expect(data.attribute('actual_start_date')).toContainText('“tomorrow” was not entered. Write the date');
  await expect(data.field('actual_start_date')).toHaveValue('tomorrow');
  await expect(data.saving).toHaveText('Not entered');
  const mayUnload = () => page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));
  expect(await mayUnload()).toBe(false);

  await data.select(37);
  await expect(page.getByRole('alert')).toContainText('“tomorrow” was not entered in actual_start_date of #27');
  await expect(data.saving).toHaveText('Saved');
});
