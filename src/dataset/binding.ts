import type { EntityType, Slot } from '../express/entity-type.ts';
import type { Entity } from '../express/model.ts';
import type { SchemaView } from '../express/view.ts';
import { sameName } from '../text/names.ts';
import { didYouMean } from '../text/suggestion.ts';
import { ownSlotsOf, type RecordShape, type SectionSchema } from './shape.ts';
import { DERIVED, type Value } from './value.ts';

/** Why a record does not fit the schema. The message is to follow the instance's id and name. */
export interface Misfit {
  /** `not-evaluated` is for a record in a data section that another schema governs. */
  readonly code: 'syntax' | 'unknown-entity' | 'attribute-count' | 'subtype-constraint' | 'not-evaluated';
  /** Set if the record is outside the schema by right, so that it is no error. */
  readonly severity?: 'warning';
  readonly message: string;
}

/** A record shape resolved against one schema: its entity type, and the slot that each value goes to. */
export interface ShapeBinding {
  readonly shape: RecordShape;
  readonly type: EntityType | undefined;
  /** The type's name, or else the names as written. */
  readonly name: string;
  /** For each value of the record, the index of its slot, or -1. */
  readonly slotIndexes: readonly number[];
  /** True if the record has exactly one value for each slot, in the slots' order, so that nothing needs rearranging. */
  readonly inOrder: boolean;
  readonly misfit: Misfit | undefined;
}

const MOST_SUGGESTIONS = 100;
const suggestionsMade = new WeakMap<SchemaView, number>();

export function bind(shape: RecordShape, view: SchemaView | undefined): ShapeBinding {
  if (shape.parts.length === 0) return unbound(shape, { code: 'syntax', message: 'the record could not be read' });
  if (!view) return unbound(shape, undefined);
  if (shape.section && !governs(view, shape.section)) {
    const message = `its section is governed by the schema ${shape.section.name}`;
    return unbound(shape, { code: 'not-evaluated', severity: 'warning', message });
  }
  const unknown = shape.parts.find((part) => !view.entityNamed(part.name));
  if (unknown) return unbound(shape, unknownEntity(unknown.name, view));

  const entities = shape.parts.map((part) => view.entityNamed(part.name)!);
  const type = view.typeOf(entities);
  const slotsOfParts = entities.map((entity) => (shape.complex ? ownSlotsOf(type, entity) : type.slots));
  const slotIndexes = shape.attributes ? matchByName(shape.attributes, type) : matchByPosition(shape, slotsOfParts);
  return {
    shape,
    type,
    name: type.name,
    slotIndexes,
    inOrder: slotIndexes.length === type.slots.length && slotIndexes.every((slot, position) => slot === position),
    misfit: shape.attributes
      ? undefined
      : (wrongParts(shape, entities, type, view) ?? wrongCount(shape, entities, slotsOfParts, view)),
  };
}

/** The shape with its values named, if they fit, so that another schema can match them by name. */
export function namedShapeOf({ shape, type, slotIndexes, misfit }: ShapeBinding): RecordShape {
  if (shape.attributes || !type || misfit) return shape;
  return { ...shape, attributes: slotIndexes.map((index) => type.slots[index]!.name) };
}

/** A slot that the record has no value for is unset. */
export function slotValuesOf({ type, inOrder, slotIndexes }: ShapeBinding, record: readonly Value[]): readonly Value[] {
  if (inOrder || !type) return record;
  const values = type.slots.map(blankValueOf);
  slotIndexes.forEach((slot, position) => {
    if (slot >= 0) values[slot] = record[position]!;
  });
  return values;
}

export function blankValueOf(slot: Slot): Value {
  return slot.derivedBy ? DERIVED : null;
}

