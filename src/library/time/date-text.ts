/** The ways in which a date and a time can be typed. */
import {
  calendarFault,
  formatDay,
  isInCalendar,
  isOnClock,
  MONTHS,
  type CalendarDay,
  type TimeOfDay,
} from './moment.ts';

export type ParsedText<Result> = Result | { fault: string };

/** Which of the first two numbers of a date such as 03/04/2026 is the day. */
export type DayOrder = 'day-first' | 'month-first';

const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? /;
const DAY_FORMS = [
  /^(?<year>\d{4})(?<mark>[-/.]) ?(?<month>\d\d?)\k<mark> ?(?<day>\d\d?)(?!\d)/,
  /^(?<year>\d{4})年 ?(?<month>\d\d?)月 ?(?<day>\d\d?)日/,
  /^(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)(?!\d)/,
  /^(?<day>\d\d?)(?:\.|st|nd|rd|th)?[ -](?<month>[a-z]{3,})\.?,?[ -](?<year>\d{4})(?!\d)/,
  /^(?<day>\d\d?)-(?<month>[a-z]{3})-(?<year>\d\d)(?![\d:])/,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})(?!\d)/,
  // Wherever dates are written with dots, the day comes first.
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4}|\d\d)(?![\d:])/,
];
/** With hyphens the year must be written in full, since 26-03-14 may as well start with it. */
const EITHER_ORDER = /^(\d\d?)(?:\/(\d\d?)\/(\d{4}|\d\d)|-(\d\d?)-(\d{4}))(?![\d:])/;
const TIME = /^(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:\.\d+)?))? ?(?:(?<half>[ap])\.?m\.? ?)?(?<zone>.*)$/;
const ZONE = /^(?:z|(?:utc|gmt)? ?(?:(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>[0-5]\d))?)?)$/;

/** Lower case, single spaces, and a hyphen for a typographic minus sign. */
export function plain(text: string): string {
  return text.trim().toLowerCase().replace(/\s+/g, ' ').replace(/[−–]/g, '-');
}

/**
 * For a date whose first two numbers may be day and month in either order, its text under each order that gives a
 * month from 1 to 12. So 03/04/2026 has two readings, and 14/03/2026 has one. Undefined for any other text.
 */
export function dayReadingsOf(typed: string): Partial<Record<DayOrder, string>> | undefined {
  const text = plain(typed).replace(WEEKDAY, '');
  const match = EITHER_ORDER.exec(text);
  if (!match) return undefined;
  const [first, second] = [Number(match[1]), Number(match[2] ?? match[4])];
  const year = fullYear((match[3] ?? match[5])!);
  const written = (day: number, month: number): string => formatDay({ year, month, day }) + text.slice(match[0].length);
  return {
    ...(second <= 12 && { 'day-first': written(first, second) }),
    ...(first <= 12 && { 'month-first': written(second, first) }),
  };
}

/** Two digits stand for a year from 1969 to 2068, as in POSIX. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 69 ? 2000 : 1900);
}

export function parseDate(typed: string): ParsedText<{ day: CalendarDay; time?: TimeOfDay }> {
  const [text = plain(typed).replace(WEEKDAY, ''), other] = new Set(Object.values(dayReadingsOf(typed) ?? {}));
  if (other) return { fault: `This may be ${text.slice(0, 10)} or ${other.slice(0, 10)}. Write it as one of these` };
  if (/^\d{5}([.,]\d+)?$/.test(text))
    return { fault: "This looks like a spreadsheet's day number. Format the column as dates, as in 2026-03-14" };
  const match = DAY_FORMS.map((form) => form.exec(text)).find((found) => found !== null);
  const month = match && monthIn(match.groups!.month!);
  if (!match || month === undefined) return { fault: 'Write the date as 2026-03-14 or 14 March 2026' };
  const day = { year: fullYear(match.groups!.year!), month, day: Number(match.groups!.day) };
  if (!isInCalendar(day)) return { fault: `There is no ${formatDay(day)}: ${calendarFault(day)}` };
  const rest = text.slice(match[0].length).replace(/^(?:t|,? (?:at )?)/, '');
  if (rest === '') return { day };
  const time = parseTime(rest);
  return 'fault' in time ? time : { day, time };
}

/** A time without a zone is in UTC. */
export function parseTime(typed: string): ParsedText<TimeOfDay> {
  const parts = TIME.exec(plain(typed))?.groups;
  if (!parts) return { fault: 'Write the time as 09:30, or with its zone as 09:30 +01:00' };
  const zone = zoneIn(parts.zone!);
  if (zone === undefined) return { fault: 'Write the zone as UTC, +01:00 or -05:30, less than 24 hours from UTC' };
  const second = parts.second === undefined ? undefined : Number(parts.second);
  const written = Number(parts.hour);
  if (parts.half && (written < 1 || written > 12)) return { fault: 'Before AM or PM, the hour runs from 1 to 12' };
  const hour = parts.half ? (written % 12) + (parts.half === 'p' ? 12 : 0) : written;
  const time = { hour, minute: Number(parts.minute), second, zone };
  return isOnClock(time) ? time : { fault: 'A time lies between 00:00 and 23:59:60' };
}

function monthIn(text: string): number | undefined {
  if (/^\d/.test(text)) return Number(text);
  return MONTHS.findIndex((name) => name.toLowerCase().startsWith(text)) + 1 || undefined;
}

function zoneIn(text: string): number | undefined {
  const match = ZONE.exec(text);
  if (!match) return undefined;
  const { sign, hours = 0, minutes = 0 } = match.groups!;
  const distance = Number(hours) * 60 + Number(minutes);
  if (distance >= 24 * 60) return undefined;
  return sign === '-' ? -distance : distance;
}
