/** A path in the middle of being checked: the route so far, and what the last name stood for. */
import type { Slot } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { textOf, type Domain } from '../domain.ts';
import { endOf, fixedValuesOf, type Constraint, type Hop, type Route, type PathNode } from '../model.ts';
import type { Sign } from '../notation/syntax.ts';

export interface PartialPath {
  route: Route;
  /**
   * The entities that the current instance is known to be of. In a constraint, this includes those of the outer path.
   */
  known: readonly Entity[];
  /** Undefined before the first name. */
  at: Domain | undefined;
  /** An attribute that is named but not followed yet, since a constraint on its owner may still come. */
  named: { slot: Slot; member: Hop['member'] } | undefined;
  /** A sign that waits for what follows it. */
  sign: Sign | undefined;
}

type Link = Pick<Hop, 'direction' | 'attribute' | 'member'> & Partial<Pick<Hop, 'repeats'>>;

export const ANYTHING: PathNode = { entities: [], constraints: [], typed: undefined, equals: undefined };
export const NO_ROUTE: Route = { start: ANYTHING, hops: [] };
export const START: PartialPath = { route: NO_ROUTE, known: [], at: undefined, named: undefined, sign: undefined };

export function changeEnd(walk: PartialPath, changes: Partial<PathNode>): PartialPath {
  const { start, hops } = walk.route;
  const last = hops.at(-1);
  const end = nodeOf({ ...endOf(walk.route), ...changes });
  return { ...walk, route: last ? { start, hops: hops.with(-1, hopOf(last, end)) } : { start: end, hops } };
}

/**
 * Every node and hop is made by these two functions, so that all have one shape in V8, which makes reading far faster.
 */
export function nodeOf({ entities, constraints, typed, equals }: PathNode): PathNode {
  return { entities, constraints, typed, equals };
}

export function hopOf({ direction, attribute, member, repeats }: Link, to: PathNode): Hop {
  return { direction, attribute, member, repeats, to };
}

function isKnownAs({ known }: PartialPath, entity: Entity): boolean {
  return known.some(({ lineage }) => lineage.includes(entity));
}

/** Moves the path to this entity. Unless the current instance is known to be of it, the route then requires that. */
export function narrow(walk: PartialPath, entity: Entity): PartialPath {
  const moved: PartialPath = { ...walk, at: { kind: 'entity', entity } };
  if (isKnownAs(walk, entity)) return moved;
  return changeEnd({ ...moved, known: [...walk.known, entity] }, { entities: [...endOf(walk.route).entities, entity] });
}

export function hop(walk: PartialPath, link: Link, at: Domain): PartialPath {
  const route = { start: walk.route.start, hops: [...walk.route.hops, hopOf(link, ANYTHING)] };
  const arrived = { ...walk, route, known: [], at, named: undefined };
  return at.kind === 'entity' ? narrow(arrived, at.entity) : arrived;
}

/** Adds a constraint at the end of the route. A required one without hops is merged into the node itself. */
export function constrain(walk: PartialPath, mode: Constraint['mode'], routes: readonly Route[]): PartialPath {
  const first = routes[0]!;
  const { constraints } = endOf(walk.route);
  if (mode !== 'required' || routes.length > 1 || first.hops.length > 0) {
    const fixedValues = mode === 'forbidden' ? [] : fixedValuesAlong(first);
    return changeEnd(walk, { constraints: [...constraints, { mode, routes, fixedValues }] });
  }
  const { entities, constraints: added, typed = endOf(walk.route).typed } = first.start;
  const narrowed = { ...entities.reduce(narrow, walk), at: walk.at };
  return changeEnd(narrowed, { typed, constraints: [...constraints, ...added] });
}

function fixedValuesAlong({ start, hops }: Route): string[] {
  const fixedValues = fixedValuesOf(start);
  let prefix = '';
  for (const { direction, attribute, to } of hops) {
    prefix += direction === 'forward' ? attribute.name : (to.entities.at(-1) ?? attribute.owner).name;
    if (to.equals) fixedValues.push(`${prefix} = ${textOfEquals(to.equals)}`);
    prefix += '.';
    fixedValues.push(...fixedValuesOf(to).map((fixed) => prefix + fixed));
  }
  return fixedValues;
}

export function textOfEquals(equals: NonNullable<PathNode['equals']>): string {
  return typeof equals === 'string' ? equals.toUpperCase() : textOf(equals.value);
}
