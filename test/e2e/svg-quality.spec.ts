/** The exported SVG, measured as Chromium draws it, against the rules of a good diagram. */
import type { Page } from '@playwright/test';
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { corpusPath, hasCorpus } from '../corpus/corpus.ts';
import { PRINTED_PAGES } from '../diagram/bundled.ts';
import { breachesIn, fitsPaper, type Measured } from '../diagram/quality.ts';
import { expect, test } from './support/test.ts';

/** The paths of the pages that the command line writes. */
async function exported(...args: string[]) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    'dist/node/cli.js',
    'diagram',
    ...args,
    '--out',
    test.info().outputPath(),
  ]);
  return stdout.trim().split('\n');
}

/** Runs in the page. */
function measure(): Measured {
  const boxOf = (element: Element) => {
    const { x, y, width, height } = (element as SVGGraphicsElement).getBBox();
    return { x, y, width, height };
  };
  const textsIn = (group: Element) =>
    [...group.querySelectorAll('text')].map((text) => ({
      ...boxOf(text),
      text: text.textContent,
      size: parseFloat(getComputedStyle(text).fontSize),
    }));
  const { x, y, width, height } = document.querySelector('svg')!.viewBox.baseVal;
  return {
    sheet: { x, y, width, height },
    symbols: [...document.querySelectorAll<SVGGElement>('g.symbol')].map((group) => {
      const outlines = [...group.querySelectorAll('rect, ellipse')];
      return {
        name: group.dataset.name!,
        box: boxOf(outlines[0]!),
        isEllipse: outlines[0]!.tagName === 'ellipse',
        texts: textsIn(group),
      };
    }),
    lines: [...document.querySelectorAll<SVGGElement>('g.line')].map((group) => {
      const { kind, from, to, attribute } = group.dataset;
      const path = group.querySelector('path')!;
      const circle = group.querySelector('circle');
      const points = [...path.getAttribute('d')!.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => ({
        x: Number(x),
        y: Number(y),
      }));
      const name = `${kind} ${from} ${attribute ?? to} at ${points[0]!.x},${points[0]!.y}`;
      return {
        name,
        tree: attribute === undefined ? `${kind} ${from} ${points[0]!.x},${points[0]!.y}` : name,
        points,
        thickness: parseFloat(getComputedStyle(path).strokeWidth),
        labels: textsIn(group),
        circle: circle ? boxOf(circle) : undefined,
      };
    }),
  };
}

async function expectGood(page: Page, paths: string[]) {
  for (const path of paths) {
    const svg = await readFile(path, 'utf8');
    expect(svg).not.toMatch(/<(script|foreignObject|image|style)|transform=|url\(/);
    await page.goto(pathToFileURL(path).href);
    const measured = await page.evaluate(measure);
    expect(measured.symbols.length, path).toBeGreaterThan(0);
    expect(fitsPaper(measured.sheet), path).toBe(true);
    expect(breachesIn(measured), path).toEqual([]);
  }
}

for (const name of Object.keys(PRINTED_PAGES))
  test(`${name} breaks no rule at either level`, async ({ page }) => {
    for (const level of ['entity', 'schema']) await expectGood(page, await exported(name, '--level', level));
  });

for (const [file, name] of [
  ['ap239_arm_lf.exp', 'AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF'],
  ['pdm_schema_12.exp', 'pdm_schema'],
  ['IFC4.exp', 'IFC4'],
] as const)
  test(`${name} breaks no rule`, async ({ page }) => {
    test.skip(!hasCorpus, 'needs the corpus');
    await expectGood(page, await exported(name, '--schema', corpusPath('long-forms', file)));
  });

test('page references are links between the exported files', async ({ page }) => {
  const [first, second] = await exported('Task_specification_arm');
  await page.goto(pathToFileURL(second!).href);
  await page.locator('.symbol[data-kind="page-ref"][data-name="Task_objective"]').first().click();
  await expect(page).toHaveURL(pathToFileURL(first!).href);
  await page.locator('.symbol[data-kind="page-ref"][data-name="Task_objective"]').click();
  await expect(page).toHaveURL(pathToFileURL(second!).href);
});
