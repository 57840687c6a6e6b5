import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { canvasOf, dragBy, lineOf, openDiagram, symbolOf } from './support/diagram.ts';
import { downloadOf, dropFiles, expect, test } from './support/test.ts';

async function choose(page: Page, item: string) {
  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

const exported = (page: Page, item: string) => downloadOf(page, () => choose(page, item));
const routesOn = (page: Page) =>
  canvasOf(page)
    .locator('.line path')
    .evaluateAll((paths) => paths.map((path) => path.getAttribute('d')!));

test('a dragged symbol keeps its place, is exported as seen, and can be reset', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  const automatic = await exported(page, 'This page as SVG');
  const route = lineOf(page, 'Relative_event', 'offset').locator('.line-halo');
  const before = (await route.getAttribute('points'))!;

  await dragBy(page, symbolOf(page, 'Relative_event'), -20, 130);
  await expect(route).not.toHaveAttribute('points', before);
  const after = (await route.getAttribute('points'))!;
  const points = after.split(' ').map((point) => point.split(','));
  expect(points.slice(1).filter(([x, y], index) => x !== points[index][0] && y !== points[index][1])).toEqual([]);

  const arranged = await exported(page, 'This page as SVG');
  expect(arranged.text).not.toBe(automatic.text);
  for (const path of await routesOn(page)) expect(arranged.text).toContain(`d="${path}"`);

  await page.reload();
  await expect(route).toHaveAttribute('points', after);
  await page.getByRole('button', { name: 'Reset the arrangement' }).click();
  await expect(route).toHaveAttribute('points', before);
  expect((await exported(page, 'This page as SVG')).text).toBe(automatic.text);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(route).toHaveAttribute('points', after);
});

test('an arrangement is kept for what remains when the schema changes', async ({ page }) => {
  const shop = (more: string) =>
    `SCHEMA shop; ENTITY tool; kept : shelf; END_ENTITY; ENTITY shelf; END_ENTITY; ${more} END_SCHEMA;`;
  const placeOf = (name: string) => symbolOf(page, name).evaluate((symbol) => symbol.style.transform);
  await page.goto('./');
  await dropFiles(page, { 'shop.exp': shop('') });
  await dragBy(page, symbolOf(page, 'shelf'), 40, 160);
  await page.getByRole('button', { name: 'Reset the arrangement' }).waitFor();
  const places = [await placeOf('tool'), await placeOf('shelf')];

  await dropFiles(page, { 'shop.exp': shop('ENTITY rack; holds : tool; END_ENTITY;') });
  await page.getByRole('button', { name: 'Open 1 file' }).click();
  await expect(symbolOf(page, 'rack')).toBeVisible();
  expect([await placeOf('tool'), await placeOf('shelf')]).toEqual(places);
});

test('where the browser stores nothing, a move is reported as unsaved and still exported', async ({ page }) => {
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
  });
  await openDiagram(page, 'Event_arm?select=Event');
  const automatic = await exported(page, 'This page as SVG');
  await canvasOf(page).press('Shift+ArrowUp');
  await expect(page.getByRole('alert').filter({ hasText: 'The arrangement could not be saved' })).toBeVisible();
  expect((await exported(page, 'This page as SVG')).text).not.toBe(automatic.text);
});

test('Shift and an arrow key move the selected symbol', async ({ page }) => {
  await openDiagram(page, 'Event_arm?select=Event');
  const top = async () => (await symbolOf(page, 'Event').boundingBox())!.y;
  const before = await top();
  await canvasOf(page).press('Shift+ArrowUp');
  await expect.poll(top).toBeLessThan(before);
});

test('exports are black on white in the dark theme', async ({ page }) => {
  await openDiagram(page, 'Event_arm');
  const light = await exported(page, 'This page as SVG');
  await page.getByRole('button', { name: 'Dark theme' }).click();
  const dark = await exported(page, 'This page as SVG');
  expect(dark).toMatchObject({ name: 'Event_arm-1.svg', text: light.text });

  const png = await exported(page, 'This page as PNG');
  expect(png.name).toBe('Event_arm-1.png');
  const shares = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
      const shareOf = (colour: number) => pixels.filter((pixel) => pixel === colour).length / pixels.length;
      return { white: shareOf(0xffffffff), black: shareOf(0xff000000) };
    },
    [...png.bytes],
  );
  expect(shares.white).toBeGreaterThan(0.8);
  expect(shares.black).toBeGreaterThan(0.002);
});

test('the zip has every page, and their links lead to one another', async ({ page }) => {
  await openDiagram(page, 'Task_specification_arm');
  const count = Number(/of (\d+)/.exec(await page.getByRole('button', { name: /^Page 1 of/ }).innerText())![1]);
  const files = unzipSync((await exported(page, 'All pages as a zip')).bytes);
  const names = Array.from({ length: count }, (_, index) => `Task_specification_arm-${index + 1}.svg`);
  expect(Object.keys(files)).toEqual(names);
  const links = Object.values(files).flatMap((file) =>
    [...strFromU8(file).matchAll(/href="([^"#]+)/g)].map(([, link]) => link),
  );
  expect(new Set(links)).toEqual(new Set(names));
});

test('a view that is too large for paper is cut into pages for the zip', async ({ page }) => {
  await openDiagram(page, 'Combined_modules_mim?level=imports');
  const { name, bytes } = await exported(page, 'All pages as a zip');
  expect(name).toBe('Combined_modules_mim-imports.zip');
  expect(Object.keys(unzipSync(bytes))).toContain('Combined_modules_mim-2.svg');
});

test('the zip of a schema level that takes several pages has them all', async ({ page }) => {
  const parts = Array.from({ length: 300 }, (_, at) => `part_${at}`);
  const hub = `SCHEMA hub; ${parts.map((part) => `USE FROM ${part};`).join(' ')} END_SCHEMA;`;
  await page.goto('./');
  await dropFiles(page, { 'hub.exp': [hub, ...parts.map((part) => `SCHEMA ${part}; END_SCHEMA;`)].join('\n') });
  await expect(page).toHaveURL(/#\/schemas\/hub/);
  await openDiagram(page, 'hub?level=schema');
  const files = Object.values(unzipSync((await exported(page, 'All pages as a zip')).bytes));
  expect(files.length).toBeGreaterThan(1);
  const drawn = files.map((file) => strFromU8(file)).join();
  expect(parts.filter((part) => !drawn.includes(`data-name="${part}"`))).toEqual([]);
});

test('printing puts each page on a sheet of its own', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await openDiagram(page, 'Task_specification_arm');
  // A test cannot work the print dialog, so it prints to a file what the dialog would have been given.
  await page.evaluate(() => (window.print = () => {}));
  await choose(page, 'Print all pages');
  const sheets = page.locator('.print-stack img');
  await expect(sheets.first()).toBeAttached();
  const count = await sheets.count();
  expect(count).toBeGreaterThan(1);
  const pdf = await page.pdf({ preferCSSPageSize: true });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(count);
  await expect(sheets).toHaveCount(0);
});