/** The values that have no slot, by attribute name, or by position (from 1) where they never had a name. */
export function straysOf(binding: ShapeBinding, record: readonly Value[]): Map<string, Value> | undefined {
  if (binding.inOrder || !binding.type) return undefined;
  const strays = new Map<string, Value>();
  record.forEach((value, position) => {
    if (binding.slotIndexes[position] === -1 && value !== null && value !== DERIVED)
      strays.set(binding.shape.attributes?.[position] ?? `${position + 1}`, value);
  });
  return strays.size > 0 ? strays : undefined;
}

function unbound(shape: RecordShape, misfit: Misfit | undefined): ShapeBinding {
  const name = shape.parts.map((part) => part.name).join(' & ') || '(unreadable)';
  return { shape, type: undefined, name, slotIndexes: [], inOrder: false, misfit };
}

/** A schema that the file does not name stands in for the file's first. */
function governs(view: SchemaView, { name, among }: SectionSchema): boolean {
  return sameName(name, among.find((other) => sameName(other, view.name)) ?? among[0]);
}

function unknownEntity(name: string, view: SchemaView): Misfit {
  if (name.startsWith('!')) {
    const message = `${name} is a user-defined entity, which is outside the schema and is not checked`;
    return { code: 'unknown-entity', severity: 'warning', message };
  }
  // A suggestion searches the whole schema, which a file of nothing but unknown names would make slow.
  const made = suggestionsMade.get(view) ?? 0;
  suggestionsMade.set(view, made + 1);
  const candidates = made < MOST_SUGGESTIONS ? view.entities.map((entity) => view.nameOf(entity)) : [];
  return { code: 'unknown-entity', message: `${view.name} has no entity ${name}${didYouMean(name, candidates)}` };
}

function matchByPosition(shape: RecordShape, slotsOfParts: readonly (readonly Slot[])[]): number[] {
  return shape.parts.flatMap(({ count }, part) =>
    Array.from({ length: count }, (_, position) => slotsOfParts[part]![position]?.index ?? -1),
  );
}

/** `owner.name` falls back on `name`, since an attribute can move to another entity. If two names match one slot, the first gets it. */
function matchByName(attributes: readonly string[], type: EntityType): number[] {
  const taken = new Set<Slot>();
  const claim = (name: string): number => {
    const slot = type.slotNamed(name);
    if (!slot || taken.has(slot)) return -1;
    taken.add(slot);
    return slot.index;
  };
  return attributes
    .map(claim)
    .map((index, position) => (index >= 0 ? index : claim(attributes[position]!.replace(/^.*\./, ''))));
}

function wrongParts(
  shape: RecordShape,
  entities: readonly Entity[],
  type: EntityType,
  view: SchemaView,
): Misfit | undefined {
  if (!shape.complex) return undefined;
  const repeated = entities.find((entity, index) => entities.indexOf(entity) !== index);
  if (repeated)
    return { code: 'subtype-constraint', message: `the complex instance has ${view.nameOf(repeated)} twice` };
  const missing = type.entities.filter((entity) => !entities.includes(entity)).map((entity) => view.nameOf(entity));
  if (missing.length === 0) return undefined;
  return {
    code: 'subtype-constraint',
    message: `a complex instance needs a part for each supertype, but has none for ${missing.join(', ')}`,
  };
}

function wrongCount(
  shape: RecordShape,
  entities: readonly Entity[],
  slotsOfParts: readonly (readonly Slot[])[],
  view: SchemaView,
): Misfit | undefined {
  const part = shape.parts.findIndex(({ count }, index) => count !== slotsOfParts[index]!.length);
  if (part < 0) return undefined;
  const names = slotsOfParts[part]!.map((slot) => slot.name);
  const expected =
    names.length === 0 ? 'no values' : `${names.length} value${names.length > 1 ? 's' : ''} (${names.join(', ')})`;
  const subject = shape.complex ? `the part ${view.nameOf(entities[part]!)}` : 'the record';
  return { code: 'attribute-count', message: `${subject} must have ${expected}, but has ${shape.parts[part]!.count}` };
}
