/** Recognises entities of the published schemas by their names, also in a dataset whose schema is not loaded. */
import { remember } from '../../collections/maps.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import type { Value } from '../../dataset/value.ts';
import type { EntityType } from '../../express/entity-type.ts';

/** The entity of some instances: its type, or without a schema only its name as the file has it. */
export interface EntityOrName {
  readonly name: string;
  readonly type: EntityType | undefined;
}

const keys = new WeakMap<object, readonly string[]>();

/** The names in lower case of all entities that the instances belong to, subtypes first. */
export function entityKeysOf(entity: EntityOrName): readonly string[] {
  const { name, type } = entity;
  return remember(keys, type ?? entity, () =>
    type ? type.entities.map(({ key }) => key).reverse() : name.toLowerCase().split(' & '),
  );
}

/** An attribute by its name. Without a schema there are no names, so it is taken from its usual position. */
export function attributeAt(dataset: Dataset, index: number, name: string, position: number): Value | undefined {
  const type = dataset.typeAt(index);
  const at = type ? type.slotNamed(name)?.index : position;
  return at === undefined ? undefined : dataset.valuesAt(index)[at];
}

/** A string that says something. Exporters fill the names that they have no use for with `NONE` and the like. */
export function meaningfulText(value: Value | undefined): string | undefined {
  return typeof value === 'string' && !/^\s*(NONE|None|UNKNOWN|ANY|\/?NULL|\$)?\s*$/.test(value) ? value : undefined;
}
