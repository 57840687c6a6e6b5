import { isAggregate, type Value } from '../../dataset/value.ts';
import type { DefinedType, Type } from '../../express/model.ts';
import { fundamentalTypeOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';

/** The first member that is instance equal to an earlier one, and where that stands. Unset members equal nothing. */
export function repeatIn(
  members: readonly Value[],
  element: Type,
  view: SchemaView,
): { first: number; second: number } | undefined {
  if (members.length < 2) return undefined;
  const keys = members.map((member) => keyOf(member, element, view));
  if (new Set(keys).size === keys.length) return undefined;
  const places = new Map<string | number, number>();
  for (const [second, key] of keys.entries()) {
    const first = places.get(key);
    if (first !== undefined) return { first, second };
    if (members[second] !== null) places.set(key, second);
  }
  return undefined;
}

/** Values of different types in a select differ, and the order in a SET or a BAG does not count. */
function keyOf(value: Value, type: DefinedType['underlying'] | undefined, view: SchemaView): string | number {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return `=${value}`;
  if (isAggregate(value)) {
    const declared = type?.kind === 'named' ? fundamentalTypeOf(type) : type;
    const { aggregation, element } = declared?.kind === 'aggregate' ? declared : {};
    const keys = value.map((member) => keyOf(member, element, view));
    return `(${(aggregation === 'SET' || aggregation === 'BAG' ? keys.sort() : keys).join()})`;
  }
  switch (value.kind) {
    case 'reference':
      return value.id;
    case 'integer':
      return `=${value.digits ?? value.value}`;
    case 'typed':
      return `${value.type}(${keyOf(value.value, view.typeNamed(value.type)?.underlying, view)})`;
    default:
      return JSON.stringify(value);
  }
}
