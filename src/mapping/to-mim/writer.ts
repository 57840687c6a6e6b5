/**
 * Writes ARM data as MIM data, by building the instances that the mapping's reference paths describe.
 *
 * 1. Each ARM instance gets a draft of its MIM element, under its own id (elements.ts).
 * 2. For each value, the first path that can carry it is built hop by hop, with a new draft for each step (builder.ts).
 *    So the planned date of `#1=EVENT('E1','Launch',$,$,#2)` gives an applied_date_assignment and a date_role.
 * 3. Mandatory attributes that no path has set get blank values, and equal drafts of SHARED entities are merged
 *    (drafts.ts).
 */
import type { Dataset, Instance } from '../../dataset/dataset.ts';
import { isAggregate, isKind, typed, type Value } from '../../dataset/value.ts';
import type { Work } from '../../dataset/work.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import { remember } from '../../collections/maps.ts';
import { aggregateOf } from '../../express/types.ts';
import { withArticle } from '../../validation/wording.ts';
import { Defaults } from '../defaults.ts';
import { coerce, describeValue, domainOf, entitiesIn, memberDomainOf } from '../domain.ts';
import {
  clausesFor,
  endOf,
  isDecidedByElement,
  mappingsOf,
  identicalMappingsOf,
  type AttributeMapping,
  type Mapping,
  type Route,
} from '../model.ts';
import {
  datasetLike,
  freshIds,
  indexesOf,
  inSlices,
  MappingReport,
  reportUnreadable,
  type MappingResult,
} from '../outcome.ts';
import { Builder } from './builder.ts';
import { Drafts, slotValuesIn, type Content, type PendingInstance } from './drafts.ts';
import { closest, Elements, isOfType } from './elements.ts';

/** Runs the reference paths from ARM to MIM. */
export function* writeMim(mapping: Mapping, arm: Dataset): Work<MappingResult> {
  const writer = new Writer(mapping, arm);
  writer.report.addStrayText();
  const dataset = datasetLike(arm, mapping.mim);
  const indexes = indexesOf(arm);
  // A path is chosen by the type of what it leads to, so all elements get their types first.
  yield* inSlices(indexes, 0, 0.2, (index) => writer.addElement(arm.instanceAt(index)));
  yield* inSlices(indexes, 0.2, 0.25, (index) => writer.elements.share(index));
  yield* inSlices(indexes, 0.25, 0.8, (index) => writer.addValues(arm.idAt(index)));
  yield* inSlices(writer.drafts.all, 0.8, 1, (draft) => dataset.add(draft.type, slotValuesIn(draft), draft.id));
  return { dataset, counterparts: writer.counterparts, report: writer.report };
}

/** One alternative of a clause: one route, or one for each of a converter's values. */
interface PathAlternative {
  clause: AttributeMapping;
  routes: Route[];
}

/** What writing into an existing file asks of the writer. */
interface WriterOptions {
  freshId?: () => number;
  /** Why the file cannot hold an instance of these MIM entities, if it cannot. Paths that need one are not taken. */
  whyUnwritable?: (entities: readonly Entity[]) => string | undefined;
  /** Is told of each instance or value that is not carried over. */
  onLoss?: (id: number, attribute: string | undefined, reason: string) => void;
}

/** Writes ARM instances as drafts of MIM instances. */
export class Writer {
  readonly drafts: Drafts;
  readonly elements: Elements;
  readonly report: MappingReport;
  readonly counterparts = new Map<number, number[]>();
  private readonly defaults: Defaults;
  private readonly candidates = new Map<Slot, Map<EntityType, PathAlternative[]>>();

  constructor(
    private readonly mapping: Mapping,
    private readonly arm: Dataset,
    private readonly options: WriterOptions = {},
  ) {
    this.drafts = new Drafts(mapping, options.freshId ?? freshIds(arm));
    this.elements = new Elements(mapping, arm, this.drafts);
    this.report = new MappingReport(arm);
    this.defaults = new Defaults(arm);
  }

  addElement(instance: Instance): void {
    reportUnreadable(this.report, instance);
    if (!instance.type) return;
    const reason = this.elements.add(instance)
      ? this.options.whyUnwritable?.(this.elements.of(instance.id)!.draft.type.leaves)
      : `there is no mapping for ${instance.name}`;
    if (reason === undefined) return;
    this.elements.remove(instance.id);
    this.report.add('not-carried', instance.id, undefined, `not carried over: ${reason}`);
    this.options.onLoss?.(instance.id, undefined, reason);
  }

