import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { strFromU8, unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { canvasOf, dragBy, drawn, openDiagram, runFromPalette, symbolOf } from './support/diagram.ts';
import { downloadOf, dropFiles, expect, expectAccessible, test } from './support/test.ts';

const stepModeler = (...args: string[]) => execFileSync(process.execPath, ['dist/node/cli.js', ...args]);
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });

async function exported(page: Page, item: string) {
  await button(page, 'Export').click();
  return downloadOf(page, () => page.getByRole('menuitem', { name: item }).click());
}

test('pages are arranged, kept in a file, and drawn the same by the app and both commands', async ({ page }, {
  outputDir,
}) => {
  await openDiagram(page, 'Event_arm');
  await symbolOf(page, 'Event').click();
  await page.keyboard.press('m');
  const move = page.getByRole('dialog', { name: 'Move Event' });
  await move.getByLabel('Name of the new page').fill('Events');
  await expect(move.getByLabel('With its 1 subtype on this page')).toBeChecked();
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(button(page, /^Page 2 of 2/)).toContainText('Events');
  await expect(symbolOf(page, 'Relative_event')).toBeVisible();
  await expect(symbolOf(page, 'Event_relationship')).toBeHidden();
  await dragBy(page, symbolOf(page, 'Relative_event'), 30, 90);

  await runFromPalette(page, 'name and order pages');
  await page.getByLabel('Name of page 1').fill('Links <between> events');
  await button(page, 'Move page 2 up').click();
  await button(page, 'Add a page').click();
  await expectAccessible(page);
  await button(page, 'Remove page 3').click();
  await button(page, 'Save').click();
  await expect(button(page, /^Page 1 of 2/)).toContainText('Events');
  await expect(page.getByText('The pages are saved')).toBeVisible();
  await page.reload();
  await expect(button(page, /^Page 1 of 2/)).toContainText('Events');

  const layout = await exported(page, 'Layout of the pages');
  expect(layout.text).toMatch(
    /^layout 1\nschema Event_arm\n\npage Events\n {2}define event\n[^]*place relative_event \d+ \d+\n[^]*page Links <between> events\n/,
  );
  stepModeler('diagram', 'Event_arm', '--layout', layout.path, '--out', join(outputDir, 'pages'));
  stepModeler('doc', 'Event', '--layout', layout.path, '--out', join(outputDir, 'site'));
  const pages = unzipSync((await exported(page, 'All pages as a zip')).bytes);
  const site = unzipSync((await exported(page, 'Documentation site')).bytes);
  expect(Object.keys(pages)).toEqual(['Event_arm-1.svg', 'Event_arm-2.svg']);
  for (const [name, bytes] of Object.entries(pages)) {
    expect(readFileSync(join(outputDir, 'pages', name), 'utf8')).toBe(strFromU8(bytes));
    expect(site[`figures/${name}`]).toEqual(bytes);
  }
  for (const [path, bytes] of Object.entries(site))
    expect(readFileSync(join(outputDir, 'site', path), 'utf8'), path).toBe(strFromU8(bytes));

  await button(page, 'Add, name and order pages').click();
  await button(page, 'Back to automatic pages').click();
  await expect(button(page, 'Next page')).toBeHidden();
  await dropFiles(page, { 'bad.layout': 'layout 1\nschema Event_arm\npage\nplace event here' });
  await expect(page.getByText(/bad.layout:4: .*Expected "place SYMBOL X Y"/)).toBeVisible();
  await dropFiles(page, { [layout.name]: layout.text });
  await expect(button(page, /^Page 1 of 2/)).toContainText('Events');
  expect((await exported(page, 'Layout of the pages')).text).toBe(layout.text);
});

test('a large page opens legibly, and can be browsed on a phone', async ({ page }) => {
  await openDiagram(page, 'Task_specification_arm');
  await expect(button(page, '100%')).toBeVisible();
  await expect(symbolOf(page, 'Task_method')).toBeInViewport({ ratio: 0.99 });
  await button(page, 'Fit to view').click();
  await expect(symbolOf(page, 'Advisory_note')).toBeInViewport({ ratio: 0.99 });

  await page.setViewportSize({ width: 390, height: 760 });
  await page.reload();
  await drawn(page);
  await expect(button(page, '100%')).toBeVisible();
  for (const control of await canvasOf(page).locator('.flow-tools button').all())
    await expect(control).toBeInViewport({ ratio: 0.99 });
  await button(page, /^Page 1 of 2/).click();
  await expect(page.getByRole('dialog', { name: 'Pages' })).toBeInViewport({ ratio: 0.99 });
  await page.getByRole('option').last().click();
  await expect(button(page, /^Page 2 of 2/)).toBeVisible();
  await button(page, 'Legend').click();
  await expect(page.getByRole('dialog', { name: 'EXPRESS-G legend' })).toBeInViewport({ ratio: 0.99 });
});

test('a site works from disk: search, figures and accessibility', async ({ page }, { outputDir }) => {
  stepModeler('doc', 'Approval', '--out', outputDir);
  const open = (file: string) => page.goto(pathToFileURL(join(outputDir, file)).href);
  await open('index.html');
  await page.keyboard.press('/');
  await page.keyboard.type('approval status');
  await expect(page.locator('.results a').first()).toHaveText('Approval_status entity · Approval_arm');
  await page.keyboard.press('Enter');
  await expect(page.locator(':target')).toContainText('Approval_status');
  await page.locator('section:has(:target)').getByRole('link', { name: 'Figure C.2' }).click();
  await expect(page.locator('.symbol:target')).toHaveAttribute('data-name', 'Approval_status');
  await page.locator('.symbol[data-name=Approval] a').click();
  await expect(page.locator(':target')).toHaveText(/ Approval$/);

  for (const [file, colorScheme] of [
    ['print.html', 'light'],
    ['arm.html', 'dark'],
    ['arm-diagrams.html', 'dark'],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await open(file);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() =>
      (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'], preload: false }),
    );
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${file} ${id}: ${html}`))).toEqual([]);
  }
});
