import type { Dataset, Instance } from '../../dataset/dataset.ts';
import { isAggregate, isKind, type Value } from '../../dataset/value.ts';
import type { Slot } from '../../express/entity-type.ts';
import type { ExplicitAttribute } from '../../express/model.ts';
import { append, remember } from '../../collections/maps.ts';

/** Where a value stands: an instance's attribute, and in an aggregate the member's position from 0. */
export interface AttributeLocation {
  kind: 'place';
  instance: Instance;
  slot: Slot;
  member: number;
}

/** The MIM instances, parsed once, and who refers to whom through each attribute that a path walks backwards. */
export class MimPopulation {
  private readonly instances: (Instance | undefined)[];
  private readonly referrers = new Map<ExplicitAttribute, Map<number, AttributeLocation[]>>();
  private readonly blanks = new Map<Instance, boolean>();

  /** @param file The file from which the dataset was extracted, if it is only a part of one. */
  constructor(
    readonly dataset: Dataset,
    readonly file?: Dataset,
  ) {
    this.instances = this.newTable();
  }

  /** Why a reference to this id leads nowhere. */
  whyAbsent(id: number): string {
    const { file } = this;
    if (!file?.has(id)) return 'there is no such instance';
    return `that ${file.bindingAt(file.indexOf(id)).name} lies outside the mapping`;
  }

  /** Room for one item for each instance, by its index. It is several times faster than a `Map`. */
  newTable<Item>(): (Item | undefined)[] {
    return new Array<Item | undefined>(this.dataset.indexLimit).fill(undefined);
  }

  at(index: number): Instance {
    return (this.instances[index] ??= this.dataset.instanceAt(index));
  }

  get(id: number): Instance | undefined {
    const index = this.dataset.indexOf(id);
    return index < 0 ? undefined : this.at(index);
  }

  referredBy(value: Value): Instance | undefined {
    return isKind(value, 'reference') ? this.get(value.id) : undefined;
  }

  /** Finds the values that refer to an instance. The dataset's own index lacks their positions in aggregates, so this has its own. */
  placesOf(id: number, attribute: ExplicitAttribute): readonly AttributeLocation[] {
    return remember(this.referrers, attribute, () => this.index(attribute)).get(id) ?? [];
  }

  /** Whether the value says nothing: it is unset, an empty string, or an instance with only such values. */
  isBlank(value: Value, depth = 0): boolean {
    if (value === null || value === '' || isKind(value, 'derived')) return true;
    if (isAggregate(value)) return value.every((member) => this.isBlank(member, depth));
    const instance = this.referredBy(value);
    if (!instance?.type || depth > DEEPEST_BLANK) return false;
    let isBlank = this.blanks.get(instance);
    if (isBlank === undefined) {
      this.blanks.set(instance, false);
      this.blanks.set(instance, (isBlank = this.isBlank(instance.values, depth + 1)));
    }
    return isBlank;
  }

  /** The instances behind a blank value. */
  blanksIn(value: Value): Instance[] {
    const found = new Set(membersOf(value).flatMap((member) => this.referredBy(member) ?? []));
    for (const { values } of found)
      for (const member of values.flatMap(membersOf)) if (this.referredBy(member)) found.add(this.referredBy(member)!);
    return [...found];
  }

  private index(attribute: ExplicitAttribute): Map<number, AttributeLocation[]> {
    const places = new Map<number, AttributeLocation[]>();
    for (const index of this.dataset.indexesOf(attribute.owner)) {
      const instance = this.at(index);
      const slot = instance.type!.slotOf(attribute)!;
      membersOf(instance.values[slot.index]!).forEach((value, member) => {
        if (isKind(value, 'reference')) append(places, value.id, { kind: 'place', instance, slot, member });
      });
    }
    return places;
  }
}

/** A blank instance stands in for a mandatory reference, and so do those that it refers to. Such chains are short. */
const DEEPEST_BLANK = 16;

export function membersOf(value: Value): readonly Value[] {
  return isAggregate(value) ? value : [value];
}

export class LocationMap<Item> {
  private readonly items = new Map<Instance, Item[]>();

  get(place: AttributeLocation): Item | undefined {
    return this.items.get(place.instance)?.[keyOf(place)];
  }

  set(place: AttributeLocation, item: Item): void {
    remember(this.items, place.instance, () => [])[keyOf(place)] = item;
  }
}

/** Returns a number that is unique among the locations within one instance. */
export function keyOf({ instance, slot, member }: AttributeLocation): number {
  return member * instance.values.length + slot.index;
}
