import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdit, type Edit } from '../../src/dataset/edit.ts';
import { reference, type Value } from '../../src/dataset/value.ts';
import { finish } from '../../src/dataset/work.ts';
import { compile } from '../../src/express/compile.ts';
import { moduleChecksFor } from '../../src/library/checks.ts';
import { formatCycle, shortestCycleIn } from '../../src/library/cycles.ts';
import { Validator } from '../../src/validation/index.ts';
import { datasetOf, problemsOf } from './bundled.ts';

const DAYS = '#91=CALENDAR_DATE(2026,3,1); #92=CALENDAR_DATE(2026,3,2); #93=CALENDAR_DATE(2026,3,3);';

const found = (data: string, schema?: string) =>
  problemsOf(datasetOf(DAYS + data, schema)).map(({ code, instance }) => `${code} #${instance}`);
const messagesOf = (data: string) => problemsOf(datasetOf(DAYS + data)).map(({ message }) => message);

describe('Product_concept IP1', () => {
  test.each([
    ["'',''", ['informal #1']],
    ["' ','--'", ['informal #1']],
    ["'7',''", []],
    ["'','\\X2\\98A8\\X0\\'", []],
    ["$,''", ['missing-value #1']],
  ])('id and name %s', (values, expected) => {
    expect(found(`#1=PRODUCT_CONCEPT(${values},$,$);`)).toEqual(expected);
  });

  test('is an error that names its rule', () => {
    expect(problemsOf(datasetOf("#1=PRODUCT_CONCEPT('','',$,$);", 'Product_concept_identification_arm'))).toMatchObject(
      [{ severity: 'error', rule: 'Product_concept.IP1' }],
    );
  });

  test('holds in a long form, but not for an unrelated entity of that name', () => {
    const under = (attribute: string) => {
      const text = `SCHEMA mine; ENTITY Product_concept; id, name : STRING; ${attribute} : OPTIONAL STRING; END_ENTITY; END_SCHEMA;`;
      return problemsOf(datasetOf("#1=PRODUCT_CONCEPT('','',$);", 'mine', compile([{ name: 'mine.exp', text }])));
    };
    expect(under('target_market')).toHaveLength(1);
    expect(under('colour')).toEqual([]);
  });
});

test.each([
  ['2024,2,29', []],
  ['2000,2,29', []],
  ['2100,2,29', ['advice #1']],
  ['2026,4,31', ['advice #1']],
  ['2026,13,1', ['where #1']],
  ['2026,1,32', ['where #1']],
])('the date %s', (values, expected) => {
  expect(found(`#1=CALENDAR_DATE(${values});`)).toEqual(expected);
});

test('in the MIM, a date that is not in the calendar breaks a rule and needs no advice', () => {
  expect(problemsOf(datasetOf('#1=CALENDAR_DATE(2026,30,2);', 'Event_mim'))).toMatchObject([{ code: 'where' }]);
});

/** Each event is given as its actual and its planned date. */
const related = (type: string, first: string, second: string) =>
  `#1=EVENT('1','a',$,${first}); #2=EVENT('2','b',$,${second}); #3=EVENT_RELATIONSHIP('${type}',$,#1,#2);`;

test.each([
  ['$,$', '#91,$', []],
  ['$,#91', '#92,$', []],
  ['#91,$', '#91,$', ['advice #1']],
  ['#91,#91', '#91,$', ['advice #1']],
  ['$,#91', '$,#92', ['advice #3']],
  ['#91,$', '#92,$', ['advice #1', 'advice #3']],
])('an actualization of (%s) by (%s)', (first, second, expected) => {
  expect(found(related('actualization', first, second))).toEqual(expected);
});

