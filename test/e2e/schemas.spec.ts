import { MODULES } from '../../src/library/modules.ts';
import { canvasOf, drawn, inspectorOf, lineOf, openDiagram, runFromPalette, symbolOf } from './support/diagram.ts';
import { expect, expectAccessible, test } from './support/test.ts';

test('a first visit opens on the Event ARM, and a click inspects a symbol', async ({ page }) => {
  await page.goto('./');
  await symbolOf(page, 'Relative_event').click();
  const inspector = inspectorOf(page);
  await expect(inspector.getByRole('heading', { level: 2 })).toHaveText('Relative_event');
  await expect(inspector.getByRole('region', { name: 'Attributes' })).toContainText(
    /offset.*Duration.*Inherited from Event.*planned_start_date/,
  );
  await expect(inspector.getByRole('region', { name: 'Source' })).toContainText('ENTITY Relative_event');
  await expectAccessible(page);

  await inspector.getByRole('region', { name: 'Supertypes' }).getByRole('link', { name: 'Event' }).click();
  await expect(inspector.getByRole('region', { name: 'Used by' })).toContainText('Relative_event.base_event');
});

test('all ten schemas draw at both levels', async ({ page }) => {
  await page.goto('./');
  for (const module of MODULES) {
    await page.getByRole('region', { name: 'Modules' }).getByRole('link', { name: module.title, exact: true }).click();
    for (const [model, schema] of [
      ['ARM', module.arm],
      ['MIM', module.mim],
    ]) {
      await page.getByRole('radio', { name: model }).click();
      await page.getByRole('radio', { name: 'Schema' }).click();
      await expect(symbolOf(page, schema, 'schema')).toBeVisible();
      await page.getByRole('radio', { name: 'Entities' }).click();
      await expect(canvasOf(page).locator('.symbol:not([data-kind=schema])').first()).toBeVisible();
    }
  }
});

test('an imported symbol leads to its schema, which says that it is a subset, and Back returns', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  await symbolOf(page, 'Duration', 'used').dblclick();
  await expect(page).toHaveURL(/#\/schemas\/Value_with_unit_arm\?select=Duration$/);
  await expect(symbolOf(page, 'Duration')).toHaveClass(/chosen/);
  await expect(page.getByText('Subset', { exact: true })).toBeVisible();
  await page.goBack();
  await expect(symbolOf(page, 'Duration', 'used')).toHaveClass(/chosen/);
});

test('the combined schema says that it is not ISO’s', async ({ page }) => {
  await openDiagram(page, 'Combined_modules_arm');
  await expect(inspectorOf(page)).toContainText('no part of ISO 10303');
});

test('pages have names, and a page reference leads to its declaration', async ({ page }) => {
  await openDiagram(page, 'Task_specification_arm');
  await page.getByRole('button', { name: /^Page 1 of/ }).click();
  await expectAccessible(page);
  await page
    .getByRole('listbox', { name: 'Pages' })
    .getByRole('option', { name: /^2 \w+/ })
    .click();
  await expect(page.getByRole('button', { name: /^Page 2 of/ })).toBeVisible();

  await drawn(page);
  await page.getByRole('button', { name: 'Fit to view' }).click();
  const reference = canvasOf(page)
    .getByRole('group', { name: /^1,\d+ \w+, page reference/ })
    .first();
  const name = await reference.getAttribute('data-name');
  await reference.click();
  await expect(page.getByRole('button', { name: /^Page 1 of/ })).toBeVisible();
  await expect(canvasOf(page).locator('.symbol.cursor:not([data-kind=page-ref])')).toHaveAttribute('data-name', name!);
});

test('hovering and selecting light up a symbol’s lines', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  const offset = lineOf(page, 'Relative_event', 'offset');
  await symbolOf(page, 'Relative_event').hover();
  await expect(offset).toHaveClass(/lit/);
  await expect(lineOf(page, 'Event', 'name')).not.toHaveClass(/lit/);
  await symbolOf(page, 'Event').click();
  await page.mouse.move(0, 0);
  await expect(lineOf(page, 'Event', 'name')).toHaveClass(/lit/);
  await expect(offset).not.toHaveClass(/lit/);
});

test('the palette finds an attribute in another schema and lands on its line', async ({ page }) => {
  await openDiagram(page, 'Task_specification_arm');
  await runFromPalette(page, 'base event');
  await expect(lineOf(page, 'Relative_event', 'base_event')).toHaveClass(/chosen/);
  await expect(inspectorOf(page).locator('li[aria-current=true]')).toContainText('base_event');
  await expect(symbolOf(page, 'Relative_event')).toBeInViewport();
});

test('the list of declarations is filtered, and leads to the symbol', async ({ page }) => {
  await openDiagram(page, 'Task_specification_arm');
  await page.getByRole('searchbox', { name: 'Filter declarations' }).fill('simul el');
  await expect(page.getByRole('listbox', { name: 'Declarations' }).getByRole('option')).toHaveText([
    'Simultaneous_elements',
  ]);
  await page.keyboard.press('Enter');
  await expect(symbolOf(page, 'Simultaneous_elements')).toBeInViewport();
});

