import { expect, test } from '@playwright/test';
import { writeFile } from 'node:fs/promises';
import { OTHER_BROWSERS, type OtherBrowser } from './support/other-browsers.ts';

const LONG_NAME = 'Start of production in the second hall, once the line has been accepted';

/** Finds elements by a CSS selector and some of their text, and waits for them as Playwright does. */
function userOf(browser: OtherBrowser) {
  const boxOf = (selector: string, text = '') =>
    browser.evaluate(
      (selector, text) => {
        const element = [...document.querySelectorAll(selector)].find((it) => it.textContent.includes(text));
        const { x = 0, y = 0, width = 0, height = 0 } = element?.getBoundingClientRect() ?? {};
        const top = document.elementFromPoint(x + width / 2, y + height / 2);
        return width > 0 && top ? { x, y, width, height } : null;
      },
      selector,
      text,
    );
  async function sees(selector: string, text = '') {
    let last = '';
    const isAtRest = async () => last === (last = JSON.stringify(await boxOf(selector, text))) && last !== 'null';
    await expect.poll(isAtRest, { message: `${selector} "${text}" is shown`, timeout: 30_000 }).toBe(true);
    return JSON.parse(last);
  }
  async function clicks(selector: string, text = '') {
    const { x, y, width, height } = await sees(selector, text);
    await browser.clickAt(x + width / 2, y + height / 2);
  }
  /** WebDriver cannot read a download, so this takes the file from the link that the app clicks. */
  async function exports(item: string) {
    await browser.evaluate(() => {
      delete document.body.dataset.download;
      const blobs = new Map<string, Blob>();
      const { createObjectURL } = URL;
      URL.createObjectURL = (blob) => {
        const url = createObjectURL(blob);
        blobs.set(url, blob as Blob);
        return url;
      };
      HTMLAnchorElement.prototype.click = async function () {
        document.body.dataset.download = `${this.download}\n${await blobs.get(this.href)!.text()}`;
      };
    });
    await clicks('main .bar button', 'Export');
    await clicks('[role=menuitem]', item);
    const download = () => browser.evaluate(() => document.body.dataset.download ?? '');
    await expect.poll(download).not.toBe('');
    return download();
  }
  return { sees, clicks, exports };
}

for (const { name, isInstalled, start } of OTHER_BROWSERS) {
  test(`in ${name}: open the diagram, author an Event, export, and find it after a reload`, async ({
    baseURL,
  }, info) => {
    test.skip(!isInstalled && !process.env.CI, `${name} is not installed: see docs/testing.md`);
    test.slow();
    const browser = await start(new URL(baseURL!));
    const user = userOf(browser);
    const screenshot = async (title: string) => writeFile(info.outputPath(`${title}.png`), await browser.screenshot());
    const field = (attribute: string) => `[data-attribute=${attribute}] :is(input, textarea)`;
    try {
      await browser.goto(baseURL!);
      await user.clicks('.react-flow__node[aria-label^="Event, "]');
      await user.sees('aside', 'planned_start_date');
      await screenshot('diagram');
      expect(await user.exports('This page as SVG')).toContain('data-kind="entity" data-name="Relative_event"');

      await user.clicks('aside button', 'New instance');
      await user.sees(`${field('id')}:focus`);
      await browser.type('E1\n');
      await user.sees(`${field('name')}:focus`);
      await browser.type(LONG_NAME);
      await user.clicks(field('planned_start_date'));
      await browser.type('2026-03-14\n');
      await user.sees('[aria-label=Verdict]', 'No problems');
      await user.sees('[aria-label=Saving]', 'Saved');
      const [id, longName] = [await user.sees(field('id')), await user.sees(field('name'))];
      expect(longName.height, 'a field grows with its text').toBeGreaterThan(id.height * 1.4);
      await screenshot('data');

      const records = `#1=EVENT('E1','${LONG_NAME}',$,$,#2);\n#2=CALENDAR_DATE(2026,3,14);`;
      await expect.poll(() => user.exports('Part 21')).toContain(records);
      await user.sees('[aria-label=Saving]', 'Saved');
      await browser.reload();
      await user.sees('[aria-label=Verdict]', 'No problems');
      expect(await user.exports('Part 21')).toContain(records);

      // A file is stored as bytes, apart from its edits.
      await browser.goto(`${baseURL}#/data/example-event?view=timeline`);
      await user.sees('main', 'Turbine commissioning');
      await user.sees('[aria-label=Saving]', 'Saved');
      await browser.reload();
      await user.sees('main', 'Nacelle');
      await screenshot('timeline');
    } catch (error) {
      await screenshot('failure');
      throw error;
    } finally {
      await browser.close();
    }
  });
}
