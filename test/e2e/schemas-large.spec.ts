import { corpusPath, hasCorpus } from '../corpus/corpus.ts';
import { canvasOf, inspectorOf, runFromPalette, symbolOf } from './support/diagram.ts';
import { expect, openFiles, test } from './support/test.ts';

test.skip(!hasCorpus, 'needs the corpus');

test('AP242 is searched, paged and focused, its big selects fold, and a long export is cancelled', async ({ page }) => {
  await page.goto('./');
  await openFiles(page, corpusPath('long-forms', '242_n8324_mim_lf.exp'));
  await expect(inspectorOf(page)).toContainText('1,726');
  expect(await page.getByRole('listbox', { name: 'Declarations' }).getByRole('option').count()).toBeLessThan(60);

  await runFromPalette(page, 'advanced face');
  await expect(symbolOf(page, 'advanced_face')).toBeInViewport();

  await runFromPalette(page, 'approval_item');
  await inspectorOf(page).getByRole('heading', { name: 'approval_item' }).waitFor();
  await inspectorOf(page).getByRole('button', { name: 'Focus' }).click();
  const unfold = page.getByRole('button', { name: /more around approval_item$/ });
  await unfold.waitFor();
  const members = canvasOf(page).locator('.line[data-kind=select][data-from=approval_item]');
  const folded = await members.count();
  await unfold.click();
  await expect.poll(() => members.count()).toBeGreaterThan(folded + 20);

  await page.getByRole('button', { name: 'Leave the focus view' }).click();
  await runFromPalette(page, 'Export all pages as a zip');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(page.getByRole('alert')).toHaveCount(0);
});
