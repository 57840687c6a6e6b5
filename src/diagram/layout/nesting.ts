import { byId, groupBy, maxOf, sortedBy } from '../collections.ts';
import { sizeOfSymbol } from '../drawing/symbols.ts';
import type { Size } from '../geometry.ts';
import type { DiagramNode, Page, Relationship } from '../model.ts';
import { Anchors } from '../pages/references.ts';
import { estimateOf, withSubtype } from './estimate.ts';
import { COLUMN_HEIGHT, INDENT } from './measures.ts';

const BLOCK_WIDTH = 900;
/**
 * The greatest height of a declaration that is nested beside an entity. A taller one would stretch the entity's box.
 */
const SIDE_HEIGHT = 150;
const HUB_USERS = 3;

interface BlockForm {
  /** Puts a select's members and a type's extensions below it and not beside it, so that a sheet holds more layers. */
  narrow: boolean;
  /** The greatest estimated height of a block on a page that must fit a sheet. */
  tallest: number;
}

/**
 * Decides which of a page's declarations are drawn together as one rigid block. The result is a spanning forest of the
 * page's graph, found depth first, with one tree for each block. A subtype is nested under its supertype, like a folder
 * in a file tree, and a type with only one user is nested beside that user. A block stops growing at a limit on its
 * estimated size.
 *
 * For example, given `B SUBTYPE OF (A)`, `A.colour : hue` and `C.item : A`, the blocks are {A, B, hue} and {C}. Nesting
 * does not draw `C.item`, so that is a link.
 */
export class Nesting {
  readonly nodes: ReadonlyMap<string, DiagramNode>;
  readonly roots: readonly DiagramNode[];
  /** The relationships inside the page that nesting does not draw. Each becomes a line or a pair of page references. */
  readonly links: readonly Relationship[];

  private readonly anchors: Anchors;
  private readonly onPage: ReadonlySet<string>;
  private readonly owned: Map<string, Relationship[]>;
  private readonly arriving: Map<string, Relationship[]>;
  private readonly parents = new Map<string, Relationship>();
  private readonly sizes = new Map<string, Size | 'pending'>();
  private readonly sharedWidths = new Map<string, number>();
  private readonly places = new Map<string, { root: string; order: number }>();

  constructor(
    readonly page: Page,
    readonly form: BlockForm = { narrow: false, tallest: COLUMN_HEIGHT },
  ) {
    this.nodes = byId([...page.externals, ...page.nodes]);
    this.anchors = new Anchors(page.anchors);
    this.onPage = new Set(page.nodes.map((node) => node.id));
    const hangs = ({ owner, meaning }: Relationship): boolean =>
      form.narrow && meaning.kind === 'extends' && this.nodes.get(owner)!.repeated === true;
    const relationships = page.relationships.map((line) => (hangs(line) ? { ...line, forks: [] } : line));
    this.owned = groupBy(relationships, ({ owner }) => owner);
    const inside = relationships.filter((relationship) => this.reachesNode(relationship));
    this.arriving = groupBy(inside, ({ referent }) => referent);
    for (const node of page.nodes) this.nestUnder(node.id);
    this.roots = page.nodes.filter((node) => !this.parents.has(node.id));
    this.links = inside.filter(
      (relationship) => !this.isNested(relationship) && !this.nodes.get(relationship.referent)!.repeated,
    );
    this.orderSubtypes();
    this.alignColumns();
    for (const root of this.roots)
      for (const member of this.membersUnder(root.id))
        this.places.set(member, { root: root.id, order: this.places.size });
  }

  ownedBy(node: string): readonly Relationship[] {
    return this.owned.get(node) ?? [];
  }

  isNested({ owner, referent, meaning }: Relationship): boolean {
    const parent = this.parents.get(referent);
    return parent?.owner === owner && parent.meaning.kind === meaning.kind;
  }

  rootOf(node: string): string {
    return this.places.get(node)!.root;
  }

  /** The node's index when the symbols are counted block by block, each from top to bottom. */
  orderOf(node: string): number {
    return this.places.get(node)!.order;
  }

  /** Whether the node is a defined type with many users, such as `label`. Links to it are always page references. */
  isHub(node: string): boolean {
    const users = new Set(this.arriving.get(node)?.map(({ owner }) => owner));
    return this.nodes.get(node)!.kind === 'defined' && users.size > HUB_USERS;
  }

  /** The least width of the node's symbol. Base types, extensions and imported schemas each share one, to line up. */
  sharedWidthOf(node: string): number {
    return this.sharedWidths.get(node) ?? 0;
  }

  /** Whether a single line arrives at the node, and none leaves it. */
  isLeaf(node: string): boolean {
    return this.ownedBy(node).length === 0 && this.arriving.get(node)?.length === 1;
  }

