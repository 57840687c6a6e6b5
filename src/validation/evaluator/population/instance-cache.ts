import type { Dataset } from '../../../dataset/dataset.ts';
import { isAggregate, type Value } from '../../../dataset/value.ts';
import { EntityValue } from '../values/datum.ts';

/**
 * A power of two. Rules mostly read instances that stand close in the file, and more would outlive a young collection.
 */
const RECENT = 512;
/** An instance with an aggregate of this many members is slow to parse again. */
const MANY_MEMBERS = 200;
const MOST_LARGE_INSTANCES = 64;

/**
 * Keeps the parsed values of the instances that were read last, in a direct-mapped cache, and those of a few large
 * ones.
 */
export class InstanceCache {
  private readonly recent = new Array<EntityValue | undefined>(RECENT).fill(undefined);
  private readonly large = new Map<number, EntityValue>();

  constructor(private readonly dataset: Dataset) {}

  forget(): void {
    this.recent.fill(undefined);
    this.large.clear();
  }

  /** The instance must have a type. */
  at(index: number): EntityValue {
    const place = index & (RECENT - 1);
    const known = this.recent[place];
    if (known?.index === index) return known;
    // A kept result may still hold the instance, and through its values a large part of the dataset.
    if (known?.stored && !known.isLarge) known.stored = known.data = undefined;
    const large = this.large.size > 0 ? this.large.get(index) : undefined;
    return (this.recent[place] = large ?? new EntityValue(this.dataset.typeAt(index)!, index, undefined));
  }

  /** To be called when an attribute is first read for a rule. */
  keepIfLarge(instance: EntityValue): void {
    if (instance.isLarge || !instance.stored!.some(hasManyMembers)) return;
    if (this.large.size >= MOST_LARGE_INSTANCES) {
      const oldest = this.large.values().next().value!;
      this.large.delete(oldest.index);
      oldest.stored = oldest.data = undefined;
      oldest.isLarge = false;
    }
    instance.isLarge = true;
    this.large.set(instance.index, instance);
  }
}

function hasManyMembers(value: Value): boolean {
  return isAggregate(value) && value.length > MANY_MEMBERS;
}
