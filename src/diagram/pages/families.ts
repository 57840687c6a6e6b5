import { byId, groupBy, sortedBy } from '../collections.ts';
import type { DiagramNode, Graph } from '../model.ts';

/**
 * What must follow what: a subtype its supertypes, a constraint its entity, a part the declaration that it continues,
 * and an enumeration its only user.
 */
export class Families {
  /** The enumerations that are drawn in place of a reference to them, and so take no room of their own. */
  readonly companions: ReadonlySet<string>;
  /** Every node after all its parents, family by family. Entities come before types. */
  readonly order: readonly DiagramNode[];
  private readonly parents = new Map<DiagramNode, DiagramNode[]>();
  private readonly children = new Map<DiagramNode, DiagramNode[]>();

  constructor({ nodes, relationships }: Graph) {
    const named = byId(nodes);
    const hosts = new Set(relationships.map(({ host }) => host));
    const arriving = groupBy(relationships, ({ guest }) => guest);
    const isCompanion = ({ id, kind }: DiagramNode): boolean =>
      kind === 'enumeration' && !hosts.has(id) && arriving.get(id)?.length === 1;
    this.companions = new Set(nodes.filter(isCompanion).map(({ id }) => id));
    const pairs = [
      ...relationships
        .filter(({ guest, meaning, inward }) => inward || meaning.kind === 'subtype' || this.companions.has(guest))
        .map(({ host, guest }) => [host, guest] as const),
      ...nodes.flatMap(({ id, continues }) => (continues ? [[continues, id] as const] : [])),
    ].flatMap(([parent, child]) =>
      named.has(child) ? [{ parent: named.get(parent)!, child: named.get(child)! }] : [],
    );
    for (const [child, own] of groupBy(pairs, (pair) => pair.child))
      this.parents.set(
        child,
        own.map(({ parent }) => parent),
      );
    for (const [parent, own] of groupBy(pairs, (pair) => pair.parent))
      this.children.set(
        parent,
        own.map(({ child }) => child),
      );

    const order = new Set<DiagramNode>();
    const visit = (node: DiagramNode): void => {
      if (order.has(node) || !this.parentsOf(node).every((parent) => order.has(parent))) return;
      order.add(node);
      this.childrenOf(node).forEach(visit);
    };
    const isEntity = (node: DiagramNode): boolean =>
      node.kind === 'entity' || this.childrenOf(node).some(({ kind }) => kind === 'entity');
    sortedBy(nodes, (node) => (isEntity(node) ? 0 : 1)).forEach(visit);
    this.order = [...order];
  }

  parentsOf(node: DiagramNode): readonly DiagramNode[] {
    return this.parents.get(node) ?? [];
  }

  childrenOf(node: DiagramNode): readonly DiagramNode[] {
    return this.children.get(node) ?? [];
  }
}
