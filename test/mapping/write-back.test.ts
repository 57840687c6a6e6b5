import { describe, expect, test } from 'vitest';
import { applyEdit } from '../../src/dataset/edit.ts';
import { withHeaderFields } from '../../src/dataset/header.ts';
import { finish } from '../../src/dataset/work.ts';
import { exportToProtocol, writeBack } from '../../src/library/views.ts';
import { validate } from '../../src/validation/index.ts';
import { datasetOf } from '../library/bundled.ts';
import { mapped } from '../library/mapped.ts';
import { randomPopulation } from '../library/random-population.ts';
import { AP203_PART, AP214_PART, bytesOf, combined, edited, fileText, open, viewOfFile } from './files.ts';
import { linesOf } from './population.ts';
import { expectEditsComeBack, expectUnchangedViewKeepsBytes } from './random-edits.ts';

const encoded = (text: string) => new TextEncoder().encode(text);

describe('a change', () => {
  test('of a value changes that value alone, and keeps what the ARM does not see', () => {
    expect(
      edited(
        AP203_PART,
        "#20=APPROVAL_STATUS('approved'); #6=PRODUCT_VERSION('B',$,#5); #10=PERSON('Itō','Ken',$,$,$);",
      ).come,
    ).toEqual([
      "#6=PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('B','',#5,.MADE.);",
      "#10=PERSON('7','It\\X2\\014D\\X0\\','Ken',$,$,$);",
      "#20=APPROVAL_STATUS('approved');",
    ]);
  });

  test('of a step that others share copies the step', () => {
    expect(edited(AP203_PART, "#23=APPROVING_PERSON_ORGANIZATION(#12,$,#21,'chief');")).toEqual({
      gone: ['#23=APPROVAL_PERSON_ORGANIZATION(#12,#21,#22);'],
      come: ['#23=APPROVAL_PERSON_ORGANIZATION(#12,#21,#53);', "#53=APPROVAL_ROLE('chief');"],
      messages: [],
    });
  });

  test('of a date that two events share by one assignment splits the assignment', () => {
    expect(edited(AP214_PART, "#10=EVENT('E1','Start',$,$,#90); #90=CALENDAR_DATE(2021,1,2);").come).toEqual([
      '#14=APPLIED_DATE_ASSIGNMENT(#12,#13,(#11));',
      '#90=CALENDAR_DATE(2021,2,1);',
      '#91=APPLIED_DATE_ASSIGNMENT(#90,#13,(#10));',
    ]);
  });

  test('that calls for another MIM entity keeps the items that lie outside the view', () => {
    const { come, gone } = edited(
      AP214_PART,
      `#16=DATE_OR_DATE_TIME_ASSIGNMENT(#60,'creation',(#6)); #60=DATE_TIME(#12,#61); #61=LOCAL_TIME(9,$,$,#62);
       #62=TIME_OFFSET(0,$,.EXACT.);`,
    );
    expect(come[0]).toBe('#16=APPLIED_DATE_AND_TIME_ASSIGNMENT(#60,#63,(#17,#6));');
    expect(gone).toContain("#15=DATE_ROLE('creation');");
  });
});

