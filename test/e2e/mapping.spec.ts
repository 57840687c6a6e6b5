import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { corpusPath, hasCorpus } from '../corpus/corpus.ts';
import { DataWorkspace } from './support/data.ts';
import { canvasOf, inspectorOf, lineOf, openDiagram, symbolOf } from './support/diagram.ts';
import { downloadOf, dropFiles, expect, expectAccessible, test } from './support/test.ts';

const rowsOf = (page: Page, list: string) => page.getByRole('listbox', { name: list, exact: true }).getByRole('option');
const counterpartsIn = (page: Page, list: string) =>
  rowsOf(page, list).filter({ has: page.getByRole('img', { name: 'counterpart' }) });
const pathOf = (page: Page) => page.getByRole('complementary', { name: 'Reference path' });
const faultsOf = (page: Page) => page.getByRole('list', { name: 'Faults' }).getByRole('listitem');
const verdictOf = (page: Page) => page.getByRole('status', { name: 'Verdict' });

const APPROVAL_MIM = `ISO-10303-21;
HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');FILE_SCHEMA(('APPROVAL_MIM'));ENDSEC;
DATA;
#1=APPROVAL_STATUS('<b>approved</b>');
#2=APPROVAL(#1,'release');
#3=CALENDAR_DATE(1999,1,4);
#4=APPROVAL_DATE_TIME(#3,#2);
#5=APPROVAL_DATE_TIME(#3,#2);
#6=OBJECT_ROLE('actual',$);
#7=ROLE_ASSOCIATION(#6,#5);
ENDSEC;END-ISO-10303-21;`;

