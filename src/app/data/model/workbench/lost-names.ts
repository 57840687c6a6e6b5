/**
 * Finds the names that the data uses and its schema lacks, as after a rename, and builds the edit that renames their
 * uses.
 */
import type { Dataset, Instance } from '../../../../dataset/dataset.ts';
import type { Edit } from '../../../../dataset/edit.ts';
import { isAggregate, isKind, type Value } from '../../../../dataset/value.ts';
import type { EntityType } from '../../../../express/entity-type.ts';
import { sameName } from '../../../../text/names.ts';
import { fieldTypeOf, type FieldType } from '../forms/field-type.ts';

export interface LostName {
  kind: 'entity' | 'attribute' | 'type' | 'item';
  name: string;
  /** The name of the extent whose instances use it. */
  extent: string;
}

export interface LostNameChoice extends LostName {
  /** The names that could take its place, and the one that most likely did. */
  choices: string[];
  likely: string | undefined;
}

export interface Replacement extends LostName {
  by: string;
}

/** A function that is called for each lost name in an instance, and returns the name to use instead, if any. */
type Chooser = (lost: LostNameChoice) => string | undefined;

export function keyOf({ kind, name, extent }: LostName): string {
  return `${kind} ${extent} ${name}`;
}

/**
 * Returns the first lost names in the given instances, leaving out those for which the schema offers no replacement.
 */
export function lostNamesIn(dataset: Dataset, ids: Iterable<number>, most = Infinity): LostNameChoice[] {
  const found = new Map<string, LostNameChoice>();
  const note: Chooser = (lost) => {
    if (lost.choices.length > 0 && !found.has(keyOf(lost))) found.set(keyOf(lost), lost);
    return undefined;
  };
  const unknown = new Set<string>();
  for (const id of dataset.view ? ids : []) {
    if (found.size >= most) break;
    const instance = dataset.get(id);
    if (!instance || unknown.has(instance.name)) continue;
    // Finding the likely entity searches the whole schema, so it is done for only one instance of each extent.
    if (!instance.type) unknown.add(instance.name);
    if (instance.type) valueEdits(dataset, instance, instance.type, note);
    else for (const lost of lostEntitiesOf(dataset, instance)) note(lost);
  }
  return [...found.values()];
}

/** No value is overwritten: if the new attribute is set already, the old value stays aside under its old name. */
export function replacingEdits(dataset: Dataset, replacements: readonly Replacement[]): Edit[] {
  const names = new Map(replacements.map((replacement) => [keyOf(replacement), replacement.by]));
  const choose = (lost: LostName): string | undefined => names.get(keyOf(lost));
  return dataset
    .extents()
    .filter(({ name }) => replacements.some(({ extent }) => extent === name))
    .flatMap(({ indexes }) => Array.from(indexes, (index) => dataset.instanceAt(index)))
    .flatMap((instance) =>
      instance.type ? valueEdits(dataset, instance, instance.type, choose) : retyping(dataset, instance, choose),
    );
}

function lostEntitiesOf(dataset: Dataset, { index, name: extent }: Instance): LostNameChoice[] {
  const view = dataset.view!;
  const { parts, attributes } = dataset.bindingAt(index).shape;
  const alike = view.entities.filter((entity) => {
    const names = view.typeOf(entity).slots.map(({ name }) => name);
    return (
      !view.isAbstract(entity) &&
      names.join() === attributes?.join() &&
      dataset.indexesOfType(view.typeOf(entity)).length === 0
    );
  });
  const choices = view.entities.map((entity) => view.nameOf(entity)).sort((a, b) => a.localeCompare(b, 'en'));
  const likely = alike.length === 1 ? view.nameOf(alike[0]!) : undefined;
  return parts.flatMap(({ name }) => (view.entityNamed(name) ? [] : { kind: 'entity', name, extent, choices, likely }));
}

function retyping(
  dataset: Dataset,
  { id, index, name: extent }: Instance,
  choose: (lost: LostName) => string | undefined,
): Edit[] {
  const { parts } = dataset.bindingAt(index).shape;
  const entities = parts.map(({ name }) => choose({ kind: 'entity', name, extent }) ?? name);
  return entities.every((name) => dataset.view!.entityNamed(name)) ? [{ kind: 'retype', id, entities }] : [];
}

function valueEdits(dataset: Dataset, instance: Instance, type: EntityType, choose: Chooser): Edit[] {
  const { id, index, name: extent, values, strays = [] } = instance;
  const set = (attribute: string, value: Value): Edit => ({ kind: 'set', id, attribute, value });
  const edits = type.slots.flatMap((slot) => {
    const value = values[slot.index]!;
    const renamed = withNamesChosen(fieldTypeOf(dataset.view!, slot.type), value, (kind, name, choices) =>
      choose({ kind, name, extent, choices, likely: soleOf(choices) }),
    );
    return renamed === value ? [] : set(slot.name, renamed);
  });

  let unset = type.slots.filter((slot) => values[slot.index] === null).map(({ name }) => name);
  const written = dataset.bindingAt(index).shape.attributes ?? [];
  for (const [name, value] of strays) {
    // A record's surplus values are numbered: they never had a name to lose.
    if (/^\d+$/.test(name)) continue;
    const inItsPlace = unset.find((other) => other === type.slots[written.indexOf(name)]?.name);
    const by = choose({ kind: 'attribute', name, extent, choices: unset, likely: inItsPlace ?? soleOf(unset) });
    if (by === undefined || !unset.includes(by)) continue;
    unset = unset.filter((other) => other !== by);
    edits.push(set(by, value), set(name, null));
  }
  return edits;
}

/** Returns the same object if nothing changes. */
function withNamesChosen(
  type: FieldType,
  value: Value,
  choose: (kind: 'type' | 'item', name: string, choices: string[]) => string | undefined,
): Value {
  const chosen = (kind: 'type' | 'item', name: string, choices: string[]): string => {
    const isChoice = (other: string | undefined): boolean => choices.some((choice) => sameName(choice, other));
    const by = isChoice(name) ? name : choose(kind, name, choices);
    return by !== undefined && isChoice(by) ? by.toUpperCase() : name;
  };
  if (type.kind === 'aggregate' && isAggregate(value)) {
    const members = value.map((member) => withNamesChosen(type.member, member, choose));
    return members.every((member, at) => member === value[at]) ? value : members;
  }
  if (type.kind === 'enumeration' && isKind(value, 'enumeration')) {
    const item = chosen('item', value.item, type.items);
    return item === value.item ? value : { ...value, item };
  }
  if (type.kind === 'select' && isKind(value, 'typed')) {
    const name = chosen(
      'type',
      value.type,
      type.choices.map((choice) => choice.name),
    );
    const choice = type.choices.find((other) => other.name.toUpperCase() === name);
    const inner = choice ? withNamesChosen(choice.type, value.value, choose) : value.value;
    return name === value.type && inner === value.value ? value : { ...value, type: name, value: inner };
  }
  return value;
}

function soleOf(names: readonly string[]): string | undefined {
  return names.length === 1 ? names[0] : undefined;
}
