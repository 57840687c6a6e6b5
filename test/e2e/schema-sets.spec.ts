import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { corpusPath, hasCorpus } from '../corpus/corpus.ts';
import { HEADER, part21 } from '../exchange/workshop.ts';
import { DataWorkspace } from './support/data.ts';
import { drawn, openDiagram, runFromPalette, symbolOf } from './support/diagram.ts';
import { buttonOf, editorOf, expectDiagramOf, openWorkshop, submit, WORKSHOP } from './support/schema-editor.ts';
import { dropFiles, expect, expectAccessible, test } from './support/test.ts';

const EXAMPLES = ['event', 'approval', 'observation', 'product-concept', 'task-specification', 'combined'];
const ADA = part21("#1=WORKER('Ada',.MASTER.);", HEADER);

test('opening ISO’s module folder leaves every example and stored dataset as it was', async ({ page, context }) => {
  test.skip(!hasCorpus, 'It needs the corpus');
  const data = new DataWorkspace(page);
  const stateOf = async (id: string) => {
    // After a mere change of the address, the last dataset is still shown for a moment, and could be taken for this one.
    await page.goto('about:blank');
    await data.goto(id);
    await expect(data.datasets.locator('[aria-current=true]')).toHaveCount(1);
    await expect(page).toHaveURL(new RegExp(id));
    await data.expectValid();
    return JSON.parse((await data.export('JSON')).text).instances;
  };
  await openWorkshop(page);
  await dropFiles(page, { 'ada.stp': ADA });
  await data.expectValid();
  const ids = [/#\/data\/(\w+)/.exec(page.url())![1]!, 'example-event', 'example-combined'];
  const before = [];
  for (const id of ids) before.push(await stateOf(id));

  const browser = await context.newCDPSession(page);
  const folder = { items: [], files: [corpusPath('iso', 'modules')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await browser.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data: folder });
  await buttonOf(page, /^Open \d+ files$/).click();
  await expect(page.getByText(/^Opened \d+ files in modules$/)).toBeVisible();
  await data.expectValid();
  await page.reload();
  for (const [at, id] of ids.entries()) expect(await stateOf(id)).toEqual(before[at]);
  for (const id of EXAMPLES) await stateOf(`example-${id}`);

  await openDiagram(page, 'Workshop');
  await buttonOf(page, 'Actions for the set modules').click();
  await page.getByRole('menuitem', { name: 'Remove the set…' }).click();
  await buttonOf(page, 'Remove').click();
  await expect(buttonOf(page, /^Actions for the set/)).toHaveCount(1);
  await expect(symbolOf(page, 'Worker')).toBeVisible();
});

test('two sets hold one schema name, and a dataset changes its set only when told to', async ({ page }) => {
  const data = new DataWorkspace(page);
  await openWorkshop(page);
  await dropFiles(page, { 'ada.stp': ADA });
  await data.expectValid();
  await dropFiles(page, { 'workshop.exp': WORKSHOP.replace('rank : grade;', 'rank : grade;\n  age : INTEGER;') });
  await data.dialog.getByLabel('Open into').selectOption({ index: 1 });
  await buttonOf(page, 'Open 1 file').click();
  await buttonOf(page, 'Show').click();
  await expect(symbolOf(page, 'INTEGER', 'simple')).toBeVisible();
  await runFromPalette(page, 'Rename the set');
  await submit(page, { Name: 'Draft' });
  await expectAccessible(page);

  await buttonOf(page, 'Workshop').click();
  await expect(page).toHaveURL(/Workshop\?set=/);
  await page.reload();
  await drawn(page);
  await expect(buttonOf(page, 'Workshop')).toHaveAttribute('aria-current', 'true');
  await expect(symbolOf(page, 'INTEGER', 'simple')).toBeHidden();

  await page.getByRole('link', { name: 'Data', exact: true }).click();
  await data.expectValid();
  await buttonOf(page, 'Dataset actions').click();
  await page.getByRole('menuitem', { name: 'Change the schema…' }).click();
  const draft = await data.dialog.locator('optgroup[label=Draft] option').getAttribute('value');
  await data.dialog.getByLabel('Schema').selectOption(draft);
  await buttonOf(page, 'Change').click();
  await expect(data.problems).toHaveText([/age/]);
});

test('a set that is added to the store on disk is found by the served app, and is read-only', async ({
  page,
}, info) => {
  const env = { ...process.env, STEP_MODELER_HOME: info.outputPath('home') };
  const server = spawn(process.execPath, ['dist/node/cli.js', 'serve', '--port', '0'], { env });
  try {
    const [address] = /http:\S+\//.exec(String(await once(server.stdout, 'data')))!;
    const data = new DataWorkspace(page);
    await page.goto(`${address}#/data`);
    await dropFiles(page, { 'ada.stp': ADA });
    await expect(page.getByText('The schema WORKSHOP is not loaded')).toBeVisible();

    writeFileSync(info.outputPath('workshop.exp'), WORKSHOP);
    spawnSync(process.execPath, ['dist/node/cli.js', 'schemas', 'add', info.outputPath('workshop.exp')], { env });
    await page.evaluate(() => window.dispatchEvent(new Event('focus')));
    await data.expectValid();
    await data.expectSaved();
    await page.reload();
    await data.expectValid();

    await page.goto(`${address}#/schemas/Workshop?pane=text`);
    await expectDiagramOf(page, 'Workshop');
    await expect(editorOf(page)).toContainText('ENTITY Worker');
    await expect(buttonOf(page, 'Add entity')).toBeHidden();
    await buttonOf(page, 'Copy and edit').click();
    await expect(buttonOf(page, 'Add entity')).toBeVisible();
  } finally {
    server.kill();
  }
});
