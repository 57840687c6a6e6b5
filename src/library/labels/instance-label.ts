/** The few words by which lists, graphs and fields call an instance. */
import { remember } from '../../collections/maps.ts';
import type { Dataset, Instance } from '../../dataset/dataset.ts';
import { isAggregate, isKind, type Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import { fundamentalTypeOf } from '../../express/types.ts';
import { clipped } from '../../text/clipped.ts';
import { labelOf } from '../data-entry.ts';
import { meaningfulText } from './known-entities.ts';
import { ifcNameAt, productLabelAt } from './product-labels.ts';
import { referencesIn } from './references.ts';
import { displayOf } from './value-display.ts';
import { quantityLabelAt } from './value-entities.ts';

export interface NamedInstance {
  id: number;
  /** Empty if there is no such instance. */
  entity: string;
  label: string;
}

const LONGEST_LABEL = 120;

/** Starts the label of an instance that has no words of its own, and goes by the first instance that it refers to. */
export const BORROWED_LABEL_MARK = '→ ';

export function namedInstance(dataset: Dataset, id: number): NamedInstance {
  const instance = dataset.get(id);
  if (!instance) return { id, entity: '', label: '' };
  const label = ownLabelOf(dataset, instance) || borrowedLabelOf(dataset, instance);
  return { id, entity: instance.name, label: clipped(label, LONGEST_LABEL) };
}

/** The library's words for the instance, or else its first string, or else its other values. */
function ownLabelOf(dataset: Dataset, { id, index, type, values }: Instance): string {
  const strings = type ? stringSlotsOf(type).map((slot) => values[slot.index]) : values;
  return (
    (type && (labelOf(dataset, id) ?? quantityLabelAt(dataset, index))) ??
    productLabelAt(dataset, index) ??
    ifcNameAt(dataset, index) ??
    strings.map(meaningfulText).find(Boolean) ??
    values
      .filter(isPlain)
      .map((value) => displayOf(value, LONGEST_LABEL))
      .join(', ')
  );
}

function borrowedLabelOf(dataset: Dataset, { values }: Instance): string {
  const [first] = referencesIn(values);
  const target = first === undefined ? undefined : dataset.get(first);
  const label = target && ownLabelOf(dataset, target);
  return label ? BORROWED_LABEL_MARK + label : '';
}

const stringSlots = new WeakMap<EntityType, Slot[]>();

/** The attributes that hold a string, those called a name first. */
export function stringSlotsOf(type: EntityType): Slot[] {
  const rank = ({ name }: Slot): number => (/^name$/i.test(name) ? 0 : /name$/i.test(name) ? 1 : 2);
  return remember(stringSlots, type, () => type.slots.filter(holdsString).sort((a, b) => rank(a) - rank(b)));
}

function holdsString(slot: Slot): boolean {
  const type = fundamentalTypeOf(slot.type);
  return !slot.derivedBy && type.kind === 'simple' && type.name === 'STRING';
}

function isPlain(value: Value): boolean {
  if (isAggregate(value) && value.length === 0) return false;
  return value !== null && typeof value !== 'string' && !isKind(value, 'derived') && referencesIn(value).length === 0;
}
