/** Ids from here on are rare, and are not given a bit each. */
const DENSE_IDS = 1 << 28;

/** A set of instance ids, with one bit for each, that is quick enough to be told of every reference in a file. */
export class IdSet {
  private bits = new Uint8Array(1 << 13);
  private readonly large = new Set<number>();

  add(id: number): void {
    if (id >= DENSE_IDS) return void this.large.add(id);
    const at = id >> 3;
    if (at >= this.bits.length) {
      const grown = new Uint8Array(at * 2);
      grown.set(this.bits);
      this.bits = grown;
    }
    this.bits[at]! |= 1 << (id & 7);
  }

  some(test: (id: number) => boolean): boolean {
    const { bits } = this;
    for (let at = 0; at < bits.length; at++)
      for (let bit = 0, rest = bits[at]!; rest !== 0; bit++, rest >>= 1)
        if (rest & 1 && test(at * 8 + bit)) return true;
    return [...this.large].some(test);
  }
}
