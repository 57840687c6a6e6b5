/**
 * What the diagram pipeline takes and gives. All of it is plain data, so it can pass between workers:
 *
 *     schema ─ diagramOf ─▶ Diagram of Pages ─ layOut ─▶ PlacedPage ─ arrange ─▶ PlacedPage ─ svgOf ─▶ SVG
 *
 * Each line has an owner, the node that it is drawn with, and a referent at its other end. The owner of the line for
 * `Order.buyer : Customer` is Order, and its referent is Customer. Where a line does not reach its referent's own symbol,
 * it ends at a proxy: a page reference, or a copy of a simple type or imported declaration.
 */
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import type { Point, Rect } from './geometry.ts';

// What to draw

/** Each is true unless said otherwise. */
export interface Filters {
  /** Attributes of a simple type, or of a type that is defined on one. */
  simple?: boolean;
  derived?: boolean;
  inverse?: boolean;
}

export type DiagramRequest =
  | { level: 'entity'; filters?: Filters; plan?: readonly PlannedPage[] }
  /** The schema's direct imports, with the imported names. */
  | { level: 'schema' }
  /** Every schema that is reached, on one sheet. `reduced` leaves out an import that a chain of others repeats. */
  | { level: 'imports'; reduced?: boolean }
  | FocusRequest;

/** A page as its author has arranged it. A list of these, in page order, is a plan. */
export interface PlannedPage {
  /** Without one, the page is named after its main entities. */
  name?: string;
  /** The ids of the nodes that are defined on the page. */
  defines: readonly string[];
  /** Without these, the page has its automatic layout. */
  positions?: Positions;
}

export interface FocusRequest {
  level: 'focus';
  /** A name that the schema knows, in any letter case, or a declaration's symbol id. */
  declaration: string;
  /** How many relationships away to go. 1 unless given. */
  depth?: number;
  /** Ids of symbols whose neighbours are shown too. */
  grown?: readonly string[];
  /** Ids of symbols whose neighbours are all shown, however many they are. */
  unfolded?: readonly string[];
  filters?: Filters;
  /** Cut the view into pages, like a whole schema. Otherwise it is one sheet of whatever size it needs. */
  paged?: boolean;
}

/** A declaration, or with no `name` a schema, spelled as declared. */
export interface Subject {
  schema: string;
  name?: string;
  attribute?: string;
}

// Pages before layout

/** The `data-kind` of a symbol in SVG. */
export type SymbolKind =
  | 'entity'
  | 'select'
  | 'enumeration'
  | 'defined'
  | 'simple'
  | 'constraint'
  | 'schema'
  | 'used'
  | 'referenced'
  | 'page-ref';

/** The `data-kind` of a line in SVG. */
export type LineKind =
  'attribute' | 'subtype' | 'select' | 'defined' | 'extends' | 'constraint' | 'interface' | 'page-ref';

/** Something to be drawn as a symbol. */
export interface DiagramNode {
  /**
   * The id is made of names alone, so it survives edits of the schema. A declaration's is `schema.name` in lower case.
   */
  id: string;
  kind: SymbolKind;
  /** The declaration's own name, with no schema in front. */
  name: string;
  /** The schema that declares it. A simple type has none, and a schema has its own name. */
  schema?: string;
  /** What the symbol says, marks included. */
  text: string;
  /** Smaller text below: an alias, or what is drawn elsewhere. */
  note?: string;
  /** Drawn again beside each user, rather than reached by a long line or a page reference. */
  repeated?: boolean;
  /** Set on a continuation: the id of the declaration whose surplus lines it owns. */
  continues?: string;
  /** In a focus view: how many of its lines are left out, and the list of the request that would bring them in. */
  hidden?: { count: number; until: 'grown' | 'unfolded' };
}

/** A fork of a subtype tree. */
export interface Fork {
  id: number;
  /** `1` for ONEOF, `&` for AND, empty for ANDOR. */
  mark: string;
}

/** What a line stands for. */
export interface LineMeaning {
  /** The id is made of names alone, like a node's. */
  id: string;
  kind: LineKind;
  /** The real ends, also where the line stops at a page reference. A simple type has an empty `schema`. */
  from: Subject;
  to: Subject;
  /** The attribute of `from`. */
  attribute?: string;
  optional?: boolean;
  /** The inverse attributes of `to` that are written under the line. */
  inverses?: string[];
  stroke: 'thin' | 'dashed' | 'thick';
  end: 'circle' | 'arrow';
}

