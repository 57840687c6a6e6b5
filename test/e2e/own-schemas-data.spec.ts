import type { Page } from '@playwright/test';
import { corpusSource, hasCorpus } from '../corpus/corpus.ts';
import { buttonOf, expectDiagramOf, openWorkshop, submit } from './support/schema-editor.ts';
import { DataWorkspace } from './support/data.ts';
import { canvasOf, inspectorOf, openDiagram, runFromPalette, symbolOf } from './support/diagram.ts';
import { dropFiles, expect, expectAccessible, test } from './support/test.ts';

const goTo = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Workspaces' }).getByRole('link', { name }).click();

test('the AP239 ARM is dropped, an entity is found on its page, and a valid instance is made', async ({ page }) => {
  test.skip(!hasCorpus);
  await openDiagram(page, 'Event_arm');
  await dropFiles(page, { 'ap239_arm_lf.exp': corpusSource('long-forms', 'ap239_arm_lf.exp').text });
  await expectDiagramOf(page, 'AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF');
  await runFromPalette(page, 'Experience_type');
  await expect(symbolOf(page, 'Experience_type')).toBeInViewport();
  await expect(canvasOf(page)).toContainText(/Page \d+ of \d+/);

  await inspectorOf(page).getByRole('button', { name: 'New instance' }).click();
  const data = new DataWorkspace(page);
  await expect(data.problems).toHaveText([/name/]);
  await data.fill({ name: 'Welding' });
  await data.expectValid();
  const { text } = await data.export();
  expect(text).toContain("FILE_SCHEMA(('AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF'))");
  expect(text).toMatch(/#1=EXPERIENCE_TYPE\(.*'Welding'/);
});

test('a dataset is checked again when its schema changes, and loses no value', async ({ page }) => {
  const data = new DataWorkspace(page);
  await openWorkshop(page);
  await symbolOf(page, 'Worker').click();
  await inspectorOf(page).getByRole('button', { name: 'New instance' }).click();
  await data.fill({ name: 'Ada', rank: 'master' });
  await data.expectValid();

  await goTo(page, 'Schemas');
  await buttonOf(page, 'Add attribute').click();
  await submit(page, { Name: 'age', Type: 'INTEGER' });
  await goTo(page, 'Data');
  await expect(data.problems).toHaveText([/age/]);
  await data.fill({ age: '36' });
  await data.expectValid();

  await goTo(page, 'Schemas');
  await buttonOf(page, 'Undo adding Worker.age').click();
  await goTo(page, 'Data');
  await expect(data.problems).toHaveText([/age/]);
  await goTo(page, 'Schemas');
  await buttonOf(page, 'Redo adding Worker.age').click();
  await goTo(page, 'Data');
  await data.expectValid();
  expect(await data.records()).toEqual(["#1=WORKER('Ada',.MASTER.,36);"]);
});

test('a dataset follows a rename in one step', async ({ page }) => {
  const data = new DataWorkspace(page);
  await openWorkshop(page);
  await symbolOf(page, 'Worker').click();
  await inspectorOf(page).getByRole('button', { name: 'New instance' }).click();
  await data.fill({ name: 'Ada', rank: 'master' });
  await goTo(page, 'Schemas');
  await buttonOf(page, /^Rename/).click();
  await submit(page, { 'New name': 'Smith' });

  await goTo(page, 'Data');
  await buttonOf(page, 'Rename in the data…').click();
  await expect(data.dialog.getByLabel('The entity “WORKER” becomes')).toHaveValue('Smith');
  await expectAccessible(page);
  await buttonOf(page, 'Rename').click();
  await data.expectValid();
  expect(await data.records()).toEqual(["#1=SMITH('Ada',.MASTER.);"]);
});
