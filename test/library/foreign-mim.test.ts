/** MIM data as other systems write it. */
import { expect, test } from 'vitest';
import { toArm } from './mapped.ts';

const STEPS = "#1=TASK_STEP('a','x','','p'); #2=TASK_STEP('b','y','','p');";

test('a context with empty strings is no market, also where it names an application', () => {
  const { lines, messages } = toArm(
    "#1=PRODUCT_CONCEPT('C','c',$,#2); #2=PRODUCT_CONCEPT_CONTEXT('',#3,''); #3=APPLICATION_CONTEXT('design');",
  );
  expect(lines).toEqual(["#1=PRODUCT_CONCEPT('C','c',$,$);"]);
  expect(messages).toEqual([
    '#2 product_concept_context: frame_of_reference #3 is not carried over: no path of Product_concept takes it',
    expect.stringContaining('#3 application_context: not carried over'),
  ]);
});

test('a context with a segment and no name is a market', () => {
  const { lines } = toArm(
    "#1=PRODUCT_CONCEPT('C','c',$,#2); #2=PRODUCT_CONCEPT_CONTEXT('',#3,'luxury'); #3=APPLICATION_CONTEXT('');",
  );
  expect(lines).toEqual(["#1=PRODUCT_CONCEPT('C','c',$,#2);", "#2=MARKET('','luxury');"]);
});

