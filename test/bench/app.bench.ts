/** The built app in Chromium. Times are taken inside the page, up to the frame that shows the drawing. */
import { chromium, type Locator, type Page } from '@playwright/test';
import { build, preview } from 'vite';
import { corpusPath } from '../corpus/corpus.ts';
import { browserOptions } from '../e2e/support/browser.js';
import { figure, median, scratchPath, target } from './measure.ts';

const LOADS = 5;
const READING_TIME = 5000;
const FOCUSED = ['product', 'representation_item', 'shape_aspect', 'approval_item', 'advanced_face', 'action'];

interface Clock {
  /** Settles when the canvas next shows a finished drawing, with the seconds since the last click or the load. */
  nextDrawing: Promise<number>;
  /** Starts to time the way to a drawing of several pages. */
  restart(): void;
}

/** Runs in the page. */
function installClock() {
  const time = (start: number, sign = '.symbol') =>
    new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(`[aria-busy=false] .diagram ${sign}`)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1000)));
      });
      observer.observe(document, { subtree: true, childList: true, attributeFilter: ['aria-busy'] });
    });
  const clock = window as unknown as Clock;
  clock.nextDrawing = time(0);
  clock.restart = () => void (clock.nextDrawing = time(performance.now(), '.pager-title'));
  addEventListener('click', (event) => (clock.nextDrawing = time(event.timeStamp)));
}

const nextDrawing = (page: Page) => page.evaluate(() => (window as unknown as Clock).nextDrawing);

async function secondsAfterClick(button: Locator) {
  await button.click();
  return nextDrawing(button.page());
}

function report(name: string, seconds: number[]) {
  figure(`${name}, median of ${seconds.length}`, median(seconds), 's');
  target(`${name}, slowest`, Math.max(...seconds), 0.5, 's');
}

const site = { build: { outDir: scratchPath('app') }, logLevel: 'error' } as const;
await build(site);
const server = await preview({ ...site, preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch(browserOptions());

/** A first visit: nothing is cached. */
async function visit() {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(installClock);
  await page.goto(server.resolvedUrls!.local[0]);
  return page;
}

const loads: number[] = [];
for (let load = 0; load < LOADS; load++) {
  const page = await visit();
  loads.push(await nextDrawing(page));
  await page.close();
}
target(`First diagram on a first visit, median of ${LOADS}`, median(loads), 1, 's');

const page = await visit();
const button = (name: string) => page.getByRole('button', { name, exact: true });
const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Open').click()]);
await page.evaluate(() => (window as unknown as Clock).restart());
await chooser.setFiles(corpusPath('long-forms', '242_n8324_mim_lf.exp'));
await button('Next page').waitFor();
target('AP242 first page after choosing its file, with reading and compiling', await nextDrawing(page), 0.5, 's');

// A later visit, on which the user looks at another schema for a while and then goes to AP242.
const ap242 = new URL(page.url()).hash;
const firstPages: number[] = [];
for (let load = 0; load < 3; load++) {
  await page.evaluate(() => (location.hash = '#/schemas/Event_arm'));
  await page.reload();
  await page.waitForTimeout(READING_TIME);
  await page.evaluate((hash) => {
    (window as unknown as Clock).restart();
    location.hash = hash;
  }, ap242);
  firstPages.push(await nextDrawing(page));
}
target('AP242 first page on a later visit, 5 s after loading, median of 3', median(firstPages), 0.5, 's');

const turns: number[] = [];
while (await button('Next page').isEnabled()) turns.push(await secondsAfterClick(button('Next page')));
report('AP242 page on screen after the click', turns);

const focuses: number[] = [];
for (const name of FOCUSED) {
  await page.evaluate((name) => (location.hash = `${location.hash.split('?')[0]}?select=${name}`), name);
  await page.locator(`[aria-busy=false] .symbol.chosen[data-name=${name}]`).first().waitFor();
  focuses.push(await secondsAfterClick(button('Focus')));
}
report('AP242 focus view on screen after the click', focuses);

await browser.close();
await server.close();
