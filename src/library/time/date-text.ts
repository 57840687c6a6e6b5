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

const DAY_FORMS = [
  /^(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)(?!\d)/,
  /^(?<day>\d\d?)\.? (?<month>[a-z]{3,})\.?,? (?<year>\d{4})(?!\d)/,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?),? (?<year>\d{4})(?!\d)/,
];
const TIME = /^(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:\.\d+)?))? ?(?<zone>.*)$/;
const ZONE = /^(?:z|(?:utc|gmt)? ?(?:(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>[0-5]\d))?)?)$/;

/** Lower case, single spaces, and a hyphen for a typographic minus sign. */
export function plain(text: string): string {
  return text.trim().toLowerCase().replace(/\s+/g, ' ').replace(/[−–]/g, '-');
}

export function parseDate(typed: string): ParsedText<{ day: CalendarDay; time?: TimeOfDay }> {
  const text = plain(typed);
  const match = DAY_FORMS.map((form) => form.exec(text)).find((found) => found !== null);
  const month = match && monthIn(match.groups!.month!);
  if (!match || month === undefined) return { fault: 'Write the date as 2026-03-14 or 14 March 2026' };
  const day = { year: Number(match.groups!.year), month, day: Number(match.groups!.day) };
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
  const time = { hour: Number(parts.hour), minute: Number(parts.minute), second, zone };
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