describe('an addition', () => {
  test("takes the protocol's own entities and spellings, and a free id where the view's is taken", () => {
    expect(
      edited(
        AP203_PART,
        "#50=PERSON('Oh',$,$,$,$); #51=PERSON_IN_ORGANIZATION(#50,#11,''); #24=APPROVING_PERSON_ORGANIZATION(#51,#33,#21,'approver');",
      ),
    ).toMatchObject({
      come: [
        '#24=APPROVAL_PERSON_ORGANIZATION(#54,#21,#22);',
        "#53=PERSON('P53','Oh',$,$,$,$);",
        '#54=PERSON_AND_ORGANIZATION(#53,#11);',
        '#55=CC_DESIGN_DATE_AND_TIME_ASSIGNMENT(#33,#56,(#24));',
        "#56=DATE_TIME_ROLE('sign_off_date');",
      ],
      messages: [],
    });
  });

  test("of a product uses the file's context, and gets a category", () => {
    expect(edited(AP214_PART, "#70=PRODUCT('P2','Bolt',$);").come).toEqual([
      "#70=PRODUCT('P2','Bolt',$,(#2));",
      "#71=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#70));",
    ]);
  });

  test('that the protocol cannot carry is reported, and leaves nothing behind', () => {
    const result = edited(
      AP203_PART,
      "#21=APPROVAL(#20,'',#30,#33); #70=EVENT('E','e',$,$,$); #71=DATE_OR_DATE_TIME_ASSIGNMENT(#33,'start_date',(#5));",
    );
    expect(result).toEqual({
      gone: [],
      come: [],
      messages: [
        expect.stringMatching(/^#21 Approval: planned_date #30 reads back as \$: AP203 has no role_association/),
        expect.stringMatching(/^#70 Event: not carried over: AP203 has no event_occurrence/),
        expect.stringMatching(/^#71 .*cc_design_date_and_time_assignment.items cannot refer to a product$/),
      ],
    });
  });

  test('that breaks a rule of the protocol is written and reported, but a fault that the file had is not', () => {
    expect(edited(AP203_PART, "#20=APPROVAL_STATUS('fine');")).toMatchObject({
      come: ["#20=APPROVAL_STATUS('fine');"],
      messages: [expect.stringMatching(/^In AP203, #20 approval_status: .*not_yet_approved/)],
    });
  });
});

test("without the schema, the outline's rules tell what a sign-off lacks", () => {
  expect(
    edited(AP203_PART, "#21=APPROVAL(#20,'',$,#30); #23=APPROVING_PERSON_ORGANIZATION(#11,$,#21,'approver');").messages,
  ).toEqual([expect.stringContaining('needs_a_person'), expect.stringContaining('needs_a_time_of_day')]);
  const approval = "#70=APPROVAL_STATUS('ok'); #71=APPROVAL(#70,'',$,$); #72=ORGANIZATION($,'o');";
  const signed = (date: string) => `${approval} #73=APPROVING_PERSON_ORGANIZATION(#72,${date},#71,$);`;
  expect(edited(AP214_PART, signed('$')).messages).toEqual([
    expect.stringContaining('approval_must_be_assigned'),
    expect.stringContaining('approver_must_have_a_date'),
  ]);
  expect(edited(AP214_PART, `${signed('#12')} #74=APPROVAL_ASSIGNMENT(#71,(#6),$);`).messages).toEqual([]);
});

describe('a deletion', () => {
  test('takes the steps along that nothing else uses', () => {
    const { gone, come } = edited(AP203_PART, '#21=; #23=; #24=; #25=;');
    expect([gone.map((line) => parseInt(line.slice(1))), come]).toEqual([[21, 22, 23, 24, 25, 26], []]);
  });

  test('of what the rest of the file uses is refused and reported', () => {
    const { gone, messages } = edited(AP203_PART, '#10=; #12=; #23=; #24=;');
    expect(gone.join()).not.toContain('PERSON(');
    expect(messages[0]).toBe('#10 PERSON: is not deleted, since #13 PERSONAL_ADDRESS refers to it');
  });

  test('of one member leaves the step that it shares with the others', () => {
    const text = fileText(
      'COMBINED_MODULES_MIM',
      `#1=ACTION_METHOD('',$,'',''); #2=OBSERVATION('o','d',#1); #3=EVENT_OCCURRENCE('a','',$); #4=EVENT_OCCURRENCE('b','',$);
       #5=APPLIED_ACTION_ASSIGNMENT(#2,(#3,#4)); #6=OBJECT_ROLE('in context',$); #7=ROLE_ASSOCIATION(#6,#5);`,
    );
    expect(edited(text, "#2=OBSERVATION('','o','d',(#4),(),$);", combined.mim)).toEqual({
      gone: ['#5=APPLIED_ACTION_ASSIGNMENT(#2,(#3,#4));'],
      come: ['#5=APPLIED_ACTION_ASSIGNMENT(#2,(#4));'],
      messages: [],
    });
  });

  test('of an assignment keeps it for its items outside the view', () => {
    expect(edited(AP203_PART, '#43=;').come).toEqual(['#43=CC_DESIGN_SECURITY_CLASSIFICATION(#41,(#42));']);
  });
});

test('the view of another file is refused', () => {
  const file = open(AP203_PART);
  const view = viewOfFile(open(AP214_PART)).dataset;
  view.header = withHeaderFields(view.header, { name: 'other.stp' });
  expect(finish(writeBack(file, view, combined))).toMatchObject({
    isRefused: true,
    diagnostics: [{ severity: 'error' }],
  });
  expect(bytesOf(file).toString()).toBe(AP203_PART);
});

test('writing back can be undone', () => {
  const file = open(AP203_PART);
  const view = viewOfFile(file).dataset;
  view.put(24, undefined);
  applyEdit(view, { kind: 'create', id: 99, entities: ['Person'], attributes: { last_name: 'Oh' } });
  const { undo, records } = finish(writeBack(file, view, combined));
  expect(records).toEqual({ added: [99], changed: [], deleted: [24] });
  applyEdit(file, undo);
  expect(bytesOf(file).toString()).toBe(AP203_PART);
});

test('an export to a protocol has the context instances that the protocol demands', () => {
  const { dataset } = finish(exportToProtocol(datasetOf("#1=PRODUCT('P','n',$);"), combined, 'ap214'));
  expect(linesOf(dataset)).toEqual([
    "#1=PRODUCT('P','n',$,(#2));",
    "#2=PRODUCT_CONTEXT('',#3,'mechanical');",
    "#3=APPLICATION_CONTEXT('core data for automotive mechanical design processes');",
    "#4=APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2010,#3);",
    "#5=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#1));",
  ]);
});

describe('the two laws', () => {
  const seeds = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

  test.each([
    ['AP203', AP203_PART],
    ['AP214', AP214_PART],
  ])('hold on an %s file', (_, text) => {
    expectUnchangedViewKeepsBytes(encoded(text));
    for (const seed of seeds(30)) {
      const { losses } = expectEditsComeBack(encoded(text), seed);
      expect(
        losses.filter((loss) => !/is not deleted|AP2\d\d|not carried over|\$ reads back as ''/.test(loss)),
      ).toEqual([]);
    }
  });

  test('hold on data of all five modules, where only the listed losses occur', () => {
    const bytes = encoded(fileText('COMBINED_MODULES_MIM', mapped(randomPopulation(combined, 1)).lines.join('\n')));
    const entities = [...combined.entities.keys()]
      .filter((entity) => !combined.arm.isAbstract(entity) && !/unit|Duration/i.test(entity.name))
      .map(({ name }) => name);
    expectUnchangedViewKeepsBytes(bytes, combined.mim);
    for (const seed of [...seeds(14), 108]) {
      const { losses, result } = expectEditsComeBack(bytes, seed, { schema: combined.mim, count: 12, entities });
      expect(losses.filter((loss) => !/does not tell them apart|: purpose '/.test(loss))).toEqual([]);
      expect(validate(result, { rules: false })).toEqual([]);
    }
  });
});