  /** Instances that share an element are all written by the call for the instance whose id the element has. */
  addValues(armId: number): void {
    const draft = this.elements.of(armId)?.draft;
    if (draft?.armId !== armId) return;
    const builder = new Builder(this.mapping.mim, this.drafts, draft);
    const instances = this.elements.sharersOf(draft).map((id) => this.arm.get(id)!);
    for (const instance of instances)
      for (const slot of instance.type!.slots)
        if (!slot.derivedBy) this.addAttribute(builder, instance, slot, instance.values[slot.index]!);
    for (const instance of instances) {
      for (const node of this.elements.of(instance.id)!.nodes.toReversed()) builder.writeFixedValues(node);
      this.addDefaults(builder, instance, draft);
    }
    const carriers = this.drafts.complete(builder.made);
    for (const { id } of instances) this.counterparts.set(id, carriers);
  }

  private addAttribute(builder: Builder, instance: Instance, slot: Slot, value: Value): void {
    const candidates = this.alternativesFor(instance, slot);
    const isMany = aggregateOf(slot.type) !== undefined && isAggregate(value);
    let isWritten = false;
    if (
      value !== null &&
      (candidates.length > 0 || !isDecidedByElement(mappingsOf(this.mapping, instance.type!), slot))
    ) {
      (isMany ? value : [value]).forEach((member, index) => {
        if (this.addMember(builder, instance, slot, member, isMany ? index + 1 : undefined)) isWritten = true;
      });
    }
    // What is missing from the ARM must be missing from the MIM too, and not pass as an empty string there.
    const isMissing = !isWritten && !slot.optional && !(isMany && value.length === 0);
    const route = candidates[0]?.routes[0];
    if (isMissing && route?.hops.length === 1) builder.write(route, null);
  }

  /**
   * Writes the value of an attribute, or one member of it, and reports it if that fails.
   * @param position The member's position in the ARM aggregate, from 1.
   */
  addMember(builder: Builder, instance: Instance, slot: Slot, value: Value, position: number | undefined): boolean {
    const loss = this.tryMember(builder, instance, slot, value, position);
    if (!loss) return true;
    const message = `${slot.name} ${describeValue(value)} is not carried over: ${loss.reason}`;
    this.report.add(loss.code, instance.id, slot.name, message);
    this.options.onLoss?.(instance.id, slot.name, loss.reason);
    return false;
  }

  /** The route that `addMember` would take, or the first of a converter's routes. */
  routeFor(instance: Instance, slot: Slot, value: Value): Route | undefined {
    const choice = this.choose(this.alternativesFor(instance, slot), value);
    return 'routes' in choice ? choice.routes[0] : undefined;
  }

  /** What stands for the value at the end of a single route that `accepts` allows, if any such route can carry it. */
  endContentFor(instance: Instance, slot: Slot, value: Value, accepts: (route: Route) => boolean): Content | undefined {
    if (!this.elements.of(instance.id) || this.misplaced(slot, value)) return undefined;
    const candidates = this.alternativesFor(instance, slot).filter(
      ({ routes }) => routes.length === 1 && accepts(routes[0]!),
    );
    const choice = this.choose(candidates, value);
    return 'routes' in choice ? choice.contents[0] : undefined;
  }

  private tryMember(
    builder: Builder,
    instance: Instance,
    slot: Slot,
    value: Value,
    position: number | undefined,
  ): Loss | undefined {
    const { draft } = this.elements.of(instance.id)!;
    const identical = this.identicalElementOf(instance, slot, value);
    if (identical)
      return identical === draft ? undefined : notCarried(`its MIM element is that of #${identical.armId} already`);
    const candidates = this.alternativesFor(instance, slot);
    const misplaced = this.misplaced(slot, value);
    if (misplaced || candidates.length > 0) return misplaced ?? this.addValue(builder, candidates, value, position);
    const clauses = clausesFor(mappingsOf(this.mapping, instance.type!), slot).flat();
    if (clauses.length === 0) return notCarried('the attribute has no mapping');
    if (clauses.every(({ alternatives }) => alternatives.length === 0)) return notCarried(this.whyNoPath(value));
    return notCarried(`the MIM element is ${withArticle(draft.type.name)}, where none of its paths starts`);
  }

