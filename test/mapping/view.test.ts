import { describe, expect, test } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { mappingCatalogOf } from '../../src/library/mappings.ts';
import { compiledOutlines } from '../../src/library/protocols/outlines.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { viewMappingFor } from '../../src/library/views.ts';
import { mapDataset } from '../../src/mapping/map.ts';
import { datasetOf } from '../library/bundled.ts';
import { catalog, faultsIn } from '../library/mapped.ts';
import { AP203_PART, combined, edited, fileText, open, viewOfFile } from './files.ts';
import { linesOf } from './population.ts';

test('the outlines of the protocols compile without a finding', () => {
  expect(compiledOutlines().diagnostics).toEqual([]);
});

test('an AP203 file has a valid view without its schema, and a short report', () => {
  const { dataset, lines, messages } = viewOfFile(open(AP203_PART));
  expect(lines).toEqual([
    "#3=VIEW_DEFINITION_CONTEXT('design','design',$);",
    "#5=PRODUCT('P1','Bracket','steel');",
    "#6=PRODUCT_VERSION('A','',#5);",
    "#7=PRODUCT_VIEW_DEFINITION('design',$,'',#3,(),#6);",
    "#10=PERSON('Ito','Ken',$,$,$);",
    "#11=ORGANIZATION($,'Works');",
    "#12=PERSON_IN_ORGANIZATION(#10,#11,'');",
    "#20=APPROVAL_STATUS('not_yet_approved');",
    "#21=APPROVAL(#20,'',$,#33);",
    "#23=APPROVING_PERSON_ORGANIZATION(#12,$,#21,'approver');",
    "#24=APPROVING_PERSON_ORGANIZATION(#12,$,#21,'approver');",
    '#25=APPROVAL_ASSIGNMENT(#21,(#6,#7),$);',
    '#30=CALENDAR_DATE(2020,11,24);',
    '#31=TIME_OFFSET(9,$,.AHEAD.);',
    '#32=LOCAL_TIME(8,30,$,#31);',
    '#33=DATE_TIME(#30,#32);',
    "#35=DATE_OR_DATE_TIME_ASSIGNMENT(#33,'creation_date',(#7));",
    "#41=SECURITY_CLASSIFICATION('secret',$);",
    '#43=SECURITY_CLASSIFICATION_ASSIGNMENT(#41,(#6));',
  ]);
  expect(faultsIn(dataset)).toEqual([]);
  expect(messages).toEqual([
    expect.stringMatching(/^#12 .*Person_in_organization.role must have a value.* read as ''$/),
    '#21 APPROVAL: its date is marked neither planned nor actual, and is read as the actual date',
    '#43 CC_DESIGN_SECURITY_CLASSIFICATION: items #42 is not carried over: that NEXT_ASSEMBLY_USAGE_OCCURRENCE lies outside the mapping',
    expect.stringMatching(/^#44 .* Security_classification_assignment.items would have no value/),
    expect.stringMatching(/^The ARM has no place for these.*make_or_buy \(1\).*person.id \(1\)/),
    expect.stringMatching(/^Outside the view: 8 instances, such as cartesian_point \(2\)/),
  ]);
});

test('findings of one kind are one line', () => {
  const people = Array.from({ length: 500 }, (_, at) => `#${at + 10}=PERSON('${at}',$,'Ann',$,$,$);`);
  const { messages } = viewOfFile(open(fileText('AUTOMOTIVE_DESIGN', people.join(' '))));
  expect(messages).toEqual([
    expect.stringMatching(/^#10 PERSON: Person.last_name must have a value.*\(and 499 more like it\)$/),
    expect.stringContaining('person.id (500)'),
  ]);
});

test('a unit is in the view only if something there refers to it', () => {
  const { lines } = viewOfFile(
    open(
      fileText(
        'AUTOMOTIVE_DESIGN',
        `#1=EVENT_OCCURRENCE('a','',$); #2=RELATIVE_EVENT_OCCURRENCE('b','',$,#1,#3);
         #3=TIME_MEASURE_WITH_UNIT(TIME_MEASURE(5.),#4); #4=(NAMED_UNIT(*)SI_UNIT($,.SECOND.)TIME_UNIT());
         #5=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.)); #6=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#5);`,
      ),
    ),
  );
  expect(lines.map((line) => line.replace(/\(.*/, ''))).toEqual([
    '#1=EVENT',
    '#2=RELATIVE_EVENT',
    '#3=DURATION',
    '#4=TIME_UNIT',
  ]);
});

test("a protocol's own subtypes are read, also in a complex instance and after another supertype", () => {
  const { lines } = viewOfFile(
    open(
      fileText(
        'AUTOMOTIVE_DESIGN_CC2',
        `#1=(PRODUCT('P','n',$,())VENDOR_PART(7)); #2=ENVELOPE('x',$,'E','envelope',$,());
         #3=APPROVAL_STATUS('approved'); #4=APPROVAL(#3,'x'); #5=AUTO_DESIGN_APPROVAL_ASSIGNMENT(#4,(#1,#2));`,
      ),
    ),
  );
  expect([lines[0], lines[1], lines[4]]).toEqual([
    "#1=PRODUCT('P','n',$);",
    "#2=PRODUCT('E','envelope',$);",
    '#5=APPROVAL_ASSIGNMENT(#4,(#1,#2),$);',
  ]);
});

test('only data of the integrated resources gets the combined view', () => {
  const mappingFor = (schema: string, data: string) => viewMappingFor(open(fileText(schema, data)), catalog);
  expect(mappingFor('PDM_SCHEMA', "#1=APPLICATION_CONTEXT('');")).toBe(combined);
  expect(mappingFor('EVENT_MIM_LF', '')?.arm.name).toBe('Event_arm');
  expect(mappingFor('IFC4', "#1=IFCPERSON($,'a',$,$,$,$,$,$);")).toBeUndefined();
  expect(mappingFor('EVENT_ARM', '')).toBeUndefined();
});

describe("a user's mapping on a long form", () => {
  const schemas = compile(
    [
      {
        name: 'yard.exp',
        text: `
          SCHEMA yard_arm; USE FROM Approval_arm;
            TYPE yard_item = SELECT BASED_ON approval_item WITH (Hull); END_TYPE;
            ENTITY Hull; name : STRING; END_ENTITY;
          END_SCHEMA;
          SCHEMA yard_lf;
            TYPE signed = SELECT (vessel); END_TYPE;
            ENTITY vessel; name : STRING; END_ENTITY;
            ENTITY approval_status; name : STRING; END_ENTITY;
            ENTITY approval; status : approval_status; level : STRING; END_ENTITY;
            ENTITY approval_assignment ABSTRACT SUPERTYPE; assigned_approval : approval; END_ENTITY;
            ENTITY yard_approval SUBTYPE OF (approval_assignment); items : SET [1:?] OF signed; END_ENTITY;
          END_SCHEMA;`,
      },
    ],
    LIBRARY_SOURCES,
  );
  const catalogOf = (clauses: string) =>
    mappingCatalogOf(schemas, [{ name: 'yard.mapping', text: `FORMAT 1; MAPPING yard_arm TO yard_lf; ${clauses}` }]);
  const CLAUSES = `ENTITY Hull : vessel; name : vessel.name;
    ENTITY Approval_assignment;
      items = Hull : applied_approval_assignment.items[i] -> approval_item *> yard_item = vessel;`;
  const ARM = [
    "#1=HULL('H1');",
    "#2=APPROVAL_STATUS('ok');",
    "#3=APPROVAL(#2,'launch',$,$);",
    '#4=APPROVAL_ASSIGNMENT(#3,(#1),$);',
  ];

  test('passes over flattened selects and absent modules, and reaches its own subtypes, in both directions', () => {
    const mapping = catalogOf(CLAUSES).mappingFrom('arm', 'yard_arm')!;
    expect(mapping.diagnostics).toEqual([]);
    const mim = finish(mapDataset(datasetOf(ARM.join(''), 'yard_arm', schemas), mapping, 'mim'));
    expect(linesOf(mim.dataset)[3]).toBe('#4=YARD_APPROVAL(#3,(#1));');
    const file = open(fileText('YARD_LF', linesOf(mim.dataset).join(' ')), viewOf(schemas.schemaNamed('yard_lf')!));
    expect(viewOfFile(file, mapping).lines).toEqual(ARM);
  });

  test('still has its own wrong steps reported', () => {
    const { diagnostics } = catalogOf('ENTITY Hull : vesel; ENTITY Hull : approval_role;').mappingFrom(
      'arm',
      'yard_arm',
    )!;
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('Did you mean vessel'),
      'yard_lf has no entity approval_role',
    ]);
  });
});

test('an ordinal date and a week date show as calendar dates, and become such if they are changed', () => {
  const text = fileText(
    'CONFIG_CONTROL_DESIGN',
    '#1=ORDINAL_DATE(2020,60); #2=WEEK_OF_YEAR_AND_DAY_DATE(2021,1,1); #3=WEEK_OF_YEAR_AND_DAY_DATE(2020,1,1); #4=WEEK_OF_YEAR_AND_DAY_DATE(2020,1,$);',
  );
  expect(viewOfFile(open(text))).toMatchObject({
    lines: ['#1=CALENDAR_DATE(2020,2,29);', '#2=CALENDAR_DATE(2021,1,4);', '#3=CALENDAR_DATE(2019,12,30);'],
    messages: [expect.stringMatching(/^#4 .* not carried over/)],
  });
  expect(edited(text, '#1=CALENDAR_DATE(2020,3,1);')).toMatchObject({
    come: ['#1=CALENDAR_DATE(2020,1,3);'],
    messages: [],
  });
});
