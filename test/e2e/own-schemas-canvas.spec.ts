import { compile } from '../../src/express/compile.ts';
import {
  buttonOf,
  downloadedText,
  editorOf,
  expectDiagramOf,
  goToLine,
  openWorkshop,
  selectSymbol,
  submit,
  WORKSHOP,
} from './support/schema-editor.ts';
import { canvasOf, drawn, lineOf, openDiagram, symbolOf } from './support/diagram.ts';
import { expect, expectAccessible, test } from './support/test.ts';

async function dragLink(page, from, to) {
  await drawn(page);
  await from.hover();
  await from.locator('.react-flow__handle.source').hover();
  await page.mouse.down();
  const { x, y, width, height } = await to.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 8 });
  await page.mouse.up();
}

test('a schema of three entities is built on the canvas alone, and its text compiles', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  await buttonOf(page, 'Add a schema').click();
  await page.getByRole('menuitem', { name: 'New schema…' }).click();
  await submit(page, { Name: 'Fleet' });
  await expectDiagramOf(page, 'Fleet');
  await buttonOf(page, 'Add the first entity').click();
  await submit(page, { Name: 'Vehicle' });
  await buttonOf(page, 'Add attribute').click();
  await expectAccessible(page);
  await submit(page, { Name: 'bought', Type: 'Date_time_arm.Calendar_date' });
  for (const Name of ['Truck', 'Depot']) {
    await buttonOf(page, 'Add entity').click();
    await submit(page, { Name });
  }

  await dragLink(page, symbolOf(page, 'Truck'), symbolOf(page, 'Vehicle'));
  await page.getByRole('menuitem', { name: 'Truck is a subtype of Vehicle' }).click();
  await expect(
    canvasOf(page).locator('.line[data-kind="subtype"][data-from="Vehicle"][data-to="Truck"]'),
  ).toBeAttached();
  await dragLink(page, symbolOf(page, 'Truck'), symbolOf(page, 'Vehicle'));
  await expect(page.getByRole('menuitem')).toHaveText(['Truck refers to Vehicle…']);
  await page.getByRole('menu').press('Escape');
  await expect(page.getByRole('menu')).toBeHidden();
  await dragLink(page, symbolOf(page, 'Depot'), symbolOf(page, 'Vehicle'));
  await page.getByRole('menuitem', { name: 'Depot refers to Vehicle…' }).click();
  await page.getByLabel('How many').selectOption('Set of one or more');
  await submit(page, { Name: 'fleet' });
  await expect(lineOf(page, 'Depot', 'fleet')).toBeAttached();

  const text = await downloadedText(page);
  expect(text).toBe(`SCHEMA Fleet;

USE FROM Date_time_arm (Calendar_date);

ENTITY Vehicle;
  bought : Calendar_date;
END_ENTITY;

ENTITY Truck
  SUBTYPE OF (Vehicle);
END_ENTITY;

ENTITY Depot;
  fleet : SET [1:?] OF Vehicle;
END_ENTITY;

END_SCHEMA;
`);
  const dates = { name: 'dates.exp', text: 'SCHEMA Date_time_arm; ENTITY Calendar_date; END_ENTITY; END_SCHEMA;' };
  expect(compile([{ name: 'Fleet.exp', text }, dates]).diagnostics).toEqual([]);
});

test('links, renaming and deleting work from the keyboard', async ({ page }) => {
  await openWorkshop(page);
  await selectSymbol(page, 'Job');
  await page.keyboard.press('Shift+F10');
  await page.getByRole('menuitem', { name: 'Add a supertype…' }).press('Enter');
  await submit(page, { Supertype: 'Event' });
  await expect(canvasOf(page)).toBeFocused();
  await page.keyboard.press('F2');
  await submit(page, { 'New name': 'Repair' });
  await expect(symbolOf(page, 'Repair')).toBeVisible();
  expect(await downloadedText(page)).toBe(
    WORKSHOP.replace('(Event);', '(Event);\nUSE FROM Date_time_arm (Calendar_date, Date_time);').replace(
      'ENTITY Job;',
      'ENTITY Repair\n  SUBTYPE OF (Event);',
    ),
  );

  await selectSymbol(page, 'Worker');
  await page.keyboard.press('Delete');
  const broken = page.getByRole('list', { name: 'What would break' }).getByRole('listitem');
  await expect(broken).toHaveText([/Worker is not declared.*line 17/, /names Worker in a string/]);
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(symbolOf(page, 'Worker')).toBeHidden();
  await expect(page.getByRole('alert')).toContainText('workshop.exp has 1 error');
  await page.keyboard.press('Control+z');
  await expect(symbolOf(page, 'Worker')).toBeVisible();
});

test('a select gains members by a drag, and what would not compile is refused with the reason', async ({ page }) => {
  await openWorkshop(page);
  await buttonOf(page, 'Add type').click();
  await page.getByLabel('Name', { exact: true }).fill('grade');
  await page.getByLabel('Members').fill('Job');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('grade');
  await expectAccessible(page);
  await submit(page, { Name: 'cost_item' });
  await dragLink(page, symbolOf(page, 'cost_item', 'select'), symbolOf(page, 'Worker'));
  await expect(buttonOf(page, 'Undo adding Worker to cost_item')).toBeEnabled();
  expect(await downloadedText(page)).toContain('TYPE cost_item = SELECT (Job, Worker);');
});

test('WHERE and UNIQUE rules are added, and a wrong type is pointed out first', async ({ page }) => {
  await openWorkshop(page);
  await selectSymbol(page, 'Worker');
  await buttonOf(page, 'Add rule').click();
  await expect(page.getByLabel('Condition')).toBeFocused();
  await page.keyboard.type("rank <> 'master'");
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('Write an enumeration item without quotes');
  await expectAccessible(page);
  await submit(page, { Condition: 'rank <> master' });

  await symbolOf(page, 'Worker').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Add a rule…' }).click();
  await page.getByRole('radio', { name: 'UNIQUE' }).click();
  await page.getByRole('checkbox', { name: 'name' }).check();
  await expectAccessible(page);
  await submit(page, { Label: 'one_name' });
  expect(await downloadedText(page)).toContain(
    '  rank : grade;\nUNIQUE\n  one_name : name;\nWHERE\n  WR1 : rank <> master;\nEND_ENTITY;',
  );
});

test('the editor shows type warnings, and mends a misspelt name and a missing import', async ({ page }) => {
  await openWorkshop(page);
  await buttonOf(page, 'Text').click();
  await goToLine(page, 'WR1');
  await page.keyboard.insertText("\n  WR2 : 'WORKSHOP.WOKRER' IN TYPEOF(done_by);");
  await editorOf(page).locator('.cm-lintRange-warning').first().hover();
  await buttonOf(page, /Change to 'WORKSHOP.WORKER'/).click();
  await expect(editorOf(page)).toContainText("WR2 : 'WORKSHOP.WORKER'");

  await goToLine(page, 'rank : grade');
  await page.keyboard.insertText('\n  hired : Calendar_date;');
  await page.keyboard.press('Control+.');
  await expect(editorOf(page)).toContainText('USE FROM Date_time_arm (Calendar_date);');
  await expect(page.getByRole('status').filter({ hasText: 'No problems' })).toBeVisible();
});
