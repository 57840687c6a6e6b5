import { readFileSync } from 'node:fs';
import { inspectorOf, openDiagram, runFromPalette, symbolOf } from './support/diagram.ts';
import { dropFiles, expect, expectAccessible, test } from './support/test.ts';
import { endWorker, workerOf } from './support/workers.ts';

const SHOP = 'SCHEMA shop; ENTITY tool; name : STRING; END_ENTITY; END_SCHEMA;';

test('each workspace keeps its place, and Back works across them', async ({ page }) => {
  await openDiagram(page, 'Approval_arm?select=Approval');
  await runFromPalette(page, 'Go to Mapping');
  await expect(page.getByRole('link', { name: 'Mapping', exact: true })).toHaveAttribute('aria-current', 'page');
  await page.getByRole('link', { name: 'Schemas', exact: true }).click();
  await expect(symbolOf(page, 'Approval')).toHaveClass(/chosen/);
  await page.goBack();
  await expect(page).toHaveURL(/#\/mapping/);
});

test('the palette is accessible, and gives the focus back', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  const opener = page.getByRole('button', { name: 'Search and commands' });
  await opener.click();
  await page.keyboard.type('event');
  await expect(page.getByRole('dialog').getByRole('option', { name: 'Event Event_arm', exact: true })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(opener).toBeFocused();
});

test('a side pane keeps its width from one workspace to the next', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  const width = async () => Math.round((await page.getByRole('complementary').first().boundingBox())!.width);
  const initial = await width();
  await page.getByRole('separator', { name: 'Resize Schemas and declarations' }).press('ArrowRight');
  await expect.poll(width).toBeGreaterThan(initial);
  const chosen = await width();
  await page.getByRole('link', { name: 'Mapping', exact: true }).click();
  await expect(page.getByRole('complementary', { name: 'Schemas and declarations' })).toBeHidden();
  await expect.poll(width).toBe(chosen);
});

test('the chosen theme is remembered', async ({ page }) => {
  await page.goto('./');
  await page.getByRole('button', { name: 'Dark theme' }).click();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('dropped files go to the feature that knows them, and the others are named', async ({ page }) => {
  await page.goto('./');
  await dropFiles(page, { 'shop.exp': SHOP, 'photo.jpg': '' });
  await expect(symbolOf(page, 'tool')).toBeVisible();
  await expect(page.getByRole('alert')).toContainText('Not opened: photo.jpg');
});

test('the first diagram needs neither the editor nor the other workspaces', async ({ page, context, baseURL }) => {
  // Only the names are noted: a body asked of the browser could still be on its way when the test ends.
  const scripts: string[] = [];
  context.on('request', (request) => request.url().endsWith('.js') && scripts.push(request.url()));
  const loaded = (mark: string) =>
    scripts.some((url) => readFileSync(url.replace(baseURL!, 'dist/app/'), 'utf8').includes(mark));
  await openDiagram(page, 'Event_arm');
  expect(loaded('react-flow__pane')).toBe(true);
  expect(loaded('cm-scroller')).toBe(false);

  const before = scripts.length;
  await page.getByRole('link', { name: 'Data', exact: true }).click();
  await expect.poll(() => scripts.length).toBeGreaterThan(before);
});

test('the content security policy allows only the app’s own files', async ({ page, pageFaults }) => {
  await openDiagram(page, 'Event_arm');
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe|\*|https?:/);

  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' })),
  );
  await expect.poll(() => pageFaults.length).toBe(1);
  pageFaults.pop();
  await expect(page).not.toHaveTitle('ran');
});

test('when the model worker dies, the app says so and recovers the saved work', async ({ page }) => {
  await page.goto('./');
  await dropFiles(page, { 'shop.exp': SHOP });
  await expect(symbolOf(page, 'tool')).toBeVisible();
  await endWorker(page, 'model');
  await expect(page.getByRole('alert')).toContainText('The background worker stopped');
  await symbolOf(page, 'tool').click();
  await expect(inspectorOf(page)).toContainText('ENTITY tool');
});

test('a worker that dies again at once is restarted only when the user asks', async ({ page }) => {
  await page.clock.setFixedTime(0);
  await openDiagram(page, 'Event_arm');
  await endWorker(page, 'model');
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await endWorker(page, 'model');
  await page.getByRole('button', { name: 'Start it again' }).click();
  await symbolOf(page, 'Event').click();
  await expect(inspectorOf(page)).toContainText('ENTITY Event');
});

test('work that does not hear Cancel can be stopped by force', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  const worker = await workerOf(page, 'model');
  // A worker that is stuck answers nothing.
  await worker.evaluate(() => void (self.postMessage = () => {}));
  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: 'All pages as a zip' }).click();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.getByRole('button', { name: 'Force stop' }).click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await symbolOf(page, 'Event').click();
  await expect(inspectorOf(page)).toContainText('ENTITY Event');
});

test('a dead layout worker is replaced', async ({ page }) => {
  // The modules' own pages are laid out when the app is built, so only other views need the worker.
  await openDiagram(page, 'Event_arm?focus=Event');
  await endWorker(page, 'elk');
  await openDiagram(page, 'Approval_arm?focus=Approval');
  await expect(symbolOf(page, 'Approval')).toBeVisible();
});
