import type { Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { corpusPath } from '../corpus/corpus.ts';
import { DataWorkspace } from '../e2e/support/data.ts';
import { drawn, openDiagram, symbolOf } from '../e2e/support/diagram.ts';
import { expect, openFiles, test } from '../e2e/support/test.ts';

async function picture(page: Page, name: string) {
  await page
    .locator('.toast [aria-label=Dismiss]')
    .evaluateAll((buttons) => buttons.forEach((button) => button.click()));
  await page.mouse.move(0, 0);
  // Fitting a canvas and checking a dataset have no single moment at which they end.
  await page.waitForTimeout(1500);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

async function typeName(page: Page, name: string) {
  await page.getByRole('dialog').getByLabel('Name').fill(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function fillApproval(data: DataWorkspace) {
  await data.pane.getByRole('button', { name: 'Approve' }).click();
  const values = { Purpose: 'release', Approver: 'Ada Lovelace', Organization: 'Example Works', Date: '2026-05-04' };
  for (const [label, value] of Object.entries(values)) await data.dialog.getByLabel(label).fill(value);
}

test('the README', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  await symbolOf(page, 'Relative_event').click();
  await picture(page, 'app');
});

test('author an example', async ({ page }) => {
  await page.clock.setFixedTime('2026-05-01T00:00:00Z');
  const data = new DataWorkspace(page);
  await data.goto();
  await data.newDataset({ name: 'Oil change' });
  await data.showView('Task flow');
  await page.getByLabel('Name of the task').fill('Change the oil');
  await page.keyboard.press('Enter');
  for (const [arrow, kind, name] of [
    ['as the first element', 'Step', 'Drain'],
    ['after Drain', 'Step', 'Refill'],
    ['after Drain', 'Decision', 'Oil is dirty'],
    ['in the Yes branch of Oil is dirty', 'Step', 'Flush'],
  ]) {
    await page.getByRole('button', { name: `Insert ${arrow}`, exact: true }).click();
    await page.getByRole('menuitem', { name: kind, exact: true }).click();
    await typeName(page, name);
  }
  await data.expectValid();
  await picture(page, 'task-flow');

  await data.showView('Timeline');
  const events = page.getByRole('listbox', { name: 'Events' });
  const { x, y, width, height } = (await events.boundingBox())!;
  await page.mouse.dblclick(x + width * 0.5, y + height / 2);
  await typeName(page, 'Service');
  await events.press('+');
  await data.dialog.getByLabel('Offset').fill('48 hours');
  await typeName(page, 'Leak check');
  await picture(page, 'timeline');
  await events.getByRole('option', { name: /^Service/ }).click({ position: { x: 40, y: 12 } });
  await fillApproval(data);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Undo add the approval release' })).toBeEnabled();
  await data.expectValid();
});

test('check and sign off a CAD file', async ({ page }) => {
  const data = new DataWorkspace(page);
  await data.goto();
  await openFiles(page, 'docs/examples/hinge.stp');
  await expect(page.getByRole('region', { name: 'Overview' })).toBeVisible();
  await openFiles(page, corpusPath('editions', 'ap214e1.exp'));
  await page.getByText('name has no value').click();
  await expect(data.field('name')).toBeFocused();
  await picture(page, 'verdict');
  await data.fill({ name: 'pin' });
  await data.expectValid();

  await page.getByRole('button', { name: 'Open as ARM' }).click();
  await expect(page.getByText('This is the ARM view of a file')).toBeVisible();
  await data.select(21);
  await fillApproval(data);
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Write back…' }).click();
  await expect(data.dialog).toContainText('added');
  await picture(page, 'write-back');
});

test('write and publish a schema', async ({ page }, info) => {
  const schema = 'docs/examples/Tool_loan_arm.exp';
  await page.goto('./');
  await openFiles(page, schema);
  await expect(symbolOf(page, 'Loan')).toBeVisible();
  await page.getByRole('button', { name: 'Hide the left pane' }).click();
  await page.getByRole('button', { name: 'Text', exact: true }).click();
  await drawn(page);
  await picture(page, 'schema');

  const args = ['dist/node/cli.js', 'doc', 'Tool_loan_arm', '--schema', schema, '--out', info.outputPath('site')];
  await page.goto(pathToFileURL(execFileSync(process.execPath, args).toString().trim()).href);
  await page
    .getByRole('link', { name: /1\.3\s*Entities/ })
    .first()
    .click();
  await picture(page, 'site');
});
