import { isAggregate, type Value } from '../../dataset/value.ts';

/** The first member that is instance equal to an earlier one, and where that stands. Unset members equal nothing. */
export function repeatIn(members: readonly Value[]): { first: number; second: number } | undefined {
  if (members.length < 2) return undefined;
  const keys = members.map(keyOf);
  if (new Set(keys).size === keys.length) return undefined;
  const places = new Map<string | number, number>();
  for (const [second, key] of keys.entries()) {
    const first = places.get(key);
    if (first !== undefined) return { first, second };
    if (members[second] !== null) places.set(key, second);
  }
  return undefined;
}

/** Values of different types in a select differ. */
function keyOf(value: Value): string | number {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return `=${value}`;
  if (isAggregate(value)) return `(${value.map(keyOf).join()})`;
  switch (value.kind) {
    case 'reference':
      return value.id;
    case 'integer':
      return `=${value.digits ?? value.value}`;
    case 'typed':
      return `${value.type}(${keyOf(value.value)})`;
    default:
      return JSON.stringify(value);
  }
}