test('a focus view deepens, grows by click, is filtered, and comes back from its link', async ({ page }) => {
  await openDiagram(page, 'Event_arm?select=Relative_event');
  await inspectorOf(page).getByRole('button', { name: 'Focus' }).click();
  await expect(symbolOf(page, 'Event_relationship')).toBeHidden();
  await page.getByRole('button', { name: /more around Event$/ }).click();
  await expect(symbolOf(page, 'Event_relationship')).toBeVisible();
  await expect(lineOf(page, 'Event', 'name')).toHaveCount(1);
  await page.getByRole('button', { name: 'Filter' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Simple attributes' }).click();
  await expect(lineOf(page, 'Event', 'name')).toHaveCount(0);

  await page.reload();
  await expect(symbolOf(page, 'Event_relationship')).toBeVisible();
  await expect(symbolOf(page, 'Relative_event')).toHaveClass(/chosen/);
  await expect(lineOf(page, 'Event', 'name')).toHaveCount(0);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Show less around Event' }).click();
  await expect(symbolOf(page, 'Event_relationship')).toBeHidden();
  await page.getByRole('radio', { name: '2' }).click();
  await expect(symbolOf(page, 'Event_relationship')).toBeVisible();
});

test('a link restores pan and zoom, which are no steps for Back', async ({ page }) => {
  const zoom = page.getByTitle('Actual size');
  await openDiagram(page, 'Task_specification_arm?at=880,480,200');
  await expect(zoom).toHaveText('200%');
  await expect(symbolOf(page, 'Task_method')).toBeInViewport();
  await expect(symbolOf(page, 'Advisory_note')).not.toBeInViewport();
  const steps = await page.evaluate(() => history.length);
  await page.keyboard.press('+');
  await expect(page).toHaveURL(/\?at=880,480,240$/);
  expect(await page.evaluate(() => history.length)).toBe(steps);

  await page.keyboard.press(']');
  await expect(page).toHaveURL(/\?page=2$/);
  await expect(symbolOf(page, 'Simultaneous_elements')).toBeInViewport();
  await page.goBack();
  await expect(zoom).toHaveText('240%');
  await page.keyboard.press('0');
  await expect(page).toHaveURL(/Task_specification_arm$/);
});

test('the import graph shows schemas that are reached through others', async ({ page }) => {
  await openDiagram(page, 'Event_mim?level=schema');
  await expect(symbolOf(page, 'support_resource_schema', 'schema')).toBeHidden();
  await page.getByRole('radio', { name: 'Imports' }).click();
  await symbolOf(page, 'support_resource_schema', 'schema').click();
  await expect(inspectorOf(page).getByRole('region', { name: 'Imported by' })).toContainText('date_time_schema');
});

test('the canvas is worked by keyboard', async ({ page }) => {
  await openDiagram(page, 'Task_specification_arm');
  await page.keyboard.press(']');
  await expect(page.getByRole('button', { name: /^Page 2 of/ })).toBeVisible();

  await openDiagram(page, 'Event_arm?select=Event');
  await canvasOf(page).focus();
  await page.keyboard.press('ArrowRight');
  await expect(symbolOf(page, 'Event')).not.toHaveClass(/cursor/);
  await expect(canvasOf(page).locator('.symbol.cursor')).toHaveCount(1);
  await page.keyboard.press('Escape');
  await expect(inspectorOf(page).getByRole('heading', { level: 2 })).toHaveText('Event_arm');

  const zoom = page.getByTitle('Actual size');
  const fitted = await zoom.innerText();
  await page.keyboard.press('+');
  await expect(zoom).not.toHaveText(fitted);
  await page.keyboard.press('0');
  await expect(zoom).toHaveText(fitted);

  await runFromPalette(page, 'Relative_event');
  await expect(symbolOf(page, 'Relative_event')).toHaveClass(/chosen/);
  await page.keyboard.press('f');
  await expect(page).toHaveURL(/focus=Relative_event/);
  await drawn(page);
});

test('a key pressed straight after a click acts on what was clicked', async ({ page }) => {
  await openDiagram(page, 'Event_arm?select=Event');
  await symbolOf(page, 'Relative_event').evaluate(async (symbol: HTMLElement) => {
    symbol.click();
    await Promise.resolve();
    dispatchEvent(new KeyboardEvent('keydown', { key: 'f' }));
  });
  await expect(page).toHaveURL(/focus=Relative_event/);
});

test('there are a legend and a minimap', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  await expect(page.getByRole('img', { name: 'Minimap' })).toBeVisible();
  await page.getByRole('button', { name: 'Legend' }).click();
  await expect(page.getByRole('dialog', { name: 'EXPRESS-G legend' })).toContainText(/subtype constraint/i);
  await expectAccessible(page);
});

test('an entity shows how many instances it has, and leads to them', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  await inspectorOf(page)
    .getByRole('button', { name: /example/i })
    .click();
  await expect(page).toHaveURL(/#\/data/);
  await page.getByRole('link', { name: 'Schemas' }).click();
  await page.getByRole('button', { name: /^Show \d+ instances of Relative_event$/ }).click();
  await expect(page).toHaveURL(/#\/data.*Relative_event/i);
});

test('an address that names nothing says so', async ({ page }) => {
  await page.goto('./#/schemas/No_such_schema');
  await expect(page.getByRole('heading', { name: 'The schema No_such_schema is not open' })).toBeVisible();
  await openDiagram(page, 'Event_arm?focus=Nothing');
  await expect(page.getByText('Event_arm has no entity or type Nothing.')).toBeVisible();
});
