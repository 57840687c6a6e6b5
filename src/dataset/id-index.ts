import { NumberColumn } from './column.ts';

/** Ids that differ only in their last four bits lie side by side, so that reading a file in order stays in the cache. */
const RUN_BITS = 4;
const RUN = 1 << RUN_BITS;
/** Below this size the table grows in larger steps, since rehashing costs more than the memory does. */
const MANY = 1 << 19;
const GOLDEN_RATIO = 0x9e3779b1;

/** Numbers ids densely, in the order in which they were added. A `Map` is slower, and ends at 2^24 entries. */
export class IdIndex {
  highest = 0;

  private readonly ids = new NumberColumn(Float64Array);
  /** Open addressing. A cell holds an index plus one. */
  private cells = new Int32Array(64);

  get length(): number {
    return this.ids.length;
  }

  idAt(index: number): number {
    return this.ids.items[index]!;
  }

  /** -1 if the id was never added. */
  indexOf(id: number): number {
    return this.cells[this.cellOf(id)]! - 1;
  }

  /** Gives the id's new index, or -1 if it has one already. */
  add(id: number): number {
    const cell = this.cellOf(id);
    if (this.cells[cell] !== 0) return -1;
    this.ids.push(id);
    this.cells[cell] = this.length;
    if (id > this.highest) this.highest = id;
    if (this.length * 2 > this.cells.length) this.grow();
    return this.length - 1;
  }

  private cellOf(id: number): number {
    const { cells } = this;
    const ids = this.ids.items;
    const mask = cells.length - 1;
    const run = (id >>> RUN_BITS) ^ Math.imul((id / 2 ** 32) | 0, GOLDEN_RATIO);
    let cell = ((Math.imul(run, GOLDEN_RATIO) >>> Math.clz32(mask)) + (id & (RUN - 1))) & mask;
    while (cells[cell] !== 0 && ids[cells[cell]! - 1] !== id) cell = (cell + RUN + 1) & mask;
    return cell;
  }

  private grow(): void {
    this.cells = new Int32Array(this.cells.length * (this.length < MANY ? 8 : 2));
    for (let index = 0; index < this.length; index++) this.cells[this.cellOf(this.idAt(index))] = index + 1;
  }
}
