/** Both formats write some values by the type that is due. A type is undefined where the schema does not tell. */
import { isKind, type Value } from '../dataset/value.ts';
import type { Slot } from '../express/entity-type.ts';
import type { SimpleTypeName, Type } from '../express/model.ts';
import { aggregateOf, fundamentalTypeOf } from '../express/types.ts';
import type { SchemaView } from '../express/view.ts';

/** The type of the value inside `NAME(…)`. */
export function wrappedTypeOf(view: SchemaView | undefined, name: string): Type | undefined {
  const underlying = view?.typeNamed(name)?.underlying;
  return underlying?.kind === 'select' || underlying?.kind === 'enumeration' ? undefined : underlying;
}

export function simpleNameOf(type: Type | undefined): SimpleTypeName | undefined {
  const fundamental = type && fundamentalTypeOf(type);
  return fundamental?.kind === 'simple' ? fundamental.name : undefined;
}

/** A redeclaration does not change how a value is encoded, so a NUMBER redeclared as INTEGER is still written as a REAL. */
export function encodedTypeOf({ origin, type }: Slot): Type {
  if (origin.type === type) return type;
  const layers = new Set<Type>([origin.type]);
  for (const layer of layers) layers.add(aggregateOf(layer)?.element ?? layer);
  const original = simpleNameOf([...layers].at(-1));
  return original === 'NUMBER' || original === 'REAL' ? origin.type : type;
}

/** An integer where a REAL is due is that REAL. Part 21 writes a NUMBER as a REAL too, if that loses no digit. */
export function asRealIfDue(value: Value, type: Type | undefined): Value {
  if (!isKind(value, 'integer')) return value;
  const due = simpleNameOf(type);
  const isReal = due === 'REAL' ? Number.isFinite(value.value) : due === 'NUMBER' && Number.isSafeInteger(value.value);
  return isReal ? value.value : value;
}
