import { DERIVED, reference, type Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { Entity, ExplicitAttribute } from '../../express/model.ts';
import { remember } from '../../collections/maps.ts';
import { aggregateOf } from '../../express/types.ts';
import { mayBeEmpty, memberDomainOf, textOf } from '../domain.ts';
import type { Mapping } from '../model.ts';

export type Content = Value | PendingInstance | Content[];

/** A MIM instance that is being written. Its type may still grow, so its values are kept by attribute. */
export class PendingInstance {
  readonly values = new Map<ExplicitAttribute, Content>();
  /** The aggregate through which a path reached it backwards. */
  joinedBy: ExplicitAttribute | undefined;
  /** The equal, shared instance that stands in for it. */
  mergedInto: PendingInstance | undefined;
  id: number | undefined;

  /** @param armId The ARM instance of which it is the MIM element, if it is one. */
  constructor(
    public type: EntityType,
    readonly armId?: number,
  ) {
    this.id = armId;
  }
}

/** Makes pending instances, called drafts here, fills their unmapped mandatory attributes, and gives them ids. */
export class Drafts {
  private readonly blanks = new Map<Entity, PendingInstance>();
  private readonly shared = new Map<string, PendingInstance>();
  private readonly widened = new Map<EntityType, Map<Entity, EntityType>>();
  readonly all: PendingInstance[] = [];

  constructor(
    private readonly mapping: Mapping,
    private readonly freshId: () => number,
  ) {}

  typeWith(type: EntityType, entities: readonly Entity[]): EntityType {
    return entities.reduce((sofar, entity) => {
      if (sofar.has(entity)) return sofar;
      const wider = remember(this.widened, sofar, () => new Map<Entity, EntityType>());
      return remember(wider, entity, () => this.mapping.mim.typeOf([...sofar.leaves, entity]));
    }, type);
  }

  create(entities: readonly Entity[]): PendingInstance {
    return new PendingInstance(this.typeWith(this.mapping.mim.typeOf(entities[0]!), entities));
  }

  /** Ends the writing of an ARM instance's drafts, and gives the ids of the instances that carry it. */
  complete(drafts: readonly PendingInstance[]): number[] {
    const involved = [...drafts];
    for (const draft of drafts) this.fill(draft, involved);
    for (const draft of drafts) {
      if (draft.armId === undefined) this.merge(draft);
      if (!draft.mergedInto) this.keep(draft);
    }
    return [...new Set(involved.map(idOf))];
  }

  /** The value of a mandatory attribute that no ARM value feeds, or null if it has none. */
  blankValueFor(slot: Slot): Value {
    return valueOf(this.blankFor(slot, []));
  }

  /** Lets an instance that exists already fill the mandatory references to its entity. */
  useAsBlank(entity: Entity, existing: PendingInstance): void {
    this.blanks.set(entity, existing);
  }

  /** Lets an instance of a SHARED entity that exists already stand in for equal new ones. */
  useAsShared(existing: PendingInstance, values: readonly Value[]): void {
    remember(this.shared, sharingKeyOf(existing.type, values), () => existing);
  }

  private keep(draft: PendingInstance): void {
    draft.id ??= this.freshId();
    this.all.push(draft);
  }

  private fill({ type, values }: PendingInstance, involved: PendingInstance[]): void {
    for (const slot of type.slots)
      if (!slot.optional && !slot.derivedBy && !values.has(slot.origin))
        values.set(slot.origin, this.blankFor(slot, involved));
  }

  private blankFor({ type }: Slot, involved: PendingInstance[]): Content {
    const aggregate = aggregateOf(type);
    if (aggregate && mayBeEmpty(aggregate)) return [];
    const domain = memberDomainOf(type);
    let blank: Content;
    if (domain.kind === 'simple' && domain.name === 'STRING') blank = '';
    else if (domain.kind === 'entity' && !this.mapping.mim.isAbstract(domain.entity))
      involved.push((blank = this.blankInstanceOf(domain.entity)));
    else return null;
    return aggregate ? [blank] : blank;
  }

  private blankInstanceOf(entity: Entity): PendingInstance {
    let blank = this.blanks.get(entity);
    if (blank) return blank;
    this.blanks.set(entity, (blank = this.create([entity])));
    this.keep(blank);
    this.fill(blank, []);
    return blank;
  }

  /**
   * Equal instances of a SHARED entity become one. If a path reached them backwards through an aggregate, its members
   * are joined.
   */
  private merge(draft: PendingInstance): void {
    const { type, values, joinedBy } = draft;
    if (!type.entities.some((entity) => this.mapping.shared.has(entity))) return;
    const own = type.slots.map(({ origin }) => (origin === joinedBy ? DERIVED : (values.get(origin) ?? null)));
    if (
      own
        .flat()
        .some((content) => content instanceof PendingInstance && (content.mergedInto ?? content).id === undefined)
    )
      return;
    const first = remember(this.shared, sharingKeyOf(type, own.map(valueOf)), () => draft);
    if (first === draft) return;
    draft.mergedInto = first;
    if (joinedBy)
      for (const member of values.get(joinedBy) as Content[]) (first.values.get(joinedBy) as Content[]).push(member);
  }
}

export function slotValuesIn({ type, values }: PendingInstance): Value[] {
  return type.slots.map((slot) => (slot.derivedBy ? DERIVED : valueOf(values.get(slot.origin) ?? null)));
}

function sharingKeyOf(type: EntityType, values: readonly Value[]): string {
  return type.name + textOf(values);
}

function idOf(draft: PendingInstance): number {
  return (draft.mergedInto ?? draft).id!;
}

export function valueOf(content: Content): Value {
  if (content instanceof PendingInstance) return reference(idOf(content));
  return Array.isArray(content) ? content.map(valueOf) : (content as Value);
}
