import type { Dataset, Instance } from '../../dataset/dataset.ts';
import { isAggregate, isKind, typed, type Value } from '../../dataset/value.ts';
import type { Work } from '../../dataset/work.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { Entity, NamedType } from '../../express/model.ts';
import { remember } from '../../express/maps.ts';
import { aggregateOf } from '../../express/types.ts';
import { withArticle } from '../../validation/wording.ts';
import { Defaults } from '../defaults.ts';
import { coerce, describeValue, domainOf, entitiesIn, isSameValue, memberDomainOf } from '../domain.ts';
import {
  clausesFor,
  endOf,
  isDecidedByElement,
  mappingsOf,
  type AttributeMapping,
  type Condition,
  type EntityMapping,
  type Mapping,
  type Route,
  type Station,
} from '../model.ts';
import { datasetLike, freshIds, indexesOf, inSlices, Report, reportUnreadable, type Outcome } from '../outcome.ts';
import { Builder } from './builder.ts';
import { Draft, Drafts, type Content } from './drafts.ts';

/** Runs the reference paths from ARM to MIM. */
export function* writeMim(mapping: Mapping, arm: Dataset): Work<Outcome> {
  const writer = new Writer(mapping, arm);
  const dataset = datasetLike(arm, mapping.mim);
  const indexes = indexesOf(arm);
  // A path is chosen by the type of what it leads to, so all elements get their types first.
  yield* inSlices(indexes, 0, 0.2, (index) => writer.addElement(arm.instanceAt(index)));
  yield* inSlices(indexes, 0.2, 0.8, (index) => writer.addValues(arm.instanceAt(index)));
  yield* inSlices(writer.drafts.all, 0.8, 1, (draft) => writer.drafts.addTo(dataset, draft));
  return { dataset, counterparts: writer.counterparts, report: writer.report };
}

interface Element {
  draft: Draft;
  stations: Station[];
}

/** An attribute's alternatives, in the order in which they are tried. */
interface Way {
  clause: AttributeMapping;
  routes: Route[];
}

class Writer {
  readonly drafts: Drafts;
  readonly report: Report;
  readonly counterparts = new Map<number, number[]>();
  private readonly defaults: Defaults;
  private readonly elements = new Map<number, Element>();
  private readonly mappings = new Map<EntityType, EntityMapping[]>();
  private readonly ways = new Map<Slot, Map<EntityType, Way[]>>();

  constructor(
    private readonly mapping: Mapping,
    private readonly arm: Dataset,
  ) {
    this.drafts = new Drafts(mapping, freshIds(arm));
    this.report = new Report(arm);
    this.defaults = new Defaults(arm);
  }

  addElement(instance: Instance): void {
    reportUnreadable(this.report, instance);
    if (!instance.type) return;
    let type: EntityType | undefined;
    const stations: Station[] = [];
    for (const { elements } of this.mappingsOf(instance.type)) {
      // Where the data fits no WHEN it is invalid, and the first element carries what it can.
      const element = elements.find(({ when }) => !when || this.holds(when, instance)) ?? elements[0];
      const alternatives = element?.alternatives ?? [];
      const chosen = type ? closest(type, alternatives, ({ station }) => station.entities)[0] : alternatives[0];
      if (!chosen) continue;
      type = type ? this.drafts.typeWith(type, chosen.station.entities) : chosen.type;
      stations.push(chosen.station);
    }
    if (type) this.elements.set(instance.id, { draft: new Draft(type, instance.id), stations });
    else
      this.report.add(
        'not-carried',
        instance.id,
        undefined,
        `not carried over: there is no mapping for ${instance.name}`,
      );
  }

  addValues(instance: Instance): void {
    const { id, type, values } = instance;
    const element = this.elements.get(id);
    if (!element || !type) return;
    const builder = new Builder(this.mapping.mim, this.drafts, element.draft);
    for (const slot of type.slots) if (!slot.derivedBy) this.addAttribute(builder, instance, slot, values[slot.index]!);
    for (const station of element.stations.toReversed()) builder.mark(station);
    this.addDefaults(builder, instance, element.draft);

    this.counterparts.set(id, this.drafts.complete(builder.made));
  }

  private addAttribute(builder: Builder, instance: Instance, slot: Slot, value: Value): void {
    const ways = this.waysFor(instance, slot);
    const isMany = aggregateOf(slot.type) !== undefined && isAggregate(value);
    let isWritten = false;
    if (value !== null && (ways.length > 0 || !isDecidedByElement(this.mappingsOf(instance.type!), slot))) {
      (isMany ? value : [value]).forEach((member, index) => {
        const loss =
          this.misplaced(slot, member) ??
          (ways.length > 0
            ? this.addValue(builder, ways, member, isMany ? index + 1 : undefined)
            : this.pathless(instance, slot));
        if (!loss) isWritten = true;
        else
          this.report.add(
            loss.code,
            instance.id,
            slot.name,
            `${slot.name} ${describeValue(member)} is not carried over: ${loss.reason}`,
          );
      });
    }
    // What is missing from the ARM must be missing from the MIM too, and not pass as an empty string there.
    const isMissing = !isWritten && !slot.optional && !(isMany && value.length === 0);
    const route = ways[0]?.routes[0];
    if (isMissing && route?.hops.length === 1) builder.write(route, null);
  }

