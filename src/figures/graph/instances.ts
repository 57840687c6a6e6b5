/**
 * Which instances the graph of a dataset draws, and what each box says. Dates, durations and units are folded: they get
 * no box, but stand as text in the row of the attribute that refers to them.
 */
import type { Dataset, Instance } from '../../dataset/dataset.ts';
import { isKind } from '../../dataset/value.ts';
import type { Slot } from '../../express/entity-type.ts';
import { BORROWED_LABEL_MARK, namedInstance, type NamedInstance } from '../../library/labels/instance-label.ts';
import { byProminence, roleOf, type EntityRole } from '../../library/labels/prominence.ts';
import { referencesIn } from '../../library/labels/references.ts';
import { displayOf } from '../../library/labels/value-display.ts';
import { isValueEntity, isValueInstance } from '../../library/labels/value-entities.ts';

export interface GraphRow {
  /** The attribute; for an instance without a type, the value's position. */
  name: string;
  /** A folded value, the ids that the attribute refers to, or a plain value. Empty if it is unset. */
  text: string;
  /** The drawn instances that it refers to. A line leads to each. */
  targets: number[];
  /** The folded values that it refers to. */
  folded: number[];
}

export interface GraphNode extends NamedInstance {
  role: EntityRole;
  rows: GraphRow[];
  /** How many references to it or from it lead to instances that are neither drawn nor folded. */
  hidden: number;
}

export interface InstanceGraph {
  nodes: GraphNode[];
  /** The instance whose neighbourhood is drawn. Undefined if the whole dataset is. */
  centre: number | undefined;
  /** How many instances the whole dataset has, without the folded ones. */
  total: number;
}

export interface GraphQuery {
  /** The whole dataset, or the neighbourhood of `centre`. By default a small dataset is drawn whole. */
  scope?: 'all' | 'near';
  /** It has a box in either scope, even if it is a value. */
  centre?: number;
  /** The instances whose values get boxes of their own. */
  unfolded?: readonly number[] | 'all';
  /** Instances to draw even if they are no neighbours of the centre. */
  also?: readonly number[];
  /** Whether strings, numbers and the like get rows too. */
  plainValues?: boolean;
}

/** Up to `usual` boxes the graph shows the whole dataset unless it is asked not to; beyond `most`, never. */
export const WHOLE_GRAPH = { usual: 30, most: 200 };

const MOST_NODES = 12;
const MOST_NEIGHBOURS = 5;
/** A referrer with more targets than this is a collection, whose other members are no neighbours. */
const MOST_ENDS = 3;
const MOST_IDS_IN_A_ROW = 5;
const LONGEST_ROW_TEXT = 40;

/** `isReference` tells which mandatory attributes get a row while they are unset, so that the gap shows. */
export function graphOf(dataset: Dataset, query: GraphQuery, isReference?: (slot: Slot) => boolean): InstanceGraph {
  const things = dataset.extents().filter((extent) => !isValueEntity(extent));
  const total = things.reduce((sum, { indexes }) => sum + indexes.length, 0);
  const limit = { all: WHOLE_GRAPH.most, near: -1, any: WHOLE_GRAPH.usual }[query.scope ?? 'any'];
  const whole = dataset.size === 0 || total <= limit ? allThingsOf(dataset) : undefined;
  const wanted = query.centre !== undefined && dataset.has(query.centre) ? query.centre : undefined;
  const centre = whole ? undefined : (wanted ?? defaultCentreOf(dataset));
  const ids = whole ?? neighbourhoodOf(dataset, centre!);
  if (wanted !== undefined) ids.add(wanted);
  for (const id of query.also ?? []) if (dataset.has(id)) ids.add(id);
  // The set grows while it is walked, so the parts of an unfolded value are reached too.
  for (const id of ids)
    if (query.unfolded === 'all' || query.unfolded?.includes(id))
      for (const target of targetsOf(dataset, id))
        if (isValueInstance(dataset, target) && ids.size < 2 * WHOLE_GRAPH.most) ids.add(target);
  const nodes = [...ids].map((id) => nodeOf(dataset, dataset.get(id)!, ids, query.plainValues, isReference));
  return { nodes, centre, total };
}

/** A value that nothing uses has no box to be folded into, so it counts as a thing. Undefined if they are too many. */
function allThingsOf(dataset: Dataset): Set<number> | undefined {
  const ids = new Set<number>();
  for (let index = 0; index < dataset.indexLimit; index++) {
    const id = dataset.idAt(index);
    if (!dataset.existsAt(index) || (isValueInstance(dataset, id) && someReferrersOf(dataset, id).length > 0)) continue;
    if (ids.add(id).size > WHOLE_GRAPH.most) return undefined;
  }
  return ids;
}

