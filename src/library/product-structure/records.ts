/** Reads instances of the published schemas whether or not their schema is loaded. */
import type { Dataset } from '../../dataset/dataset.ts';
import { forEachReference, type Value } from '../../dataset/value.ts';
import { entityKeysOf, meaningfulText } from '../labels/known-entities.ts';

/**
 * An attribute, with what finds it where there is no schema: its position in a simple record and, for a complex instance,
 * the entity that declares it and its position there (by default the same).
 */
export interface KnownAttribute {
  readonly name: string;
  readonly position: number;
  readonly owner?: string;
  readonly ownPosition?: number;
}

export class KnownRecords {
  constructor(readonly dataset: Dataset) {}

  /** The ids of the instances of any of the entities, in the order of the file. Without a schema, subtypes do not count. */
  idsOf(...entities: string[]): number[] {
    const { dataset } = this;
    return dataset
      .extents()
      .filter((extent) => entityKeysOf(extent).some((key) => entities.includes(key)))
      .flatMap(({ indexes }) => [...indexes])
      .sort((a, b) => a - b)
      .map((index) => dataset.idAt(index));
  }

  /** The entity's name as the schema or, without one, the file spells it. */
  entityOf(id: number): string {
    return this.dataset.bindingAt(this.dataset.indexOf(id)).name;
  }

  value(id: number | undefined, { name, position, owner, ownPosition = position }: KnownAttribute): Value | undefined {
    const index = id === undefined ? -1 : this.dataset.indexOf(id);
    if (index < 0) return undefined;
    const { type, shape } = this.dataset.bindingAt(index);
    const values = this.dataset.valuesAt(index);
    if (type) return values[type.slotNamed(name)?.index ?? -1];
    if (shape.attributes)
      return values[shape.attributes.findIndex((other) => other.toLowerCase().split('.').at(-1) === name)];
    if (!shape.complex) return values[position];
    const part = shape.parts.findIndex((other) => other.name.toLowerCase() === owner);
    return part < 0
      ? undefined
      : values[shape.parts.slice(0, part).reduce((sum, { count }) => sum + count, ownPosition)];
  }

  text(id: number | undefined, attribute: KnownAttribute): string | undefined {
    return meaningfulText(this.value(id, attribute))?.trim();
  }

  /** The instances that the attribute refers to and that exist. */
  targets(id: number | undefined, attribute: KnownAttribute): number[] {
    const ids: number[] = [];
    forEachReference(this.value(id, attribute) ?? null, (target) => this.dataset.has(target) && ids.push(target));
    return ids;
  }

  target(id: number | undefined, attribute: KnownAttribute): number | undefined {
    return this.targets(id, attribute)[0];
  }
}
