type Successors = (id: number) => readonly number[];

interface Visit {
  id: number;
  successors: readonly number[];
  next: number;
  order: number;
  /** The least order of an unfinished node that this one is known to reach. */
  reach: number;
}

const FINISHED = Infinity;

/**
 * The groups of nodes that lie on cycles together, among those reached from `starts`: Tarjan's strongly connected
 * components, with its own stack so that a long chain cannot overflow. It asks once for each node's successors.
 */
export function cyclicGroups(starts: Iterable<number>, successorsOf: Successors): Set<number>[] {
  const groups: Set<number>[] = [];
  const orders = new Map<number, number>();
  const unfinished: number[] = [];
  const path: Visit[] = [];

  const enter = (id: number): void => {
    path.push({ id, successors: successorsOf(id), next: 0, order: orders.size, reach: orders.size });
    orders.set(id, orders.size);
    unfinished.push(id);
  };
  const leave = ({ id, successors, order, reach }: Visit): void => {
    path.pop();
    if (reach < order) {
      path.at(-1)!.reach = Math.min(path.at(-1)!.reach, reach);
      return;
    }
    const members = unfinished.splice(unfinished.lastIndexOf(id));
    for (const member of members) orders.set(member, FINISHED);
    if (members.length > 1 || successors.includes(id)) groups.push(new Set(members));
  };

  for (const start of starts) {
    if (!orders.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const successor = visit.successors[visit.next++];
      if (successor === undefined) leave(visit);
      else if (orders.has(successor)) visit.reach = Math.min(visit.reach, orders.get(successor)!);
      else enter(successor);
    }
  }
  return groups;
}
