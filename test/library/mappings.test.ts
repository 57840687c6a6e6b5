import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMBINED, EXAMPLES, MODULES } from '../../src/library/index.ts';
import { CONVERTERS } from '../../src/library/mapping-converters.ts';
import { mappingCatalogOf } from '../../src/library/mappings.ts';
import { gapsOf } from '../../src/mapping/checker/coverage.ts';
import { linesOf } from '../mapping/population.ts';
import { datasetOf, exampleDataset, library } from './bundled.ts';
import { catalog, faultsIn, mapped, toArm, toMim } from './mapped.ts';

describe('the bundled mapping files', () => {
  test.each(catalog.files.map((file) => [file.source.name, file] as const))(
    'every path of %s type-checks',
    (_, file) => {
      expect(catalog.mappingOf(file)!.diagnostics).toEqual([]);
    },
  );

  test.each(MODULES)('$arm maps to its own MIM, and none of its attributes lacks a mapping', ({ arm, mim }) => {
    const mapping = catalog.mappingFrom('arm', arm)!;
    const own = mapping.arm.entities.filter(({ schema }) => schema.name === arm);
    expect(mapping.mim.name).toBe(mim);
    expect(own.length).toBeGreaterThan(1);
    expect(own.flatMap((entity) => gapsOf(mapping, entity))).toEqual([]);
  });

  test('of the supporting entities, only those that the manual lists have no mapping', () => {
    const mapping = catalog.mappingFrom('arm', COMBINED.arm)!;
    expect(mapping.arm.entities.flatMap((entity) => gapsOf(mapping, entity)).join(' ')).toBe(
      'Certification Contract Project',
    );
  });

  test('a wrong step in one of them is refused, and the rest of the file works', () => {
    const { source } = catalog.files.find(({ schemas }) => schemas!.arm.text === 'Event_arm')!;
    const text = source.text.replace('offset -> time_measure_with_unit', 'offset -> calendar_date');
    const changed = mappingCatalogOf(library, [{ name: 'mine.mapping', text }]);
    const mapping = changed.mappingFrom('arm', 'Event_arm')!;
    expect(mapping.diagnostics).toMatchObject([
      { file: 'mine.mapping', message: 'The attribute refers to time_measure_with_unit, not to calendar_date' },
    ]);
    expect(gapsOf(mapping, mapping.arm.entityNamed('Relative_event')!)).toEqual(['Relative_event.offset']);
  });

  test('the manual has every Fix, Choice and converter', () => {
    const manual = readFileSync(new URL('../../docs/mapping.md', import.meta.url), 'utf8');
    const notes = catalog.files
      .flatMap(({ entities }) => entities.flatMap((entity) => [entity, ...entity.attributes]))
      .flatMap(({ notes }) => notes);
    const texts = [...notes.map(({ text }) => text), ...CONVERTERS.map(({ name }) => name)];
    expect(texts.filter((text) => !manual.replaceAll('\\', '').includes(text))).toEqual([]);
  });
});

test.each(EXAMPLES)('the $id example maps to valid MIM data and comes back equal', async ({ id }) => {
  const arm = await exampleDataset(id);
  const mim = mapped(arm);
  const back = mapped(mim.dataset);
  expect([...mim.messages, ...back.messages]).toEqual([]);
  expect(faultsIn(mim.dataset)).toEqual([]);
  expect(back.lines).toEqual(linesOf(arm));
});

test.each([
  ['Management_resource_information_arm', "#1=APPROVAL_STATUS('approved');", "#1=APPROVAL_STATUS('approved');"],
  ['Project_arm', "#1=EVENT('E1','start',$,$,$);", "#1=EVENT_OCCURRENCE('E1','start',$);"],
])("a module's data maps under %s, which imports it", (schema, arm, mim) => {
  expect(mapped(datasetOf(arm, schema))).toMatchObject({ lines: [mim], messages: [] });
});

