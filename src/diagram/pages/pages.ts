import { byId, evenRuns, groupBy, sortedBy } from '../collections.ts';
import { fitsSheet } from '../layout/layout.ts';
import type { Anchor, DiagramNode, Graph, Page, Relationship } from '../model.ts';
import { Families } from './families.ts';
import { partition } from './partition.ts';
import { withLargeNodesInParts, withPart } from './parts.ts';
import { Anchors, isThick } from './references.ts';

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
  // Halving a page renumbers the later ones, which can lengthen references anywhere: hence the rounds.
  for (;;) {
    const pages = assemble(schema, graph, groups);
    const mended = groups.flatMap((group, index) => {
      const { relationships } = pages[index]!;
      if (fitsSheet(pages[index]!)) return [group];
      if (group.length > 1) return evenRuns(group, Math.ceil(group.length / 2));
      if (relationships.length < 2) return [group];
      graph = withPart(graph, group[0]!, relationships.slice(relationships.length >> 1));
      return [group, graph.nodes.slice(-1)];
    });
    if (mended.length === groups.length) return pages;
    groups = mended;
  }
}

function assemble(schema: string, graph: Graph, groups: readonly DiagramNode[][]): Page[] {
  const named = byId([...graph.guests, ...graph.nodes]);
  const numbers = new Map(groups.flatMap((group, index) => group.map(({ id }) => [id, index + 1])));
  const hosted = groupBy(graph.relationships, ({ host }) => numbers.get(host));
  const anchors = anchorsFor(graph, groups, numbers, named);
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
      anchors: anchors.get(number) ?? [],
    };
  });
}

/** For each page, the anchors that are on it or that it refers to. */
function anchorsFor(
  graph: Graph,
  groups: readonly DiagramNode[][],
  numbers: ReadonlyMap<string, number>,
  named: ReadonlyMap<string, DiagramNode>,
): Map<number, Anchor[]> {
  const calls = groupBy(
    [
      ...graph.relationships
        .filter(({ host, guest }) => numbers.get(host) !== numbers.get(guest))
        .map((line) => ({ node: line.guest, thick: isThick(line), from: numbers.get(line.host)! })),
      ...graph.nodes.flatMap(({ id, continues }) =>
        continues ? [{ node: continues, thick: false, from: numbers.get(id)! }] : [],
      ),
    ].filter(({ node }) => !named.get(node)!.repeated),
    ({ node }) => node,
  );
  const anchors = new Anchors();
  const all = new Set(
    groups
      .flat()
      .flatMap(({ id }) =>
        (calls.get(id) ?? []).map(({ thick, from }) => anchors.refer(id, thick, numbers.get(id)!, from)),
      ),
  );
  const uses = [...all].flatMap((anchor) =>
    [...new Set([anchor.page, ...anchor.from])].map((page) => ({ page, anchor })),
  );
  return new Map([...groupBy(uses, ({ page }) => page)].map(([page, own]) => [page, own.map(({ anchor }) => anchor)]));
}

/** The two entities with the most lines on the page; other declarations only where it has no entity. */
function nameOf(nodes: readonly DiagramNode[], relationships: readonly Relationship[]): string {
  const ends = groupBy(
    relationships.flatMap(({ host, guest }) => [host, guest]),
    (id) => id,
  );
  const entities = nodes.filter(({ kind }) => kind === 'entity');
  const main = sortedBy(entities.length > 0 ? entities : nodes, ({ id }) => -(ends.get(id)?.length ?? 0));
  return [...new Set(main.map(({ name, continues }) => (continues ? `${name} (continued)` : name)))]
    .slice(0, 2)
    .join(', ');
}
