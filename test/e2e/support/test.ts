import { test as base, expect, type Page } from '@playwright/test';
import axe from 'axe-core';
import { readFile } from 'node:fs/promises';

export { expect };

/** Playwright's `test`, failing also on an uncaught error or a breach of the content security policy in any tab. */
export const test = base.extend<{ pageFaults: string[] }>({
  pageFaults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on('weberror', (fault) => faults.push(fault.error().stack ?? fault.error().message));
      context.on('console', (message) => {
        if (/Content Security Policy/i.test(message.text())) faults.push(message.text());
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

/** Checks the page as it stands, in both themes, for what axe-core calls serious or critical. */
export async function expectAccessible(page: Page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const { violations } = await page.evaluate(() =>
      (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'], preload: false }),
    );
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${colorScheme} ${id}: ${node.html}\n${node.failureSummary}`));
    expect(serious).toEqual([]);
  }
}

/** The file that `action` makes the browser save. */
export async function downloadOf(page: Page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const path = await download.path();
  const bytes = await readFile(path);
  return { name: download.suggestedFilename(), path, bytes, text: bytes.toString() };
}

/** Drops files, given as names with their text, on the window. */
export async function dropFiles(page: Page, files: Record<string, string>) {
  await page.getByRole('navigation', { name: 'Workspaces' }).waitFor();
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

/** Opens files from disk with the top bar's Open button. */
export async function openFiles(page: Page, ...paths: string[]) {
  const open = page.getByRole('banner').getByRole('button', { name: 'Open', exact: true });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open.click()]);
  await chooser.setFiles(paths);
}
