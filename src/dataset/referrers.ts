import { NumberColumn } from './column.ts';
import type { IdIndex } from './id-index.ts';
import type { RecordStore } from './record-store.ts';
import { forEachReference, type Value } from './value.ts';
import type { Work } from './work.ts';

/** Takes the index of the referring instance, and the position in its record of the value that refers. */
export type ReferrerVisitor = (source: number, position: number) => void;

export const RECORDS_PER_SLICE = 20_000;

/** The reverse index of references for edited records, to which references can be added and from which they can be removed. */
export class EditedReferrers {
  /** Pairs of source and position, by the id referred to. */
  private readonly pairs = new Map<number, number[]>();

  add(id: number, source: number, position: number): void {
    const pairs = this.pairs.get(id);
    if (pairs) pairs.push(source, position);
    else this.pairs.set(id, [source, position]);
  }

  addRecord(source: number, values: readonly Value[]): void {
    values.forEach((value, position) => forEachReference(value, (id) => this.add(id, source, position)));
  }

  removeRecord(source: number, values: readonly Value[]): void {
    const ids = new Set<number>();
    forEachReference(values, (id) => ids.add(id));
    for (const id of ids) {
      const pairs = this.pairs.get(id)!;
      for (let at = pairs.length - 2; at >= 0; at -= 2) if (pairs[at] === source) pairs.splice(at, 2);
      if (pairs.length === 0) this.pairs.delete(id);
    }
  }

  forEach(id: number, visit: ReferrerVisitor): void {
    const pairs = this.pairs.get(id);
    if (pairs) for (let at = 0; at < pairs.length; at += 2) visit(pairs[at]!, pairs[at + 1]!);
  }
}

/** The reverse index of references for a file's records, in compressed sparse rows: one row for each instance referred to. */
export class StoredReferrers {
  private constructor(
    private readonly ids: IdIndex,
    private readonly starts: Uint32Array,
    private readonly pairs: Uint32Array,
    private readonly dangling: EditedReferrers,
  ) {}

  /** Covers the first `count` indexes, which are the file's. */
  static *build(store: RecordStore, count: number): Work<StoredReferrers> {
    const { ids } = store;
    const dangling = new EditedReferrers();
    const found = new NumberColumn(Uint32Array);
    const ends = new Uint32Array(count);
    const starts = new Uint32Array(count + 2);
    let source = 0;
    const note = (id: number, position: number): void => {
      const target = ids.indexOf(id);
      if (target < 0 || target >= count) return dangling.add(id, source, position);
      found.push(target);
      found.push(position);
      starts[target + 2]! += 2;
    };
    for (; source < count; source++) {
      store.forEachReference(source, note);
      ends[source] = found.length;
      if (source % RECORDS_PER_SLICE === RECORDS_PER_SLICE - 1) yield source / count;
    }
    return new StoredReferrers(ids, starts, sortByTarget(found.toArray(), ends, starts), dangling);
  }

  forEach(id: number, visit: ReferrerVisitor): void {
    const { starts, pairs } = this;
    const target = this.ids.indexOf(id);
    if (target < 0 || target + 2 >= starts.length) return this.dangling.forEach(id, visit);
    for (let at = starts[target]!, end = starts[target + 1]!; at < end; at += 2) visit(pairs[at]!, pairs[at + 1]!);
  }
}

/** A counting sort. On entry, `starts[t + 2]` is the size of target t's row. On return, `starts[t]` is where that row starts. */
function sortByTarget(found: Uint32Array, ends: Uint32Array, starts: Uint32Array): Uint32Array {
  for (let target = 2; target < starts.length; target++) starts[target]! += starts[target - 1]!;
  const pairs = new Uint32Array(found.length);
  for (let source = 0, at = 0; source < ends.length; source++) {
    for (; at < ends[source]!; at += 2) {
      const to = starts[found[at]! + 1]!;
      starts[found[at]! + 1] = to + 2;
      pairs[to] = source;
      pairs[to + 1] = found[at + 1]!;
    }
  }
  return pairs;
}
