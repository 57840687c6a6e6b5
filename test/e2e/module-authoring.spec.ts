import { DataWorkspace } from './support/data.ts';
import { expect, test } from './support/test.ts';

async function emptyDataset(page, schema?: string) {
  const data = new DataWorkspace(page);
  await data.goto();
  await data.newDataset({ schema });
  return data;
}

/** The records without their ids, which depend on the order of creation. */
const contentOf = async (data: DataWorkspace) =>
  (await data.records()).map((record) => record.replace(/#\d+/g, '#').slice(2).trim());

test('Event: a dated event, one relative to it, and their order', async ({ page }) => {
  const data = await emptyDataset(page, 'Event_arm');
  const lift = await data.create('Event', { id: 'E1', name: 'Lift', planned_start_date: '14 March 2026 09:30 +01:00' });
  const crane = await data.create('Relative_event', { id: 'E2', name: 'Crane', base_event: lift, offset: '-3 days' });
  await data.create('Event_relationship', { relating_event: lift, related_event: crane });
  await data.field('relation_type').fill('seq');
  await page.getByRole('option', { name: /^sequence.*must be over before/ }).click();
  await expect(data.problems).toHaveText([/the dates contradict the sequence/]);

  await data.fill({ relating_event: crane, related_event: lift });
  await data.expectValid();
  expect(await contentOf(data)).toEqual(
    expect.arrayContaining([
      'CALENDAR_DATE(2026,3,14);',
      'TIME_OFFSET(1,$,.AHEAD.);',
      "(CONVERSION_BASED_UNIT(#)TIME_UNIT()UNIT('day',.F.));",
      'DURATION(#,ANY_NUMBER_VALUE(-3.));',
      "EVENT_RELATIONSHIP('sequence',$,#,#);",
    ]),
  );
  await data.showView('Timeline');
  await expect(page.getByRole('listbox', { name: 'Events' }).getByRole('option')).toHaveText([
    /Crane.*3 days before Lift.*2026-03-11 09:30 \+01:00/,
    /Lift.*2026-03-14 09:30 \+01:00/,
  ]);
});

test('Product concept identification: a concept and its market', async ({ page }) => {
  const data = await emptyDataset(page, 'Product_concept_identification_arm');
  await data.create('Product_concept', { id: '-', name: '?' });
  await expect(data.problems).toHaveText([/id and name are both empty/]);

  await data.fill({ id: 'KS-4', name: 'Kestrel 4', target_market: { new: 'Market', name: 'Onshore' } });
  await data.expectValid();
  expect(await contentOf(data)).toEqual(["PRODUCT_CONCEPT('KS-4','Kestrel 4',$,#);", "MARKET('Onshore',$);"]);
});

test('Approval: a signed approval of a product concept', async ({ page }) => {
  const data = await emptyDataset(page);
  const approval = await data.create('Approval', {
    status: { new: 'Approval_status', status_name: 'approved' },
    purpose: 'released for production',
    actual_date: '2026-03-10',
  });
  await data.create('Approving_person_organization', {
    person_organization: { new: 'Organization', name: 'Kestrel' },
    approval_date: '10 March 2026',
    authorized_approval: approval,
  });
  await data.create('Approval_assignment', {
    assigned_approval: approval,
    items: [{ new: 'Product_concept', id: 'KS-4', name: 'Kestrel 4' }],
  });
  await data.expectValid();
  expect(await contentOf(data)).toEqual([
    "APPROVAL(#,'released for production',$,#);",
    "APPROVAL_STATUS('approved');",
    'CALENDAR_DATE(2026,3,10);',
    'APPROVING_PERSON_ORGANIZATION(#,#,#,$);',
    "ORGANIZATION($,'Kestrel');",
    'APPROVAL_ASSIGNMENT(#,(#),$);',
    "PRODUCT_CONCEPT('KS-4','Kestrel 4',$,$);",
  ]);
});

test('Observation: a dated finding and the work that it leads to', async ({ page }) => {
  const data = await emptyDataset(page, 'Observation_arm');
  const finding = await data.create('Observation', { id: 'O1', name: 'Knock', description: 'At low speed' });
  await data.create('Date_or_date_time_assignment', { assigned_date: '2026-11-17', role: 'seen', items: [finding] });
  await data.create('Observation_consequence', {
    id: 'C1',
    name: 'Endoscopy',
    inferred_from: finding,
    requests: { new: 'Work_request', request_id: 'WR1', version_id: '1', purpose: 'confirm' },
    role: 'investigation',
  });
  await data.expectValid();
  expect(await contentOf(data)).toEqual([
    "OBSERVATION('O1','Knock','At low speed',(),(),$);",
    "DATE_OR_DATE_TIME_ASSIGNMENT(#,'seen',(#));",
    'CALENDAR_DATE(2026,11,17);',
    "OBSERVATION_CONSEQUENCE('C1','Endoscopy',#,#,'investigation');",
    "WORK_REQUEST('WR1','1',$,'confirm');",
  ]);
});

test('Task specification: a method whose version is a sequence of two steps', async ({ page }) => {
  const data = await emptyDataset(page, 'Task_specification_arm');
  const step = (name: string, text: string) => ({ new: 'Task_step', name, step_text: text, purpose: 'safety' });
  await data.create('Task_method_version', {
    name: 'Issue 1',
    purpose: 'safety',
    content: {
      new: 'Task_element_sequence',
      name: 'Isolation',
      purpose: 'safety',
      elements: [step('Stop', 'Stop the turbine.'), step('Lock', 'Lock the rotor.')],
    },
    of_task_method: { new: 'Task_method', name: 'Isolate', purpose: 'safety' },
  });
  await data.expectValid();
  expect(await contentOf(data)).toContain("TASK_ELEMENT_SEQUENCE('Isolation',$,$,'safety',(#,#));");

  await data.showView('Task flow');
  await data.showView('Instructions');
  await expect(page.getByRole('group', { name: 'Instructions' }).getByRole('listitem')).toHaveText([
    '1Stop Stop the turbine.',
    '2Lock Lock the rotor.',
  ]);
});
