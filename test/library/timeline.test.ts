import { describe, expect, test } from 'vitest';
import { spanAround, timeAxis } from '../../src/library/event/time-axis.ts';
import { MOST_ROWS, timelineOf } from '../../src/library/event/timeline.ts';
import { datasetOf, exampleDataset } from './bundled.ts';

const rowOf = (data: string, id: number) => timelineOf(datasetOf(data)).rows.find((row) => row.id === id)!;
const marksOf = (data: string, id: number) => rowOf(data, id).marks.map(({ kind, text }) => `${kind} ${text}`);

const UNITS = `#90=TIME_UNIT('second',.T.); #91=DURATION(#90,ANY_NUMBER_VALUE(3600.));
  #92=(CONVERSION_BASED_UNIT(#91)TIME_UNIT()UNIT('hour',.F.)); #93=DURATION(#92,ANY_NUMBER_VALUE(8));
  #94=(CONVERSION_BASED_UNIT(#93)TIME_UNIT()UNIT('shift',.F.)); #95=TIME_UNIT('days',.F.);
  #96=TIME_UNIT('millisecond',.T.);`;

test.each([
  ['no', 'no', 'no', 'Kind of event', true],
  ['no', 'no', 'yes', 'Typical', true],
  ['no', 'yes', 'no', 'Actual', true],
  ['no', 'yes', 'yes', 'Meaningless', false],
  ['yes', 'no', 'no', 'Planned', true],
  ['yes', 'no', 'yes', 'Planned, actualized', true],
  ['yes', 'yes', 'no', 'Planned and actual', true],
  ['yes', 'yes', 'yes', 'Ambiguous', false],
])('table F.1: planned %s, actual %s, actualized %s is "%s"', (planned, actual, actualized, label, recommended) => {
  const date = (given: string) => (given === 'yes' ? '#9' : '$');
  const data = `#9=CALENDAR_DATE(2026,3,14); #1=EVENT('1','a',$,${date(actual)},${date(planned)}); #2=EVENT('2','b',$,#9,$);
    #3=EVENT_RELATIONSHIP('${actualized === 'yes' ? 'actualization' : 'simultaneity'}',$,#1,#2);`;
  expect(rowOf(data, 1).reading).toMatchObject({ label, recommended });
  expect(rowOf(data, 2).reading.label).toBe('Actual');
});

