import type { Instance } from '../../dataset/dataset.ts';
import { isAggregate, isKind, reference, type Value } from '../../dataset/value.ts';
import type { Slot } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { definitionChainOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { isSameValue, numberIn } from '../domain.ts';
import type { Constraint, Hop, Route, Station } from '../model.ts';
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
  /** Whether the instance stands for something in the ARM that these entities do not say. */
  isMoreThan: (instance: Instance, entities: readonly Entity[]) => boolean;
}

/** Follows routes through the MIM. It recurses along a path only, never along the data. */
export class Matcher {
  constructor(
    private readonly view: SchemaView,
    private readonly population: Population,
  ) {}

  /** Undefined if the instance does not fit the station. */
  element(self: Instance, station: Station): Finding[] | undefined {
    const search = { self, endsAtValue: false, anyValue: false, isMoreThan: () => false };
    return this.follow(reference(self.id), { start: station, hops: [] }, search)[0]?.findings;
  }

  attribute(self: Instance, route: Route, isMoreThan: Search['isMoreThan']): Match[] {
    return this.follow(reference(self.id), route, { self, endsAtValue: true, anyValue: false, isMoreThan });
  }

  private follow(start: Value, route: Route, search: Search): Match[] {
    const first = this.stop(start, route.start, false, search);
    let matches: Match[] = first ? [{ value: start, place: undefined, findings: first }] : [];
    for (const hop of route.hops) {
      const isStep = !search.endsAtValue || hop !== route.hops.at(-1);
      const further: Match[] = [];
      for (const { value: from, findings } of matches) {
        for (const { value, place } of this.across(from, hop)) {
          const found = this.stop(value, hop.to, isStep, search);
          if (found) further.push({ value, place, findings: findings.concat(place, found) });
        }
      }
      matches = further;
    }
    return matches;
  }

  private across(from: Value, { direction, attribute, member }: Hop): { value: Value; place: Place }[] {
    const instance = this.population.referredBy(from);
    if (!instance) return [];
    const isWanted = (place: Place): boolean => typeof member !== 'number' || place.member === member - 1;
    if (direction === 'backward') {
      const places = this.population.placesOf(instance.id, attribute).filter(isWanted);
      return places.map((place) => ({ value: reference(place.instance.id), place }));
    }
    const slot = instance.type?.slotOf(attribute);
    const held = slot ? valueOf(instance, slot) : null;
    if (!slot || held === null || isAggregate(held) !== (member !== undefined)) return [];
    const values = isAggregate(held) ? held : [held];
    return values
      .map((value, at) => ({ value, place: { kind: 'place' as const, instance, slot, member: at } }))
      .filter(({ place }) => isWanted(place));
  }

  private stop(value: Value, station: Station, isStep: boolean, search: Search): Finding[] | undefined {
    const { entities, constraints, typed, equals } = station;
    if (equals) return this.compare(value, equals, search);
    if (typed) {
      const type = isKind(value, 'typed') ? this.view.typeNamed(value.type) : undefined;
      return type && definitionChainOf(type).includes(typed) ? [] : undefined;
    }
    const instance = this.population.referredBy(value);
    if (!instance) return entities.length + constraints.length === 0 ? [] : undefined;
    if (!entities.every((entity) => instance.type?.has(entity))) return undefined;
    if (isStep && search.endsAtValue && search.isMoreThan(instance, entities)) return undefined;

    const findings: Finding[] = [{ kind: 'instance', instance, entities, isStep }];
    for (const constraint of constraints) {
      const found = this.test(instance, value, constraint, search);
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

  private test(
    instance: Instance,
    value: Value,
    { mode, routes, marks }: Constraint,
    search: Search,
  ): Finding[] | undefined {
    const inner = search.endsAtValue ? { ...search, endsAtValue: false } : search;
    const found = this.firstMatch(value, routes, inner)?.findings;
    switch (mode) {
      case 'required':
        // A constraint that fixes no value writes nothing, so on reading it uses nothing up.
        return found && marks.length === 0 ? [] : found;
      case 'forbidden':
        return found ? undefined : [];
      case 'preferred': {
        const outcome = found
          ? 'met'
          : this.firstMatch(value, routes, { ...inner, anyValue: true })
            ? 'contradicted'
            : 'absent';
        return [...(found ?? []), { kind: 'preference', instance, outcome }];
      }
    }
  }

  private firstMatch(value: Value, routes: readonly Route[], search: Search): Match | undefined {
    for (const route of routes) {
      const [match] = this.follow(value, route, search);
      if (match) return match;
    }
    return undefined;
  }
}

/** An attribute that a subtype derives as a plain string or number has that value, unless the file gives one. */
function valueOf({ values }: Instance, { index, derivedBy }: Slot): Value {
  const held = values[index]!;
  if (!derivedBy || (held !== null && !isKind(held, 'derived'))) return held;
  const { value } = derivedBy;
  return value.kind === 'string' || value.kind === 'integer' || value.kind === 'real' ? value.value : null;
}
