/**
 * Cuts a schema's graph into pages that each fit a printed sheet, without running ELK.
 *
 * 1. `continuations.ts` splits any declaration that has more lines than one page holds.
 * 2. `partition.ts` assigns the declarations to pages by their estimated sizes, keeping related ones together.
 * 3. `assemble` numbers the pages and the references between them.
 * 4. Each page is measured exactly. One that does not fit is divided in two, and step 3 is repeated.
 *
 * For example, if Task is on page 1 and the type of its attribute `method` is on page 2, the attribute's line ends at
 * the reference `2,1 Method`. On page 2, the reference `2,1 (1)` leads to Method. The number `2,1` is Method's anchor.
 */
import { remember } from '../../collections/maps.ts';
import { byId, groupBy, sortedBy, sumOf } from '../collections.ts';
import { fitsSheet } from '../layout/layout.ts';
import type { Anchor, DiagramNode, Graph, Page, PlannedPage, Relationship } from '../model.ts';
import { Families } from './families.ts';
import { partition } from './partition.ts';
import { withContinuations, withContinuation } from './continuations.ts';
import { isThick } from './references.ts';

/** Puts the whole graph on one page, which may be of any size. */
export function sheetOf(schema: string, name: string, graph: Graph): Page {
  return {
    ...graph,
    nodes: [...new Families(graph).order],
    schema,
    name,
    number: 1,
    count: 1,
    bounded: false,
    anchors: [],
  };
}

/** The nodes of one page, with the index and name that a plan gives it. */
interface NodeGroup {
  nodes: DiagramNode[];
  planIndex?: number;
  name?: string;
}

/**
 * Cuts a graph into pages, each of which is sure to fit a sheet. With a `plan`, its pages come first and are kept as
 * they are, even if the author has put more on one than a sheet holds.
 */