describe('a relative event', () => {
  test.each([
    ['#92', '48.', '2024-03-01'],
    ['#92', '36.', '2024-02-29 12:00'],
    ['#95', '-59', '2023-12-31'],
    ['#94', '3.', '2024-02-29'],
    ['#96', '1500.', '2024-02-28 00:00:01.5'],
  ])('in unit %s, %s from 2024-02-28, starts %s', (unit, amount, start) => {
    const data = `${UNITS} #1=CALENDAR_DATE(2024,2,28); #2=EVENT('','',$,$,#1);
      #3=DURATION(${unit},ANY_NUMBER_VALUE(${amount})); #4=RELATIVE_EVENT('','',$,$,$,#2,#3);`;
    expect(marksOf(data, 4)).toEqual([`planned ${start}`]);
  });

  const CHAIN = `${UNITS} #1=CALENDAR_DATE(2026,3,14); #2=TIME_OFFSET(3,30,.BEHIND.); #3=LOCAL_TIME(22,$,$,#2);
    #4=DATE_TIME(#1,#3); #5=DURATION(#95,ANY_NUMBER_VALUE(-3.));
    #12=RELATIVE_EVENT('','c',$,$,$,#11,#5); #11=RELATIVE_EVENT('','b',$,$,$,#10,#93);`;

  test('follows a chain, and keeps the zone', () => {
    expect(rowOf(`${CHAIN} #10=EVENT('','a',$,$,#4);`, 12)).toMatchObject({
      base: { id: 11, text: '3 days before b' },
      marks: [
        {
          text: '2026-03-12 06:00 -03:30',
          at: Date.parse('2026-03-12T09:30Z'),
          countedFrom: Date.parse('2026-03-15T09:30Z'),
        },
      ],
    });
  });

  test('is expected later when its base started late', () => {
    const data = `${CHAIN} #6=TIME_OFFSET(1,$,.AHEAD.); #7=LOCAL_TIME(4,0,$,#6); #8=CALENDAR_DATE(2026,3,15);
      #9=DATE_TIME(#8,#7); #10=EVENT('','a',$,#9,#4);`;
    expect(marksOf(data, 12)).toEqual(['planned 2026-03-12 06:00 -03:30', 'expected 2026-03-12 12:00 +01:00']);
    expect(rowOf(data, 12).slip!.text).toBe('1 h 30 min late');
  });

  test.each([
    ["#1=RELATIVE_EVENT('','',$,$,$,#2,#91); #2=RELATIVE_EVENT('','',$,$,$,#1,#91);", 'Its base events form a cycle'],
    ["#1=RELATIVE_EVENT('','',$,$,$,#77,#91);", 'No base event'],
    ["#1=RELATIVE_EVENT('','',$,$,$,#8,$);", 'No offset'],
    ["#1=RELATIVE_EVENT('','',$,$,$,#2,#91); #2=EVENT('','',$,$,$);", 'Its base event has no start'],
    [
      "#1=RELATIVE_EVENT('','',$,$,$,#8,#2); #2=DURATION(#95,ANY_NUMBER_VALUE(1.E30));",
      'Its offset leads beyond the calendar',
    ],
    [
      "#1=RELATIVE_EVENT('','',$,$,$,#8,#2); #2=DURATION(#3,ANY_NUMBER_VALUE(1.)); #3=(CONVERSION_BASED_UNIT(#2)TIME_UNIT()UNIT('hour',.F.));",
      'The length of its offset is not known',
    ],
    ["#1=EVENT('','',$,$,#2); #2=CALENDAR_DATE(2026,2,30);", 'Its date is incomplete, or not in the calendar'],
  ])('that cannot be placed (%#) says why', (data, unplaced) => {
    const dated = "#7=CALENDAR_DATE(2026,3,14); #8=EVENT('','',$,$,#7);";
    expect(rowOf(`${UNITS} ${dated} ${data}`, 1)).toMatchObject({ marks: [], unplaced });
  });

  test('at the end of a chain of 30,000 is placed', () => {
    const length = 30_000;
    const links = Array.from({ length }, (_, i) => `#${100 + i}=RELATIVE_EVENT('','',$,$,$,#${101 + i},#91);`);
    const data = `${UNITS} ${links.join('')} #1=CALENDAR_DATE(2000,1,1); #${100 + length}=EVENT('','',$,$,#1);`;
    const { rows, total } = timelineOf(datasetOf(data));
    expect([rows.length, total]).toEqual([MOST_ROWS, length + 1]);
    expect(rows.at(-1)).toMatchObject({ id: 100, marks: [{ text: '2003-06-04' }] });
  });
});

test('the example reads as its story', async () => {
  const { rows } = timelineOf(await exampleDataset('event'));
  expect(rows.map(({ name, marks, slip }) => [name, marks.map(({ kind }) => kind).join(), slip?.text])).toEqual([
    ['Nacelle leaves the factory', 'planned,actual', '7 h 30 min late'],
    ['High-wind stop', 'actual,actual', undefined],
    ['Gale of 11 May', 'actual', undefined],
    ['Crane on site', 'actual,planned', '17 h early'],
    ['Nacelle lifted onto the tower', 'planned,actual', '3 d 1 h late'],
    ['Tower bolts retightened', 'planned,expected', '3 d 1 h late'],
    ['Gusts of 13 May', 'actual', undefined],
    ['Grid connection', 'planned,actual', '2 d late'],
    ['Trial run starts', 'planned,expected', '2 d late'],
    ['Handover to the owner', 'planned,expected', '2 d late'],
    ['Substation energized', 'actual', undefined],
  ]);
});

test.each([
  ['2026-03-14T21:00Z', '2026-03-15T07:00Z', ['21:00', '15 Mar', '03:00', '06:00']],
  ['2026-03-14T12:00Z', '2026-03-14T12:00Z', ['13 Mar', '14 Mar', '15 Mar', '16 Mar']],
  ['2026-04-27', '2026-05-20', ['27 Apr', '4 May', '11 May', '18 May']],
  ['2026-02-10', '2027-01-10', ['Apr 2026', 'Jul 2026', 'Oct 2026', 'Jan 2027']],
  ['1999-06-01', '2016-01-01', ['2000', '2005', '2010', '2015']],
])('the axis from %s to %s has round ticks', (from, to, labels) => {
  expect(timeAxis(spanAround([from, to].map(Date.parse)), 5).ticks.map(({ label }) => label)).toEqual(labels);
});
