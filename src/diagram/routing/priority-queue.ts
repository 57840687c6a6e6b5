/** A binary heap of numbers, lowest priority first. */
export class PriorityQueue {
  private readonly entries: { item: number; priority: number }[] = [];

  /** Infinity when the queue is empty. */
  get least(): number {
    return this.entries[0]?.priority ?? Infinity;
  }

  push(item: number, priority: number): void {
    const { entries } = this;
    let index = entries.length;
    for (let parent = (index - 1) >> 1; index > 0 && entries[parent]!.priority > priority; parent = (index - 1) >> 1) {
      entries[index] = entries[parent]!;
      index = parent;
    }
    entries[index] = { item, priority };
  }

  pop(): number {
    const { entries } = this;
    const { item } = entries[0]!;
    const last = entries.pop()!;
    if (entries.length === 0) return item;
    let index = 0;
    for (let child = 1; child < entries.length; child = 2 * index + 1) {
      if (child + 1 < entries.length && entries[child + 1]!.priority < entries[child]!.priority) child++;
      if (entries[child]!.priority >= last.priority) break;
      entries[index] = entries[child]!;
      index = child;
    }
    entries[index] = last;
    return item;
  }
}