export function pagesOf(schema: string, whole: Graph, plan: readonly PlannedPage[] = []): Page[] {
  const steps = pagesInSteps(schema, whole, plan);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** Does the work of `pagesOf`, and pauses after each page that it has measured. */
export function* pagesInSteps(
  schema: string,
  whole: Graph,
  plan: readonly PlannedPage[] = [],
): Generator<void, Page[], void> {
  let graph = withContinuations(whole);
  yield;
  let groups = plan.length > 0 ? plannedGroups(schema, graph, plan) : automaticGroups(schema, graph);
  const checked = new Map<NodeGroup, string>();
  // Dividing a page renumbers the later ones, which can lengthen references on any page, so all are checked again.
  for (;;) {
    const pages = assemble(schema, graph, groups);
    const fit = (group: NodeGroup, index: number): NodeGroup[] => {
      const { nodes, planIndex } = group;
      if (planIndex !== undefined && nodes.length !== 1) return [group];
      const page = pages[index]!;
      const signature = numberingSignatureOf(page);
      if (checked.get(group) === signature || fitsSheet(page)) {
        checked.set(group, signature);
        return [group];
      }
      if (nodes.length > 1) return divided(page, nodes).map((half) => ({ nodes: half }));
      if (page.relationships.length < 2) return [group];
      graph = withContinuation(graph, nodes[0]!, page.relationships.slice(page.relationships.length >> 1));
      return [{ ...group }, { nodes: graph.nodes.slice(-1) }];
    };
    const fitted: NodeGroup[] = [];
    for (const [index, group] of groups.entries()) {
      fitted.push(...fit(group, index));
      yield;
    }
    if (fitted.length === groups.length) return pages;
    groups = fitted;
  }
}

function automaticGroups(schema: string, graph: Graph): NodeGroup[] {
  const groups = partition(graph).map((nodes) => ({ nodes }));
  if (groups.length === 1) return groups;
  // Size estimates are high, so the last two pages may fit on one, which reads better than a nearly empty page.
  const fewer = [...groups.slice(0, -2), { nodes: groups.slice(-2).flatMap(({ nodes }) => nodes) }];
  return fitsSheet(assemble(schema, graph, fewer).at(-1)!) ? fewer : groups;
}

/**
 * Follows a plan that may be older than the schema. An unnamed page whose declarations have all gone is dropped. New
 * declarations join the page that they have most lines to, if it has room, and otherwise get pages at the end.
 */
function plannedGroups(schema: string, graph: Graph, plan: readonly PlannedPage[]): NodeGroup[] {
  const unplaced = byId(graph.nodes);
  const take = (id: string): DiagramNode[] => {
    const node = unplaced.get(id);
    unplaced.delete(id);
    return node ? [node] : [];
  };
  const groups = plan.flatMap(({ name, defines }, planIndex) => {
    const nodes = defines.flatMap(take);
    return nodes.length === 0 && defines.length > 0 && !name ? [] : [{ nodes, planIndex, name }];
  });
  if (groups.length === 0) return automaticGroups(schema, graph);
  if (unplaced.size === 0) return groups;

  const isUnplaced = ({ id }: DiagramNode): boolean => unplaced.has(id);
  const added = new Families(graph).order.filter(isUnplaced);
  for (const [index, nodes] of groupBy(added, nearestGroupIn(graph, groups))) {
    const group = groups[index]!;
    const trial = groups.with(index, { ...group, nodes: [...group.nodes, ...nodes] });
    const others = added.filter((node) => isUnplaced(node) && !nodes.includes(node));
    if (fitsSheet(assemble(schema, graph, [...trial, { nodes: others }])[index]!))
      group.nodes.push(...nodes.flatMap(({ id }) => take(id)));
  }
  const rest = partition(graph).map((nodes) => ({ nodes: nodes.filter(isUnplaced) }));
  return [...groups, ...rest.filter(({ nodes }) => nodes.length > 0)];
}

/** Returns a function that finds the index of the group to which a node has most lines. The last group wins a tie. */
function nearestGroupIn({ relationships }: Graph, groups: readonly NodeGroup[]): (node: DiagramNode) => number {
  const indexes = new Map(groups.flatMap(({ nodes }, index) => nodes.map(({ id }) => [id, index])));
  const owned = groupBy(relationships, ({ owner }) => owner);
  const arriving = groupBy(relationships, ({ referent }) => referent);
  return ({ id }) => {
    const lines = [...(owned.get(id) ?? []), ...(arriving.get(id) ?? [])];
    const byGroup = groupBy(lines, ({ owner, referent }) => indexes.get(owner === id ? referent : owner));
    const weightOf = (index: number): number => sumOf(byGroup.get(index) ?? [], (line) => (isThick(line) ? 3 : 1));
    return sortedBy([...groups.keys()], weightOf).at(-1)!;
  };
}

/** Returns a text that changes whenever renumbering could change the page's geometry. All digits are equally wide. */
function numberingSignatureOf({ number, count, nodes, anchors }: Page): string {
  const references = anchors.map(
    (anchor) => `${anchor.page},${anchor.number}${anchor.page === number ? `(${anchor.from})` : ''}`,
  );
  const lastAnchor = anchors.filter(({ page }) => page === number).length;
  return `${lastAnchor} ${`${number}/${count} ${references} ${nodes.map(({ note }) => note)}`.replace(/\d/g, '0')}`;
}

/** Divides a page's nodes in two near the middle, where the fewest lines are cut. Subtype lines count most. */
function divided({ relationships }: Page, nodes: readonly DiagramNode[]): DiagramNode[][] {
  const places = new Map(nodes.map(({ id }, index) => [id, index]));
  const cuts = nodes.map((_, index) => index).slice(1);
  const [cut] = sortedBy(cuts, (index) => {
    const isParted = ({ owner, referent }: Relationship): boolean =>
      places.has(referent) && places.get(owner)! < index !== places.get(referent)! < index;
    return (
      sumOf(relationships.filter(isParted), (line) => (isThick(line) ? 3 : 0.3)) + (index - nodes.length / 2) ** 2 / 3
    );
  });
  return [nodes.slice(0, cut), nodes.slice(cut)];
}

/** Makes a page of each group of nodes, with the relationships that they own and the anchors that those need. */
function assemble(schema: string, graph: Graph, nodeGroups: readonly NodeGroup[]): Page[] {
  const groups = nodeGroups.map(({ nodes }) => nodes);
  const named = byId([...graph.externals, ...graph.nodes]);
  const numbers = new Map(groups.flatMap((group, index) => group.map(({ id }) => [id, index + 1])));
  const owned = groupBy(graph.relationships, ({ owner }) => numbers.get(owner));
  const anchors = anchorsFor(graph, groups, numbers);
  const parts = groupBy(graph.nodes, ({ continues }) => continues);
  const withNote = (node: DiagramNode): DiagramNode => {
    const pages = new Set((parts.get(node.id) ?? []).map(({ id }) => numbers.get(id)!).sort((a, b) => a - b));
    return pages.size === 0 || node.repeated ? node : { ...node, note: `continued on ${[...pages].join(', ')}` };
  };
  return groups.map((group, index) => {
    const number = index + 1;
    const { name, planIndex } = nodeGroups[index]!;
    const relationships = owned.get(number) ?? [];
    const externals = [...new Set(relationships.map(({ referent }) => referent))].filter(
      (id) => numbers.get(id) !== number,
    );
    return {
      schema,
      number,
      count: groups.length,
      name: name || nameOf(group, relationships) || schema,
      bounded: true,
      nodes: group.map(withNote),
      externals: externals.map((id) => named.get(id)!),
      relationships,
      anchors: anchors[index]!,
      planIndex,
    };
  });
}

/** For each page, the anchors that are on it or that it refers to. */
function anchorsFor(graph: Graph, groups: readonly DiagramNode[][], numbers: ReadonlyMap<string, number>): Anchor[][] {
  // For each node, the pages that refer to it, with those of thick lines apart from those of thin lines.
  const referrers = new Map<string, Map<boolean, Set<number>>>();
  const addReferrer = (node: string, thick: boolean, from: number): void => {
    const strokes = remember(referrers, node, () => new Map<boolean, Set<number>>());
    remember(strokes, thick, () => new Set<number>()).add(from);
  };
  for (const line of graph.relationships) {
    const from = numbers.get(line.owner)!;
    if (from !== numbers.get(line.referent)) addReferrer(line.referent, isThick(line), from);
  }
  for (const { id, continues } of graph.nodes) if (continues) addReferrer(continues, false, numbers.get(id)!);

  const anchors = groups.map((): Anchor[] => []);
  groups.forEach((group, index) => {
    const page = index + 1;
    let number = 0;
    for (const { id: node } of group.filter(({ repeated }) => !repeated))
      for (const [thick, referringPages] of referrers.get(node) ?? []) {
        const anchor = { node, thick, page, number: ++number, from: [...referringPages].sort((a, b) => a - b) };
        for (const user of referringPages.add(page)) anchors[user - 1]!.push(anchor);
      }
  });
  return anchors;
}

/** Names a page after its two entities with the most lines. Other declarations are used only if it has no entity. */
function nameOf(nodes: readonly DiagramNode[], relationships: readonly Relationship[]): string {
  const ends = new Map<string, number>();
  for (const { owner, referent } of relationships) {
    ends.set(owner, (ends.get(owner) ?? 0) + 1);
    ends.set(referent, (ends.get(referent) ?? 0) + 1);
  }
  const entities = nodes.filter(({ kind }) => kind === 'entity');
  const main = sortedBy(entities.length > 0 ? entities : nodes, ({ id }) => -(ends.get(id) ?? 0));
  return [...new Set(main.map(({ name, continues }) => (continues ? `${name} (continued)` : name)))]
    .slice(0, 2)
    .join(', ');
}
