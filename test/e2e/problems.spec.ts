import { HEADER, part21 } from '../exchange/workshop.ts';
import { DataWorkspace } from './support/data.ts';
import { downloadOf, dropFiles, expect, expectAccessible, test } from './support/test.ts';

const DATES = Array.from({ length: 6 }, (_, index) => `#${index + 1}=CALENDAR_DATE(2026,${index + 13},1);`);
const FAULTY = part21(
  [...DATES, "#10=EVENT('E1',$,$,$,#1);", '#11=EVENT(;'].join('\n'),
  HEADER.replace('WORKSHOP', 'EVENT_ARM'),
);

test('problems are grouped in three parts, and can be filtered, muted and sent', async ({ page }) => {
  const data = new DataWorkspace(page);
  await data.goto();
  await dropFiles(page, { 'faulty.stp': FAULTY });
  const rows = page.getByRole('tree', { name: 'Problems' }).getByRole('treeitem');
  const details = page.getByRole('region', { name: 'Group of problems' });
  await expect(rows).toHaveText([/Line 15.*Syntax$/, /#10 Event: name has no value.*Structure$/, /6.*Rules$/]);

  await rows.last().click();
  await expect(rows).toHaveCount(9);
  await expect(details.locator('pre')).toContainText('12');
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(data.form).toHaveAccessibleName('#1 Calendar_date');

  await page.getByRole('searchbox', { name: 'Filter problems' }).fill('#4 date');
  await expect(data.problems).toHaveText([/#4 Calendar_date/]);
  await page.getByRole('searchbox', { name: 'Filter problems' }).clear();
  await page.getByRole('button', { name: 'Structure: failed, 1 error' }).click();
  await expect(data.problems).toHaveText([/#10 Event/]);
  await page.getByRole('button', { name: 'Structure: failed, 1 error' }).click();

  await details.getByRole('button', { name: 'Mute' }).click();
  await expect(data.verdict).toHaveText('2 errors6 muted');
  await expect(data.saving).toHaveText('Saved');
  await page.reload();
  await expect(page.getByRole('button', { name: 'Rules: only muted errors, 6 muted' })).toBeVisible();

  await page.getByRole('button', { name: 'Report' }).click();
  const csv = await downloadOf(page, () => page.getByRole('menuitem', { name: 'Download as CSV' }).click());
  expect(csv.name).toBe('faulty-report.csv');
  expect(csv.text.trim().split('\r\n').slice(1)).toEqual([
    expect.stringMatching(/^faulty.stp,syntax,/),
    expect.stringContaining('missing-value:Event.name'),
    expect.stringContaining('6 errors muted'),
  ]);
});

test('groups muted under version 1 of the preference stay muted', async ({ page }) => {
  const stored = '{"version":1,"value":{"event_arm":["missing-value:Event.name"]}}';
  await page.addInitScript((value) => localStorage.setItem('step-modeler:muted-problems', value), stored);
  const data = new DataWorkspace(page);
  await data.goto();
  await dropFiles(page, { 'faulty.stp': FAULTY });
  await expect(data.verdict).toHaveText('7 errors1 muted');
});