test("the standard's approval example reads back as valid ARM with 1 April, and what is assumed is reported", () => {
  const mim = datasetOf(
    `#1110=APPROVAL_STATUS('approved');
     #1111=APPROVAL(#1110,'Release for tool procurement');
     #1113=PERSON('joejuser','User','Joe',('J'),$,$);
     #1114=ORGANIZATION('iso.org','ISO','International Standardization Organization');
     #1115=PERSON_AND_ORGANIZATION(#1113,#1114);
     #1118=APPROVAL_ROLE('Quality Insurance');
     #1119=APPROVAL_PERSON_ORGANIZATION(#1115,#1111,#1118);
     #1120=CALENDAR_DATE(1999,1,4);
     #1125=APPROVAL_DATE_TIME(#1120,#1111);`,
    'Approval_mim',
  );
  const { lines, messages } = mapped(mim);
  expect(lines).toEqual([
    "#1110=APPROVAL_STATUS('approved');",
    "#1111=APPROVAL(#1110,'Release for tool procurement',$,#1120);",
    "#1113=PERSON('User','Joe',('J'),$,$);",
    "#1114=ORGANIZATION('iso.org','ISO');",
    "#1115=PERSON_IN_ORGANIZATION(#1113,#1114,'');",
    "#1119=APPROVING_PERSON_ORGANIZATION(#1115,$,#1111,'Quality Insurance');",
    '#1120=CALENDAR_DATE(1999,4,1);',
  ]);
  expect(messages).toEqual([
    '#1111 approval: its date is marked neither planned nor actual, and is read as the actual date',
    "#1113 person: id 'joejuser' is not carried over: no path of Person takes it",
    "#1114 organization: description 'International Standardization Organization' is not carried over: no path of Organization takes it",
    "#1115 person_and_organization: Person_in_organization.role must have a value, but the person_and_organization gives none, so it is read as ''",
  ]);
});

describe('units', () => {
  test('an SI name is split, and a converted unit gets the dimensions of its factor', () => {
    const { lines, messages } = toMim(
      `#1=UNIT('kilonewton',.T.); #2=VALUE_WITH_UNIT(#1,ANY_NUMBER_VALUE(9.81));
       #3=CONVERSION_BASED_UNIT('tonne-force',.F.,#2);`,
    );
    expect(messages).toEqual([]);
    expect(lines).toEqual([
      '#1=SI_UNIT(*,.KILO.,.NEWTON.);',
      '#2=MEASURE_WITH_UNIT(NUMERIC_MEASURE(9.81),#1);',
      "#3=CONVERSION_BASED_UNIT(#4,'tonne-force',#2);",
      '#4=DIMENSIONAL_EXPONENTS(1.,1.,-2.,0.,0.,0.,0.);',
    ]);
  });

  test('a name that does not split is an error', () => {
    expect(toMim("#1=TIME_UNIT('hour',.T.);").diagnostics[0]).toMatchObject({
      severity: 'error',
      code: 'conversion',
      instance: 1,
      attribute: 'name',
    });
  });

  test('a numeric type and dimensions that the ARM cannot keep are reported', () => {
    const { lines, messages } = toArm(
      `#1=DIMENSIONAL_EXPONENTS(3.,0.,0.,0.,0.,0.,0.); #2=CONTEXT_DEPENDENT_UNIT(#1,'bucket');
       #3=MEASURE_WITH_UNIT(VOLUME_MEASURE(2.),#2);`,
    );
    expect(lines).toEqual(["#2=CONTEXT_DEPENDENT_UNIT('bucket',.F.);", '#3=VALUE_WITH_UNIT(#2,ANY_NUMBER_VALUE(2.));']);
    expect(messages.map((message) => message.split(':')[1])).toEqual([
      ' not carried over',
      ' dimensions #1 is not carried over',
      ' the type volume_measure of value_component is not carried over',
    ]);
  });
});

