/** Which instances the graph draws, and the references among them. */
import type { Dataset, Instance } from '../../../../dataset/dataset.ts';
import { fieldTypeOf } from '../forms/field-type.ts';
import { referencesIn } from '../../../../library/labels/references.ts';
import { linkableEntitiesOf } from '../forms/field-value.ts';
import { WHOLE_GRAPH } from '../limits.ts';
import { namedInstance, type NamedInstance } from '../naming.ts';

export interface AttributePort {
  /** The attribute; for an instance without a type, the value's position. */
  name: string;
  /** The entities that a line dragged from here can end at. */
  accepts: string[];
  /** The first of the instances that it refers to, and the number of them all. */
  targets: number[];
  count: number;
}

export interface GraphNode extends NamedInstance {
  /** All the entities that it is an instance of. */
  entities: string[];
  ports: AttributePort[];
  /** How many references to it or from it lead to instances that are not drawn. */
  hidden: number;
}

export interface InstanceGraph {
  nodes: GraphNode[];
  /** The instance whose neighbourhood is drawn. Undefined if the whole dataset is. */
  centre: number | undefined;
}

const MOST_NODES = 12;
const MOST_NEIGHBOURS = 5;
/** A referrer with more targets than this is a collection, whose other members are no neighbours. */
const MOST_ENDS = 3;

/** The neighbourhood of `centre`, or of some instance if that is none; or with `whole`, all instances. */
export function graphOf(dataset: Dataset, whole: boolean, centre: number | undefined): InstanceGraph {
  if (dataset.size > (whole ? WHOLE_GRAPH.most : 0))
    return neighbourhoodOf(dataset, centre !== undefined && dataset.has(centre) ? centre : defaultCentreOf(dataset));
  const ids = new Set(Array.from(dataset.instances(), ({ id }) => id));
  return { nodes: nodesOf(dataset, ids), centre: undefined };
}

/**
 * What the centre refers to, two steps deep; what refers to it; and what those refer to, which shows the other end of a
 * relationship. The other users of a shared unit or date are no neighbours.
 */
function neighbourhoodOf(dataset: Dataset, centre: number): InstanceGraph {
  const targetsOf = (id: number): number[] =>
    [...new Set(referencesIn(dataset.get(id)!.values))].filter((target) => dataset.has(target));
  const referrers = someReferrersOf(dataset, centre);
  const targets = targetsOf(centre).slice(0, MOST_NODES - 1 - referrers.length);
  const otherEnds = referrers.map(targetsOf).filter((ends) => ends.length <= MOST_ENDS);
  const further = targets.map((id) => targetsOf(id).slice(0, MOST_NEIGHBOURS));
  const ids = new Set([...new Set([centre, targets, referrers, otherEnds, further].flat(2))].slice(0, MOST_NODES));
  return { nodes: nodesOf(dataset, ids), centre };
}

/** Where to start when nothing is selected: the best connected of the first instances. */
function defaultCentreOf(dataset: Dataset): number {
  let best: { id: number; score: number } | undefined;
  let seen = 0;
  for (const { id, values } of dataset.instances()) {
    const score = Math.min(referencesIn(values).length, MOST_NEIGHBOURS) * (1 + someReferrersOf(dataset, id).length);
    if (!best || score > best.score) best = { id, score };
    if (++seen === WHOLE_GRAPH.most) break;
  }
  return best!.id;
}

function someReferrersOf(dataset: Dataset, id: number): number[] {
  const referrers = new Set<number>();
  dataset.forEachReferrer(id, (index) => referrers.size < MOST_NEIGHBOURS && referrers.add(dataset.idAt(index)));
  return [...referrers];
}

function nodesOf(dataset: Dataset, ids: ReadonlySet<number>): GraphNode[] {
  return [...ids].map((id) => {
    const instance = dataset.get(id)!;
    let hidden = referencesIn(instance.values).filter((target) => !ids.has(target) && dataset.has(target)).length;
    dataset.forEachReferrer(id, (index) => (hidden += Number(!ids.has(dataset.idAt(index)))));
    const entities = instance.type?.entities.map((entity) => dataset.view!.nameOf(entity)) ?? [];
    return { ...namedInstance(dataset, id), entities, ports: portsOf(dataset, instance, ids), hidden };
  });
}

function portsOf({ view }: Dataset, { type, values }: Instance, drawn: ReadonlySet<number>): AttributePort[] {
  return values.flatMap((value, at) => {
    const slot = type?.slots[at];
    const accepts = slot && !slot.derivedBy ? linkableEntitiesOf(fieldTypeOf(view!, slot.type)) : [];
    const all = referencesIn(value);
    if (accepts.length === 0 && all.length === 0) return [];
    const targets = [...new Set(all.filter((target, position) => position === 0 || drawn.has(target)))];
    return { name: slot?.name ?? `${at + 1}`, accepts, targets, count: all.length };
  });
}
