import { expect, test } from 'vitest';
import { applyEdit } from '../../src/dataset/edit.ts';
import { finish } from '../../src/dataset/work.ts';
import { moduleChecksFor } from '../../src/library/index.ts';
import { Validator } from '../../src/validation/index.ts';
import { datasetOf, exampleDataset, problemsOf } from './bundled.ts';
import { mapped } from './mapped.ts';

const findingsIn = (dataset: Parameters<typeof problemsOf>[0]) =>
  problemsOf(dataset).map(({ code, instance }) => `${code} #${instance}`);

test.each([
  ["#1=PRODUCT_CONCEPT('','',$,$);", ['informal #1']],
  [
    `#1=CALENDAR_DATE(2020,1,1); #2=EVENT('a','plan',$,$,#1); #3=EVENT('b','real',$,#1,#1);
     #4=EVENT_RELATIONSHIP('actualization',$,#2,#3);`,
    ['advice #3'],
  ],
  [
    `#1=APPROVAL_STATUS('ok'); #2=APPROVAL(#1,'a',$,$); #3=APPROVAL(#1,'b',$,$);
     #4=APPROVAL_RELATIONSHIP('sequence',$,#2,#3); #5=APPROVAL_RELATIONSHIP('sequence',$,#3,#2);`,
    ['advice #5'],
  ],
  [
    "#1=TASK_METHOD('m',$,$,'p',()); #2=TASK_METHOD_VERSION('v',$,$,'p',#3,#1); #3=TASK_INVOCATION('call',$,$,'p',#1);",
    ['informal #3'],
  ],
  [
    `#1=TIME_UNIT('second',.T.); #2=DURATION(#1,ANY_NUMBER_VALUE(1.));
     #3=RELATIVE_EVENT('a','a',$,$,$,#4,#2); #4=RELATIVE_EVENT('b','b',$,$,$,#3,#2);`,
    ['advice #3'],
  ],
  [
    `#1=TIME_UNIT('second',.T.); #2=DURATION(#1,ANY_NUMBER_VALUE(864000.)); #3=CALENDAR_DATE(2020,1,1);
     #4=EVENT('a','a',$,$,#3); #5=RELATIVE_EVENT('b','b',$,$,$,#4,#2); #6=EVENT('c','c',$,$,#3);
     #7=EVENT_RELATIONSHIP('sequence',$,#5,#6);`,
    ['advice #7'],
  ],
  [
    `#1=APPROVAL_STATUS('ok'); #2=APPROVAL(#1,'a',$,#6); #3=APPROVAL(#1,'b',$,#5);
     #4=APPROVAL_RELATIONSHIP('sequence',$,#2,#3); #5=CALENDAR_DATE(2020,1,1); #6=CALENDAR_DATE(2021,1,1);`,
    ['advice #4'],
  ],
  [
    "#1=TASK_ELEMENT_SEQUENCE('a',$,$,'p',(#2,#3)); #2=TASK_STEP('s','t',$,'p'); #3=LOOPING_ELEMENT('l',$,$,'p',#1);",
    ['advice #1'],
  ],
])('MIM data gets the findings of its ARM view: %s', (data, findings) => {
  const arm = datasetOf(data);
  expect([findingsIn(arm), findingsIn(mapped(arm).dataset)]).toEqual([findings, findings]);
});

test('sound MIM data gets none', async () => {
  expect(findingsIn(mapped(await exampleDataset('combined')).dataset)).toEqual([]);
});

test('the findings follow an edit to a step of a path', () => {
  const mim = datasetOf(
    `#1=TASK_METHOD('m',$,'','p'); #2=TASK_METHOD_VERSION('v',$,'','p'); #3=TASK_INVOCATION('call',$,'','p');
     #4=ACTION_METHOD_RELATIONSHIP('','of task method',#2,#1); #5=ACTION_METHOD_RELATIONSHIP('','method',#2,#3);`,
    'Task_specification_mim',
  );
  const validator = new Validator(mim, { checks: moduleChecksFor(mim.view) });
  const rulesAfter = (edit: Parameters<typeof applyEdit>[1]) => {
    finish(validator.run());
    validator.update(applyEdit(mim, edit));
    finish(validator.run());
    return validator.diagnostics().map(({ rule }) => rule);
  };
  const ends = { relating_method: { kind: 'reference', id: 3 }, related_method: { kind: 'reference', id: 1 } } as const;
  const attributes = { name: '', description: 'invoked task method', ...ends };
  expect(rulesAfter({ kind: 'create', id: 6, entities: ['action_method_relationship'], attributes })).toEqual([
    'Task_invocation.IP1',
  ]);
  expect(rulesAfter({ kind: 'set', id: 5, attribute: 'description', value: 'other' })).toEqual([]);
});
