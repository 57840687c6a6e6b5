import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { corpusPath, hasCorpus } from '../corpus/corpus.ts';
import { DataWorkspace } from './support/data.ts';
import { downloadOf, expect, expectAccessible, test } from './support/test.ts';

async function dropBytes(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(bytes).toString('base64')],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

test('an AP214 export is opened, given its schema, mended and sent back with its report', async ({ page }) => {
  test.skip(!hasCorpus);
  const original = readFileSync(corpusPath('exports', 'fusion-ap214.stp'));
  const data = new DataWorkspace(page);
  await page.goto('./');
  await page.getByRole('navigation', { name: 'Workspaces' }).waitFor();

  await dropBytes(page, 'part.step', original);
  const overview = page.getByRole('region', { name: 'Overview' });
  await expect(overview).toContainText('AP214 edition 3');
  await expect(overview.getByRole('tree').getByRole('treeitem')).toContainText(['1000644mill']);
  await expect(page.getByRole('link', { name: /./ }).and(page.locator('[href$="AP214E3_2010.zip"]'))).toBeVisible();
  await expect(page.getByLabel('Rules: not checked')).toBeVisible();

  const schema = readFileSync(corpusPath('long-forms', 'AP214E3_2010.exp'));
  await dropBytes(page, 'AP214E3_2010.zip', zipSync({ 'AP214E3_2010.exp': schema, 'notes.pdf': new Uint8Array(99) }));
  const rows = page.getByRole('tree', { name: 'Problems' }).getByRole('treeitem');
  await expect(data.verdict).toHaveText('5 errors11 warnings');
  await expect(page.getByRole('button', { name: 'Syntax: passed' })).toBeVisible();
  await expect(rows.filter({ hasText: 'subtype_mandatory_founded_item' })).toHaveText(/10The fault is the schema’s/);
  await expectAccessible(page);

  await rows.filter({ hasText: 'must be written as *' }).click();
  await data.attribute('dimensions').getByRole('button', { name: 'Write it as *' }).click();
  await expect(page.getByRole('button', { name: 'Structure: passed' })).toBeVisible();

  await page.getByRole('button', { name: 'Report' }).click();
  const report = await downloadOf(page, () => page.getByRole('menuitem', { name: 'Download as HTML' }).click());
  expect(report.name).toBe('part-report.html');
  expect(report.text).toContain('measure_with_unit.wr1');
  expect(report.text).not.toContain('must be written as *');

  const { name, bytes } = await data.export();
  expect(name).toBe('part.step');
  expect(bytes.toString('latin1')).toBe(original.toString('latin1').replace('NAMED_UNIT(#151)', 'NAMED_UNIT(*)'));
});
