import type { Instance } from '../../dataset/dataset.ts';
import { isKind, numberIn, reference, type Value } from '../../dataset/value.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { remember } from '../../collections/maps.ts';
import { definitionChainOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { isSameValue } from '../domain.ts';
import { mentionsSelf, type Constraint, type Hop, type Route, type PathNode } from '../model.ts';
import { placesAlong, valueAt, WIDE, widthOf } from './hops.ts';
import type { AttributeLocation, MimPopulation } from './population.ts';

/** One thing that a search passed on its way along a route. */
export type PathEvidence =
  | AttributeLocation
  /** `isStep` is false at the start and at the end, where the instance counts in its own right. */
  | { kind: 'instance'; instance: Instance; entities: readonly Entity[]; isStep: boolean }
  /** Whether a preferred constraint held, found nothing, or found another value. */
  | { kind: 'preference'; instance: Instance; outcome: 'met' | 'absent' | 'contradicted' }
  | { kind: 'index'; index: number }
  /** A hop of the attribute's own route, as opposed to one in a constraint. Only recorded for writing back. */
  | { kind: 'hop'; hop: Hop; place: AttributeLocation };

export interface Match {
  value: Value;
  /** Where the last hop found it. */
  place: AttributeLocation;
  evidence: PathEvidence[];
}

/** How the routes of one ARM attribute are searched. */
export interface SearchOptions {
  takesOne: boolean;
  /** An instance for which this returns true is an ARM instance in its own right, and is not used as a step. */
  isMappedSubtype: ((instance: Instance, entities: readonly Entity[]) => boolean) | undefined;
  /** Whether the instance at the end of a route counts as one of the entity, although it is not. */
  isWrittenAs: ((instance: Instance, entity: Entity) => boolean) | undefined;
}

export const EVERY_MATCH: SearchOptions = { takesOne: false, isMappedSubtype: undefined, isWrittenAs: undefined };

/**
 * The state of a depth-first search. The search for an attribute collects every match in `matches`. The search for a
 * constraint has no `matches`: it stops at the first match, and leaves the evidence of that match on the trail. The
 * private methods of `Matcher` that take a route return true when the search is to stop.
 */
interface Search {
  self: Instance;
  options: SearchOptions;
  /** Accepts any value that is not blank where a constraint fixes one. This tells another value from none at all. */
  anyValue: boolean;
  /** The evidence of the branch that is being tried. */
  trail: PathEvidence[];
  matches: Match[] | undefined;
}

/** The outcome of a search from an instance where the route fans out widely. */
type CachedSearch = Pick<Search, 'trail' | 'matches'> & { isOver: boolean };

/** Follows routes through the MIM, depth first. The depth of recursion depends on the path alone, not on the data. */
export class Matcher {
  private readonly cachedSearches = new Map<Route, Map<string, CachedSearch>>();

  constructor(
    private readonly view: SchemaView,
    private readonly population: MimPopulation,
    private readonly recordsHops = false,
  ) {}

  /** Undefined if the instance does not fit the node. */
  element(self: Instance, node: PathNode): PathEvidence[] | undefined {
    const search = { self, options: EVERY_MATCH, anyValue: false, trail: [], matches: undefined };
    return this.admits(node, self, false, search) ? search.trail : undefined;
  }

  attribute(from: Instance, route: Route, options: SearchOptions, self = from): Match[] {
    const matches: Match[] = [];
    this.follow(from, route, { self, options, anyValue: false, trail: [], matches });
    return matches;
  }

  private follow(from: Instance, route: Route, search: Search): boolean {
    const { length } = search.trail;
    if (
      this.admits(route.start, from, false, search) &&
      (route.hops.length === 0 || this.followHops(from, route, 0, search))
    )
      return true;
    truncate(search.trail, length);
    return false;
  }

  /**
   * Takes the hops from the one at `at` on. The result after a wide hop is cached, since many searches may reach it.
   */
  private followHops(from: Instance, route: Route, at: number, search: Search): boolean {
    const hop = route.hops[at]!;
    if (hop.repeats) return this.takeRepeatedHop(from, route, at, search);
    if (from === search.self || widthOf(this.population, from, hop) <= WIDE || mentionsSelf(route))
      return this.takeHop(from, route, at, search);
    const cache = remember(this.cachedSearches, route, () => new Map<string, CachedSearch>());
    const key = `${from.id} ${at} ${search.anyValue} ${!search.options.isMappedSubtype}`;
    const { trail, matches = [], isOver } = remember(cache, key, () => this.searchForCache(from, route, at, search));
    for (const match of matches) search.matches!.push({ ...match, evidence: search.trail.concat(match.evidence) });
    search.trail.push(...trail);
    return isOver;
  }

  /** An attribute that takes one value needs only a few of each type. The rest are reported as left over. */
  private searchForCache(from: Instance, route: Route, at: number, outer: Search): CachedSearch {
    const search = { ...outer, trail: [], matches: outer.matches && ([] as Match[]) };
    const isOver = this.takeHop(from, route, at, search);
    const counts = new Map<EntityType | undefined, number>();
    const isAmongFirst = ({ value }: Match): boolean => {
      const type = this.population.referredBy(value)?.type;
      return counts.set(type, (counts.get(type) ?? 0) + 1).get(type)! <= WIDE;
    };
    const matches = outer.options.takesOne ? search.matches?.filter(isAmongFirst) : search.matches;
    return { trail: search.trail, matches, isOver };
  }

  /**
   * Takes the hop from each instance that the repeated section reaches. The first match gets the way there as evidence.
   */
  private takeRepeatedHop(root: Instance, route: Route, at: number, search: Search): boolean {
    const ways = new Map<Instance, { parent: Instance; evidence: PathEvidence[] } | undefined>([[root, undefined]]);
    for (const node of ways.keys()) {
      const count = search.matches?.length ?? 0;
      const isOver = this.takeHop(node, route, at, search);
      const evidence = isOver ? search.trail : search.matches?.[count]?.evidence;
      for (let above = node, way; evidence && (way = ways.get(above)); above = way.parent) {
        evidence.push(...way.evidence);
        ways.set(above, undefined);
      }
      if (isOver) return true;
      for (const section of route.hops[at]!.repeats!) {
        for (const { value, evidence } of this.attribute(node, section, EVERY_MATCH, search.self)) {
          const child = this.population.referredBy(value);
          if (child && !ways.has(child)) ways.set(child, { parent: node, evidence });
        }
      }
    }
    return false;
  }

  private takeHop(from: Instance, route: Route, at: number, search: Search): boolean {
    const hop = route.hops[at]!;
    const isLast = at === route.hops.length - 1;
    const { trail, matches } = search;
    const { length } = trail;
    for (const place of placesAlong(this.population, from, hop, search.self)) {
      const value = hop.direction === 'backward' ? reference(place.instance.id) : valueAt(place);
      const instance = hop.direction === 'backward' ? place.instance : this.population.referredBy(value);
      trail.push(place);
      if (this.recordsHops && matches) trail.push({ kind: 'hop', hop, place });
      if (this.fitsNode(hop.to, value, instance, !matches || !isLast, search)) {
        if (isLast ? !matches : instance && this.followHops(instance, route, at + 1, search)) return true;
        if (isLast) matches!.push({ value, place, evidence: trail.slice() });
      }
      truncate(trail, length);
    }
    return false;
  }

  /** @param instance The one that the value refers to, if any. */
  private fitsNode(
    node: PathNode,
    value: Value,
    instance: Instance | undefined,
    isStep: boolean,
    search: Search,
  ): boolean {
    const { entities, constraints, typed, equals } = node;
    if (equals) return this.compare(value, equals, search);
    if (typed) {
      const type = isKind(value, 'typed') ? this.view.typeNamed(value.type) : undefined;
      return type !== undefined && definitionChainOf(type).includes(typed);
    }
    return instance ? this.admits(node, instance, isStep, search) : entities.length + constraints.length === 0;
  }

  private admits({ entities, constraints }: PathNode, instance: Instance, isStep: boolean, search: Search): boolean {
    for (const entity of entities)
      if (!instance.type?.has(entity) && (isStep || !search.options.isWrittenAs?.(instance, entity))) return false;
    if (isStep && search.matches && search.options.isMappedSubtype?.(instance, entities)) return false;
    search.trail.push({ kind: 'instance', instance, entities, isStep });
    for (const constraint of constraints) if (!this.test(instance, constraint, search)) return false;
    return true;
  }

  private compare(value: Value, equals: NonNullable<PathNode['equals']>, { self, anyValue, trail }: Search): boolean {
    if (equals === 'index') {
      const index = numberIn(value);
      if (index !== undefined) trail.push({ kind: 'index', index });
      return true;
    }
    if (anyValue) return !this.population.isBlank(value);
    return isSameValue(value, equals === 'self' ? reference(self.id) : equals.value);
  }

  private test(
    instance: Instance,
    { mode, routes, fixedValues }: Constraint,
    { self, anyValue, trail }: Search,
  ): boolean {
    const holds = (anyValue: boolean, trail: PathEvidence[]): boolean =>
      routes.some((route) =>
        this.follow(instance, route, { self, options: EVERY_MATCH, anyValue, trail, matches: undefined }),
      );
    switch (mode) {
      case 'required':
        // A constraint that fixes no value writes nothing, so what it passes does not count as carried over.
        return holds(anyValue, fixedValues.length > 0 ? trail : []);
      case 'forbidden':
        return !holds(anyValue, []);
      case 'preferred': {
        const outcome = holds(anyValue, trail) ? 'met' : holds(true, []) ? 'contradicted' : 'absent';
        trail.push({ kind: 'preference', instance, outcome });
        return true;
      }
    }
  }
}

function truncate(trail: PathEvidence[], length: number): void {
  while (trail.length > length) trail.pop();
}