describe('a sequence of events', () => {
  test.each([
    ['$,#91', '$,#92', []],
    ['$,#91', '$,#91', []],
    ['$,#92', '$,#91', ['advice #3']],
    ['#93,#91', '#92,#92', ['advice #3']],
    ['#93,#91', '$,#92', []],
    ['#93,$', '$,#92', ['advice #3']],
    ['$,$', '$,#91', []],
  ])('from (%s) to (%s)', (first, second, expected) => {
    expect(found(related('sequence', first, second))).toEqual(expected);
  });

  test('compares instants across zones', () => {
    const times = `#10=TIME_OFFSET(9,$,.AHEAD.); #11=LOCAL_TIME(6,0,$,#10); #12=DATE_TIME(#92,#11);
      #20=TIME_OFFSET(5,$,.BEHIND.); #21=LOCAL_TIME(18,0,$,#20); #22=DATE_TIME(#91,#21);`;
    expect(found(times + related('sequence', '$,#12', '$,#22'))).toEqual([]);
    expect(messagesOf(times + related('Sequence', '$,#22', '$,#12'))).toEqual([
      '#3 Event_relationship: the dates contradict the sequence: #1 (planned 2026-03-01 18:00 -05:00) comes after ' +
        '#2 (planned 2026-03-02 06:00 +09:00). Correct a date, or swap the two ends',
    ]);
  });

  test.each([1, 8, 9, 5000])('counts the start at the end of a chain of %i relative events', (length) => {
    const chain = Array.from({ length }, (_, i) => `#${101 + i}=RELATIVE_EVENT('','',$,$,$,#${100 + i},#5);`).join('');
    const after = (days: number) => `#100=EVENT('','',$,$,#92); ${chain} #4=TIME_UNIT('day',.F.);
      #5=DURATION(#4,ANY_NUMBER_VALUE(${days})); #3=EVENT_RELATIONSHIP('sequence',$,#100,#${100 + length});`;
    expect(found(after(1))).toEqual([]);
    expect(found(after(-1))).toEqual(['advice #3']);
  });
});

const OFFSET = "#80=TIME_UNIT('second',.T.); #81=DURATION(#80,ANY_NUMBER_VALUE(1.));";

test('a cycle of base events is reported once, however long', () => {
  const length = 20_000;
  const ring = Array.from(
    { length },
    (_, i) => `#${100 + i}=RELATIVE_EVENT('','',$,$,$,#${100 + ((i + 1) % length)},#81);`,
  );
  expect(
    messagesOf(
      `${OFFSET} ${ring.join('')} #1=RELATIVE_EVENT('','',$,$,$,#150,#81); #2=EVENT_RELATIONSHIP('sequence',$,#1,#100);`,
    ),
  ).toEqual([
    '#100 Relative_event: its base events form a cycle (#100 → #101 → #102 → #103 → #104 → #105 → 19994 more → #100), ' +
      'so none of them has a start. Base one on an event outside it',
  ]);
});

describe('approvals', () => {
  const APPROVALS = "#9=APPROVAL_STATUS('approved'); #1=APPROVAL(#9,'a',$,$); #2=APPROVAL(#9,'b',$,$);";

  test.each([
    ['sequence', 'sequence', ['advice #4']],
    ['dependency', 'dependency', ['advice #4']],
    ['sequence', 'dependency', []],
  ])('tied by %s one way and %s back', (there, back, expected) => {
    const links = `#3=APPROVAL_RELATIONSHIP('${there}',$,#1,#2); #4=APPROVAL_RELATIONSHIP('${back}',$,#2,#1);`;
    expect(found(APPROVALS + links)).toEqual(expected);
  });

  test('issued out of their sequence', () => {
    const data = `#9=APPROVAL_STATUS('approved'); #1=APPROVAL(#9,'a',$,#92); #2=APPROVAL(#9,'b',$,#91);
      #3=APPROVAL_RELATIONSHIP('sequence',$,#1,#2);`;
    expect(found(data, 'Approval_arm')).toEqual(['advice #3']);
  });
});

describe('tasks', () => {
  /** Method #10 has the versions #11 and #12, and #20 has #21. #12 holds the call #1, and #21 the call #2. */
  const calling = (first: number, second: number) => `#5=TASK_STEP('s','do it',$,'');
    #10=TASK_METHOD('A',$,$,'',()); #11=TASK_METHOD_VERSION('1',$,$,'',#5,#10); #12=TASK_METHOD_VERSION('2',$,$,'',#13,#10);
    #13=TASK_ELEMENT_SEQUENCE('s',$,$,'',(#5,#14)); #14=REPEAT_COUNT('r',$,$,'',#1,2); #1=TASK_INVOCATION('i',$,$,'',#${first});
    #20=TASK_METHOD('B',$,$,'',()); #21=TASK_METHOD_VERSION('1',$,$,'',#2,#20); #2=TASK_INVOCATION('i',$,$,'',#${second});`;

  test.each([
    ['calls its own method', 10, 11, ['informal #1']],
    ['calls its own version', 12, 10, ['informal #1']],
    ['calls an older version of its method', 11, 10, []],
    ['is called back by another method', 20, 10, ['informal #1', 'informal #2']],
    ['calls a method that calls an older version', 20, 11, []],
  ])('one that %s', (_, first, second, expected) => {
    expect(found(calling(first, second)).sort()).toEqual(expected);
  });

  test('an element may be used twice, but not within itself', () => {
    const holding = (id: number) => `#5=TASK_STEP('s','do it',$,''); #6=CONDITION('c',$);
      #1=TASK_ELEMENT_SEQUENCE('s',$,$,'',(#5,#2)); #2=DECISION_POINT('d',$,$,'',#6,$,$,#${id});`;
    expect(messagesOf(holding(5))).toEqual([]);
    expect(messagesOf(holding(1))).toEqual([
      '#1 Task_element_sequence: contains itself (#1 → #2 → #1). To repeat work, use a loop instead',
    ]);
  });
});

