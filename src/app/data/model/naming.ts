/** How instances are named and found. */
import type { Dataset, Instance } from '../../../dataset/dataset.ts';
import { isKind, type Value } from '../../../dataset/value.ts';
import type { EntityType, Slot } from '../../../express/entity-type.ts';
import { fundamentalTypeOf } from '../../../express/types.ts';
import { labelOf } from '../../../library/data-entry.ts';
import { clipped } from '../../../text/clipped.ts';
import { displayOf } from './views/display.ts';
import { referencesIn } from './forms/field-value.ts';

export interface NamedInstance {
  id: number;
  /** Empty if there is no such instance. */
  entity: string;
  label: string;
}

const LONGEST_LABEL = 120;

export function namedInstance(dataset: Dataset, id: number): NamedInstance {
  const instance = dataset.get(id);
  if (!instance) return { id, entity: '', label: '' };
  const label = ownLabelOf(dataset, instance) || borrowedLabelOf(dataset, instance);
  return { id, entity: instance.name, label: clipped(label, LONGEST_LABEL) };
}

/** The library's words for it, or else its first string, or else its other values. */
function ownLabelOf(dataset: Dataset, { id, type, values }: Instance): string {
  const naming = type ? namingSlotsOf(type).map((slot) => values[slot.index]) : values;
  return (
    (type && labelOf(dataset, id)) ??
    naming.find((value): value is string => typeof value === 'string' && value.trim() !== '') ??
    values
      .filter(isPlain)
      .map((value) => displayOf(value, LONGEST_LABEL))
      .join(', ')
  );
}

/** An instance that holds nothing but references goes by the first that it refers to. */
function borrowedLabelOf(dataset: Dataset, { values }: Instance): string {
  const [first] = referencesIn(values);
  const target = first === undefined ? undefined : dataset.get(first);
  const label = target && ownLabelOf(dataset, target);
  return label ? `→ ${label}` : '';
}

const namingSlots = new WeakMap<EntityType, Slot[]>();

/** The string attributes, those called a name first. */
export function namingSlotsOf(type: EntityType): Slot[] {
  let slots = namingSlots.get(type);
  if (!slots) {
    const rank = ({ name }: Slot): number => (/^name$/i.test(name) ? 0 : /name$/i.test(name) ? 1 : 2);
    slots = type.slots.filter(holdsString).sort((a, b) => rank(a) - rank(b));
    namingSlots.set(type, slots);
  }
  return slots;
}

function holdsString(slot: Slot): boolean {
  const type = fundamentalTypeOf(slot.type);
  return !slot.derivedBy && type.kind === 'simple' && type.name === 'STRING';
}

function isPlain(value: Value): boolean {
  return value !== null && value !== '' && !isKind(value, 'derived') && referencesIn(value).length === 0;
}

/** `#12` finds that instance alone. Any other text finds what has all of its words, in any letter case. */
export function matcherOf(search: string): (id: number, text: () => string) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const wanted = /^\s*#(\d+)\s*$/.exec(search)?.[1];
  if (wanted) return (id) => id === Number(wanted);
  if (words.length === 0) return () => true;
  return (id, text) => {
    const searched = `#${id} ${text()}`.toLowerCase();
    return words.every((word) => searched.includes(word));
  };
}

/** What a search for an instance looks through: its entity, its label and its strings. */
export function searchTextOf(dataset: Dataset, index: number): string {
  const { entity, label } = namedInstance(dataset, dataset.idAt(index));
  return [entity, label, ...dataset.valuesAt(index).filter((value) => typeof value === 'string')].join(' ');
}