  /** The element of what the value refers to, if IDENTICAL MAPPING is how it is carried. */
  private identicalElementOf({ type }: Instance, { origin }: Slot, value: Value): PendingInstance | undefined {
    if (!isKind(value, 'reference')) return undefined;
    const isIdentical = identicalMappingsOf(this.mapping, type!).some(
      ({ attribute, to }) => attribute === origin && isOfType(this.arm, value, to),
    );
    return isIdentical ? this.elements.of(value.id)?.draft : undefined;
  }

  /** A reference that the ARM does not allow here might fit the MIM, and would mean something else there. */
  private misplaced(slot: Slot, value: Value): Loss | undefined {
    const type = isKind(value, 'reference') && this.arm.typeOf(value.id);
    if (!type || entitiesIn(this.mapping.arm, memberDomainOf(slot.type)).some((entity) => type.has(entity)))
      return undefined;
    return notCarried(`the attribute cannot hold ${withArticle(type.name)}`);
  }

  private addValue(
    builder: Builder,
    candidates: readonly PathAlternative[],
    value: Value,
    position: number | undefined,
  ): Loss | undefined {
    const choice = this.choose(candidates, value);
    if (!('routes' in choice)) return choice;
    const { routes, contents } = choice;
    const isWritten = routes.every(
      (route, part) => contents[part] === null || builder.write(route, contents[part]!, position),
    );
    return isWritten ? undefined : notCarried('another value has its place in the MIM');
  }

  /** Takes the first alternative that can carry the value, and gives what stands for the value at each of its ends. */
  private choose(
    candidates: readonly PathAlternative[],
    value: Value,
  ): { routes: Route[]; contents: Content[] } | Loss {
    let unwritable: string | undefined;
    for (const { clause, routes } of candidates) {
      if (clause.choice && !isOfType(this.arm, value, clause.choice)) continue;
      const converted = clause.converter?.kind === 'value' ? clause.converter.toMim(value) : { value: [value] };
      if ('refusal' in converted) return { code: 'conversion', reason: converted.refusal };
      const contents = routes.map((route, part) => this.contentFor(route, converted.value[part]!, clause));
      if (contents.includes(undefined)) continue;
      const reason = this.options.whyUnwritable?.(routes.flatMap(entitiesMadeBy));
      if (reason === undefined) return { routes, contents: contents as Content[] };
      unwritable ??= reason;
    }
    return notCarried(unwritable ?? this.whyNoPath(value));
  }

  /** What stands for the value at the end of the route, or undefined if it does not fit there. */
  private contentFor(route: Route, value: Value, { converter }: AttributeMapping): Content | undefined {
    const { mim } = this.mapping;
    const end = endOf(route);
    const domain = memberDomainOf(route.hops.at(-1)!.attribute.type);
    if (value === null) return converter ? null : undefined;
    if (isKind(value, 'reference')) {
      const target = this.elements.of(value.id)?.draft;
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
    return this.elements.of(value.id)
      ? `no path leads to ${withArticle(target.name)}`
      : `that ${target.name} is not carried over`;
  }

  private addDefaults(builder: Builder, instance: Instance, draft: PendingInstance): void {
    for (const { attributes } of mappingsOf(this.mapping, instance.type!)) {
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

  private alternativesFor({ id, type }: Instance, slot: Slot): PathAlternative[] {
    const element = this.elements.of(id)!.draft.type;
    return remember(
      remember(this.candidates, slot, () => new Map()),
      element,
      () =>
        clausesFor(mappingsOf(this.mapping, type!), slot).flatMap((clauses) => {
          const candidates = clauses.flatMap((clause) => clause.alternatives.map((routes) => ({ clause, routes })));
          return closest(element, candidates, ({ routes }) => routes[0]!.start.entities);
        }),
    );
  }
}

/** The entities of the steps that writing a route makes, those of the constraints that fix a value included. */
function entitiesMadeBy({ hops }: Route): Entity[] {
  return hops
    .slice(0, -1)
    .flatMap(({ to }) => [
      ...to.entities,
      ...to.constraints.flatMap(({ mode, fixedValues, routes }) =>
        mode === 'required' && fixedValues.length > 0 ? entitiesMadeBy(routes[0]!) : [],
      ),
    ]);
}

interface Loss {
  code: 'not-carried' | 'conversion';
  reason: string;
}

function notCarried(reason: string): Loss {
  return { code: 'not-carried', reason };
}
