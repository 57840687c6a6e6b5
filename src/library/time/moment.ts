export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** What a JavaScript date can hold, less a margin for zones and axes. */
const LATEST = 8e15;

export interface CalendarDay {
  year: number;
  month: number;
  day: number;
}

export interface TimeOfDay {
  hour: number;
  minute: number | undefined;
  second: number | undefined;
  /** Minutes ahead of UTC. */
  zone: number;
}

/** A point in time, or a whole day. */
export interface Moment {
  /** What the calendar and the clock show there, as milliseconds since they showed 1970-01-01 00:00. */
  clock: number;
  /** Minutes ahead of UTC. A date without a time has no zone, and stands for the 24 hours from `clock`. */
  zone: number | undefined;
}

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % (year % 100 === 0 ? 400 : 4) === 0 ? 29 : 28;
}

export function isInCalendar({ year, month, day }: CalendarDay): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function isOnClock({ hour, minute = 0, second = 0 }: TimeOfDay): boolean {
  return hour >= 0 && hour <= 23 && minute >= 0 && minute <= 59 && second >= 0 && second <= 60;
}

/** Undefined for a day or time that does not exist. */
export function momentAt(date: CalendarDay, time?: TimeOfDay): Moment | undefined {
  if (!isInCalendar(date) || (time && !isOnClock(time))) return undefined;
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  const midnight = new Date(0).setUTCFullYear(date.year, date.month - 1, date.day);
  const sinceMidnight = time ? time.hour * HOUR + (time.minute ?? 0) * MINUTE + (time.second ?? 0) * SECOND : 0;
  return shifted({ clock: midnight, zone: time?.zone }, sinceMidnight);
}

/** Undefined if that lies beyond any calendar. */
export function shifted({ clock, zone }: Moment, milliseconds: number): Moment | undefined {
  const later = clock + Math.round(milliseconds);
  return Math.abs(later) <= LATEST ? { clock: later, zone } : undefined;
}

/** Milliseconds since 1970 in UTC. A moment without a zone is read in the one given. */
export function instantOf({ clock, zone }: Moment, assumedZone = 0): number {
  return clock - (zone ?? assumedZone) * MINUTE;
}

/** How much later `to` is than `from`. If either is a date without a time, that is a whole number of days. */
export function timeBetween(from: Moment, to: Moment): number {
  if (from.zone !== undefined && to.zone !== undefined) return instantOf(to) - instantOf(from);
  return (Math.floor(to.clock / DAY) - Math.floor(from.clock / DAY)) * DAY;
}

const padded = (value: number, width = 2): string =>
  `${value < 0 ? '-' : ''}${String(Math.abs(value)).padStart(width, '0')}`;

export function formatDay({ year, month, day }: CalendarDay): string {
  return `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
}

export function formatZone(zone: number): string {
  if (zone === 0) return 'UTC';
  return `${zone < 0 ? '-' : '+'}${padded(Math.floor(Math.abs(zone) / 60))}:${padded(Math.abs(zone) % 60)}`;
}

export function formatTime(time: TimeOfDay): string {
  return `${formatClock(time)} ${formatZone(time.zone)}`;
}

function formatClock({ hour, minute = 0, second }: Omit<TimeOfDay, 'zone'>): string {
  return `${padded(hour)}:${padded(minute)}${second ? `:${second < 10 ? '0' : ''}${second}` : ''}`;
}

export function formatMoment({ clock, zone }: Moment): string {
  const date = new Date(clock);
  const day = formatDay({ year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() });
  const second = (date.getUTCSeconds() * SECOND + date.getUTCMilliseconds()) / SECOND;
  const time = { hour: date.getUTCHours(), minute: date.getUTCMinutes(), second };
  if (zone !== undefined) return `${day} ${formatTime({ ...time, zone })}`;
  return clock % DAY === 0 ? day : `${day} ${formatClock(time)}`;
}

export const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
] as const;

/** Why a day is not in the calendar. */
export function calendarFault({ year, month }: CalendarDay): string {
  const name = MONTHS[month - 1];
  return name ? `${name} ${year} has ${daysInMonth(year, month)} days` : 'months run from 1 to 12';
}
