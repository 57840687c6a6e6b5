/** The Data workspace in Chromium, on the production build. */
import { chromium, expect as defaultExpect, type Page } from '@playwright/test';
import { build, preview } from 'vite';
import { corpusPath } from '../corpus/corpus.ts';
import { browserOptions } from '../e2e/support/browser.js';
import { DataWorkspace } from '../e2e/support/data.ts';
import { openFiles } from '../e2e/support/test.ts';
import { figure, median, scratchPath, secondsOf, target } from './measure.ts';
import { tiled } from './tile.ts';

const PATIENCE = 600_000;
const EDITS = 15;
const expect = defaultExpect.configure({ timeout: PATIENCE });

const config = { logLevel: 'error', build: { outDir: scratchPath('app'), emptyOutDir: true } } as const;
await build(config);
const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
const house = corpusPath('files', 'AC20-FZK-Haus.ifc');

/** On a profile on disk, since a private window would keep the store in memory. */
async function inNewBrowser(name: string, work: (data: DataWorkspace) => Promise<void>) {
  const context = await chromium.launchPersistentContext(scratchPath(`profile-${name}`), {
    ...browserOptions(),
    baseURL: server.resolvedUrls!.local[0],
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
  });
  try {
    context.setDefaultTimeout(PATIENCE);
    const data = new DataWorkspace(await context.newPage());
    await data.goto();
    await work(data);
  } finally {
    await context.close();
  }
}

async function openIfcSchema({ page }: DataWorkspace) {
  await openFiles(page, corpusPath('long-forms', 'IFC4.exp'));
  await page.getByRole('option', { name: 'IFC4' }).waitFor({ state: 'attached' });
}

const once = (work: () => Promise<unknown>) => secondsOf(work, { runs: 1 });
const browsable = (page: Page) => page.getByRole('listbox', { name: 'Instances' }).waitFor();
const checked = (page: Page) => page.getByRole('progressbar', { name: 'Checking' }).waitFor({ state: 'hidden' });

/** The median time from a keystroke that empties a mandatory field, or fills it, to its problem coming or going. */
async function editLatency(data: DataWorkspace, id: number, attribute: string) {
  await data.select(id);
  await data.field(attribute).fill('1');
  const times: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await checked(data.page);
    await expect(data.saving).toHaveText('Saved');
    const timing = await data.field(attribute).evaluateHandle(
      (field, invalid) => {
        let start = 0;
        field.addEventListener('keydown', (event) => (start = event.timeStamp), { once: true });
        const shown = new Promise<number>((resolve) =>
          new MutationObserver(
            () => field.ariaInvalid === String(invalid) && resolve(performance.now() - start),
          ).observe(field, { attributes: true }),
        );
        return { shown };
      },
      edit % 2 === 0,
    );
    await data.page.keyboard.press(edit % 2 === 0 ? 'Backspace' : '1');
    times.push(await timing.evaluate(({ shown }) => shown));
  }
  return median(times);
}

/** Starts to watch the page's tasks, and gives a function that tells the longest since it was last called. */
async function watchTasks(page: Page) {
  const watch = await page.evaluateHandle(() => {
    const watch = { longest: 0 };
    new PerformanceObserver((list) => {
      watch.longest = Math.max(watch.longest, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: 'longtask' });
    return watch;
  });
  return () =>
    watch.evaluate((watch) => {
      const { longest } = watch;
      watch.longest = 0;
      return longest;
    });
}

await inNewBrowser('events', async (data) => {
  await openFiles(data.page, tiled('src/library/event/example.stp', 2041));
  await browsable(data.page);
  await checked(data.page);
  target('100,009 Event ARM instances: keystroke to diagnostic', await editLatency(data, 15, 'name'), 50, 'ms');
  target('  in a date, which the module checks read', await editLatency(data, 12, 'day_component'), 50, 'ms');
});

await inNewBrowser('house', async (data) => {
  const { page } = data;
  const file = tiled(house, 20);
  await openIfcSchema(data);
  const longestTask = await watchTasks(page);
  // The browser reports no task under 50 ms, so 0 stands for any such.
  const noFreeze = async (name: string) => target(`  longest page task: ${name}`, await longestTask(), 100, 'ms');

  figure('IFC × 20: browsable after', await once(() => openFiles(page, file).then(() => browsable(page))), 's');
  figure('  checked in a further', await once(() => checked(page)), 's');
  await noFreeze('opening and checking');

  await data.showView('Part 21');
  await page.getByRole('grid').press('End');
  await page.getByText('END-ISO-10303-21').waitFor();
  await data.showView('Table');
  await page.getByText('884,980 rows').waitFor();
  const sorting = page.getByRole('progressbar', { name: 'Sorting and filtering' });
  await page.getByRole('columnheader', { name: 'Entity' }).click();
  await sorting.waitFor();
  figure('  all rows sorted in', await once(() => sorting.waitFor({ state: 'hidden' })), 's');
  await data.showView('Graph');
  await data.graph.waitFor();
  await noFreeze('text, table and graph');

  figure('  keystroke to diagnostic', await editLatency(data, 10, 'Name'), 'ms');
  await noFreeze('selecting and editing');
  figure('  exported in', await once(() => data.export()), 's');
  await noFreeze('exporting');
  figure('  browsable after a reload', await once(() => page.reload().then(() => browsable(page))), 's');
});

await inNewBrowser('limit', async (data) => {
  const { page } = data;
  const file = tiled(house, 100);
  await openIfcSchema(data);
  figure(
    'IFC × 100, near the limit: browsable after',
    await once(() => openFiles(page, file).then(() => browsable(page))),
    's',
  );
  const cancel = page.getByRole('button', { name: 'Cancel' });
  figure(
    '  check cancelled in',
    await once(() =>
      cancel
        .last()
        .click()
        .then(() => checked(page)),
    ),
    's',
  );
  await expect(data.saving).toHaveText('Saved');
});

await server.close();
