/** The neighbourhood of one declaration. */
import { byId, groupBy, sortedBy } from '../collections.ts';
import type { DiagramNode, FocusRequest, Graph, Relationship } from '../model.ts';
import { graphFrom } from './nodes.ts';

/** A select with more members is folded. On one sheet, so are the subtypes and the users beyond this many. */
const FOLD_BEYOND = 12;
/** The limit for a declaration that is neither the centre nor one that the user clicked. */
const FOLD_BEYOND_FARTHER = 3;
/** On one sheet, the depth adds no more symbols once there are this many. The user's clicks still do. */
const SHEET_FULL = 45;

/** The part of `whole` around the node `centre`. */
export function neighbourhoodOf(whole: Graph, centre: string, request: FocusRequest): Graph {
  return new Neighbourhood(whole, centre, request).graph();
}

class Neighbourhood {
  private readonly nodes: Map<string, DiagramNode>;
  private readonly leaving: Map<string, Relationship[]>;
  private readonly arriving: Map<string, Relationship[]>;
  private readonly clicked: Set<string>;
  private readonly distances: Map<string, number>;
  private readonly opened = new Set<string>();
  private readonly followed = new Set<Relationship>();

  constructor(
    private readonly whole: Graph,
    private readonly centre: string,
    private readonly request: FocusRequest,
  ) {
    const { depth = 1, grown = [], unfolded = [], paged } = request;
    this.nodes = byId([...whole.externals, ...whole.nodes]);
    this.leaving = groupBy(whole.relationships, ({ owner }) => owner);
    this.arriving = groupBy(whole.relationships, ({ referent }) => referent);
    this.clicked = new Set([...grown, ...unfolded]);
    this.distances = new Map([[centre, 0]]);
    for (const [id, distance] of this.distances) {
      const isNear = distance < depth && (paged || this.distances.size < SHEET_FULL);
      if ((isNear || this.clicked.has(id)) && !this.isRepeated(id)) this.open(id, distance);
    }
  }

  graph(): Graph {
    const shown = [...this.whole.nodes, ...this.whole.externals].filter(({ id }) => this.distances.has(id));
    const relationships = this.whole.relationships.filter((line) => this.isShown(line));
    const marked = shown.map((node) => (this.isRepeated(node.id) ? { ...node, repeated: true } : this.marked(node)));
    return graphFrom(marked, relationships);
  }

  /** Whether the node is drawn again beside each user. That includes a type like `label`, whose lines would tangle. */
  private isRepeated(id: string): boolean {
    const { kind, repeated = false } = this.nodes.get(id)!;
    const isCommon = kind === 'defined' && (this.arriving.get(id)?.length ?? 0) > FOLD_BEYOND;
    return repeated || (isCommon && id !== this.centre && !this.request.paged);
  }

  private linesAt(id: string): Relationship[] {
    return [...new Set([...(this.leaving.get(id) ?? []), ...(this.arriving.get(id) ?? [])])];
  }

  private open(id: string, distance: number): void {
    this.opened.add(id);
    for (const line of this.request.unfolded?.includes(id) ? this.linesAt(id) : this.unfoldedLinesAt(id)) {
      this.followed.add(line);
      for (const end of [line.owner, line.referent])
        if (!this.distances.has(end)) this.distances.set(end, distance + 1);
    }
  }

  private unfoldedLinesAt(id: string): Relationship[] {
    const {
      own = [],
      member = [],
      subtype = [],
      user = [],
    } = Object.fromEntries(groupBy(this.linesAt(id), (line) => roleOf(line, id)));
    const isAsked = id === this.centre || this.clicked.has(id);
    const most = this.request.paged ? Infinity : isAsked ? FOLD_BEYOND : FOLD_BEYOND_FARTHER;
    const users = groupBy(
      sortedBy(user, ({ meaning }) => (meaning.kind === 'attribute' ? 0 : 1)),
      ({ owner }) => owner,
    );
    const hasUsers = isAsked || this.nodes.get(id)!.kind !== 'defined';
    return [
      ...own,
      ...(member.length > FOLD_BEYOND ? [] : member),
      ...subtype.slice(0, most),
      ...(hasUsers ? [...users.values()].slice(0, most).flat() : []),
    ];
  }

  private isShown(line: Relationship): boolean {
    const { owner, referent, meaning } = line;
    const isSubtypeLine = meaning.kind === 'subtype' && this.distances.has(owner) && this.distances.has(referent);
    return this.followed.has(line) || (isSubtypeLine && (this.opened.has(owner) || this.opened.has(referent)));
  }

  private marked(node: DiagramNode): DiagramNode {
    const count = this.linesAt(node.id).filter((line) => !this.isShown(line)).length;
    if (count === 0) return node;
    if (!this.opened.has(node.id)) return { ...node, hidden: { count, until: 'grown' } };
    return {
      ...node,
      hidden: { count, until: 'unfolded' },
      note: [node.note, `+ ${count} more`].filter(Boolean).join(' '),
    };
  }
}

/** What the far end of a line is to the node. `own` covers its supertypes, its base and its attributes' types. */
function roleOf({ owner, meaning }: Relationship, node: string): 'own' | 'member' | 'subtype' | 'user' {
  const isThick = meaning.stroke === 'thick';
  if (owner !== node) return isThick || meaning.kind === 'constraint' ? 'own' : 'user';
  if (isThick) return 'subtype';
  return meaning.kind === 'select' ? 'member' : 'own';
}
