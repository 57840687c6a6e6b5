import type { Page } from '@playwright/test';
import { cp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { symbolOf } from './support/diagram.ts';
import { dropFiles, expect, test } from './support/test.ts';

test.use({ serviceWorkers: 'allow' });

/** A copy of the build on a server of its own, which the test can change and stop. */
async function host(folder: string) {
  await cp('dist/app', folder, { recursive: true });
  const server = await preview({
    configFile: false,
    base: '/app/',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls!.local[0], stop: () => server.close() };
}

async function edit(file: string, change: (text: string) => string) {
  await writeFile(file, change(await readFile(file, 'utf8')));
}

const whenKept = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');

test('after its first load the app works without its server, the parts not yet used included', async ({
  page,
}, testInfo) => {
  const server = await host(testInfo.outputPath('app'));
  await page.goto(server.url);
  await whenKept(page);
  await server.stop();

  await dropFiles(page, { 'shop.exp': 'SCHEMA shop; ENTITY tool; END_ENTITY; END_SCHEMA;' });
  await expect(symbolOf(page, 'tool')).toBeVisible();
  await page.goto('about:blank');
  await page.goto(`${server.url}#/schemas/Event_arm`);
  await expect(symbolOf(page, 'Event')).toBeVisible();
  await page.getByRole('button', { name: /example/i }).click();
  await expect(page).toHaveURL(/#\/data/);
  await expect(page.getByText('Relative_event').first()).toBeVisible();
  await page.keyboard.press('F1');
  await expect(page.getByRole('dialog', { name: 'Manual' }).getByRole('article')).toContainText('Validation');
});

test('a new build shows at the next load, and is then the one that is kept', async ({ page }, testInfo) => {
  const folder = testInfo.outputPath('app');
  const server = await host(folder);
  await page.goto(server.url);
  await whenKept(page);

  await edit(join(folder, 'index.html'), (html) => html.replace('<body', '<body data-build="next"'));
  await edit(join(folder, 'service-worker.js'), (script) => script.replace(/"id":"\w+"/, '"id":"next"'));
  await page.reload();
  await expect(page.locator('body')).toHaveAttribute('data-build', 'next');

  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const coming = registration.installing ?? registration.waiting;
    if (coming) await new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
  });
  await server.stop();
  await page.reload();
  await expect(page.locator('body')).toHaveAttribute('data-build', 'next');
  await expect(symbolOf(page, 'Event')).toBeVisible();
});

// Playwright demands a destructuring pattern as the first parameter, even an empty one.
// eslint-disable-next-line no-empty-pattern
test('a change to the page alone gives the offline copy a new id', async ({}, testInfo) => {
  const outDir = testInfo.outputPath('app');
  const retitle = { name: 'retitle', transformIndexHtml: (html: string) => html.replace('<title>', '<title>New ') };
  await build({ logLevel: 'error', plugins: [retitle], build: { outDir } });
  const [before, after] = await Promise.all(
    ['dist/app', outDir].map(async (folder) =>
      JSON.parse(/\{"id":.*?\]\}/.exec(await readFile(join(folder, 'service-worker.js'), 'utf8'))![0]),
    ),
  );
  expect(after.files).toEqual(before.files);
  expect(after.id).not.toBe(before.id);
});
