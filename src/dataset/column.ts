type NumberArray = Uint8Array | Int32Array | Uint32Array | Float64Array;

/** A growing list of numbers in a typed array, which costs the garbage collector nothing. */
export class NumberColumn<Items extends NumberArray> {
  length = 0;
  /** Longer than `length`, and replaced when it grows. */
  items: Items;

  constructor(private readonly Items: new (length: number) => Items) {
    this.items = new Items(16);
  }

  push(item: number): void {
    if (this.length === this.items.length) {
      const grown = new this.Items(this.length * 2);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = item;
  }

  /** Shares memory with the column. */
  toArray(): Items {
    return this.items.subarray(0, this.length) as Items;
  }
}