/** A line to be drawn from its owner to its referent, or to a proxy for the referent: a copy or a page reference. */
export interface Relationship {
  meaning: LineMeaning;
  /** The id of the node on whose page the line is drawn. */
  owner: string;
  /** The id of the node at the other end. */
  referent: string;
  /** The line runs from the referent to the owner, as from a subtype constraint to its supertype. */
  reversed?: boolean;
  /** Set for a branch of the owner's tree of subtypes or members: the forks on the way, outermost first. */
  forks?: Fork[];
  label?: string;
  underLabel?: string;
}

/** The target of page references: `2,1` is the anchor with number 1 on page 2. */
export interface Anchor {
  node: string;
  /** Subtype links have an anchor of their own, since their line is thick. */
  thick: boolean;
  page: number;
  number: number;
  /** The pages that refer to it. */
  from: number[];
}

export interface PageHeading {
  schema: string;
  /** Counted from 1. */
  number: number;
  /** How many pages the diagram has. */
  count: number;
  /** The name that the author gave the page, or else the names of its main entities. */
  name: string;
}

export interface Graph {
  /** The nodes that are defined here. On a page, supertypes come first. */
  nodes: DiagramNode[];
  /** The other referents of the lines: simple types, imported declarations and the declarations of other pages. */
  externals: DiagramNode[];
  relationships: Relationship[];
}

export interface Page extends PageHeading, Graph {
  /** Whether the page must fit a printed sheet. */
  bounded: boolean;
  /** The anchors on this page, and those that it refers to. */
  anchors: Anchor[];
  /** The index of the page in the plan that it was made from. A page for declarations that the plan lacks has none. */
  planIndex?: number;
}

export interface Diagram {
  schema: string;
  /** At least one, which may be empty. */
  pages: Page[];
}

export interface Location {
  page: number;
  /** The id of a `PlacedSymbol` of that page. */
  symbol: string;
  /** For an attribute, the id of its `PlacedLine`. */
  line?: string;
}

// Pages after layout

/** Runs ELK: `(graph) => elk.layout(graph)`. */
export type LayoutEngine = (graph: ElkNode) => Promise<ElkNode>;

/** Text in its box. The lines, joined with nothing between, give the whole text. */
export interface TextBlock extends Rect {
  lines: string[];
  size: number;
  align: 'start' | 'middle';
}

export type Shape =
  | ({ kind: 'rect'; radius: number; dashed: boolean } & Rect)
  | ({ kind: 'ellipse' } & Rect)
  | { kind: 'rule'; from: Point; to: Point; dashed: boolean }
  /** A whole route. If it is not `inked` it is invisible, and a `polyline` and its siblings' paths draw it. */
  | { kind: 'path'; points: Point[]; stroke: LineMeaning['stroke']; inked: boolean }
  | { kind: 'polyline'; points: Point[] }
  | ({ kind: 'circle'; radius: number } & Point)
  | { kind: 'arrowhead'; points: Point[] }
  | ({ kind: 'text' } & TextBlock);

export interface PageLink {
  /** `to`: this symbol stands for a declaration drawn elsewhere. `onto`: it is where such references arrive. */
  direction: 'to' | 'onto';
  /** The declaration's page, or the pages that refer to it. */
  pages: number[];
  /** The id of the declaration's symbol. On a page that refers to it, look for a symbol whose link has the same one. */
  symbol: string;
}

/** `shapesOfSymbol` draws it. A page reference has the `name` and `schema` of the declaration that it stands for. */
export interface PlacedSymbol extends DiagramNode, Rect {
  link?: PageLink;
}

export interface Label extends TextBlock {
  /** The name goes over the line, inverse attributes under it, and a mark beside its fork. */
  role: 'name' | 'inverse' | 'mark';
}

/** `shapesOfLine` draws it. */
export interface PlacedLine extends LineMeaning {
  /** The ids of the symbols at its ends. */
  source: string;
  target: string;
  /** Orthogonal, from the border of the source to the border of the target. */
  points: Point[];
  labels: Label[];
  /** For a branch, the last part of `points`, which no earlier sibling draws. */
  own?: Point[];
  /** Set for a branch of a tree, which shares its first stretch with its siblings. */
  forks?: Fork[];
}

export interface PlacedPage extends PageHeading {
  /** The extent of the drawing with its margin. It starts at 0,0 unless symbols were moved. */
  bounds: Rect;
  symbols: PlacedSymbol[];
  lines: PlacedLine[];
}

/** The top left corners of symbols, by id. */
export type Positions = Readonly<Record<string, Point>>;