test('a strongly connected component gives a shortest cycle through its least instance', () => {
  const graph = { 2: [3, 5], 3: [4], 4: [2], 5: [2] };
  const links = Object.entries(graph).flatMap(([from, ends]) =>
    ends.map((to) => ({ from: +from, to, declarer: +from })),
  );
  expect(formatCycle(shortestCycleIn(links))).toBe('#2 → #5 → #2');
});

test('after random changes to bases, approvals and tasks, the advice equals that of a full check', () => {
  const each = (first: number, last: number, record: (id: number) => string) =>
    Array.from({ length: last - first + 1 }, (_, at) => `#${first + at}=${record(first + at)};`).join('');
  const data = `${DAYS} #80=TIME_UNIT('day',.F.); #81=DURATION(#80,ANY_NUMBER_VALUE(1.)); #82=APPROVAL_STATUS('a');
    #1=EVENT('','',$,$,#92); ${each(2, 14, (id) => `RELATIVE_EVENT('','',$,$,$,#${id - 1},#81)`)}
    ${each(15, 16, (id) => `EVENT_RELATIONSHIP('sequence',$,#${id - 2},#2)`)}
    ${each(21, 24, () => "APPROVAL(#82,'a',$,$)")}
    ${each(25, 29, (id) => `APPROVAL_RELATIONSHIP('sequence',$,#21,#${22 + (id % 3)})`)}
    ${each(31, 32, () => "TASK_METHOD('A',$,$,'',())")}
    ${each(33, 34, (id) => `TASK_METHOD_VERSION('1',$,$,'',#${id + 4},#${id - 2})`)}
    ${each(35, 36, () => "TASK_INVOCATION('i',$,$,'',#32)")}
    ${each(37, 39, () => "TASK_ELEMENT_SEQUENCE('s',$,$,'',(#35,#36))")}`;
  const ids = (min: number, max: number) => fc.integer({ min, max });
  const to = (min: number, max: number) => ids(min, max).map(reference);
  const set = (id: fc.Arbitrary<number>, attribute: string, value: fc.Arbitrary<Value>) =>
    fc.tuple(id, value).map(([id, value]): Edit => ({ kind: 'set', id, attribute, value }));
  const edit = fc.oneof(
    set(ids(2, 14), 'base_event', to(1, 14)),
    set(ids(1, 14), 'planned_start_date', to(91, 93)),
    set(ids(15, 16), 'related_event', to(1, 14)),
    set(ids(25, 29), 'relating_approval', to(21, 24)),
    set(ids(25, 29), 'related_approval', to(21, 24)),
    set(ids(25, 29), 'relation_type', fc.constantFrom('sequence', 'dependency')),
    set(ids(33, 34), 'of_task_method', to(31, 32)),
    set(ids(35, 36), 'task_method', to(31, 34)),
    set(ids(37, 39), 'elements', fc.array(to(35, 39), { maxLength: 2 })),
    ids(1, 39).map((id): Edit => ({ kind: 'delete', id })),
  );
  const seen = new Set<string>();
  const property = fc.property(fc.array(edit, { minLength: 30, maxLength: 30 }), (edits) => {
    const dataset = datasetOf(data);
    const validator = new Validator(dataset, { checks: moduleChecksFor(dataset.view) });
    const apply = (next: Edit) => {
      const change = applyEdit(dataset, next);
      validator.update(change);
      finish(validator.run());
      expect(validator.diagnostics()).toEqual(problemsOf(dataset));
      for (const { message } of validator.diagnostics())
        seen.add(/form a cycle|closes a cycle|leads back|contains itself|contradict/.exec(message)?.[0] ?? 'other');
      return change.inverse;
    };
    const undoing = edits.flatMap((next) => ('id' in next && dataset.has(next.id) ? apply(next) : []));
    undoing.reverse().forEach(apply);
  });
  fc.assert(property, { seed: 1064, numRuns: 15 });
  expect(seen.size).toBe(6);
});
