import type { Instance } from '../../dataset/dataset.ts';
import { isAggregate, isKind, numberIn, reference, type Value } from '../../dataset/value.ts';
import type { Slot } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { remember } from '../../express/maps.ts';
import { definitionChainOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { isSameValue } from '../domain.ts';
import { mentionsSelf, type Constraint, type Hop, type Route, type Station } from '../model.ts';
import type { Place, Population } from './population.ts';

/** What a route met on its way. */
export type Finding =
  | Place
  /** `isStep` is false at the start and at the end, where the instance counts in its own right. */
  | { kind: 'instance'; instance: Instance; entities: readonly Entity[]; isStep: boolean }
  /** Whether a preferred constraint held, found nothing, or found another value. */
  | { kind: 'preference'; instance: Instance; outcome: 'met' | 'absent' | 'contradicted' }
  | { kind: 'index'; index: number };

export interface Match {
  value: Value;
  /** Where the last hop found it. */
  place: Place | undefined;
  findings: Finding[];
}

interface Search {
  self: Instance;
  /** An attribute's route ends at its value; a constraint's has steps only. */
  endsAtValue: boolean;
  /** Takes any value that is not blank for the one that a constraint fixes. */
  anyValue: boolean;
  isMoreThan: IsMoreThan | undefined;
}

/** Whether the instance stands for something in the ARM that these entities do not say. It is then no step. */
export type IsMoreThan = (instance: Instance, entities: readonly Entity[]) => boolean;

/** Where a route fans out wider than this, what lies beyond is worked out once for all who come by. */
const WIDE = 16;

/** Follows routes through the MIM. It recurses along a path only, never along the data. */
export class Matcher {
  private readonly fans = new Map<Route, Map<string, Match[]>>();

  constructor(
    private readonly view: SchemaView,
    private readonly population: Population,
  ) {}

  /** Undefined if the instance does not fit the station. */
  element(self: Instance, station: Station): Finding[] | undefined {
    const search = { self, endsAtValue: false, anyValue: false, isMoreThan: undefined };
    return this.stop(reference(self.id), self, station, false, search);
  }

  attribute(self: Instance, route: Route, isMoreThan: IsMoreThan | undefined): Match[] {
    return this.follow(self, route, { self, endsAtValue: true, anyValue: false, isMoreThan });
  }

  private follow(start: Instance, route: Route, search: Search): Match[] {
    const value = reference(start.id);
    const first = this.stop(value, start, route.start, false, search);
    if (!first) return [];
    if (route.hops.length === 0) return [{ value, place: undefined, findings: first }];
    return this.onward(start, route, 0, search).map((match) => after(first, match));
  }

  /** The matches of the route's hops from the one at `at` on. */
  private onward(from: Instance, route: Route, at: number, search: Search): Match[] {
    const hop = route.hops[at]!;
    if (at === 0 || !search.endsAtValue || this.widthOf(from, hop) <= WIDE || mentionsSelf(route))
      return this.across(from, route, at, search);
    const fans = remember(this.fans, route, () => new Map<string, Match[]>());
    return remember(fans, `${from.id} ${at} ${!search.isMoreThan}`, () => this.across(from, route, at, search));
  }

  private across(from: Instance, route: Route, at: number, search: Search): Match[] {
    const hop = route.hops[at]!;
    const isLast = at === route.hops.length - 1;
    const matches: Match[] = [];
    for (const place of this.placesAlong(from, hop)) {
      if (typeof hop.member === 'number' && place.member !== hop.member - 1) continue;
      const value = hop.direction === 'backward' ? reference(place.instance.id) : valueAt(place);
      const instance = hop.direction === 'backward' ? place.instance : this.population.referredBy(value);
      const findings = this.stop(value, instance, hop.to, !search.endsAtValue || !isLast, search);
      if (!findings) continue;
      const here = [place, ...findings];
      if (isLast) matches.push({ value, place, findings: here });
      else if (instance)
        for (const match of this.onward(instance, route, at + 1, search)) matches.push(after(here, match));
    }
    return matches;
  }

  private widthOf(from: Instance, { direction, attribute }: Hop): number {
    if (direction === 'backward') return this.population.placesOf(from.id, attribute).length;
    const slot = from.type?.slotOf(attribute);
    const held = slot && from.values[slot.index];
    return isAggregate(held) ? held.length : 1;
  }

  private placesAlong(instance: Instance, { direction, attribute, member }: Hop): readonly Place[] {
    if (direction === 'backward') return this.population.placesOf(instance.id, attribute);
    const slot = instance.type?.slotOf(attribute);
    const held = slot ? valueOf(instance, slot) : null;
    if (!slot || held === null || isAggregate(held) !== (member !== undefined)) return [];
    if (!isAggregate(held)) return [{ kind: 'place', instance, slot, member: 0 }];
    return held.map((_, at) => ({ kind: 'place', instance, slot, member: at }));
  }

  /** @param instance The one that the value refers to, if any. */
  private stop(
    value: Value,
    instance: Instance | undefined,
    station: Station,
    isStep: boolean,
    search: Search,
  ): Finding[] | undefined {
    const { entities, constraints, typed, equals } = station;
    if (equals) return this.compare(value, equals, search);
    if (typed) {
      const type = isKind(value, 'typed') ? this.view.typeNamed(value.type) : undefined;
      return type && definitionChainOf(type).includes(typed) ? [] : undefined;
    }
    if (!instance) return entities.length + constraints.length === 0 ? [] : undefined;
    for (const entity of entities) if (!instance.type?.has(entity)) return undefined;
    if (isStep && search.endsAtValue && search.isMoreThan?.(instance, entities)) return undefined;

    const findings: Finding[] = [{ kind: 'instance', instance, entities, isStep }];
    for (const constraint of constraints) {
      const found = this.test(instance, constraint, search);
      if (!found) return undefined;
      findings.push(...found);
    }
    return findings;
  }

  private compare(
    value: Value,
    equals: NonNullable<Station['equals']>,
    { self, anyValue }: Search,
  ): Finding[] | undefined {
    if (equals === 'index') {
      const index = numberIn(value);
      return index === undefined ? [] : [{ kind: 'index', index }];
    }
    const fixed = equals === 'self' ? reference(self.id) : equals.value;
    return (anyValue ? !this.population.isBlank(value) : isSameValue(value, fixed)) ? [] : undefined;
  }

  private test(instance: Instance, { mode, routes, marks }: Constraint, search: Search): Finding[] | undefined {
    const inner = search.endsAtValue ? { ...search, endsAtValue: false } : search;
    const found = this.firstMatch(instance, routes, inner)?.findings;
    switch (mode) {
      case 'required':
        // A constraint that fixes no value writes nothing, so on reading it uses nothing up.
        return found && marks.length === 0 ? [] : found;
      case 'forbidden':
        return found ? undefined : [];
      case 'preferred': {
        const outcome = found
          ? 'met'
          : this.firstMatch(instance, routes, { ...inner, anyValue: true })
            ? 'contradicted'
            : 'absent';
        return [...(found ?? []), { kind: 'preference', instance, outcome }];
      }
    }
  }

  private firstMatch(instance: Instance, routes: readonly Route[], search: Search): Match | undefined {
    for (const route of routes) {
      const [match] = this.follow(instance, route, search);
      if (match) return match;
    }
    return undefined;
  }
}

function after(earlier: readonly Finding[], { value, place, findings }: Match): Match {
  return { value, place, findings: earlier.concat(findings) };
}

function valueAt({ instance, slot, member }: Place): Value {
  const held = valueOf(instance, slot);
  return isAggregate(held) ? held[member]! : held;
}

/** An attribute that a subtype derives as a plain string or number has that value, unless the file gives one. */
function valueOf({ values }: Instance, { index, derivedBy }: Slot): Value {
  const held = values[index]!;
  if (!derivedBy || (held !== null && !isKind(held, 'derived'))) return held;
  const { value } = derivedBy;
  return value.kind === 'string' || value.kind === 'integer' || value.kind === 'real' ? value.value : null;
}
