import { DAY, HOUR, MINUTE, MONTHS } from '../time/moment.ts';

export interface Tick {
  at: number;
  label: string;
}

/** A stretch of time in UTC, in milliseconds since 1970. */
export interface TimeSpan {
  from: number;
  to: number;
}

export interface TimeAxis extends TimeSpan {
  ticks: Tick[];
}

const WEEK = 7 * DAY;
const MONTH = 30.44 * DAY;
const FIRST_MONDAY = 4 * DAY;
const FIXED_STEPS = [
  MINUTE,
  5 * MINUTE,
  15 * MINUTE,
  HOUR,
  3 * HOUR,
  6 * HOUR,
  12 * HOUR,
  DAY,
  2 * DAY,
  WEEK,
  2 * WEEK,
];
const STEPS_IN_MONTHS = [1, 3, 6, 12, 24, 60, 120, 240, 600];
const MARGIN = 0.06;

/** From the earliest to the latest of `times`, with a margin on both sides. There must be at least one time. */
export function spanAround(times: readonly number[]): TimeSpan {
  const earliest = times.reduce((a, b) => Math.min(a, b));
  const latest = times.reduce((a, b) => Math.max(a, b));
  const margin = latest > earliest ? Math.max((latest - earliest) * MARGIN, MINUTE) : 2 * DAY;
  return { from: earliest - margin, to: latest + margin };
}

/** An axis over the span, with at most `mostTicks` ticks at round times. */
export function timeAxis({ from, to }: TimeSpan, mostTicks: number): TimeAxis {
  const least = (to - from) / Math.max(1, mostTicks);
  const step = FIXED_STEPS.find((candidate) => candidate > least);
  return { from, to, ticks: step ? fixedTicks(from, to, step) : monthTicks(from, to, least) };
}

function fixedTicks(from: number, to: number, step: number): Tick[] {
  const ticks: Tick[] = [];
  for (let at = Math.ceil((from - FIRST_MONDAY) / step) * step + FIRST_MONDAY; at <= to; at += step) {
    const date = new Date(at);
    const label = at % DAY === 0 ? `${date.getUTCDate()} ${monthOf(date)}` : date.toISOString().slice(-13, -8);
    ticks.push({ at, label });
  }
  return ticks;
}

function monthTicks(from: number, to: number, least: number): Tick[] {
  const step = STEPS_IN_MONTHS.find((months) => months * MONTH > least) ?? Math.ceil(least / MONTH / 1200) * 1200;
  const start = new Date(from);
  const ticks: Tick[] = [];
  for (let month = Math.ceil((start.getUTCFullYear() * 12 + start.getUTCMonth() + 1) / step) * step; ; month += step) {
    const date = new Date(new Date(0).setUTCFullYear(0, month, 1));
    if (!(date.getTime() <= to)) return ticks;
    ticks.push({ at: date.getTime(), label: `${step < 12 ? `${monthOf(date)} ` : ''}${date.getUTCFullYear()}` });
  }
}

function monthOf(date: Date): string {
  return MONTHS[date.getUTCMonth()]!.slice(0, 3);
}
