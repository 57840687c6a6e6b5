/** Reads durations and their units, in the ARM and the MIM. */
import { isKind } from '../../dataset/value.ts';
import type { ModulePopulation } from '../population.ts';
import { DAY, HOUR, MINUTE, SECOND } from './moment.ts';

/** The units that can be typed, in seconds. Months and years have no fixed length. */
export const TIME_UNITS = { week: 604_800, day: 86_400, hour: 3600, minute: 60, second: 1 } as const;
export type TimeUnit = keyof typeof TIME_UNITS;

export const SI_PREFIXES = {
  exa: 1e18,
  peta: 1e15,
  tera: 1e12,
  giga: 1e9,
  mega: 1e6,
  kilo: 1e3,
  hecto: 1e2,
  deca: 10,
  deci: 0.1,
  centi: 1e-2,
  milli: 1e-3,
  micro: 1e-6,
  nano: 1e-9,
  pico: 1e-12,
  femto: 1e-15,
  atto: 1e-18,
};

const SECONDS_BY_NAME = new Map<string, number>([
  ...Object.entries(TIME_UNITS),
  ...Object.entries(SI_PREFIXES).map(([prefix, factor]) => [`${prefix}second`, factor] as const),
]);

const ABBREVIATIONS = new Map([
  ['w', 'week'],
  ['wk', 'week'],
  ['d', 'day'],
  ['h', 'hour'],
  ['hr', 'hour'],
  ['min', 'minute'],
  ['sec', 'second'],
  ['s', 'second'],
  ['ms', 'millisecond'],
]);

/** A unit's full name in the singular and in lower case, as far as it is one that we know. */
export function standardUnitName(name: string): string {
  const word = name.trim().toLowerCase();
  const singular = word.replace(/s$/, '');
  return ABBREVIATIONS.get(word) ?? ABBREVIATIONS.get(singular) ?? (SECONDS_BY_NAME.has(singular) ? singular : word);
}

export function unitNameOf(population: ModulePopulation, unit: number | undefined): string | undefined {
  const name = population.value(unit, 'name');
  if (isKind(name, 'enumeration')) return `${population.item(unit, 'prefix') ?? ''}${name.item.toLowerCase()}`;
  return typeof name === 'string' ? name : undefined;
}

function unitOf(population: ModulePopulation, quantity: number | undefined): number | undefined {
  return population.target(quantity, 'unit') ?? population.target(quantity, 'unit_component');
}

/** No real unit is defined in more steps than this, and a cycle of conversions must end somewhere. */
const MOST_CONVERSIONS = 16;

/** A unit's conversion factor decides its length; only a unit without one is taken by its name. */
export function secondsIn(population: ModulePopulation, unit: number | undefined): number | undefined {
  let factor = 1;
  for (let base = unit, step = 0; base !== undefined && step <= MOST_CONVERSIONS; step++) {
    const conversion = population.target(base, 'conversion_factor');
    if (conversion === undefined) {
      const seconds = SECONDS_BY_NAME.get(standardUnitName(unitNameOf(population, base) ?? ''));
      return seconds && factor * seconds;
    }
    const amount = population.number(conversion, 'value_component');
    if (amount === undefined) return undefined;
    factor *= amount;
    base = unitOf(population, conversion);
  }
  return undefined;
}

export function millisecondsOf(population: ModulePopulation, duration: number | undefined): number | undefined {
  const amount = population.number(duration, 'value_component');
  const seconds = secondsIn(population, unitOf(population, duration));
  return amount === undefined || seconds === undefined ? undefined : amount * seconds * SECOND;
}

export function formatAmount(amount: number, unitName: string): string {
  const standard = standardUnitName(unitName);
  if (!SECONDS_BY_NAME.has(standard)) return `${amount} ${unitName}`;
  return `${amount} ${standard}${Math.abs(amount) === 1 ? '' : 's'}`;
}

/** A complete duration as it would be typed. */
export function durationLabel(population: ModulePopulation, id: number | undefined): string | undefined {
  if (!population.is(id, 'Duration', 'time_measure_with_unit')) return undefined;
  const amount = population.number(id, 'value_component');
  const unit = unitNameOf(population, unitOf(population, id));
  return amount === undefined || unit === undefined ? undefined : formatAmount(amount, unit);
}

/** A length of time without its sign, in its two largest units: `3 d 1 h`. */
export function formatSpan(milliseconds: number): string {
  const span = Math.abs(milliseconds);
  const parts = [
    [Math.floor(span / DAY), 'd'],
    [Math.floor((span % DAY) / HOUR), 'h'],
    [Math.floor((span % HOUR) / MINUTE), 'min'],
    [(span % MINUTE) / SECOND, 's'],
  ] as const;
  const largest = parts.findIndex(([count]) => count > 0);
  if (largest < 0) return '0 s';
  return parts
    .slice(largest, largest + 2)
    .filter(([count]) => count > 0)
    .map((part) => part.join(' '))
    .join(' ');
}
