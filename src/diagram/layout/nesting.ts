import { byId, groupBy, sortedBy } from '../collections.ts';
import type { Size } from '../geometry.ts';
import type { DiagramNode, Page, Relationship } from '../model.ts';
import { COLUMN_HEIGHT, estimateOf, INDENT, PITCH } from './estimate.ts';

const BLOCK_WIDTH = 900;
/** A taller declaration beside an entity would stretch that entity's box. */
const SIDE_HEIGHT = 150;

/**
 * Which of a page's declarations are drawn as one rigid block: subtypes hang under their supertype like a folder tree,
 * and a type with one user stands beside it. Given to ELK one by one, each would take a layer, and a sheet holds three.
 */
export class Nesting {
  readonly nodes: ReadonlyMap<string, DiagramNode>;
  readonly roots: readonly DiagramNode[];
  /** The relationships inside the page that nesting does not draw. Each becomes a line or a pair of page references. */
  readonly links: readonly Relationship[];

  private readonly onPage: ReadonlySet<string>;
  private readonly hosted: Map<string, Relationship[]>;
  private readonly arriving: Map<string, Relationship[]>;
  private readonly parents = new Map<string, Relationship>();
  private readonly sizes = new Map<string, Size | 'pending'>();
  private readonly places = new Map<string, { root: string; order: number }>();

  constructor(readonly page: Page) {
    this.nodes = byId([...page.guests, ...page.nodes]);
    this.onPage = new Set(page.nodes.map((node) => node.id));
    this.hosted = groupBy(page.relationships, ({ host }) => host);
    const inside = page.relationships.filter((relationship) => this.reachesNode(relationship));
    this.arriving = groupBy(inside, ({ guest }) => guest);
    for (const node of page.nodes) this.adoptFor(node.id);
    this.roots = page.nodes.filter((node) => !this.parents.has(node.id));
    this.links = inside.filter(
      (relationship) => !this.isNested(relationship) && !this.nodes.get(relationship.guest)!.repeated,
    );
    // A line from the left reaches the last subtype without crossing the trunk.
    const linksTo = groupBy(this.links, ({ guest }) => guest);
    const rankOf = (branch: Relationship): number =>
      branch.forks && this.isNested(branch) ? 1 + (linksTo.get(branch.guest)?.length ?? 0) : 0;
    for (const [host, hosted] of this.hosted)
      if (this.nodes.get(host)!.kind !== 'select') this.hosted.set(host, sortedBy(hosted, rankOf));
    for (const root of this.roots)
      for (const member of this.membersUnder(root.id))
        this.places.set(member, { root: root.id, order: this.places.size });
  }

  hostedBy(node: string): readonly Relationship[] {
    return this.hosted.get(node) ?? [];
  }

  isNested({ host, guest, meaning }: Relationship): boolean {
    const parent = this.parents.get(guest);
    return parent?.host === host && parent.meaning.kind === meaning.kind;
  }

  rootOf(node: string): string {
    return this.places.get(node)!.root;
  }

  /** Grows from the top of a block to its bottom. */
  orderOf(node: string): number {
    return this.places.get(node)!.order;
  }

  /** Whether both ends are in one block. */
  isLoop({ host, guest }: Relationship): boolean {
    return this.rootOf(host) === this.rootOf(guest);
  }

  /** Whether nothing but trunks lies between the node and the left side of its block. */
  isExposed(node: string): boolean {
    const parent = this.parents.get(node);
    return !parent || (parent.meaning.kind === 'subtype' && this.isExposed(parent.host));
  }

  private reachesNode({ guest, meaning }: Relationship): boolean {
    return this.onPage.has(guest) && (!this.nodes.get(guest)!.repeated || meaning.kind === 'subtype');
  }

  private membersUnder(node: string): string[] {
    const nested = this.hostedBy(node).filter((relationship) => this.parents.get(relationship.guest) === relationship);
    const [beside, below] = [nested.filter(({ forks }) => !forks), nested.filter(({ forks }) => forks)];
    return [node, ...[...beside, ...below].flatMap(({ guest }) => this.membersUnder(guest))];
  }

  /** Nests what it can under the node, and gives the size of the result; nothing for a node that waits on this one. */
  private adoptFor(node: string): Size | undefined {
    const known = this.sizes.get(node);
    if (known) return known === 'pending' ? undefined : known;
    this.sizes.set(node, 'pending');
    const hosted = this.hostedBy(node);
    const own = estimateOf(this.nodes.get(node)!, hosted, this.nodes);
    let size = own;
    for (const relationship of hosted) {
      const child = this.mayNest(relationship) ? this.adoptFor(relationship.guest) : undefined;
      if (!child || this.parents.has(relationship.guest)) continue;
      const below = relationship.meaning.kind === 'subtype';
      const width = Math.max(size.width, child.width + (below ? 2 * INDENT : own.width - 4 * INDENT));
      const height = size.height + child.height - PITCH / 2;
      if (width > BLOCK_WIDTH || (this.page.bounded && height > COLUMN_HEIGHT)) continue;
      if (!below && !this.standsBeside(relationship, child)) continue;
      this.parents.set(relationship.guest, relationship);
      size = { width, height };
    }
    this.sizes.set(node, size);
    return size;
  }

  private mayNest(relationship: Relationship): boolean {
    const { host, guest, meaning, inward } = relationship;
    if (!this.reachesNode(relationship) || meaning.kind === 'interface') return false;
    if (meaning.kind === 'subtype' || inward) return true;
    return this.arriving.get(guest)!.every((other) => other.host === host && other.meaning.kind === meaning.kind);
  }

  private standsBeside({ host, guest, inward }: Relationship, size: Size): boolean {
    if (inward) return true;
    if (size.height > SIDE_HEIGHT && this.hostedBy(host).length > 1) return false;
    const members = this.membersUnder(guest);
    const isOutside = (node: string): boolean => !members.includes(node);
    const isReached = members
      .slice(1)
      .some((member) => this.arriving.get(member)!.some((line) => isOutside(line.host)));
    const leadsOn = members.some((member) =>
      this.hostedBy(member).some((line) => this.reachesNode(line) && isOutside(line.guest)),
    );
    return !isReached && !(leadsOn && this.nodes.get(guest)!.kind === 'entity');
  }
}
