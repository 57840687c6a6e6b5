import type { EntityType, Slot } from '../express/entity-type.ts';
import type { Entity } from '../express/model.ts';
import type { SchemaView } from '../express/view.ts';
import type { Value } from './value.ts';

/** One `NAME(…)` of a record: its name in upper case, and how many values it has. */
export interface Part {
  readonly name: string;
  readonly count: number;
}

/** In a file that names several schemas, the one that a data section names as its own. */
export interface SectionSchema {
  readonly name: string;
  /** All the names in FILE_SCHEMA. */
  readonly among: readonly string[];
}

/** A record's entity names and its number of values, which are known without a schema. Many records share one shape. */
export interface RecordShape {
  /** None for a record that could not be parsed. */
  readonly parts: readonly Part[];
  /** Written as a list of partial records (Part 21's external mapping). */
  readonly complex: boolean;
  /**
   * The attribute that each value belongs to, once that is known; until then values are matched by position.
   * If the record has stray values, their names follow at the end.
   */
  readonly attributes?: readonly string[];
  readonly section?: SectionSchema;
}

/** An instance apart from any schema: plain data that can be posted or stored. */
export interface InstanceRecord {
  readonly shape: RecordShape;
  /** The values of all parts in turn. */
  readonly values: readonly Value[];
  /** The text of a record that could not be parsed. */
  readonly text?: string;
}

export const BROKEN_SHAPE: RecordShape = { parts: [], complex: false };

/** Equal for shapes that Part 21 writes alike. */
export function layoutKeyOf({ parts, complex, section }: RecordShape): string {
  return `${complex} ${parts.map(({ name, count }) => `${name}/${count}`).join()}${section ? ` ${section.name}` : ''}`;
}

/** How Part 21 lays out the instances of one type. */
export interface Layout {
  readonly shape: RecordShape & { readonly attributes: readonly string[] };
  /** In the order of the record. */
  readonly slots: readonly Slot[];
}

const layouts = new WeakMap<EntityType, Layout>();

/** One leaf is written as one record; several as a part for each entity, in the order of character codes (12.2.5). */
export function layoutOf(view: SchemaView, type: EntityType): Layout {
  let layout = layouts.get(type);
  if (!layout) {
    const complex = type.leaves.length > 1;
    const parts = (complex ? type.entities : type.leaves)
      .map((entity) => ({
        name: view.nameOf(entity).toUpperCase(),
        slots: complex ? ownSlotsOf(type, entity) : type.slots,
      }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    const slots = parts.flatMap((part) => part.slots);
    const shape = {
      parts: parts.map((part) => ({ name: part.name, count: part.slots.length })),
      complex,
      attributes: slots.map((slot) => slot.name),
    };
    layouts.set(type, (layout = { shape, slots }));
  }
  return layout;
}

export function ownSlotsOf(type: EntityType, entity: Entity): Slot[] {
  return type.slots.filter((slot) => slot.origin.owner === entity);
}

/** The record of an instance, from its values in slot order. */
export function recordOf(
  view: SchemaView,
  type: EntityType,
  values: readonly Value[],
  strays?: ReadonlyMap<string, Value>,
): InstanceRecord {
  const { shape, slots } = layoutOf(view, type);
  const ordered = slots.map((slot) => values[slot.index] ?? null);
  if (!strays?.size) return { shape, values: ordered };
  return {
    shape: { ...shape, attributes: [...shape.attributes, ...strays.keys()] },
    values: [...ordered, ...strays.values()],
  };
}