  /** A reference that the ARM does not allow here might fit the MIM, and would mean something else there. */
  private misplaced(slot: Slot, value: Value): Loss | undefined {
    const type = isKind(value, 'reference') && this.arm.typeOf(value.id);
    if (!type || entitiesIn(this.mapping.arm, memberDomainOf(slot.type)).some((entity) => type.has(entity)))
      return undefined;
    return { code: 'not-carried', reason: `the attribute cannot hold ${withArticle(type.name)}` };
  }

  private pathless({ id, type }: Instance, slot: Slot): Loss {
    const hasClauses = clausesFor(this.mappingsOf(type!), slot).length > 0;
    const element = withArticle(this.elements.get(id)!.draft.type.name);
    const reason = hasClauses
      ? `the MIM element is ${element}, where none of its paths starts`
      : 'the attribute has no mapping';
    return { code: 'not-carried', reason };
  }

  private addValue(
    builder: Builder,
    ways: readonly Way[],
    value: Value,
    position: number | undefined,
  ): Loss | undefined {
    for (const { clause, routes } of ways) {
      if (clause.choice && !this.isOfType(value, clause.choice)) continue;
      const converted = clause.converter?.kind === 'value' ? clause.converter.toMim(value) : { value: [value] };
      if ('refusal' in converted) return { code: 'conversion', reason: converted.refusal };
      const contents = routes.map((route, part) => this.contentFor(route, converted.value[part]!, clause));
      if (contents.includes(undefined)) continue;
      const isWritten = routes.every(
        (route, part) => contents[part] === null || builder.write(route, contents[part]!, position),
      );
      return isWritten ? undefined : { code: 'not-carried', reason: 'another value has its place in the MIM' };
    }
    return { code: 'not-carried', reason: this.whyNoPath(value) };
  }

  /** What stands for the value at the end of the route, or undefined if it does not fit there. */
  private contentFor(route: Route, value: Value, { converter }: AttributeMapping): Content | undefined {
    const { mim } = this.mapping;
    const end = endOf(route);
    const domain = memberDomainOf(route.hops.at(-1)!.attribute.type);
    if (value === null) return converter ? null : undefined;
    if (isKind(value, 'reference')) {
      const target = this.elements.get(value.id)?.draft;
      const takesInstances = (domain.kind === 'entity' || domain.kind === 'select') && !end.typed;
      return takesInstances && end.entities.every((entity) => target?.type.has(entity)) ? target : undefined;
    }
    const bare = isKind(value, 'typed') ? value.value : value;
    if (domain.kind !== 'select') return coerce(mim, domain, bare);
    const type = end.typed ?? (isKind(value, 'typed') ? mim.typeNamed(value.type) : undefined);
    const coerced = type && coerce(mim, domainOf(type), bare);
    return type && coerced !== undefined ? typed(mim.nameOf(type), coerced) : undefined;
  }

  private whyNoPath(value: Value): string {
    if (!isKind(value, 'reference')) return 'no path takes a value of that type';
    const target = this.arm.get(value.id);
    if (!target) return 'there is no such instance';
    return this.elements.has(value.id)
      ? `no path leads to ${withArticle(target.name)}`
      : `that ${target.name} is not carried over`;
  }

  private addDefaults(builder: Builder, instance: Instance, draft: Draft): void {
    for (const { attributes } of this.mappingsOf(instance.type!)) {
      for (const clause of attributes) {
        if (clause.attribute) continue;
        const routes = closest(draft.type, clause.alternatives, ([route]) => route!.start.entities)[0];
        if (!routes || draft.type.slotOf(routes[0]!.hops[0]!.attribute)?.derivedBy) continue;
        const computed = this.defaults.valuesFor(clause, instance);
        if ('refusal' in computed) this.report.add('conversion', instance.id, undefined, computed.refusal);
        routes.forEach((route, part) => 'value' in computed && builder.write(route, computed.value[part]!));
      }
    }
  }

  private waysFor({ id, type }: Instance, slot: Slot): Way[] {
    const element = this.elements.get(id)!.draft.type;
    return remember(
      remember(this.ways, slot, () => new Map()),
      element,
      () =>
        clausesFor(this.mappingsOf(type!), slot).flatMap((clauses) => {
          const ways = clauses.flatMap((clause) => clause.alternatives.map((routes) => ({ clause, routes })));
          return closest(element, ways, ({ routes }) => routes[0]!.start.entities);
        }),
    );
  }

  private mappingsOf(type: EntityType): EntityMapping[] {
    return remember(this.mappings, type, () => mappingsOf(this.mapping, type));
  }

  private holds(condition: Condition, { type, values }: Instance): boolean {
    const value = values[type!.slotOf(condition.attribute)!.index]!;
    return 'type' in condition ? this.isOfType(value, condition.type) : isSameValue(value, condition.value);
  }

  private isOfType(value: Value, type: NamedType): boolean {
    if (type.kind === 'type') return isKind(value, 'typed') && this.mapping.arm.typeNamed(value.type) === type;
    return isKind(value, 'reference') && this.arm.typeOf(value.id)?.has(type) === true;
  }
}

interface Loss {
  code: 'not-carried' | 'conversion';
  reason: string;
}

/** The options that can apply to an instance of the type: first those that it is already, then those that it can become. */
function closest<Option>(
  type: EntityType,
  options: readonly Option[],
  entitiesOf: (option: Option) => readonly Entity[],
): Option[] {
  const isAlready = (option: Option): boolean => entitiesOf(option).every((entity) => type.has(entity));
  const canBecome = (option: Option): boolean =>
    entitiesOf(option).every(({ lineage }) => lineage.some((entity) => type.has(entity)));
  return [...options.filter(isAlready), ...options.filter((option) => !isAlready(option) && canBecome(option))];
}
