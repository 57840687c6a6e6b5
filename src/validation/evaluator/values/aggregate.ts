import type { AggregateType } from '../../../express/model.ts';
import { EVALUATION_LIMITS, exceed, type Budget } from '../budget.ts';
import {
  Bits,
  CONSTRUCTED,
  SelectValue,
  EntityValue,
  ItemValue,
  Real,
  UNKNOWN,
  plain,
  type Datum,
  type LogicalValue,
} from './datum.ts';

export type Aggregation = AggregateType['aggregation'];

/** The kind and bounds that an aggregate value has from its declared type. */
export interface Form {
  /** `AGGREGATE` for an initializer such as `[1, 2]`, which takes its kind from where it is used. */
  readonly aggregation: Aggregation;
  readonly lower: number;
  /** Infinity for `?`. */
  readonly upper: number;
  /** The form of the members, if they are aggregates too. */
  readonly inner: Form | undefined;
  /** Kept by `emptyAggregate`. */
  empty: Aggregate | undefined;
}

const unboundedForms: Partial<Record<Aggregation, Form>> = {};

/** Equal forms without bounds are the same object, which makes the commonest assignments cheap. */
export function formOf({ aggregation, lower, upper, inner }: Omit<Form, 'empty'>): Form {
  const form = { aggregation, lower, upper, inner, empty: undefined };
  return lower === 0 && upper === Infinity && !inner ? (unboundedForms[aggregation] ??= form) : form;
}

/** Most aggregates that rules build are empty, so each form has one that they share. */
export function emptyAggregate(form: Form): Aggregate {
  return (form.empty ??= new Aggregate(form, []).markShared());
}

const unbounded = (aggregation: Aggregation): Form =>
  formOf({ aggregation, lower: 0, upper: Infinity, inner: undefined });

export const BAG = unbounded('BAG');
export const LIST = unbounded('LIST');
export const SET = unbounded('SET');
export const INITIALIZER = unbounded('AGGREGATE');

/** Returns the canonical form of a type's or role's qualified name, which rules may write in several ways. */
export type NameNormalizer = (name: string) => string;

/** A hash key. Two data have the same key exactly if they are instance equal (12.2.2). */
export type Key = string | number | object | LogicalValue | undefined;

const LINEAR_SEARCH_LIMIT = 8;
const NO_MEMBERS: Datum[] = [];
const CHARACTERS_PER_STEP = 16;
const STEPS_PER_KEPT_KEY = 5;

/** An ARRAY, BAG, LIST or SET value. It never changes, though several may share one buffer: see `plus`. */
export class Aggregate {
  size = 0;
  /** See `weightOf`. */
  weight = 1;
  /** False only if no member is a select's value. */
  hasSelectValues = false;
  /**
   * Whether many instances are expected to have this very object as a derived value, so that keeping it costs little.
   */
  isShared = false;
  private nesting = 1;
  private keys: Set<Key> | undefined = undefined;

  /** `normalizeName` is set on the results of TYPEOF and ROLESOF, and on aggregates that are computed from those. */
  constructor(
    readonly form: Form,
    private buffer: Datum[],
    readonly normalizeName?: NameNormalizer,
  ) {
    for (let at = 0; at < buffer.length; at++) this.count(buffer[at]);
  }

  /** The array may grow while other expressions are evaluated: see `plus`. Loop up to `size`. */
  get members(): readonly Datum[] {
    this.unshareBuffer();
    return this.buffer;
  }

  get firstIndex(): number {
    return this.form.aggregation === 'ARRAY' ? this.form.lower : 1;
  }

  get isOrdered(): boolean {
    return this.form.aggregation !== 'SET' && this.form.aggregation !== 'BAG';
  }

  markShared(): this {
    this.isShared = this.size <= LINEAR_SEARCH_LIMIT;
    return this;
  }

  at(index: number): Datum {
    const position = index - this.firstIndex;
    return position >= 0 && position < this.size ? this.buffer[position] : undefined;
  }

  /** Converts a datum to a member: a type's name is normalized, and an initializer takes the members' form. */
  memberFor(datum: Datum): Datum {
    const value = this.normalizeName && plain(datum);
    return typeof value === 'string' ? this.normalizeName!(value) : inForm(this.form.inner, datum);
  }

  /** The key by which this aggregate would hold the datum. */
  keyFor(datum: Datum): Key {
    const key = keyOf(datum);
    return this.normalizeName && typeof key === 'string' ? this.normalizeName(key) : key;
  }

  hasKey(key: Key, budget: Budget): boolean {
    const { members } = this;
    if (this.keys) return this.keys.has(key);
    if (members.length > LINEAR_SEARCH_LIMIT) {
      budget.spend(this.weight);
      return (this.keys = new Set(members.map(keyOf))).has(key);
    }
    // A few plain members cost nothing beyond the step that the caller spends.
    budget.spend(this.weight - this.size - 1);
    for (let at = 0; at < members.length; at++) if (keyOf(members[at]) === key) return true;
    return false;
  }

  /**
   * The aggregate with one more member at its end. The result takes over this one's array and keys, which makes
   * `s := s + x` in a loop linear. If this aggregate is used again later, it first copies its own members to a new array.
   */
  plus(member: Datum, budget: Budget): Aggregate {
    const weight = weightOf(member);
    budget.allowSize(this.weight + weight);
    budget.spend(this.keys ? weight * STEPS_PER_KEPT_KEY : weight);
    if (this.size === 0) return new Aggregate(this.form, [member], this.normalizeName);
    if (this.buffer.length > this.size) budget.spendCopying(this.size);
    this.unshareBuffer();
    const longer = this.withForm(this.form);
    longer.count(member);
    longer.buffer.push(member);
    longer.keys?.add(keyOf(member));
    return longer;
  }

