/**
 * A declaration with more lines than a page holds is split. Its first lines stay with it. The others belong to
 * continuations: extra nodes that are drawn as page references to the declaration.
 */
import { byId, evenRuns, groupBy } from '../collections.ts';
import { estimateOf } from '../layout/estimate.ts';
import type { DiagramNode, Graph, Relationship } from '../model.ts';

const MOST = { width: 1340, height: 920 };
/** So few lines always fit, unless names are absurdly long; the check of each page catches that. */
const FEW_LINES = 8;

export function withContinuations(graph: Graph): Graph {
  const nodes = byId([...graph.externals, ...graph.nodes]);
  const owned = groupBy(graph.relationships, ({ owner }) => owner);
  return graph.nodes.reduce((result, node) => {
    const lines = owned.get(node.id) ?? [];
    const fits = (run: readonly Relationship[]): boolean => {
      if (run.length <= FEW_LINES) return true;
      const { width, height } = estimateOf(node, run, nodes);
      return width <= MOST.width && height <= MOST.height;
    };
    let runs = [lines];
    for (let count = 2; !runs.every(fits); count += 1 + (count >> 3))
      runs = evenRuns(lines, Math.ceil(lines.length / count));
    return runs.slice(1).reduce((rest, run) => withContinuation(rest, node, run), result);
  }, graph);
}

/** Moves some of a node's lines to a new continuation, which becomes the graph's last node. */
export function withContinuation(graph: Graph, node: DiagramNode, lines: readonly Relationship[]): Graph {
  const whole = node.continues ?? node.id;
  const id = `${whole}#${2 + graph.nodes.filter(({ continues }) => continues === whole).length}`;
  const taken = new Set(lines);
  return {
    nodes: [...graph.nodes, { ...node, id, continues: whole }],
    externals: graph.externals,
    relationships: graph.relationships.map((line) => (taken.has(line) ? { ...line, owner: id } : line)),
  };
}
