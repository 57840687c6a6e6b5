/** A path in the middle of being checked: the route so far, and what the last name stood for. */
import type { Slot } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { textOf, type Domain } from '../domain.ts';
import { endOf, marksOf, type Constraint, type Hop, type Route, type Station } from '../model.ts';
import type { Sign } from '../notation/syntax.ts';

export interface Walk {
  route: Route;
  /** What the instance here is known to be. Inside a constraint, that is more than the route says. */
  known: readonly Entity[];
  /** Undefined before the first name. */
  at: Domain | undefined;
  /** An attribute that is named but not followed yet, since a constraint on its owner may still come. */
  named: { slot: Slot; member: Hop['member'] } | undefined;
  /** A sign that waits for what follows it. */
  sign: Sign | undefined;
}

type Link = Pick<Hop, 'direction' | 'attribute' | 'member'> & Partial<Pick<Hop, 'repeats'>>;

export const ANYTHING: Station = { entities: [], constraints: [], typed: undefined, equals: undefined };
export const NO_ROUTE: Route = { start: ANYTHING, hops: [] };
export const START: Walk = { route: NO_ROUTE, known: [], at: undefined, named: undefined, sign: undefined };

export function changeEnd(walk: Walk, changes: Partial<Station>): Walk {
  const { start, hops } = walk.route;
  const last = hops.at(-1);
  const end = stationOf({ ...endOf(walk.route), ...changes });
  return { ...walk, route: last ? { start, hops: hops.with(-1, hopOf(last, end)) } : { start: end, hops } };
}

/** Stations and hops are read for every instance, and V8 reads them far faster where one literal has made them all. */
export function stationOf({ entities, constraints, typed, equals }: Station): Station {
  return { entities, constraints, typed, equals };
}

export function hopOf({ direction, attribute, member, repeats }: Link, to: Station): Hop {
  return { direction, attribute, member, repeats, to };
}

function isKnownAs({ known }: Walk, entity: Entity): boolean {
  return known.some(({ lineage }) => lineage.includes(entity));
}

/** Goes on at this entity, and demands it of the instance if it may be something else. */
export function narrow(walk: Walk, entity: Entity): Walk {
  const moved: Walk = { ...walk, at: { kind: 'entity', entity } };
  if (isKnownAs(walk, entity)) return moved;
  return changeEnd({ ...moved, known: [...walk.known, entity] }, { entities: [...endOf(walk.route).entities, entity] });
}

export function hop(walk: Walk, link: Link, at: Domain): Walk {
  const route = { start: walk.route.start, hops: [...walk.route.hops, hopOf(link, ANYTHING)] };
  const arrived = { ...walk, route, known: [], at, named: undefined };
  return at.kind === 'entity' ? narrow(arrived, at.entity) : arrived;
}

/** A required constraint that does not leave the instance is simply more to be said of that instance. */
export function constrain(walk: Walk, mode: Constraint['mode'], routes: readonly Route[]): Walk {
  const first = routes[0]!;
  const { constraints } = endOf(walk.route);
  if (mode !== 'required' || routes.length > 1 || first.hops.length > 0) {
    const marks = mode === 'forbidden' ? [] : marksAlong(first);
    return changeEnd(walk, { constraints: [...constraints, { mode, routes, marks }] });
  }
  const { entities, constraints: added, typed = endOf(walk.route).typed } = first.start;
  const narrowed = { ...entities.reduce(narrow, walk), at: walk.at };
  return changeEnd(narrowed, { typed, constraints: [...constraints, ...added] });
}

function marksAlong({ start, hops }: Route): string[] {
  const marks = marksOf(start);
  let prefix = '';
  for (const { direction, attribute, to } of hops) {
    prefix += direction === 'forward' ? attribute.name : (to.entities.at(-1) ?? attribute.owner).name;
    if (to.equals) marks.push(`${prefix} = ${textOfEquals(to.equals)}`);
    prefix += '.';
    marks.push(...marksOf(to).map((mark) => prefix + mark));
  }
  return marks;
}

export function textOfEquals(equals: NonNullable<Station['equals']>): string {
  return typeof equals === 'string' ? equals.toUpperCase() : textOf(equals.value);
}