describe('patterns that several ARM elements share', () => {
  const OBSERVATION = `#1=ACTION_METHOD('',$,'',''); #2=OBSERVATION('Crack','',#1);
    #3=IDENTIFICATION_ROLE('identifier',$); #4=APPLIED_IDENTIFICATION_ASSIGNMENT('O1',#3,(#2));
    #5=EVENT_OCCURRENCE('E1','Storm',$); #6=EVENT_OCCURRENCE('E2','Frost',$);`;
  const role = (name: string) => `#8=OBJECT_ROLE('${name}',$); #9=ROLE_ASSOCIATION(#8,#7);`;
  const readWith = (extra: string) => {
    const { lines, messages } = toArm(`${OBSERVATION} #7=APPLIED_ACTION_ASSIGNMENT(#2,(#5,#6)); ${extra}`);
    return [...lines.filter((line) => line.includes('OBSERVATION')), ...messages];
  };

  test('the name decides', () => {
    expect(readWith(role('in context'))).toEqual(["#2=OBSERVATION('O1','Crack','',(#5,#6),(),$);"]);
  });

  test('another name makes an assignment, one for each item', () => {
    expect(readWith(role('subject'))).toEqual([
      "#2=OBSERVATION('O1','Crack','',(),(),$);",
      "#7=OBSERVATION_ASSIGNMENT(#2,#5,'subject');",
      "#10=OBSERVATION_ASSIGNMENT(#2,#6,'subject');",
    ]);
  });

  test('without a name the types decide', () => {
    expect(readWith('')).toEqual(["#2=OBSERVATION('O1','Crack','',(#5,#6),(),$);"]);
  });

  test('what the types leave open is reported', () => {
    const { messages } = toArm(
      `${OBSERVATION} #7=APPLIED_ACTION_ASSIGNMENT(#2,(#13));
       #10=PRODUCT('P','',$,()); #11=PRODUCT_RELATED_PRODUCT_CATEGORY('physically realized product',$,(#10));
       #13=PRODUCT_DEFINITION_FORMATION('1',$,#10);`,
    );
    expect(messages).toEqual([
      '#2 observation: #13 in #7 is read as Observation.observed_by, but fits Observation.in_context as well',
    ]);
  });

  test.each([
    ['advisory note', '#3=ADVISORY_NOTE(#1,#2);', []],
    ['follows', "#3=ACTIVITY_METHOD_RELATIONSHIP('follows',$,#1,#2);", []],
    [
      '',
      '#3=ADVISORY_NOTE(#1,#2);',
      ['#3 action_method_relationship: is read as Advisory_note, but fits Activity_method_relationship as well'],
    ],
  ])('a relationship from an advisory step, named %j', (name, line, report) => {
    const { lines, messages } = toArm(
      `#1=ADVISORY_TASK_STEP('a','x','',''); #2=TASK_STEP('b','y','',''); #3=ACTION_METHOD_RELATIONSHIP('${name}',$,#1,#2);`,
    );
    expect([lines[2], messages]).toEqual([line, report]);
  });

  test('either mark makes a Condition', () => {
    const { lines } = toArm("#1=CONDITION('a',$,'',''); #2=ACTION_METHOD('b',$,'','condition');");
    expect(lines).toEqual(["#1=CONDITION('a',$);", "#2=CONDITION('b',$);"]);
  });
});

test('a loop holds the relationships that lead to its element and its condition', () => {
  const { lines } = toMim("#1=END_TASK('e',$,$,'p'); #2=CONDITION('c',$); #3=REPEAT_WHILE('l',$,$,'p',#1,#2);");
  expect(lines.slice(2)).toEqual([
    "#3=LOOPING_ELEMENT('l',$,'','p');",
    "#4=ACTION_METHOD_RELATIONSHIP('','repeated element',#3,#1);",
    "#5=RELATIONSHIP_CONDITION('repeat while',(#4,#6),'');",
    "#6=ACTION_METHOD_RELATIONSHIP('','loop condition',#3,#2);",
  ]);
});

