/** The instance graph as the editor needs it: what is drawn, and what can be linked to what. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import { isAggregate } from '../../../../dataset/value.ts';
import type { Slot } from '../../../../express/entity-type.ts';
import { graphOf, type GraphQuery, type InstanceGraph } from '../../../../figures/graph/instances.ts';
import type { BoxPositions } from '../../../../figures/graph/positions.ts';
import { quickEntryFor } from '../../../../library/data-entry.ts';
import { stepFor, type Action, type ValueLocation } from '../forms/actions.ts';
import { entitiesNamed } from '../forms/entities.ts';
import { fieldTypeOf } from '../forms/field-type.ts';
import { linkableEntitiesOf, nextMemberIndex } from '../forms/field-value.ts';
import type { EditResult, WorkingCopy } from '../workbench/working-copy.ts';
import { storedPositionsOf, withViewPositions } from './graph-positions.ts';

/** An attribute from which a line can be dragged. */
export interface AttributePort {
  /** Where the next reference goes: into the attribute itself, or into a free place of its aggregate. */
  place: ValueLocation;
  /** The entities that the line can end at. */
  accepts: string[];
  /** What can be typed instead, if the attribute takes a date or a duration. */
  placeholder: string | undefined;
}

export interface LinkableInstance {
  /** All the entities that the instance belongs to. */
  entities: string[];
  ports: AttributePort[];
}

export interface EditableGraph extends InstanceGraph {
  revision: number;
  linkable: Map<number, LinkableInstance>;
  positions: BoxPositions;
}

export function editableGraphOf({ dataset, entry, revision }: WorkingCopy, query: GraphQuery): EditableGraph {
  // A graph that the user has arranged stays whole as it grows.
  const isArranged = Object.keys(storedPositionsOf(entry.graphPositions, undefined)).length > 0;
  const scope = query.scope ?? (isArranged ? 'all' : undefined);
  const graph = graphOf(dataset, { ...query, scope }, (slot) => acceptedBy(dataset, slot).length > 0);
  const linkable = new Map(graph.nodes.map(({ id }) => [id, linkableOf(dataset, id)]));
  return { ...graph, revision, linkable, positions: storedPositionsOf(entry.graphPositions, graph.centre) };
}

function acceptedBy({ view }: Dataset, slot: Slot): string[] {
  return slot.derivedBy ? [] : linkableEntitiesOf(fieldTypeOf(view!, slot.type));
}

function linkableOf(dataset: Dataset, id: number): LinkableInstance {
  const view = dataset.view!;
  const { type, values } = dataset.get(id)!;
  const ports = (type?.slots ?? []).flatMap((slot): AttributePort | [] => {
    const accepts = acceptedBy(dataset, slot);
    if (accepts.length === 0) return [];
    const value = values[slot.index];
    const path =
      fieldTypeOf(view, slot.type).kind === 'aggregate' ? [nextMemberIndex(isAggregate(value) ? value : [])] : [];
    const placeholder = quickEntryFor(view, entitiesNamed(view, accepts))?.placeholder;
    return { place: { id, attribute: slot.name, path }, accepts, placeholder };
  });
  return { entities: type?.entities.map((entity) => view.nameOf(entity)) ?? [], ports };
}

export interface GraphPlacement {
  /** The view's centre; undefined for the whole graph. */
  centre: number | undefined;
  /** Undefined gives the view back to the automatic layout. */
  positions: BoxPositions | undefined;
  /** Where the box goes of the instance that the action adds. */
  created?: BoxPositions[number];
}

/** Carries out an action and places boxes, as one step of undo. */
export function actAndPlace(
  copy: WorkingCopy,
  action: Action,
  { centre, positions, created }: GraphPlacement,
): EditResult | undefined {
  const id = created && stepFor(copy.dataset, action)?.created;
  const all = id === undefined ? positions : { ...positions, [id]: created! };
  return copy.act(action, withViewPositions(copy.entry.graphPositions, centre, all));
}