/**
 * What the centre refers to, two steps deep; what refers to it; and what those refer to, which shows the other end of a
 * relationship. Values stay folded, unless the centre is one.
 */
function neighbourhoodOf(dataset: Dataset, centre: number): Set<number> {
  const folds = !isValueInstance(dataset, centre);
  const neighboursOf = (id: number): number[] =>
    targetsOf(dataset, id).filter((target) => !(folds && isValueInstance(dataset, target)));
  const referrers = someReferrersOf(dataset, centre);
  const targets = neighboursOf(centre).slice(0, MOST_NODES - 1 - referrers.length);
  const otherEnds = folds ? referrers.map(neighboursOf).filter((ends) => ends.length <= MOST_ENDS) : [];
  const further = targets.map((id) => neighboursOf(id).slice(0, MOST_NEIGHBOURS));
  return new Set([...new Set([centre, targets, referrers, otherEnds, further].flat(2))].slice(0, MOST_NODES));
}

/** Where to start when nothing is selected: the best connected of the first instances of the most prominent entities. */
function defaultCentreOf(dataset: Dataset): number {
  const ids = byProminence(dataset.extents(), ({ indexes }) => indexes.length)
    .slice(0, 3)
    .flatMap(({ indexes }) => Array.from(indexes.subarray(0, 50), (index) => dataset.idAt(index)));
  const scores = ids.map((id) => {
    const targets = targetsOf(dataset, id).filter((target) => !isValueInstance(dataset, target));
    return Math.min(targets.length, MOST_NEIGHBOURS) + someReferrersOf(dataset, id).length;
  });
  return ids[scores.indexOf(Math.max(...scores))]!;
}

function targetsOf(dataset: Dataset, id: number): number[] {
  return [...new Set(referencesIn(dataset.get(id)!.values))].filter((target) => dataset.has(target));
}

function someReferrersOf(dataset: Dataset, id: number): number[] {
  const referrers = new Set<number>();
  dataset.forEachReferrer(id, (index) => referrers.size < MOST_NEIGHBOURS && referrers.add(dataset.idAt(index)));
  return [...referrers];
}

function nodeOf(
  dataset: Dataset,
  instance: Instance,
  drawn: ReadonlySet<number>,
  plainValues = false,
  isReference?: (slot: Slot) => boolean,
): GraphNode {
  const { id, type, values } = instance;
  const named = namedInstance(dataset, id);
  const role = roleOf(instance);
  const isHidden = (other: number): boolean =>
    !drawn.has(other) && dataset.has(other) && !isValueInstance(dataset, other);
  let hidden = referencesIn(values).filter(isHidden).length;
  dataset.forEachReferrer(id, (index) => (hidden += Number(isHidden(dataset.idAt(index)))));
  const rows = values.flatMap((value, at): GraphRow | [] => {
    const slot = type?.slots[at];
    const name = slot?.name ?? `${at + 1}`;
    const all = referencesIn(value);
    if (all.length > 0) return referenceRow(dataset, name, all, drawn);
    if (value === null)
      return slot && !slot.optional && isReference?.(slot) ? { name, text: '', targets: [], folded: [] } : [];
    const text =
      plainValues && value !== named.label && !isKind(value, 'derived') && displayOf(value, LONGEST_ROW_TEXT);
    return text && text !== '()' ? { name, text: text.replace(/\s+/g, ' '), targets: [], folded: [] } : [];
  });
  // A borrowed label would only repeat the box that the first line leads to.
  const label =
    named.label.startsWith(BORROWED_LABEL_MARK) && rows.some(({ targets }) => targets.length > 0) ? '' : named.label;
  return { ...named, label, role, rows, hidden };
}

function referenceRow(dataset: Dataset, name: string, all: number[], drawn: ReadonlySet<number>): GraphRow {
  const distinct = [...new Set(all)];
  const folded = distinct.filter((id) => !drawn.has(id) && isValueInstance(dataset, id));
  const words = all
    .slice(0, MOST_IDS_IN_A_ROW)
    .map((id) => (folded.includes(id) && namedInstance(dataset, id).label) || `#${id}`);
  const text = all.length > MOST_IDS_IN_A_ROW ? `${all.length.toLocaleString('en')} references` : words.join(', ');
  return { name, text, targets: distinct.filter((id) => drawn.has(id)), folded };
}