test('a subtype with an ARM entity of its own is a step where the attribute cannot do without it', () => {
  const { lines, messages } = toArm(
    `${STEPS} #3=LOOPING_ELEMENT('l',$,'','p'); #4=TASK_ELEMENT_RELATIONSHIP('','repeated element',#3,#1);
     #5=CONCURRENT_TASK_ELEMENT('c',$,'','p'); #6=CONCURRENT_ACTION_METHOD('',$,#5,#1);
     #7=(ACTION_METHOD_RELATIONSHIP('',$,#5,#2)CONCURRENT_ACTION_METHOD()TASK_ELEMENT_RELATIONSHIP());`,
  );
  expect(lines.slice(2)).toEqual([
    "#3=LOOPING_ELEMENT('l',$,$,'p',#1);",
    "#5=CONCURRENT_ELEMENTS('c',$,$,'p',(#1,#2));",
  ]);
  expect(messages).toEqual([
    expect.stringMatching(/^#4 .* that it is a task_element_relationship is not carried over/),
    expect.stringMatching(/^#7 .* that it is a task_element_relationship is not carried over/),
  ]);
});

test('where the attribute has its value, such a subtype stays an instance of its own', () => {
  const { lines, messages } = toArm(
    `${STEPS} #3=LOOPING_ELEMENT('l',$,'','p'); #4=TASK_ELEMENT_RELATIONSHIP('','repeated element',#3,#1);
     #5=ACTION_METHOD_RELATIONSHIP('','repeated element',#3,#2);`,
  );
  expect([...lines.slice(2), ...messages]).toEqual([
    "#3=LOOPING_ELEMENT('l',$,$,'p',#2);",
    "#4=TASK_ELEMENT_RELATIONSHIP('','repeated element',#3,#1);",
  ]);
});

test.each([
  ['20.', '10', '(#2,#1)', []],
  [
    '1.',
    '1.',
    '(#1,#2)',
    [
      '#3 task_element_sequence: Task_element_sequence.elements has several members at position 1; they are read in the order of the file',
    ],
  ],
])('a sequence with the positions %s and %s', (first, second, elements, report) => {
  const { lines, messages } = toArm(
    `${STEPS} #3=TASK_ELEMENT_SEQUENCE('s',$,'','p');
     #4=SEQUENTIAL_METHOD('',$,#3,#1,${first}); #5=SEQUENTIAL_METHOD('',$,#3,#2,${second});`,
  );
  expect([lines[2], messages]).toEqual([`#3=TASK_ELEMENT_SEQUENCE('s',$,$,'p',${elements});`, report]);
});

test("an assignment whose role has no description takes the role's name", () => {
  const { lines } = toArm(
    `${STEPS} #3=ACTION_METHOD_ROLE('Task element assignment',$); #4=APPLIED_ACTION_METHOD_ASSIGNMENT(#1,#3,(#2));`,
  );
  expect(lines[2]).toBe("#4=TASK_ELEMENT_ASSIGNMENT(#1,(#2),'Task element assignment');");
});

test('many constraints in one group share its context', () => {
  const ids = Array.from({ length: 40 }, (_, at) => `#${at + 10}`);
  const { lines, messages } = toArm(
    `${STEPS} #3=GROUP('','element constraint'); #4=APPLIED_GROUP_ASSIGNMENT(#3,(${ids},#2));
     ${ids.map((id) => `${id}=TASK_ELEMENT_RELATIONSHIP('c',$,#1,#2);`).join('')}`,
  );
  expect([...lines.slice(2), ...messages]).toEqual(ids.map((id) => `${id}=ELEMENT_CONSTRAINT('c',$,#1,#2,#2);`));
});

test('a group with many contexts gives each constraint the first, and all the others are reported', () => {
  const contexts = Array.from({ length: 20 }, (_, at) => `#${at + 10}`);
  const { lines, messages } = toArm(
    `${STEPS} #3=GROUP('','element constraint'); #4=APPLIED_GROUP_ASSIGNMENT(#3,(#5,${contexts}));
     #5=TASK_ELEMENT_RELATIONSHIP('c',$,#1,#2); ${contexts.map((id) => `${id}=END_TASK('e',$,'','p');`).join('')}`,
  );
  expect(lines[2]).toBe("#5=ELEMENT_CONSTRAINT('c',$,#1,#2,#10);");
  expect(messages).toEqual([
    ...contexts
      .slice(16)
      .map((id) => expect.stringContaining(`#4 applied_group_assignment: items ${id} is not carried over`)),
    expect.stringMatching(/^#5 .*applies_in takes one value; #10 is read, and #11, .* and 8 others left out/),
  ]);
});

test('many loops that share one relationship_condition each keep their own condition', () => {
  const ids = Array.from({ length: 20 }, (_, at) => (at + 1) * 10);
  const loops = ids.map(
    (id) => `#${id}=LOOPING_ELEMENT('l',$,'','p'); #${id + 1}=CONDITION('c',$,'','condition');
      #${id + 2}=ACTION_METHOD_RELATIONSHIP('','repeated element',#${id},#1);
      #${id + 3}=ACTION_METHOD_RELATIONSHIP('','loop condition',#${id},#${id + 1});`,
  );
  const members = ids.map((id) => `#${id + 2},#${id + 3}`);
  const { lines, messages } = toArm(
    `${STEPS} #3=RELATIONSHIP_CONDITION('repeat while',(${members}),''); ${loops.join('')}`,
  );
  expect([...lines.filter((line) => line.includes('REPEAT')), ...messages]).toEqual(
    ids.map((id) => `#${id}=REPEAT_WHILE('l',$,$,'p',#1,#${id + 1});`),
  );
});

test('a reference to another entity than its path leads to is reported with both', () => {
  const { messages } = toArm(
    `#1=APPROVAL_STATUS('approved'); #2=APPROVAL(#1,'release'); #3=PERSON('','Smith',$,$,$,$); #4=APPROVAL_ROLE('');
     #5=APPROVAL_PERSON_ORGANIZATION(#3,#2,#4);`,
  );
  expect(messages[0]).toBe(
    '#5 approval_person_organization: person_organization #3 is not carried over: the path of ' +
      'Approving_person_organization leads to an organization or a person_and_organization, but that is a person',
  );
});

test('a reference to an instance of an unknown entity is lost with that instance', () => {
  expect(toArm("#1=APPROVAL(#2,'release'); #2=OUR_STATUS('fine');").messages[0]).toBe(
    '#1 approval: status #2 is not carried over: that OUR_STATUS is not carried over',
  );
});

test('a plain action_method_to_select_from is reached as the task element that we would write it as', () => {
  const { lines } = toArm(
    `${STEPS} #3=ACTION_METHOD_TO_SELECT_FROM('l',$,'','task element levels',1);
     #4=CONCURRENT_ACTION_METHOD('','task element levels',#3,#1); #5=CONCURRENT_ACTION_METHOD('','task element levels',#3,#2);
     #6=TASK_ELEMENT_SEQUENCE('s',$,'','p'); #7=SEQUENTIAL_METHOD('',$,#6,#1,1); #8=SEQUENTIAL_METHOD('',$,#6,#3,2);
     #9=ADVISORY_TASK_STEP('w','mind','','p'); #10=ACTION_METHOD_RELATIONSHIP('',$,#9,#3);`,
  );
  expect([lines[3], lines[5]]).toEqual(["#6=TASK_ELEMENT_SEQUENCE('s',$,$,'p',(#1,#3));", '#10=ADVISORY_NOTE(#9,#3);']);
});

test.each([
  ['r', '#4', 'Task_method_state_relationship'],
  ['Task method version assignment', '#1', 'Task_method_version_assignment'],
])('a printed path that ends at a method is reported, and read as no other entity: %s', (role, item, entity) => {
  const { lines, messages } = toArm(
    `${STEPS} #3=TASK_METHOD('m',$,'','p'); #4=STATE_TYPE('cold',$); #5=ACTION_METHOD_ROLE('${role}',$);
     #6=APPLIED_ACTION_METHOD_ASSIGNMENT(#3,#5,(${item}));`,
  );
  expect(lines).toHaveLength(4);
  expect(messages.at(-1)).toContain(`the printed path of ${entity} ends at a method, where the ARM needs a version`);
});

test('an invocation of a version whose printed path ends at a method invokes that method', () => {
  const { lines, messages } = toArm(
    "#1=TASK_METHOD('m',$,'','p'); #2=TASK_INVOCATION('i',$,'','p'); #3=ACTION_METHOD_RELATIONSHIP('','invoked task method version',#2,#1);",
  );
  expect([lines[1], messages]).toEqual([
    "#2=TASK_INVOCATION('i',$,$,'p',#1);",
    [expect.stringContaining('read as invoking that method')],
  ]);
});

test('a date with the role planned is never taken for the actual one, and the role actual wins over none', () => {
  const dated = (role: string) =>
    `#1=APPROVAL_STATUS('ok'); #2=APPROVAL(#1,''); #3=CALENDAR_DATE(2020,1,1); #4=CALENDAR_DATE(2021,1,1);
     #5=OBJECT_ROLE('${role}',$); #6=APPROVAL_DATE_TIME(#3,#2); #7=ROLE_ASSOCIATION(#5,#6);`;
  const roleless = '#8=APPROVAL_DATE_TIME(#4,#2);';
  expect(toArm(dated('planned')).lines[1]).toBe("#2=APPROVAL(#1,'',#3,$);");
  expect(toArm(roleless + dated('planned')).lines[1]).toBe("#2=APPROVAL(#1,'',#3,#4);");
  expect(toArm(roleless + dated('actual')).lines[1]).toBe("#2=APPROVAL(#1,'',$,#3);");
});

test('an aggregate that many instances share is searched only in the instance that the path has reached', () => {
  const ids = Array.from({ length: 20 }, (_, at) => (at + 1) * 10);
  const loops = ids.map(
    (id) => `#${id}=LOOPING_ELEMENT('l',$,'','p'); #${id + 1}=CONDITION('c',$,'','condition');
      #${id + 2}=ACTION_METHOD_RELATIONSHIP('','repeated element',#${id},#1);
      #${id + 3}=ACTION_METHOD_RELATIONSHIP('','loop condition',#${id},#${id + 1});`,
  );
  // The first loop has a second condition, which another relationship_condition lists first.
  const { lines, messages } = toArm(
    `${STEPS} #4=CONDITION('other',$,'','condition'); #5=ACTION_METHOD_RELATIONSHIP('','loop condition',#10,#4);
     #6=RELATIONSHIP_CONDITION('elsewhere',(#5),'');
     #3=RELATIONSHIP_CONDITION('repeat while',(${ids.map((id) => `#${id + 2},#${id + 3}`)}),''); ${loops.join('')}`,
  );
  expect(lines).toContain("#10=REPEAT_WHILE('l',$,$,'p',#1,#11);");
  expect(messages.filter((message) => message.startsWith('#10 '))).toEqual([]);
});