test("an attribute's path is drawn over the MIM, with its text and its Fix", async ({ page }) => {
  await page.goto('./#/mapping');
  await expect(symbolOf(page, 'event_occurrence')).toBeVisible();
  await page.getByRole('combobox', { name: 'Module' }).selectOption('Approval');
  await page.getByRole('searchbox', { name: 'Filter attributes' }).fill('planned_date');
  await page.keyboard.press('Enter');
  await expect(lineOf(page, 'object_role', 'name')).toContainText("name = 'planned'");
  await expect(symbolOf(page, 'calendar_date')).toBeVisible();
  await expect(pathOf(page)).toContainText('approval_date_time.dated_approval');
  await expect(pathOf(page)).toContainText('Fix The printed paths admit either kind of date');

  await page.getByRole('radio', { name: 'Date_time' }).click();
  await expect(symbolOf(page, 'date_and_time')).toBeVisible();
  await expect(page).toHaveURL(/#\/mapping\/Approval_arm\?select=Approval.planned_date&path=2$/);
  await expectAccessible(page);
});

test('ARM data is shown beside its MIM with what was just typed, and is exported as MIM', async ({ page }) => {
  const data = new DataWorkspace(page);
  await data.openExample('product-concept');
  const id = await data.create('Market', { name: 'Floating' });
  await data.expectValid();
  expect((await data.export('mapped to the MIM')).text).toMatch(
    new RegExp(`IDENTIFICATION_MIM[^]*#${id}=PRODUCT_CONCEPT_CONTEXT\\('Floating'`),
  );

  expect((await data.export('An AP242 file')).text).toMatch(/AP242_MANAGED[^]*APPLICATION_PROTOCOL_DEFINITION/);

  await page.getByRole('link', { name: 'Mapping' }).click();
  await expect(verdictOf(page)).toHaveText('All carried over');
  await rowsOf(page, 'ARM instances').filter({ hasText: "MARKET('Floating'" }).click();
  await expect(counterpartsIn(page, 'MIM instances').last()).toContainText("PRODUCT_CONCEPT_CONTEXT('Floating'");
  await expect(pathOf(page).getByRole('region', { name: 'MIM counterparts' })).toContainText("APPLICATION_CONTEXT('')");
  await expect(symbolOf(page, 'product_concept_context')).toBeVisible();
  await expectAccessible(page);
});

test('a MIM file offers its ARM view, with the report of what is not carried over', async ({ page }) => {
  await page.goto('./#/mapping');
  await dropFiles(page, { 'release.stp': APPROVAL_MIM });
  await page.getByRole('button', { name: 'Side by side' }).click();
  await expect(rowsOf(page, 'ARM instances')).toHaveText([
    /<b>approved<\/b>/,
    /APPROVAL\(#1,'release',\$,#3\)/,
    /CALENDAR_DATE\(1999,4,1\)/,
  ]);
  await rowsOf(page, 'MIM instances').filter({ hasText: 'ROLE_ASSOCIATION' }).click();
  await expect(counterpartsIn(page, 'ARM instances')).toHaveText([/^#2/]);

  await expect(rowsOf(page, 'Report')).toHaveText([/#4 approval_date_time: not carried over/]);
  await rowsOf(page, 'Report').click();
  await expect(pathOf(page).getByRole('region', { name: 'ARM counterparts' })).toContainText('It has none');
  await expectAccessible(page);

  const file = await downloadOf(page, () => page.getByRole('button', { name: 'Export ARM' }).click());
  expect([file.name, file.text.match(/^#/gm)!.length]).toEqual(['release (ARM).stp', 3]);
  await expect(page.getByText('The report has 1 finding').first()).toBeVisible();
  await page.getByRole('link', { name: 'Data' }).click();
  await page.getByRole('button', { name: 'Open as ARM' }).click();
  await expect(new DataWorkspace(page).datasets).toContainText('release (ARM)');
  await page.getByRole('button', { name: 'Show the report' }).last().click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/#4 approval_date_time: not carried over/]);
});

test('the inspector links ARM and MIM declarations both ways, and leads to the path', async ({ page }) => {
  await openDiagram(page, 'Event_arm?select=Relative_event');
  await inspectorOf(page)
    .getByRole('region', { name: 'In the MIM' })
    .getByRole('link', { name: 'relative_event_occurrence' })
    .click();
  await inspectorOf(page)
    .getByRole('region', { name: 'In the ARM' })
    .getByRole('link', { name: 'Relative_event', exact: true })
    .click();
  await expect(page).toHaveURL(/#\/schemas\/Event_arm\?select=Relative_event$/);
  await expect(inspectorOf(page).getByRole('region', { name: 'In the MIM' })).toBeVisible();
  await inspectorOf(page).getByRole('link', { name: 'Show the mapping' }).click();
  await expect(canvasOf(page)).toHaveAccessibleName('EXPRESS-G diagram of the path of Relative_event');
});

test("a user's mapping file shows its faults by line and column, is used, and is kept", async ({ page }) => {
  const text = `FORMAT 1;
MAPPING Product_concept_identification_arm TO Product_concept_identification_mim;
ENTITY Market : product_concept_context;
  name : product_concept_context.market_segment_type;
  market_segment_type : product_concept_context.nmae;`;
  await page.goto('./#/mapping');
  await dropFiles(page, { 'mine.mapping': text });
  await expect(faultsOf(page).first()).toContainText(
    '5:49product_concept_context has no attribute nmae. Did you mean name?',
  );
  await faultsOf(page).first().getByRole('button').first().click();
  await expect(page.locator('.cm-activeLine')).toContainText('nmae');
  await expectAccessible(page);

  await dropFiles(page, { 'mine.mapping': 'FORMAT 2;' });
  await expect(page.getByText('mine.mapping:1:8: error [syntax] This file is in format 2').first()).toBeVisible();
  await page.reload();
  await page.getByRole('button', { name: 'Show the paths' }).click();
  await expect(lineOf(page, 'product_concept_context', 'market_segment_type')).toHaveCount(1);

  await page.getByRole('link', { name: 'mine.mapping' }).click();
  await page.getByRole('button', { name: 'Remove this file' }).click();
  await expect(page.getByRole('link', { name: 'mine.mapping' })).toBeHidden();
});

test('a new mapping starts from a skeleton, and is completed, checked and drawn as it is typed', async ({ page }) => {
  await page.goto('./#/mapping');
  await page.getByRole('button', { name: 'New mapping' }).click();
  await page.getByLabel('ARM schema').selectOption('Product_concept_identification_arm');
  await expect(page.getByLabel('MIM schema')).toHaveValue('Product_concept_identification_mim');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Create' }).click();
  const text = page.getByRole('textbox', { name: 'Text of Product_concept_identification.mapping' });
  await expect(text).toContainText('description : product_concept.description;');
  await expect(faultsOf(page)).toHaveText([/Market has no mapping/, /target_market has no mapping/]);

  await text.press('Control+End');
  await page.keyboard.type('target_market : product_concept.mar');
  await page.getByRole('option', { name: /^market_context/ }).click();
  await expect(lineOf(page, 'product_concept', 'market_context')).toHaveCount(1);
  await page.keyboard.type(' -> ');
  await expect(page.getByRole('listbox', { name: 'Completions' }).getByRole('option')).toHaveText([
    /^product_concept_context/,
  ]);
  await page.keyboard.type('product_concept_contxet;');
  await page.getByRole('button', { name: 'Change to product_concept_context' }).click();
  await expect(faultsOf(page)).toHaveText([/Market has no mapping/]);
  await expectAccessible(page);

  // A text whose head does not parse is kept too.
  await text.press('Control+Home');
  await page.keyboard.type('x');
  await expect(faultsOf(page)).toHaveText([/Expected FORMAT/]);
  await page.reload();
  await expect(text).toContainText(/^xFORMAT.*market_context -> product_concept_context;/);
});

test('a CAD file is signed off in its ARM view, and comes back with only those records changed', async ({ page }) => {
  test.skip(!hasCorpus);
  const original = readFileSync(corpusPath('exports', 'catia-ap203.stp'), 'latin1');
  const data = new DataWorkspace(page);
  await data.goto();
  await dropFiles(page, { 'catia-ap203.stp': original });
  await page.getByRole('button', { name: 'Open as ARM' }).click();
  await expect(page.getByText('This is the ARM view of a file')).toBeVisible();
  await data.expectValid();

  await data.select(20);
  await data.fill({ status_name: 'approved' });
  await data.select(31);
  await data.fill({
    person_organization: {
      new: 'Person_in_organization',
      concerned_person: { new: 'Person', last_name: 'Okafor', first_name: 'Ngozi' },
      containing_organization: 23,
      role: 'chief engineer',
    },
  });
  await data.select(21);
  await data.fill({ actual_date: '2026-03-09 14:30 +01:00' });
  await data.expectValid();

  await page.getByRole('button', { name: 'Write back…' }).click();
  await expect(data.dialog).toContainText('3 records changed, 6 added');
  await expect(data.dialog.getByRole('list', { name: 'Report' })).toContainText(
    "role 'chief engineer' reads back as ''",
  );
  await expectAccessible(page);
  const file = await downloadOf(page, () => data.dialog.getByRole('button', { name: 'Download' }).click());
  const [before, after] = [original, file.text].map((text) => new Set(text.split(/(?<=\n)/)));
  const shown = (lines: Iterable<string>) => [...lines].map((line) => line.trim().replace(/#259\d\d/g, '#N'));
  expect(file.name).toBe('catia-ap203.stp');
  expect(shown([...before!].filter((line) => !after!.has(line)))).toEqual([
    '#31=APPROVAL_PERSON_ORGANIZATION(#25,#21,#19) ;',
    "#20=APPROVAL_STATUS('not_yet_approved') ;",
    '#32=APPROVAL_DATE_TIME(#13,#21) ;',
  ]);
  expect(shown([...after!].filter((line) => !before!.has(line))).sort()).toEqual([
    "#20=APPROVAL_STATUS('approved') ;",
    '#31=APPROVAL_PERSON_ORGANIZATION(#N,#21,#19) ;',
    '#32=APPROVAL_DATE_TIME(#N,#21) ;',
    '#N=CALENDAR_DATE(2026,9,3);',
    '#N=COORDINATED_UNIVERSAL_TIME_OFFSET(1,$,.AHEAD.);',
    '#N=DATE_AND_TIME(#N,#N);',
    '#N=LOCAL_TIME(14,30,$,#N);',
    expect.stringMatching(/^#N=PERSON\('P\d+','Okafor','Ngozi'/),
    '#N=PERSON_AND_ORGANIZATION(#N,#23);',
  ]);
});

test('a second tab follows the mapping files of the first', async ({ page, context }) => {
  const other = await context.newPage();
  await other.goto('./#/data');
  await page.goto('./#/mapping');
  await dropFiles(page, { 'mine.mapping': 'FORMAT 1; MAPPING Event_arm TO Event_mim;' });
  const textIn = (tab: Page) => tab.getByRole('textbox', { name: 'Text of mine.mapping' });
  await expect(textIn(page)).toBeVisible();
  await other.getByRole('link', { name: 'Mapping' }).click();
  await other.getByRole('link', { name: 'mine.mapping' }).click();
  await textIn(page).press('Control+End');
  await page.keyboard.type(' -- typed in the first');
  for (const tab of [other, page]) await expect(textIn(tab)).toHaveText(/Event_mim; -- typed in the first$/);
});
