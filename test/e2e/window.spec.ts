import { DataWorkspace } from './support/data.ts';
import { drawn, inspectorOf, openDiagram, symbolOf } from './support/diagram.ts';
import { dropFiles, expect, expectAccessible, test } from './support/test.ts';

test('the side panes give way to a narrow window, fold by button and command, and come back', async ({ page }) => {
  await page.goto('./');
  const widths = () => page.locator('aside').evaluateAll((panes) => panes.map((pane) => pane.offsetWidth));
  await expect.poll(widths).toEqual([276, 328]);
  for (const [width, expected] of [
    [1024, [216, 280]],
    [720, [0, 280]],
    [390, [0, 0]],
    [1440, [276, 328]],
  ] as const) {
    await page.setViewportSize({ width, height: 768 });
    await expect.poll(widths).toEqual(expected);
  }

  await page.getByRole('button', { name: 'Hide the left pane' }).click();
  await page.keyboard.press('Control+Alt+b');
  await expect.poll(widths).toEqual([0, 0]);
  await expect.poll(async () => (await page.locator('#centre').boundingBox())!.width).toBe(1440);
  await page.keyboard.press('Control+k');
  await page.keyboard.type('show the left');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Show the right pane' }).click();
  await expect.poll(widths).toEqual([276, 328]);
});

test('data can be authored and exported at 720 × 450', async ({ page }) => {
  await page.setViewportSize({ width: 720, height: 450 });
  const data = new DataWorkspace(page);
  await openDiagram(page, 'Approval_arm');
  await page.getByRole('button', { name: 'Show the left pane' }).click();
  await expectAccessible(page);
  await page.getByRole('link', { name: /^Event/ }).click();
  await expect(page.getByRole('complementary', { name: 'Schemas and declarations' })).toBeHidden();
  await drawn(page);
  await symbolOf(page, 'Event').click();
  await inspectorOf(page).getByRole('button', { name: 'New instance' }).click();
  await data.fill({ id: 'E1', name: 'Start', planned_start_date: '2026-03-14' });
  await data.expectValid();
  expect((await data.export('Part 21')).text).toContain("EVENT('E1','Start'");
});

test('a link to a diagram can be browsed on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openDiagram(page, 'Event_arm');
  const controls = page.getByRole('banner').locator('button:visible, a:visible');
  for (const control of await controls.all()) await expect(control).toBeInViewport({ ratio: 1 });
  await symbolOf(page, 'Event').click();
  await page.getByRole('button', { name: 'Show the right pane' }).click();
  await expect(inspectorOf(page).getByText('planned_start_date').first()).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(inspectorOf(page)).toBeHidden();
});

test('a warning leaves when the user goes to something else', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  await dropFiles(page, { 'a.png': '', 'b.png': '' });
  const warning = page.getByRole('alert').filter({ hasText: 'Not opened' });
  await expect(warning).toBeVisible();
  await symbolOf(page, 'Event').click();
  await expect(warning).toBeVisible();
  await page.getByRole('link', { name: /^Observation/ }).click();
  await expect(warning).toHaveCount(0, { timeout: 5000 });
});

test('the manual opens from the palette, is searched, and follows its links', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  const address = page.url();
  await page.keyboard.press('Control+k');
  await page.keyboard.type('help');
  await page.keyboard.press('Enter');
  const manual = page.getByRole('dialog', { name: 'Manual' });
  await manual.getByRole('article').getByRole('link', { name: 'Validation' }).click();
  await expect(manual.getByRole('heading', { name: 'Validation', exact: true })).toBeVisible();
  await expectAccessible(page);
  await manual.getByRole('searchbox').fill('byte-order mark');
  await manual.getByRole('navigation').getByRole('button').first().click();
  await expect(manual.getByRole('article')).toContainText('byte-order mark');
  expect(page.url().split('?')[0]).toBe(address.split('?')[0]);
});
