import { describe, expect, test } from 'vitest';
import type { Dataset } from '../../src/dataset/dataset.ts';
import { applyEdit } from '../../src/dataset/edit.ts';
import { formatInstance } from '../../src/exchange/part21/writer.ts';
import { labelOf, quickEntryFor, recommendedValues } from '../../src/library/data-entry.ts';
import { bundledView, datasetOf } from './bundled.ts';

const DATE = ['Calendar_date', 'Date_time'];

const entryFor = ({ view }: Dataset, accepted: string[]) =>
  quickEntryFor(
    view!,
    accepted.map((name) => view!.entityNamed(name)!),
  );

const read = (text: string, accepted: string[], dataset = datasetOf('')) =>
  entryFor(dataset, accepted)!.read(text, dataset);

function enter(dataset: Dataset, accepted: string[], text: string) {
  const result = read(text, accepted, dataset);
  if ('fault' in result) throw new Error(result.fault);
  applyEdit(dataset, { kind: 'batch', edits: result.edits });
  return result;
}

const linesOf = (dataset: Dataset) =>
  [...dataset.instances()].map(({ index }) => formatInstance(dataset, index).trim());

describe('a date', () => {
  test.each([
    ['2026-03-14', '2026-03-14'],
    [' 2026-3-4 ', '2026-03-04'],
    ['14 March 2026', '2026-03-14'],
    ['Sept 3, 2026', '2026-09-03'],
    ['2024-02-29', '2024-02-29'],
    ['0099-01-01', '0099-01-01'],
    ['2026-03-14 9:30', '2026-03-14 09:30 UTC'],
    ['2026-03-14T09:30:05.5Z', '2026-03-14 09:30:05.5 UTC'],
    ['14 mar 2026 at 09:30 UTC+1', '2026-03-14 09:30 +01:00'],
    ['2026-03-14 09:30 −03:30', '2026-03-14 09:30 -03:30'],
    ['2026-03-14 09:30-0030', '2026-03-14 09:30 -00:30'],
    ['2016-12-31 23:59:60 -00:00', '2016-12-31 23:59:60 UTC'],
  ])('%j is read, and labelled afterwards, as %s', (text, reading) => {
    const dataset = datasetOf('');
    const entered = enter(dataset, DATE, text);
    expect([entered.reading, labelOf(dataset, entered.id)]).toEqual([reading, reading]);
    expect(enter(dataset, DATE, reading)).toEqual({ reading, id: entered.id, edits: [] });
  });

  test.each([
    ['2026-02-29', 'There is no 2026-02-29: February 2026 has 28 days'],
    ['1900-02-29', 'There is no 1900-02-29: February 1900 has 28 days'],
    ['2026-14-03', 'There is no 2026-14-03: months run from 1 to 12'],
    ['03/04/2026', 'This may be 2026-04-03 or 2026-03-04. Write it as one of these'],
    ['', 'Write the date as 2026-03-14 or 14 March 2026'],
    ['2026-03-14 24:00', 'A time lies between 00:00 and 23:59:60'],
    ['2026-03-14 13:30 pm', 'Before AM or PM, the hour runs from 1 to 12'],
    ['2026-03-14 09:30 +24', 'Write the zone as UTC, +01:00 or -05:30, less than 24 hours from UTC'],
    ['2026-03-14 noon', 'Write the time as 09:30, or with its zone as 09:30 +01:00'],
  ])('%j is refused', (text, fault) => {
    expect(read(text, DATE)).toEqual({ fault });
  });

  test('with a time is four instances, and the next one shares what it can', () => {
    const dataset = datasetOf('');
    enter(dataset, DATE, '2026-03-14 09:30 +05:30');
    enter(dataset, DATE, '2026-03-14 17:00 +05:30');
    expect(linesOf(dataset)).toEqual([
      '#1=CALENDAR_DATE(2026,3,14);',
      '#2=TIME_OFFSET(5,30,.AHEAD.);',
      '#3=LOCAL_TIME(9,30,$,#2);',
      '#4=DATE_TIME(#1,#3);',
      '#5=LOCAL_TIME(17,0,$,#2);',
      '#6=DATE_TIME(#1,#5);',
    ]);
  });

  test("in the MIM has the MIM's entities and order", () => {
    const dataset = datasetOf('', 'Event_mim');
    enter(dataset, ['date', 'date_and_time'], '2026-03-14 09:30');
    expect(linesOf(dataset)).toEqual([
      '#1=CALENDAR_DATE(2026,14,3);',
      '#2=COORDINATED_UNIVERSAL_TIME_OFFSET(0,$,.EXACT.);',
      '#3=LOCAL_TIME(9,30,$,#2);',
      '#4=DATE_AND_TIME(#1,#3);',
    ]);
  });

  test('fits what the field takes', () => {
    expect(read('2026-03-14 09:30', ['Calendar_date'])).toEqual({
      fault: 'This takes a date alone: leave out the time',
    });
    expect(read('2026-03-14', ['Date_time'])).toMatchObject({ reading: '2026-03-14 12:00 UTC' });
    expect(read('9:30 -5', ['Local_time'])).toMatchObject({ reading: '09:30 -05:00' });
    expect(entryFor(datasetOf(''), ['Event'])).toBeUndefined();
  });
});

