/** The ways in which a duration can be typed. */
import { plain, type ParsedText } from './date-text.ts';
import { standardUnitName, TIME_UNITS, type TimeUnit } from './durations.ts';

export interface Amount {
  amount: number;
  unit: TimeUnit;
}

const WHOLE = /^(?<sign>[+-])? ?(?<parts>.*?)(?: (?<direction>before|earlier|after|later))?$/;
const PART = /(\d+(?:\.\d+)?|\.\d+) ?([a-z]+) ?/gy;

/** `48 hours`, `-3 days`, `2 weeks before`. Several parts, as in `1 h 30 min`, add up in the smallest of their units. */
export function parseDuration(typed: string): ParsedText<Amount> {
  const { sign, parts: text = '', direction } = WHOLE.exec(plain(typed))?.groups ?? {};
  const matches = [...text.matchAll(PART)];
  if (text === '' || matches.map(([part]) => part).join('') !== text)
    return { fault: 'Write a number and a unit, such as 48 hours or -3 days' };
  if (sign && direction) return { fault: `Give the sign or the word "${direction}", but not both` };

  const parts: Amount[] = [];
  for (const [, digits, word] of matches) {
    const unit = standardUnitName(word!);
    if (!isTimeUnit(unit)) return { fault: unitFault(unit) };
    parts.push({ amount: Number(digits), unit });
  }
  const { unit } = parts.reduce((a, b) => (TIME_UNITS[b.unit] < TIME_UNITS[a.unit] ? b : a));
  const sum = parts.reduce((total, part) => total + part.amount * (TIME_UNITS[part.unit] / TIME_UNITS[unit]), 0);
  if (!Number.isFinite(sum)) return { fault: 'That number is too large' };
  // Fifteen digits drop the noise of binary fractions: 1.1 h 1 min is 67 minutes.
  const amount = Number(sum.toPrecision(15));
  const backwards = sign === '-' || direction === 'before' || direction === 'earlier';
  return { amount: backwards && amount !== 0 ? -amount : amount, unit };
}

function isTimeUnit(name: string): name is TimeUnit {
  return Object.hasOwn(TIME_UNITS, name);
}

function unitFault(word: string): string {
  return /^(month|year)s?$/.test(word)
    ? 'Months and years have no fixed length: give days or weeks'
    : 'The unit must be seconds, minutes, hours, days or weeks';
}
