import type { Dataset } from '../../../dataset/dataset.ts';
import type { Value } from '../../../dataset/value.ts';
import type { Slot } from '../../../express/entity-type.ts';
import { remember } from '../../../collections/maps.ts';
import type { Attribute, Entity, InverseAttribute } from '../../../express/model.ts';
import { namedTypeIn } from '../../../express/types.ts';
import { USERS, slotFacet, type Dependencies } from '../../dependencies.ts';
import { writtenTypeOf } from '../../fitting.ts';
import { Aggregate, BAG, SET, weightOf, type Form } from '../values/aggregate.ts';
import { giveUp } from '../budget.ts';
import { compileForm, hasComputedBounds } from '../compiler/coercion.ts';
import { CONSTRUCTED, EntityValue, type Datum } from '../values/datum.ts';
import type { Evaluator } from '../evaluator.ts';
import type { Role } from './qualified-names.ts';
import { Readers } from './reading.ts';
import { Frame, FrameLayout, type Evaluate } from '../compiler/frame.ts';

/** How many instances are kept parsed. A power of two. Rules mostly read instances that stand close in the file. */
const RECENT = 4096;
/** The users of an instance that has more referrers than this are kept. */
const MANY_REFERRERS = 64;

/** The dataset as expressions see it. Each read is noted in `dependencies`, and what is kept is dropped by `forget`. */
export class EvaluatorPopulation {
  private readonly recent = new Array<EntityValue | undefined>(RECENT).fill(undefined);
  private readonly extents = new Map<Entity, Aggregate>();
  private readonly manyUsers = new Map<number, Map<Role | undefined, Aggregate>>();
  private readonly manyUsersOnce = new WeakMap<Aggregate, Aggregate>();
  private readonly inverseForms = new Map<InverseAttribute, Evaluate<Form>>();
  private readonly slotReaders = new Map<Slot, { read: ReturnType<Readers['of']>; keep: boolean }>();
  private readonly readers: Readers;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly dataset: Dataset,
    private readonly dependencies: Dependencies | undefined,
  ) {
    this.readers = new Readers(evaluator);
  }

  forget(): void {
    this.recent.fill(undefined);
    this.extents.clear();
    this.manyUsers.clear();
  }

  /** The instance must have a type. */
  instanceAt(index: number): EntityValue {
    const known = this.recent[index & (RECENT - 1)];
    if (known?.index === index) return known;
    return (this.recent[index & (RECENT - 1)] = new EntityValue(this.dataset.typeAt(index)!, index, undefined));
  }

  /** `?` for a reference that dangles, or whose instance is of an unknown entity. */
  instanceWithId(id: number): EntityValue | undefined {
    const index = this.dataset.indexOf(id);
    return index >= 0 && this.dataset.typeAt(index) ? this.instanceAt(index) : undefined;
  }

  storedValuesOf(instance: EntityValue): readonly Value[] {
    return (instance.stored ??= this.dataset.valuesAt(instance.index));
  }

  explicit(instance: EntityValue, slot: Slot): Datum {
    if (instance.index === CONSTRUCTED) return instance.data![slot.index];
    this.dependencies?.noteInstance(instance.index, slotFacet(slot.index));
    const known = instance.data?.[slot.index];
    return known === undefined ? this.read(instance, slot) : known;
  }

  extentOf(entity: Entity): Aggregate {
    this.dependencies?.notePopulation(entity);
    const extent = remember(this.extents, entity, () =>
      this.aggregateOf(SET, Array.from(this.dataset.indexesOf(entity))),
    );
    this.evaluator.trace?.add(entity.name, extent);
    return extent;
  }

  /** USEDIN (15.26): a user once for each use, in any role if none is given. */
  usedIn(instance: EntityValue, role: Role | undefined): Aggregate {
    const users = this.usersOf(instance, role);
    this.evaluator.trace?.addUsers(instance, role, users);
    return users;
  }

  /** A single inverse attribute is `?` unless there is exactly one user. */
  inverse(instance: EntityValue, attribute: InverseAttribute): Datum {
    const { type } = attribute;
    const users = this.usersOf(
      instance,
      roleOf(attribute) ?? giveUp(`the inverse attribute ${attribute.name} has a fault`),
    );
    if (type.kind !== 'aggregate') return users.at(1) === users.at(users.size) ? users.at(1) : undefined;
    const formIn = remember(this.inverseForms, attribute, () => compileForm(type, new FrameLayout(this.evaluator)));
    const form = formIn(new Frame(instance));
    if (type.aggregation === 'BAG' || users.size < 2) return users.withForm(form);
    const once = (): Aggregate => new Aggregate(form, eachOnce(users.members));
    return users.size > MANY_REFERRERS ? remember(this.manyUsersOnce, users, once).withForm(form) : once();
  }

  /** The attributes through which other instances use this one. */
  attributesUsing({ index }: EntityValue): Attribute[] {
    if (index === CONSTRUCTED) return [];
    this.dependencies?.noteInstance(index, USERS);
    const referrers = this.dataset.referrersOf(this.dataset.idAt(index));
    this.evaluator.budget.spend(referrers.length);
    return referrers.flatMap(({ slot }) => slot?.origin ?? []);
  }

  /** In the order of the dataset, so that repeats stand together. */
  usersOf({ index }: EntityValue, role: Role | undefined): Aggregate {
    if (index === CONSTRUCTED) return new Aggregate(BAG, []);
    this.dependencies?.noteInstance(index, USERS);
    const kept = this.manyUsers.get(index)?.get(role);
    if (kept) return kept;

    const { dataset } = this;
    const indexes: number[] = [];
    let referrers = 0;
    let ascending = true;
    dataset.forEachReferrer(dataset.idAt(index), (user, slot) => {
      referrers++;
      const type = dataset.typeAt(user);
      if (slot < 0 || (role && (type!.slots[slot]!.origin !== role.origin || !type!.has(role.entity)))) return;
      ascending &&= indexes.length === 0 || indexes.at(-1)! <= user;
      indexes.push(user);
    });
    const users = this.aggregateOf(BAG, ascending ? indexes : indexes.sort((a, b) => a - b));
    if (referrers > MANY_REFERRERS) remember(this.manyUsers, index, () => new Map()).set(role, users);
    return users;
  }

  private aggregateOf(form: Form, indexes: number[]): Aggregate {
    return new Aggregate(
      form,
      indexes.map((index) => this.instanceAt(index)),
    );
  }

  private read(instance: EntityValue, slot: Slot): Datum {
    const value = this.storedValuesOf(instance)[slot.index] ?? null;
    if (value === null) return undefined;
    const { read, keep } =
      this.slotReaders.get(slot) ??
      remember(this.slotReaders, slot, () => ({
        read: this.readers.of(writtenTypeOf(slot)),
        keep: !hasComputedBounds(slot.type),
      }));
    const datum = read(value, instance);
    if (keep) (instance.data ??= new Array<Datum>(instance.type.slots.length))[slot.index] = datum;
    else this.evaluator.budget.spend(weightOf(datum));
    return datum;
  }
}

const inverseRoles = new WeakMap<InverseAttribute, Role | undefined>();

/** Undefined if the declaration did not resolve. */
export function roleOf(attribute: InverseAttribute): Role | undefined {
  return remember(inverseRoles, attribute, () => {
    const entity = namedTypeIn(attribute.type);
    const origin = attribute.for.attribute.target?.origin;
    return entity?.kind === 'entity' && origin ? { entity, origin } : undefined;
  });
}

export function eachOnce(users: readonly Datum[]): Datum[] {
  return users.filter((user, at) => user !== users[at - 1]);
}