describe('a duration', () => {
  test.each([
    ['48 hours', '48 hours'],
    ['-3 days', '-3 days'],
    ['−1 Day', '-1 day'],
    ['+1.5h', '1.5 hours'],
    ['2 weeks before', '-2 weeks'],
    ['90 mins later', '90 minutes'],
    ['1 day 6 hours', '30 hours'],
    ['-1.1h 1min', '-67 minutes'],
    ['-0 s', '0 seconds'],
  ])('%j is read, and labelled afterwards, as %s', (text, reading) => {
    for (const [schema, entity] of [
      ['Event_arm', 'Duration'],
      ['Event_mim', 'time_measure_with_unit'],
    ]) {
      const dataset = datasetOf('', schema);
      const entered = enter(dataset, [entity], text);
      expect([entered.reading, labelOf(dataset, entered.id)]).toEqual([reading, reading]);
      expect(enter(dataset, [entity], reading).edits).toEqual([]);
    }
  });

  test.each([
    ['48', 'Write a number and a unit, such as 48 hours or -3 days'],
    ['1,5 h', 'Write a number and a unit, such as 48 hours or -3 days'],
    ['2 months', 'Months and years have no fixed length: give days or weeks'],
    ['2 metres', 'The unit must be seconds, minutes, hours, days or weeks'],
    ['2 constructor', 'The unit must be seconds, minutes, hours, days or weeks'],
    ['-2 days before', 'Give the sign or the word "before", but not both'],
    [`${'9'.repeat(400)} days`, 'That number is too large'],
  ])('fault %# is refused', (text, fault) => {
    expect(read(text, ['Duration'])).toEqual({ fault });
  });

  test('in hours has a unit that is converted to seconds', () => {
    const arm = datasetOf('');
    enter(arm, ['Duration'], '48 hours');
    expect(linesOf(arm)).toEqual([
      "#1=TIME_UNIT('second',.T.);",
      '#2=DURATION(#1,ANY_NUMBER_VALUE(3600.));',
      "#3=(CONVERSION_BASED_UNIT(#2)TIME_UNIT()UNIT('hour',.F.));",
      '#4=DURATION(#3,ANY_NUMBER_VALUE(48.));',
    ]);
    const mim = datasetOf('', 'Event_mim');
    enter(mim, ['time_measure_with_unit'], '48 hours');
    expect(linesOf(mim)).toEqual([
      '#1=(NAMED_UNIT(*)SI_UNIT($,.SECOND.)TIME_UNIT());',
      '#2=TIME_MEASURE_WITH_UNIT(TIME_MEASURE(3600.),#1);',
      '#3=DIMENSIONAL_EXPONENTS(0.,0.,1.,0.,0.,0.,0.);',
      "#4=(CONVERSION_BASED_UNIT('hour',#2)NAMED_UNIT(#3)TIME_UNIT());",
      '#5=TIME_MEASURE_WITH_UNIT(TIME_MEASURE(48.),#4);',
    ]);
  });

  test("reuses the dataset's own hour, but not its working day", () => {
    const dataset = datasetOf(`#1=TIME_UNIT('Hours',.F.); #2=DURATION(#1,ANY_NUMBER_VALUE(8));
      #3=(CONVERSION_BASED_UNIT(#2)TIME_UNIT()UNIT('day',.F.));`);
    expect(read('8 h', ['Duration'], dataset)).toEqual({ reading: '8 hours', id: 2, edits: [] });
    expect(dataset.attributeOf(enter(dataset, ['Duration'], '1 day').id, 'unit')).not.toMatchObject({ id: 3 });
  });
});

test('labels show what is there, and nothing for what is incomplete', () => {
  const dataset = datasetOf(`#1=CALENDAR_DATE(2026,2,30); #2=DATE_TIME(#1,$); #3=DURATION(#9,ANY_NUMBER_VALUE(1.));
    #4=PERSON('Okafor','Ngozi',$,$,$); #5=ORGANIZATION($,'Kestrel'); #6=PERSON_IN_ORGANIZATION(#4,#5,'engineer');`);
  expect([1, 2, 3, 4, 5, 6, 7].map((id) => labelOf(dataset, id))).toEqual([
    '2026-02-30',
    undefined,
    undefined,
    'Ngozi Okafor',
    undefined,
    'Ngozi Okafor, Kestrel',
    undefined,
  ]);
});

test.each([
  ['Event_arm', 'Event_relationship', 'relation_type', ['actualization', 'exclusiveness', 'sequence', 'simultaneity']],
  ['Approval_arm', 'Approval_relationship', 'relation_type', ['decomposition', 'dependency', 'precedence', 'sequence']],
  ['Approval_mim', 'approval_status', 'name', ['approved', 'disapproved']],
  ['Observation_arm', 'Observation_relationship', 'role', ['observed instance']],
  ['Event_arm', 'Event', 'name', []],
])('%s recommends values for %s.%s', (schema, entity, attribute, values) => {
  const view = bundledView(schema);
  const slot = view.typeOf(view.entityNamed(entity)!).slotNamed(attribute)!;
  expect(recommendedValues(slot).map(({ value }) => value)).toEqual(values);
});
