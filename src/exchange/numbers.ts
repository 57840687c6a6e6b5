/** Numbers and their digits, as both formats have them. */
import { integer, type IntegerValue } from '../dataset/value.ts';
import { ReadFault } from './faults.ts';

/** Takes digits with an optional sign. */
export function integerOf(text: string): IntegerValue {
  const value = Number(text);
  if (Number.isSafeInteger(value)) return integer(value || 0);
  return { kind: 'integer', value, digits: text.replace(/^\+?(-?)0*/, '$1') };
}

export function realOf(text: string, offset: number): number {
  const real = Number(text);
  if (!Number.isFinite(real)) throw new ReadFault(offset, 'the REAL is over the limit of 1.79E308', 'limit');
  return real;
}

export function formatInteger({ value, digits }: IntegerValue): string {
  return digits ?? (Math.abs(value) < 1e21 ? `${value}` : `${BigInt(value)}`);
}

/** The fewest digits that read back as the same double, in JavaScript's notation. */
export function shortestDigits(real: number): string {
  if (!Number.isFinite(real)) throw new RangeError(`${real} is no REAL`);
  return Object.is(real, -0) ? '-0' : `${real}`;
}
