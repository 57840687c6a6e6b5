import { byId, groupBy, maxOf, sortedBy } from '../collections.ts';
import { sizeOfSymbol } from '../drawing/symbols.ts';
import type { Size } from '../geometry.ts';
import type { DiagramNode, Page, Relationship } from '../model.ts';
import { Anchors } from '../pages/references.ts';
import { estimateOf, withSubtype } from './estimate.ts';
import { COLUMN_HEIGHT, INDENT } from './measures.ts';

const BLOCK_WIDTH = 900;
/** A taller declaration beside an entity would stretch that entity's box. */
const SIDE_HEIGHT = 150;
const HUB_USERS = 3;

interface Form {
  /** Hang selects' members and extensions below, not beside, so that a sheet holds more layers. */
  narrow: boolean;
  /** The estimated height at which a block on a bounded page takes in no more. */
  tallest: number;
}

/**
 * Which of a page's declarations are drawn as one rigid block: subtypes hang under their supertype like a folder tree,
 * and a type with one user stands beside it. Given to ELK one by one, each would take a layer, and a sheet holds three.
 */
export class Nesting {
  readonly nodes: ReadonlyMap<string, DiagramNode>;
  readonly roots: readonly DiagramNode[];
  /** The relationships inside the page that nesting does not draw. Each becomes a line or a pair of page references. */
  readonly links: readonly Relationship[];

  private readonly anchors: Anchors;
  private readonly onPage: ReadonlySet<string>;
  private readonly hosted: Map<string, Relationship[]>;
  private readonly arriving: Map<string, Relationship[]>;
  private readonly parents = new Map<string, Relationship>();
  private readonly sizes = new Map<string, Size | 'pending'>();
  private readonly sharedWidths = new Map<string, number>();
  private readonly places = new Map<string, { root: string; order: number }>();

  constructor(
    readonly page: Page,
    readonly form: Form = { narrow: false, tallest: COLUMN_HEIGHT },
  ) {
    this.nodes = byId([...page.guests, ...page.nodes]);
    this.anchors = new Anchors(page.anchors);
    this.onPage = new Set(page.nodes.map((node) => node.id));
    const hangs = ({ host, meaning }: Relationship): boolean =>
      form.narrow && meaning.kind === 'extends' && this.nodes.get(host)!.repeated === true;
    const relationships = page.relationships.map((line) => (hangs(line) ? { ...line, forks: [] } : line));
    this.hosted = groupBy(relationships, ({ host }) => host);
    const inside = relationships.filter((relationship) => this.reachesNode(relationship));
    this.arriving = groupBy(inside, ({ guest }) => guest);
    for (const node of page.nodes) this.adoptFor(node.id);
    this.roots = page.nodes.filter((node) => !this.parents.has(node.id));
    this.links = inside.filter(
      (relationship) => !this.isNested(relationship) && !this.nodes.get(relationship.guest)!.repeated,
    );
    this.orderSubtypes();
    this.alignColumns();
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

  /** Whether it is a type like `label`, which so many use that lines to it would only be in the way. */
  isHub(node: string): boolean {
    const users = new Set(this.arriving.get(node)?.map(({ host }) => host));
    return this.nodes.get(node)!.kind === 'defined' && users.size > HUB_USERS;
  }

  /** Base types and their extensions, and imported schemas, read as a table when each column has one width. */
  sharedWidthOf(node: string): number {
    return this.sharedWidths.get(node) ?? 0;
  }

  /** Whether a single line arrives at the node, and none leaves it. */
  isBare(node: string): boolean {
    return this.hostedBy(node).length === 0 && this.arriving.get(node)?.length === 1;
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

  /** A line from the left reaches the last subtype without crossing the trunk. */
  private orderSubtypes(): void {
    const linksTo = groupBy(this.links, ({ guest }) => guest);
    const rankOf = ({ guest, meaning }: Relationship): number =>
      meaning.kind === 'subtype' ? (linksTo.get(guest)?.length ?? 0) : 0;
    for (const [host, hosted] of this.hosted) this.hosted.set(host, sortedBy(hosted, rankOf));
  }

  private alignColumns(): void {
    const rows = this.page.relationships.filter(
      (line) =>
        !this.form.narrow && line.meaning.kind === 'extends' && this.isNested(line) && !this.parents.has(line.host),
    );
    const schemas = this.page.guests.filter(({ kind }) => kind === 'schema').map(({ id }) => id);
    for (const column of [rows.map(({ host }) => host), rows.map(({ guest }) => guest), schemas]) {
      const width = maxOf(column, (node) => sizeOfSymbol(this.nodes.get(node)!).width);
      for (const node of column) this.sharedWidths.set(node, width);
    }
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
    const own = estimateOf(
      this.nodes.get(node)!,
      hosted,
      this.nodes,
      this.anchors.on(node).flatMap(({ from }) => from).length,
    );
    let size = own;
    for (const relationship of hosted) {
      const child = this.mayNest(relationship) ? this.adoptFor(relationship.guest) : undefined;
      if (!child || this.parents.has(relationship.guest)) continue;
      const below = relationship.meaning.kind === 'subtype';
      const { width, height } = below
        ? withSubtype(size, child)
        : {
            width: Math.max(size.width, own.width - 4 * INDENT + child.width),
            height: size.height + child.height - INDENT,
          };
      const isTooLarge = this.page.bounded
        ? width > BLOCK_WIDTH || height > this.form.tallest
        : width > BLOCK_WIDTH && !this.isBare(relationship.guest);
      if (isTooLarge) continue;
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
