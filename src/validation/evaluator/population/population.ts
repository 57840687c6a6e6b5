import type { Dataset } from '../../../dataset/dataset.ts';
import type { Value } from '../../../dataset/value.ts';
import type { Slot } from '../../../express/entity-type.ts';
import { remember } from '../../../collections/maps.ts';
import type { Attribute, Entity, InverseAttribute } from '../../../express/model.ts';
import { namedTypeIn } from '../../../express/types.ts';
import { USERS, slotFacet, type Dependencies } from '../../dependencies.ts';
import { writtenTypeOf } from '../../fitting.ts';
import { Aggregate, BAG, SET, emptyAggregate, weightOf, type Form } from '../values/aggregate.ts';
import { giveUp } from '../budget.ts';
import { compileForm, hasComputedBounds } from '../compiler/coercion.ts';
import { CONSTRUCTED, type Datum, type EntityValue } from '../values/datum.ts';
import type { Evaluator } from '../evaluator.ts';
import type { Role } from './qualified-names.ts';
import { InstanceCache } from './instance-cache.ts';
import { Readers } from './reading.ts';
import { ReferrerList } from './referrer-list.ts';
import { Frame, FrameLayout, type Evaluate } from '../compiler/frame.ts';

/** The results of USEDIN are cached for an instance that has more referrers than this. */
const MANY_REFERRERS = 64;

const NO_USERS = emptyAggregate(BAG);

/** The dataset as expressions see it. Each read is noted in `dependencies`, and what is kept is dropped by `forget`. */
export class EvaluatorPopulation {
  /** Counts the reads, so that a caller can tell whether an evaluation depended on the dataset. */
  reads = 0;
  /** While this is set, finding that its instance has no user in a role is listed here and not counted as a read. */
  watch: { readonly index: number; readonly unusedRoles: Attribute[] } | undefined = undefined;

  private readonly instances: InstanceCache;
  private readonly extents = new Map<Entity, Aggregate>();
  private readonly manyUsers = new Map<number, Map<Role | undefined, Aggregate>>();
  private readonly manyUsersOnce = new WeakMap<Aggregate, Aggregate>();
  private readonly inverseForms = new Map<InverseAttribute, Evaluate<Form>>();
  private readonly slotReaders = new Map<Slot, { read: ReturnType<Readers['of']>; keep: boolean }>();
  private readonly readers: Readers;
  private readonly referrers: ReferrerList;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly dataset: Dataset,
    private readonly dependencies: Dependencies | undefined,
  ) {
    this.instances = new InstanceCache(dataset);
    this.readers = new Readers(evaluator);
    this.referrers = new ReferrerList(dataset);
  }

  forget(): void {
    this.instances.forget();
    this.extents.clear();
    this.referrers.forget();
    this.manyUsers.clear();
  }

  /** The instance must have a type. */
  instanceAt(index: number): EntityValue {
    return this.instances.at(index);
  }

  /** `?` for a reference that dangles, or whose instance is of an unknown entity. */
  instanceWithId(id: number): EntityValue | undefined {
    const index = this.dataset.indexOf(id);
    return index >= 0 && this.dataset.typeAt(index) ? this.instanceAt(index) : undefined;
  }

  storedValuesOf(instance: EntityValue): readonly Value[] {
    return (instance.stored ??= this.dataset.valuesAt(instance.index));
  }

  /** An attribute's value as the dataset has it. The instance must be one of the dataset. */
  stored(instance: EntityValue, slot: Slot): Value | undefined {
    this.reads++;
    this.dependencies?.noteInstance(instance.index, slotFacet(slot.index));
    return this.storedValuesOf(instance)[slot.index];
  }

  explicit(instance: EntityValue, slot: Slot): Datum {
    if (instance.index === CONSTRUCTED) return instance.data![slot.index];
    this.reads++;
    this.dependencies?.noteInstance(instance.index, slotFacet(slot.index));
    const known = instance.data?.[slot.index];
    return known === undefined ? this.read(instance, slot) : known;
  }

  extentOf(entity: Entity): Aggregate {
    this.reads++;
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
    this.reads++;
    this.dependencies?.noteInstance(index, USERS);
    const referrers = this.dataset.referrersOf(this.dataset.idAt(index));
    this.evaluator.budget.spend(referrers.length);
    return referrers.flatMap(({ slot }) => slot?.origin ?? []);
  }

  /** The users come in the order of the dataset, so that repeats stand together. */
  usersOf({ index }: EntityValue, role: Role | undefined): Aggregate {
    if (index === CONSTRUCTED) return NO_USERS;
    this.dependencies?.noteInstance(index, USERS);
    const users = (this.manyUsers.size > 0 && this.manyUsers.get(index)?.get(role)) || this.findUsers(index, role);
    if (role && users.size === 0 && this.watch?.index === index) this.watch.unusedRoles.push(role.origin);
    else this.reads++;
    return users;
  }

  /** Whether any instance refers to this one through one of the attributes. */
  isUsedThrough({ index }: EntityValue, origins: ReadonlySet<Attribute>): boolean {
    const { count, slots } = this.referrers.of(index);
    for (let at = 0; at < count; at++) if (origins.has(slots[at]!.origin)) return true;
    return false;
  }

  private findUsers(index: number, role: Role | undefined): Aggregate {
    const { count, indexes, slots } = this.referrers.of(index);
    let found: EntityValue[] | undefined;
    let isAscending = true;
    for (let at = 0, previous = 0; at < count; at++) {
      const user = indexes[at]!;
      if (role && (slots[at]!.origin !== role.origin || !this.dataset.typeAt(user)!.has(role.entity))) continue;
      isAscending &&= previous <= user;
      previous = user;
      if (found) found.push(this.instanceAt(user));
      else found = [this.instanceAt(user)];
    }
    const users = found ? new Aggregate(BAG, isAscending ? found : found.sort((a, b) => a.index - b.index)) : NO_USERS;
    if (count > MANY_REFERRERS) remember(this.manyUsers, index, () => new Map()).set(role, users);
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
    if (!instance.data) this.instances.keepIfLarge(instance);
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

/** The role that an inverse attribute inverts. It is undefined if the declaration did not resolve. */
export function roleOf(attribute: InverseAttribute): Role | undefined {
  return remember(inverseRoles, attribute, () => {
    const entity = namedTypeIn(attribute.type);
    const origin = attribute.for.attribute.target?.origin;
    return entity?.kind === 'entity' && origin ? { entity, origin } : undefined;
  });
}

/** Removes repeats from a result of `usersOf`, in which they stand together. */
export function eachOnce(users: readonly Datum[]): Datum[] {
  return users.filter((user, at) => at === 0 || (user as EntityValue).index !== (users[at - 1] as EntityValue).index);
}
