import { isAggregate, type Value } from '../../dataset/value.ts';
import type { Type } from '../../express/model.ts';
import { aggregateOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { asRealIfDue, wrappedTypeOf } from '../expected-type.ts';
import { formatInteger, shortestDigits } from '../numbers.ts';
import { asAscii, formatString } from './strings.ts';

/** A value as Part 21 has it. Given the type that is due, an integer in place of a REAL is written as a REAL. */
export function formatValue(given: Value, type?: Type, view?: SchemaView): string {
  const value = asRealIfDue(given, type);
  if (value === null) return '$';
  if (typeof value === 'string') return formatString(value);
  if (typeof value === 'number') return formatReal(value);
  if (isAggregate(value)) {
    const memberType = aggregateOf(type)?.element;
    return `(${value.map((member) => formatValue(member, memberType, view)).join(',')})`;
  }
  switch (value.kind) {
    case 'reference':
      return `#${value.id}`;
    case 'integer':
      return formatInteger(value);
    case 'enumeration':
      return `.${value.item}.`;
    case 'typed':
      return `${value.type}(${formatValue(value.value, wrappedTypeOf(view, value.type), view)})`;
    case 'binary':
      return formatBinary(value.bits);
    case 'derived':
      return '*';
    case 'verbatim':
      return asAscii(value.text);
  }
}

function formatReal(real: number): string {
  const digits = shortestDigits(real);
  const mark = digits.indexOf('e');
  const point = digits.includes('.') ? '' : '.';
  return mark < 0 ? digits + point : `${digits.slice(0, mark)}${point}E${Number(digits.slice(mark + 1))}`;
}

function formatBinary(bits: string): string {
  const unused = (4 - (bits.length % 4)) % 4;
  const hex = ('0'.repeat(unused) + bits).replace(/..../g, (four) => parseInt(four, 2).toString(16));
  return `"${unused}${hex.toUpperCase()}"`;
}
