import type { Dataset } from '../../../dataset/dataset.ts';
import type { Slot } from '../../../express/entity-type.ts';

/**
 * The references to one instance, in arrays that are used again for the next. Rules ask about one instance many times
 * in a row.
 */
export class ReferrerList {
  count = 0;
  /** The referring instance of each reference. */
  readonly indexes: number[] = [];
  /** The attribute that holds each reference. */
  readonly slots: Slot[] = [];
  private index = -1;

  constructor(private readonly dataset: Dataset) {}

  /** The result is valid until the next call. References from values that have no attribute are left out. */
  of(index: number): this {
    if (index === this.index) return this;
    this.index = index;
    this.count = 0;
    this.dataset.forEachReferrer(this.dataset.idAt(index), this.add);
    return this;
  }

  forget(): void {
    this.index = -1;
  }

  private readonly add = (user: number, slot: number): void => {
    if (slot < 0) return;
    this.indexes[this.count] = user;
    this.slots[this.count++] = this.dataset.typeAt(user)!.slots[slot]!;
  };
}
