import { isAggregate, type Value } from '../../dataset/value.ts';
import { formatValue } from '../../exchange/part21/values.ts';
import { clipped } from '../../text/clipped.ts';

const TRUTH_VALUES: Partial<Record<string, string>> = { T: 'true', F: 'false', U: 'unknown' };

/**
 * A value for people to read. A string stands in quotes only inside a list or a type's name. Text and lists are cut
 * off after about `longest` characters.
 */
export function displayOf(value: Value, longest = Infinity): string {
  if (value === null) return '';
  if (typeof value !== 'object') return clipped(String(value), longest);
  if (isAggregate(value)) {
    let text = '';
    for (const member of value) {
      if (text.length > longest) return `(${text}, …)`;
      text += `${text && ', '}${memberDisplayOf(member, longest)}`;
    }
    return `(${text})`;
  }
  if (value.kind === 'enumeration') return TRUTH_VALUES[value.item] ?? value.item.toLowerCase();
  if (value.kind === 'typed') {
    const inner = memberDisplayOf(value.value, longest);
    return value.type.toLowerCase() + (isAggregate(value.value) ? inner : `(${inner})`);
  }
  return value.kind === 'binary' ? value.bits : formatValue(value);
}

function memberDisplayOf(member: Value, longest: number): string {
  const text = displayOf(member, longest);
  return typeof member === 'string' ? `'${text.replaceAll("'", "''")}'` : text || formatValue(member);
}
