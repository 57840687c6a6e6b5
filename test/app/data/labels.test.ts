import { describe, expect, test } from 'vitest';
import { candidatesFor } from '../../../src/app/data/model/forms/candidates.ts';
import { groupsOf, outlineOf } from '../../../src/app/data/model/views/outline.ts';
import { finish } from '../../../src/dataset/work.ts';
import { EXAMPLES } from '../../../src/library/examples.ts';
import { namedInstance } from '../../../src/library/labels/instance-label.ts';
import { newTab, part21 } from './workbench.ts';

async function tabOn(text: string, declarations?: string) {
  const tab = newTab(declarations);
  await tab.open(text);
  return { ...tab, dataset: tab.workbench.open.dataset };
}

const labelsOf = (dataset) => [...dataset.instances()].map(({ id }) => namedInstance(dataset, id).label);

describe('instances that stand for a product are labelled by it', () => {
  const RECORDS = `#1=PRODUCT('W-1','wheel');#2=PRODUCT_DEFINITION_FORMATION('A','',#1);#3=PRODUCT_DEFINITION('design','',#2);
    #4=PRODUCT('cart','');#5=PRODUCT_DEFINITION_FORMATION('ANY','',#4);#6=PRODUCT_DEFINITION('design','',#5);
    #7=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#3);#8=PRODUCT_DEFINITION_SHAPE('NONE','',#3);
    #9=SHAPE_DEFINITION_REPRESENTATION(#8,#10);#10=SHAPE_REPRESENTATION('');
    #11=PRODUCT_DEFINITION_SHAPE('its own definition','',#11);`;
  const SCHEMA = `ENTITY product; id, name : STRING; END_ENTITY;
    ENTITY product_definition_formation; id, description : STRING; of_product : product; END_ENTITY;
    ENTITY product_definition; id, description : STRING; formation : product_definition_formation; END_ENTITY;
    ENTITY next_assembly_usage_occurrence; id, name, description : STRING;
      relating_product_definition, related_product_definition : product_definition; END_ENTITY;
    ENTITY product_definition_shape; name, description : STRING; definition : product_definition; END_ENTITY;
    ENTITY shape_definition_representation; definition : product_definition_shape; used : shape_representation; END_ENTITY;
    ENTITY shape_representation; name : STRING; END_ENTITY;`;

  test.each(['S', 'NOT_LOADED'])('under the schema %s', async (schema) => {
    expect(labelsOf((await tabOn(part21(schema, RECORDS), SCHEMA)).dataset)).toEqual([
      ...['wheel', 'wheel, version A', 'wheel', 'cart', 'cart', 'cart', 'wheel in cart'],
      ...['wheel', 'wheel', 'wheel', 'its own definition'],
    ]);
  });

  test('and an IFC object by its name, before the schema is there', async () => {
    const { dataset } = await tabOn(part21('IFC4', "#1=IFCWALL('2O2Fr$t4X7Zf8NOew3FLOH',$,'North wall');"), '');
    expect(labelsOf(dataset)).toEqual(['North wall']);
  });
});

test('blank names and empty lists make no label', async () => {
  const records = `#1=PERSON(' ',' ',(),$,$);#2=ORGANIZATION(' ',' ');#3=PERSON_IN_ORGANIZATION(#1,#2,' ');`;
  expect(labelsOf((await tabOn(part21('COMBINED_MODULES_ARM', records))).dataset)).toEqual(['', '', '']);
});

describe('the list', () => {
  const rowsOf = async (id: string, query = {}) => {
    const { dataset } = await tabOn((await EXAMPLES.find((example) => example.id === id).load()).text);
    const groups = finish(groupsOf(dataset, ''));
    return outlineOf(dataset, groups, { filter: '', toggled: [], start: 0, end: 200, ...query }).rows;
  };

  test.each([
    ['event', 'Event'],
    ['approval', 'Approval'],
    ['observation', 'Observation'],
    ['product-concept', 'Product_concept'],
    ['task-specification', 'Task_method'],
  ])('of the %s example leads with %s', async (id, entity) => {
    expect((await rowsOf(id))[0].entity).toBe(entity);
  });

  test('shows values in the rows of their users, and lists them apart only on request', async () => {
    const rows = await rowsOf('event');
    expect(rows.find(({ id }) => id === 27).values).toEqual([{ attribute: 'offset', text: '48 hours' }]);
    expect(rows.filter(({ kind }) => kind === 'instance')).toHaveLength(17);
    expect(rows.at(-1)).toMatchObject({ kind: 'values', count: 32, expanded: false });
    expect((await rowsOf('event', { selection: 26 })).filter(({ kind }) => kind === 'instance')).toHaveLength(49);
  });
});

describe('a reference field', () => {
  const place = { id: 1, attribute: 'person_organization', path: [] };
  const approving = () => tabOn(part21('COMBINED_MODULES_ARM', '#1=APPROVING_PERSON_ORGANIZATION($,$,$,$);'));

  test('makes a person of a name that is typed for a member of an organization', async () => {
    const tab = await approving();
    const entity = 'Person_in_organization';
    expect(tab.act({ kind: 'create-in-place', place, entity, label: 'Ada Lovelace' }).instance).toBe(3);
    tab.act({ kind: 'create-in-place', place, entity, label: 'Ludwig van Beethoven, Acme, Inc.' });
    expect(tab.records().slice(1)).toEqual([
      "#2=PERSON('Lovelace','Ada',$,$,$);",
      '#3=PERSON_IN_ORGANIZATION(#2,$,$);',
      "#4=PERSON('van Beethoven','Ludwig',$,$,$);",
      "#5=ORGANIZATION($,'Acme, Inc.');",
      '#6=PERSON_IN_ORGANIZATION(#4,#5,$);',
    ]);
  });

  test('offers a typed name only to entities that have an attribute for one', async () => {
    const { dataset } = await approving();
    const { creatable } = finish(candidatesFor(dataset, ['Approval', 'Approval_status'], 'Ada', 1));
    expect(creatable.map(({ entity, label }) => [entity, label])).toEqual([
      ['Approval_status', 'Ada'],
      ['Approval', undefined],
    ]);
  });

  test('ranks the entities to create by their use', async () => {
    const tab = await approving();
    const first = () => finish(candidatesFor(tab.dataset, ['Task_element'], '', 1)).creatable[0];
    expect(first()).toMatchObject({ entity: 'Task_step', description: expect.any(String) });
    for (let count = 0; count < 4; count++) tab.act({ kind: 'create', entity: 'Repeat_count' });
    expect(first().entity).toBe('Repeat_count');
  });
});

test('deleting an instance deletes the values that it alone used', async () => {
  const records = `#1=CALENDAR_DATE(2026,1,1);#2=CALENDAR_DATE(2026,1,2);
    #3=EVENT('a','a',$,#1,#2);#4=EVENT('b','b',$,#1,$);`;
  const tab = await tabOn(part21('EVENT_ARM', records));
  tab.act({ kind: 'delete', id: 3, clearReferences: true });
  expect(tab.records()).toEqual(['#1=CALENDAR_DATE(2026,1,1);', "#4=EVENT('b','b',$,#1,$);"]);
});
