import { expect, type Locator, type Page } from '@playwright/test';

export const canvasOf = (page: Page) => page.getByRole('application', { name: /^EXPRESS-G diagram/ });
export const inspectorOf = (page: Page) => page.getByRole('complementary', { name: 'Inspector' });

/** The first symbol of that name on the canvas. */
export const symbolOf = (page: Page, name: string, kind = 'entity') =>
  canvasOf(page).locator(`.symbol[data-kind="${kind}"][data-name="${name}"]`).first();

export const lineOf = (page: Page, entity: string, attribute: string) =>
  canvasOf(page).locator(`.line[data-from="${entity}"][data-attribute="${attribute}"]`);

/** Waits until the canvas shows what the address asks for. */
export async function drawn(page: Page) {
  await expect(page.locator('[aria-busy="false"]').filter({ has: canvasOf(page) })).toBeVisible();
}

export async function openDiagram(page: Page, address: string) {
  await page.goto(`./#/schemas/${address}`);
  await expect(canvasOf(page)).toHaveAccessibleName(`EXPRESS-G diagram of ${address.split('?')[0]}`);
  await drawn(page);
}

/** Types in the palette and takes its first result. */
export async function runFromPalette(page: Page, text: string) {
  await page.keyboard.press('Control+k');
  await page.getByRole('combobox', { name: 'Search and commands' }).fill(text);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Search and commands' })).toBeHidden();
}

export async function dragBy(page: Page, symbol: Locator, x: number, y: number) {
  await symbol.hover();
  const box = (await symbol.boundingBox())!;
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2 + x, box.y + box.height / 2 + y, { steps: 12 });
  await page.mouse.up();
}
