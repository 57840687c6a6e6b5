/**
 * The resources have two kinds of date that the ARM lacks. A file's view shows each as the calendar date that it is.
 */
import { integer, numberIn, type Value } from '../../dataset/value.ts';
import type { RecordConversion } from '../../mapping/view/protocol.ts';

export const DATE_CONVERSIONS: ReadonlyMap<string, RecordConversion> = new Map([
  [
    'ordinal_date',
    { entity: 'calendar_date', convert: ([year, day]) => calendarDateOf(numberIn(year), numberIn(day)) },
  ],
  ['week_of_year_and_day_date', { entity: 'calendar_date', convert: fromWeekDate }],
]);

/** The first week of a year is the one that has 4 January, and Monday is day 1 (ISO 8601). */
function fromWeekDate(values: readonly Value[]): Value[] {
  const [year, week, day] = values.map(numberIn);
  if (year === undefined || week === undefined || day === undefined) return calendarDateOf(year, undefined);
  const weekdayOfFourth = dayOf(year, 4).getUTCDay() || 7;
  return calendarDateOf(year, 4 - weekdayOfFourth + (week - 1) * 7 + day);
}

/** The values of a calendar_date, which are the year, the day and the month. */
function calendarDateOf(year: number | undefined, dayOfYear: number | undefined): Value[] {
  const date = dayOf(year ?? NaN, dayOfYear ?? NaN);
  return [date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1].map((part) =>
    Number.isNaN(part) ? null : integer(part),
  );
}

function dayOf(year: number, dayOfYear: number): Date {
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  return new Date(new Date(0).setUTCFullYear(year, 0, dayOfYear));
}