test('a date assignment that serves one item as an attribute reports its other items', () => {
  const { lines, messages } = toArm(
    `#1=EVENT_OCCURRENCE('E','',$); #2=CALENDAR_DATE(2026,1,2); #3=DATE_ROLE('planned start date');
     #4=APPLIED_DATE_ASSIGNMENT(#2,#3,(#1,#5)); #5=END_TASK('e',$,'','p');`,
  );
  expect(lines[0]).toBe("#1=EVENT('E','',$,$,#2);");
  expect(messages).toEqual(['#4 applied_date_assignment: items #5 is not carried over: no path of Event takes it']);
});

test.each([
  ["#1=TIME_UNIT('Second',.T.);", "name 'Second' reads back as 'second'"],
  [
    "#1=DERIVED_UNIT('hertz',.T.,(#2)); #2=DERIVED_UNIT_ELEMENT(#3,-1.); #3=TIME_UNIT('second',.T.);",
    'si_unit .T. reads back as .F.',
  ],
  ["#1=PRODUCT('P','',$);", "name '' reads back as $"],
  ["#1=PRODUCT_CONCEPT('C','c',$,#2); #2=MARKET('',$);", 'target_market #2 reads back as $'],
  ["#1=WORK_ORDER('o',$,(#2)); #2=WORK_REQUEST('','',$,'');", 'in_response_to (#2) reads back as ()'],
  ["#1=ACTIVITY_METHOD('m',$,$,'condition');", 'reads back as Condition'],
])('a loss that the manual lists is reported: %s', (data, loss) => {
  expect(toMim(data).diagnostics[0]).toMatchObject({
    code: 'round-trip',
    instance: 1,
    message: expect.stringContaining(loss),
  });
});

test('an instance with nothing but empty strings is not taken for a stand-in of its own steps', () => {
  const arm = [
    "#1=OBSERVATION('','','',(),(),$);",
    "#2=WORK_ORDER('',$,());",
    "#3=OBSERVATION_CONSEQUENCE('','',#1,#2,'');",
  ];
  const mim = toMim(arm.join(''));
  expect([mim.messages, mapped(mim.dataset).lines]).toEqual([[], arm]);
});

test('a value is reported where the MIM element is one that its path cannot start at', () => {
  const { messages } = toMim(
    "#1=(DERIVED_UNIT((#2))TIME_UNIT()UNIT('x',.F.)); #2=DERIVED_UNIT_ELEMENT(#3,2.); #3=UNIT('metre',.T.);",
  );
  expect(messages[0]).toMatch(
    /elements #2 is not carried over: the MIM element is a .*time_unit, where none of its paths starts$/,
  );
});

test('a date that the ARM allows and the MIM does not is written, and reported', () => {
  const { lines, diagnostics } = toMim('#1=CALENDAR_DATE(2026,2,30);');
  expect(lines).toEqual(['#1=CALENDAR_DATE(2026,30,2);']);
  expect(diagnostics).toMatchObject([{ code: 'invalid-result', instance: 1, message: expect.stringContaining('WR1') }]);
});

test('a chain of 100,000 references does not overflow the stack', { timeout: 120_000 }, () => {
  const length = 100_000;
  const links = Array.from({ length }, (_, at) =>
    at % 2
      ? `#${at + 1}=VALUE_WITH_UNIT(#${at + 2},ANY_NUMBER_VALUE(1.));`
      : `#${at + 1}=CONVERSION_BASED_UNIT('u',.F.,#${at + 2});`,
  );
  const { dataset, messages } = toMim(`${links.join('')} #${length + 1}=UNIT('metre',.T.);`);
  expect(messages).toEqual([]);
  expect(dataset.size).toBe(length + 2);
});
