import { byId, groupBy, sortedBy } from '../collections.ts';
import type { DiagramNode, Graph } from '../model.ts';

/**
 * The parent and child relation that orders nodes across pages. A subtype is a child of its supertypes, a constraint of
 * its entity, a continuation of its declaration, and an enumeration of its only user. A family is a node with its
 * descendants.
 */
export class Families {
  /** The enumerations with one user. Each is drawn where a reference to it would be, so it takes no extra room. */
  readonly inlineEnumerations: ReadonlySet<string>;
  /** The nodes in topological order, family by family. Entities come before types. */
  readonly order: readonly DiagramNode[];
  private readonly parents = new Map<DiagramNode, DiagramNode[]>();
  private readonly children = new Map<DiagramNode, DiagramNode[]>();

  constructor({ nodes, relationships }: Graph) {
    const named = byId(nodes);
    const owners = new Set(relationships.map(({ owner }) => owner));
    const arriving = groupBy(relationships, ({ referent }) => referent);
    const isInline = ({ id, kind }: DiagramNode): boolean =>
      kind === 'enumeration' && !owners.has(id) && arriving.get(id)?.length === 1;
    this.inlineEnumerations = new Set(nodes.filter(isInline).map(({ id }) => id));
    const pairs = [
      ...relationships
        .filter(
          ({ referent, meaning, reversed }) =>
            reversed || meaning.kind === 'subtype' || this.inlineEnumerations.has(referent),
        )
        .map(({ owner, referent }) => [owner, referent] as const),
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