  /** Whether both ends are in one block. */
  isLoop({ owner, referent }: Relationship): boolean {
    return this.rootOf(owner) === this.rootOf(referent);
  }

  /** Whether nothing but trunks lies between the node and the left side of its block. */
  isOpenToLeft(node: string): boolean {
    const parent = this.parents.get(node);
    return !parent || (parent.meaning.kind === 'subtype' && this.isOpenToLeft(parent.owner));
  }

  /**
   * Puts the subtypes with the most incoming links last, since a line can reach the last without crossing the trunk.
   */
  private orderSubtypes(): void {
    const linksTo = groupBy(this.links, ({ referent }) => referent);
    const rankOf = ({ referent, meaning }: Relationship): number =>
      meaning.kind === 'subtype' ? (linksTo.get(referent)?.length ?? 0) : 0;
    for (const [owner, owned] of this.owned) this.owned.set(owner, sortedBy(owned, rankOf));
  }

  private alignColumns(): void {
    const rows = this.page.relationships.filter(
      (line) =>
        !this.form.narrow && line.meaning.kind === 'extends' && this.isNested(line) && !this.parents.has(line.owner),
    );
    const schemas = this.page.externals.filter(({ kind }) => kind === 'schema').map(({ id }) => id);
    for (const column of [rows.map(({ owner }) => owner), rows.map(({ referent }) => referent), schemas]) {
      const width = maxOf(column, (node) => sizeOfSymbol(this.nodes.get(node)!).width);
      for (const node of column) this.sharedWidths.set(node, width);
    }
  }

  /** Whether the line ends at the referent's own symbol on this page, and not at a proxy. */
  private reachesNode({ referent, meaning }: Relationship): boolean {
    return this.onPage.has(referent) && (!this.nodes.get(referent)!.repeated || meaning.kind === 'subtype');
  }

  private membersUnder(node: string): string[] {
    const nested = this.ownedBy(node).filter(
      (relationship) => this.parents.get(relationship.referent) === relationship,
    );
    const [beside, below] = [nested.filter(({ forks }) => !forks), nested.filter(({ forks }) => forks)];
    return [node, ...[...beside, ...below].flatMap(({ referent }) => this.membersUnder(referent))];
  }

  /**
   * Nests what it can under the node, and returns the estimated size of the result. Returns undefined for a node that
   * is still being visited, which breaks cycles.
   */
  private nestUnder(node: string): Size | undefined {
    const known = this.sizes.get(node);
    if (known) return known === 'pending' ? undefined : known;
    this.sizes.set(node, 'pending');
    const owned = this.ownedBy(node);
    const own = estimateOf(
      this.nodes.get(node)!,
      owned,
      this.nodes,
      this.anchors.on(node).flatMap(({ from }) => from).length,
    );
    let size = own;
    for (const relationship of owned) {
      const child = this.mayNest(relationship) ? this.nestUnder(relationship.referent) : undefined;
      if (!child || this.parents.has(relationship.referent)) continue;
      const below = relationship.meaning.kind === 'subtype';
      const { width, height } = below
        ? withSubtype(size, child)
        : {
            width: Math.max(size.width, own.width - 4 * INDENT + child.width),
            height: size.height + child.height - INDENT,
          };
      const isTooLarge = this.page.bounded
        ? width > BLOCK_WIDTH || height > this.form.tallest
        : width > BLOCK_WIDTH && !this.isLeaf(relationship.referent);
      if (isTooLarge) continue;
      if (!below && !this.standsBeside(relationship, child)) continue;
      this.parents.set(relationship.referent, relationship);
      size = { width, height };
    }
    this.sizes.set(node, size);
    return size;
  }

  private mayNest(relationship: Relationship): boolean {
    const { owner, referent, meaning, reversed } = relationship;
    if (!this.reachesNode(relationship) || meaning.kind === 'interface') return false;
    if (meaning.kind === 'subtype' || reversed) return true;
    return this.arriving.get(referent)!.every((other) => other.owner === owner && other.meaning.kind === meaning.kind);
  }

  /**
   * Whether a referent's block may be nested beside its owner: it must be low, and no link may lead into its middle.
   */
  private standsBeside({ owner, referent, reversed }: Relationship, size: Size): boolean {
    if (reversed) return true;
    if (size.height > SIDE_HEIGHT && this.ownedBy(owner).length > 1) return false;
    const members = this.membersUnder(referent);
    const isOutside = (node: string): boolean => !members.includes(node);
    const isReached = members
      .slice(1)
      .some((member) => this.arriving.get(member)!.some((line) => isOutside(line.owner)));
    const leadsOn = members.some((member) =>
      this.ownedBy(member).some((line) => this.reachesNode(line) && isOutside(line.referent)),
    );
    return !isReached && !(leadsOn && this.nodes.get(referent)!.kind === 'entity');
  }
}
