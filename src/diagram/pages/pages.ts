import { remember } from '../../collections/maps.ts';
import { byId, groupBy, sortedBy, sumOf } from '../collections.ts';
import { fitsSheet } from '../layout/layout.ts';
import type { Anchor, DiagramNode, Graph, Page, Relationship } from '../model.ts';
import { Families } from './families.ts';
import { partition } from './partition.ts';
import { withLargeNodesInParts, withPart } from './parts.ts';
import { isThick } from './references.ts';

/** Everything on one sheet, of whatever size. */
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

/** Cuts a graph into pages, each of which is sure to fit a sheet. */
export function pagesOf(schema: string, whole: Graph): Page[] {
  let graph = withLargeNodesInParts(whole);
  let groups = partition(graph);
  if (groups.length > 1) {
    // The estimates are wary, and one full page reads better than a page and a remnant.
    const fewer = [...groups.slice(0, -2), groups.slice(-2).flat()];
    if (fitsSheet(assemble(schema, graph, fewer).at(-1)!)) groups = fewer;
  }
  const checked = new Map<DiagramNode[], string>();
  // Dividing a page renumbers the later ones, which can lengthen references anywhere: hence the rounds.
  for (;;) {
    const pages = assemble(schema, graph, groups);
    const mended = groups.flatMap((group, index) => {
      const page = pages[index]!;
      const lettering = letteringOf(page);
      if (checked.get(group) === lettering || fitsSheet(page)) {
        checked.set(group, lettering);
        return [group];
      }
      if (group.length > 1) return divided(page, group);
      if (page.relationships.length < 2) return [group];
      graph = withPart(graph, group[0]!, page.relationships.slice(page.relationships.length >> 1));
      return [[...group], graph.nodes.slice(-1)];
    });
    if (mended.length === groups.length) return pages;
    groups = mended;
  }
}

/** All that renumbering can change in a page's geometry. Digits are of one width. */
function letteringOf({ number, count, nodes, anchors }: Page): string {
  const references = anchors.map(
    (anchor) => `${anchor.page},${anchor.number}${anchor.page === number ? `(${anchor.from})` : ''}`,
  );
  const lastAnchor = anchors.filter(({ page }) => page === number).length;
  return `${lastAnchor} ${`${number}/${count} ${references} ${nodes.map(({ note }) => note)}`.replace(/\d/g, '0')}`;
}

/** In two, near the middle, where the fewest subtypes are parted from their supertypes. */
function divided({ relationships }: Page, nodes: readonly DiagramNode[]): DiagramNode[][] {
  const places = new Map(nodes.map(({ id }, index) => [id, index]));
  const cuts = nodes.map((_, index) => index).slice(1);
  const [cut] = sortedBy(cuts, (index) => {
    const isParted = ({ host, guest }: Relationship): boolean =>
      places.has(guest) && places.get(host)! < index !== places.get(guest)! < index;
    return (
      sumOf(relationships.filter(isParted), (line) => (isThick(line) ? 3 : 0.3)) + (index - nodes.length / 2) ** 2 / 3
    );
  });
  return [nodes.slice(0, cut), nodes.slice(cut)];
}

function assemble(schema: string, graph: Graph, groups: readonly DiagramNode[][]): Page[] {
  const named = byId([...graph.guests, ...graph.nodes]);
  const numbers = new Map(groups.flatMap((group, index) => group.map(({ id }) => [id, index + 1])));
  const hosted = groupBy(graph.relationships, ({ host }) => numbers.get(host));
  const anchors = anchorsFor(graph, groups, numbers);
  const parts = groupBy(graph.nodes, ({ continues }) => continues);
  const withNote = (node: DiagramNode): DiagramNode => {
    const pages = new Set((parts.get(node.id) ?? []).map(({ id }) => numbers.get(id)!).sort((a, b) => a - b));
    return pages.size === 0 || node.repeated ? node : { ...node, note: `continued on ${[...pages].join(', ')}` };
  };
  return groups.map((group, index) => {
    const number = index + 1;
    const relationships = hosted.get(number) ?? [];
    const guests = [...new Set(relationships.map(({ guest }) => guest))].filter((id) => numbers.get(id) !== number);
    return {
      schema,
      number,
      count: groups.length,
      name: nameOf(group, relationships) || schema,
      bounded: true,
      nodes: group.map(withNote),
      guests: guests.map((id) => named.get(id)!),
      relationships,
      anchors: anchors[index]!,
    };
  });
}

/** For each page, the anchors that are on it or that it refers to. */
function anchorsFor(graph: Graph, groups: readonly DiagramNode[][], numbers: ReadonlyMap<string, number>): Anchor[][] {
  // For each node, the pages that call for it: those with a thick line apart from those with a thin one.
  const calls = new Map<string, Map<boolean, Set<number>>>();
  const call = (node: string, thick: boolean, from: number): void => {
    const strokes = remember(calls, node, () => new Map<boolean, Set<number>>());
    remember(strokes, thick, () => new Set<number>()).add(from);
  };
  for (const line of graph.relationships) {
    const from = numbers.get(line.host)!;
    if (from !== numbers.get(line.guest)) call(line.guest, isThick(line), from);
  }
  for (const { id, continues } of graph.nodes) if (continues) call(continues, false, numbers.get(id)!);

  const anchors = groups.map((): Anchor[] => []);
  groups.forEach((group, index) => {
    const page = index + 1;
    let number = 0;
    for (const { id: node } of group.filter(({ repeated }) => !repeated))
      for (const [thick, callers] of calls.get(node) ?? []) {
        const anchor = { node, thick, page, number: ++number, from: [...callers].sort((a, b) => a - b) };
        for (const user of callers.add(page)) anchors[user - 1]!.push(anchor);
      }
  });
  return anchors;
}

/** The two entities with the most lines on the page; other declarations only where it has no entity. */
function nameOf(nodes: readonly DiagramNode[], relationships: readonly Relationship[]): string {
  const ends = new Map<string, number>();
  for (const { host, guest } of relationships) {
    ends.set(host, (ends.get(host) ?? 0) + 1);
    ends.set(guest, (ends.get(guest) ?? 0) + 1);
  }
  const entities = nodes.filter(({ kind }) => kind === 'entity');
  const main = sortedBy(entities.length > 0 ? entities : nodes, ({ id }) => -(ends.get(id) ?? 0));
  return [...new Set(main.map(({ name, continues }) => (continues ? `${name} (continued)` : name)))]
    .slice(0, 2)
    .join(', ');
}
