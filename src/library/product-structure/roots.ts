/**
 * Chooses the nodes from which a whole graph can be reached: those that are nobody's child and, if a faulty file has a
 * cycle that none of those leads to, one node of that cycle.
 */
export function rootsOf(nodes: readonly number[], childrenOf: (node: number) => Iterable<number>): number[] {
  const children = new Set(nodes.flatMap((node) => [...childrenOf(node)]));
  const reached = new Set<number>();
  const roots: number[] = [];
  for (const node of [...nodes.filter((it) => !children.has(it)), ...nodes]) {
    if (reached.has(node)) continue;
    roots.push(node);
    const pending = [node];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (reached.has(next)) continue;
      reached.add(next);
      for (const child of childrenOf(next)) pending.push(child);
    }
  }
  return roots;
}