  /** The aggregate with `inserted` in place of `removed` members from `position`, which counts from 0. */
  spliced(position: number, removed: number, inserted: readonly Datum[], budget: Budget): Aggregate {
    const { members } = this;
    const result = this.withForm(this.form);
    const added = inserted.map((datum) => this.memberFor(datum));
    for (const member of added) result.count(member);
    budget.spend(result.weight - this.weight);
    for (const member of members.slice(position, position + removed)) result.weight -= weightOf(member);
    budget.allowSize(result.weight);
    budget.spendCopying(this.size);
    result.buffer = members.toSpliced(position, removed, ...added);
    result.size = result.buffer.length;
    result.keys = undefined;
    return result;
  }

  /** The aggregate with another member at `position`, which counts from 0. */
  replaced(position: number, datum: Datum, budget: Budget): Aggregate {
    const member = this.memberFor(datum);
    const result = this.withForm(this.form);
    result.count(member);
    budget.spend(result.weight - this.weight);
    result.weight -= weightOf(this.buffer[position]);
    budget.allowSize(result.weight);
    budget.spendCopying(this.size);
    result.buffer = this.buffer.slice(0, this.size);
    result.buffer[position] = member;
    result.size = this.size;
    result.keys = undefined;
    return result;
  }

  /** The same members, without copying them. */
  withForm(form: Form): Aggregate {
    const same = new Aggregate(form, NO_MEMBERS, this.normalizeName);
    same.buffer = this.buffer;
    same.keys = this.keys;
    same.size = this.size;
    same.weight = this.weight;
    same.hasSelectValues = this.hasSelectValues;
    same.nesting = this.nesting;
    return same;
  }

  private count(member: Datum): void {
    this.size++;
    if (member instanceof EntityValue) return void (this.weight += member.weight);
    const value = plain(member);
    if (value !== member && member instanceof SelectValue) this.hasSelectValues = true;
    this.weight += weightOf(value);
    if (!(value instanceof Aggregate) || value.nesting < this.nesting) return;
    this.nesting = value.nesting + 1;
    if (this.nesting > EVALUATION_LIMITS.nesting)
      exceed(`it nests aggregates beyond the limit of ${EVALUATION_LIMITS.nesting} levels`);
  }

  private unshareBuffer(): void {
    if (this.buffer.length === this.size) return;
    this.buffer = this.buffer.slice(0, this.size);
    this.keys = undefined;
  }
}

/**
 * The size of a datum with all its parts, in steps. Comparing the datum costs this much, and so does putting it into
 * another value. The latter keeps a loop of `a := [a, a]` from cheaply building a value too large to compare or show.
 */
export function weightOf(datum: Datum): number {
  if (datum instanceof EntityValue) return datum.weight;
  if (datum instanceof Real) return 1;
  const value = plain(datum);
  if (value instanceof Aggregate) return value.weight;
  const text = value instanceof Bits ? value.bits : value;
  return typeof text === 'string' ? 1 + Math.floor(text.length / CHARACTERS_PER_STEP) : 1;
}

/** An initializer takes the kind and the indexes that are declared where it is put. Other data stay as they are. */
export function inForm(form: Form | undefined, datum: Datum): Datum {
  if (!form || !(datum instanceof Aggregate) || datum.form.aggregation !== 'AGGREGATE') return datum;
  const members = datum.members.map((member) => inForm(form.inner, member));
  return new Aggregate(form, form.aggregation === 'SET' ? distinct(members) : members);
}

/** A string is its own key, and an instance's is its index. The NUL keeps other values apart from strings. */
export function keyOf(datum: Datum): Key {
  if (typeof datum === 'string') return datum;
  if (datum instanceof EntityValue) return datum.index === CONSTRUCTED ? datum : datum.index;
  if (datum instanceof SelectValue) return `\0${datum.type.key}${textKeyOf([datum.value], true)}`;
  const value = plain(datum);
  if (typeof value === 'number') return keyOfNumber(value);
  if (typeof value !== 'object' || value === UNKNOWN) return value;
  if (value instanceof Real) return keyOfNumber(value.value);
  if (value instanceof ItemValue) return `\0.${value.name}`;
  if (value instanceof Bits) return `\0%${value.bits}`;
  return value instanceof Aggregate ? `\0${textKeyOf(value.members, value.isOrdered)}` : keyOf(value);
}

/** An integer needs a prefix to differ from an instance's index. A fraction does not, which saves formatting it. */
function keyOfNumber(value: number): Key {
  return Number.isInteger(value) ? `\0${value}` : value;
}

const serials = new WeakMap<object, number>();
let nextSerial = 0;

/** A single key for a list of data, or for a bag of them if `ordered` is false. */
export function textKeyOf(members: readonly Datum[], ordered: boolean): string {
  const keys = members.map((member) => {
    const key = keyOf(member);
    if (typeof key === 'string') return `${key.length}:${key}`;
    if (typeof key !== 'object' || key === UNKNOWN) return String(key);
    if (!serials.has(key)) serials.set(key, nextSerial++);
    return `@${serials.get(key)}`;
  });
  return `[${(ordered ? keys : keys.sort()).join()}]`;
}

/** The members without repeats, in their order. */
export function distinct(members: readonly Datum[]): Datum[] {
  if (members.length < 2) return [...members];
  const seen = new Set<Key>();
  return members.filter((member) => seen.size < seen.add(keyOf(member)).size);
}
