/** The neighbourhood of one declaration. */
import { byId, groupBy } from '../collections.ts';
import type { DiagramNode, FocusRequest, Graph, Relationship } from '../model.ts';

/** A select with more members is folded. On one sheet, so are the subtypes and the users beyond this many. */
const FOLD_BEYOND = 12;
/** On one sheet, depth alone brings in no more symbols once there are this many. Clicks still do. */
const SHEET_FULL = 50;

/** The part of `whole` around the node `centre`. */
export function neighbourhoodOf(whole: Graph, centre: string, request: FocusRequest): Graph {
  const { depth = 1, grown = [], unfolded = [], paged = false } = request;
  const nodes = byId([...whole.guests, ...whole.nodes]);
  const leaving = groupBy(whole.relationships, ({ host }) => host);
  const arriving = groupBy(whole.relationships, ({ guest }) => guest);
  const linesAt = (id: string): Relationship[] => [...(leaving.get(id) ?? []), ...(arriving.get(id) ?? [])];
  const asked = new Set([centre, ...grown, ...unfolded]);

  const toFollow = (id: string): Relationship[] => {
    if (unfolded.includes(id)) return linesAt(id);
    const {
      own = [],
      member = [],
      subtype = [],
      user = [],
    } = Object.fromEntries(groupBy(linesAt(id), (line) => roleOf(line, id)));
    const most = paged ? Infinity : FOLD_BEYOND;
    // Half of a schema uses a type such as `label`, and that makes none of it a neighbour.
    const users = nodes.get(id)!.kind === 'defined' && !asked.has(id) ? [] : user;
    return [...own, ...(member.length > FOLD_BEYOND ? [] : member), ...subtype.slice(0, most), ...users.slice(0, most)];
  };

  const distances = new Map([[centre, 0]]);
  const opened = new Set<string>();
  for (const [id, distance] of distances) {
    const isNear = distance < depth && (paged || distances.size < SHEET_FULL);
    if (nodes.get(id)!.repeated || !(isNear || grown.includes(id) || unfolded.includes(id))) continue;
    opened.add(id);
    for (const { host, guest } of toFollow(id))
      for (const end of [host, guest]) if (!distances.has(end)) distances.set(end, distance + 1);
  }

  const isShown = ({ host, guest, meaning }: Relationship): boolean =>
    distances.has(host) &&
    distances.has(guest) &&
    (opened.has(host) || opened.has(guest) || meaning.kind === 'subtype');
  const marked = (node: DiagramNode): DiagramNode => {
    const count = linesAt(node.id).filter((line) => !isShown(line)).length;
    if (count === 0) return node;
    if (!opened.has(node.id)) return { ...node, hidden: { count, until: 'grown' } };
    return {
      ...node,
      hidden: { count, until: 'unfolded' },
      note: [node.note, `+ ${count} more`].filter(Boolean).join(' '),
    };
  };
  return {
    nodes: whole.nodes.filter(({ id }) => distances.has(id)).map(marked),
    guests: whole.guests.filter(({ id }) => distances.has(id)),
    relationships: whole.relationships.filter(isShown),
  };
}

/** What the far end of a line is to the node. `own` covers its supertypes, its base and its attributes' types. */
function roleOf({ host, meaning }: Relationship, node: string): 'own' | 'member' | 'subtype' | 'user' {
  const isThick = meaning.stroke === 'thick';
  if (host !== node) return isThick ? 'own' : 'user';
  if (isThick) return 'subtype';
  return meaning.kind === 'select' ? 'member' : 'own';
}
