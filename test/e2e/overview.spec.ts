import { corpusPath, hasCorpus } from '../corpus/corpus.ts';
import { expect, expectAccessible, openFiles, test } from './support/test.ts';

test('a file without its schema opens on an overview, whose tree is browsed by keyboard', async ({ page }) => {
  test.skip(!hasCorpus, 'It needs the corpus');
  await page.goto('./');
  await openFiles(page, corpusPath('files', 'as1-oc-214.stp'));
  const overview = page.getByRole('region', { name: 'Overview' });
  await expect(overview.getByRole('heading', { name: 'AP214 edition 1' })).toBeVisible();
  await expect(overview).toContainText('Open CASCADE 6.1');
  const rows = overview.getByRole('treeitem');
  await expect(rows).toHaveCount(10);
  await expect(rows.nth(4)).toHaveText('l-bracket-assembly× 2');
  await expectAccessible(page);

  await rows.nth(2).click();
  await expect(page.getByRole('complementary', { name: 'Instance', exact: true })).toContainText('#742');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  await expect(rows).toHaveCount(8);
  await expect(rows.nth(1)).toHaveAttribute('aria-expanded', 'false');

  await overview.getByRole('searchbox').fill('solid brep');
  await overview.getByRole('option', { name: /MANIFOLD_SOLID_BREP\s*5/ }).click();
  await expect(page).toHaveURL(/view=table/);
  await expect(page.getByRole('rowheader')).toHaveCount(5);
});
