import type { EntityType } from '../express/entity-type.ts';
import type { ShapeBinding } from './binding.ts';
import { NumberColumn } from './column.ts';

/** The instances of exactly one type, or of one name that the schema does not know. */
export interface Extent {
  readonly name: string;
  readonly type: EntityType | undefined;
  /** Ascending. Good until the next edit. */
  readonly indexes: Int32Array;
}

interface Members {
  readonly binding: ShapeBinding;
  readonly indexes: NumberColumn<Int32Array>;
}

/** Instances grouped by type. */
export class Extents {
  private readonly members = new Map<EntityType | string, Members>();

  /** Indexes must be added in ascending order, to this list. */
  listFor(binding: ShapeBinding): NumberColumn<Int32Array> {
    const key = binding.type ?? binding.name;
    let members = this.members.get(key);
    if (!members) this.members.set(key, (members = { binding, indexes: new NumberColumn(Int32Array) }));
    return members.indexes;
  }

  indexesOf(type: EntityType): Int32Array {
    return this.members.get(type)?.indexes.toArray() ?? new Int32Array();
  }

  all(): Extent[] {
    return [...this.members.values()].map(({ binding: { name, type }, indexes }) => ({
      name,
      type,
      indexes: indexes.toArray(),
    }));
  }
}
