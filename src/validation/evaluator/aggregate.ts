import type { AggregateType } from '../../express/model.ts';
import { CONSTRUCTED, Chosen, EntityValue, Item, Real, UNKNOWN, plain, type Datum, type Logical } from './datum.ts';

export type Aggregation = AggregateType['aggregation'];

/** What an aggregate keeps of its declared type. */
export interface Form {
  /** `AGGREGATE` for an initializer such as `[1, 2]`, which takes its kind from where it is used. */
  readonly aggregation: Aggregation;
  readonly lower: number;
  /** Infinity for `?`. */
  readonly upper: number;
  /** 1, or more for an aggregate of aggregates. */
  readonly depth: number;
}

const unbounded = (aggregation: Aggregation): Form => ({ aggregation, lower: 0, upper: Infinity, depth: 1 });

export const BAG = unbounded('BAG');
export const LIST = unbounded('LIST');
export const SET = unbounded('SET');
export const INITIALIZER = unbounded('AGGREGATE');

/** Gives the one spelling of a type's or role's qualified name, of the several that mean it. */
export type Spelling = (name: string) => string;

/** Equal for data that are instance equal (12.2.2). */
export type Key = string | number | object | Logical | undefined;

const SEARCHED_IN_TURN = 8;

export class Aggregate {
  readonly size: number;
  private keys: Set<Key> | undefined = undefined;

  /** `spelling` is set on the results of TYPEOF and ROLESOF, and on what is made of them. */
  constructor(
    readonly form: Form,
    private buffer: Datum[],
    readonly spelling?: Spelling,
  ) {
    this.size = buffer.length;
  }

  /** The array may grow while other expressions are evaluated: see `plus`. Loop up to `size`. */
  get members(): readonly Datum[] {
    this.reclaim();
    return this.buffer;
  }

  get firstIndex(): number {
    return this.form.aggregation === 'ARRAY' ? this.form.lower : 1;
  }

  get isOrdered(): boolean {
    return this.form.aggregation !== 'SET' && this.form.aggregation !== 'BAG';
  }

  at(index: number): Datum {
    const position = index - this.firstIndex;
    return position >= 0 && position < this.size ? this.buffer[position] : undefined;
  }

  /** The key by which this aggregate would hold the datum. */
  keyFor(datum: Datum): Key {
    const key = keyOf(datum);
    return this.spelling && typeof key === 'string' ? this.spelling(key) : key;
  }

  hasKey(key: Key): boolean {
    const { members } = this;
    if (members.length > SEARCHED_IN_TURN) return (this.keys ??= new Set(members.map(keyOf))).has(key);
    for (const member of members) if (keyOf(member) === key) return true;
    return false;
  }

  /**
   * The aggregate with one more member at its end. The result takes over this one's array and keys, which makes
   * `s := s + x` in a loop linear. If this one is used again, it copies its part back.
   */
  plus(member: Datum): Aggregate {
    this.reclaim();
    this.buffer.push(member);
    const longer = new Aggregate(this.form, this.buffer, this.spelling);
    longer.keys = this.keys?.add(keyOf(member));
    return longer;
  }

  private reclaim(): void {
    if (this.buffer.length === this.size) return;
    this.buffer = this.buffer.slice(0, this.size);
    this.keys = undefined;
  }
}

/** A string is its own key, and an instance's is its index. The NUL keeps other values apart from strings. */
export function keyOf(datum: Datum): Key {
  if (typeof datum === 'string') return datum;
  if (datum instanceof Chosen) return `\0${datum.type.key}${textKeyOf([datum.value], true)}`;
  const value = plain(datum);
  if (typeof value === 'number') return `\0${value}`;
  if (typeof value !== 'object' || value === UNKNOWN) return value;
  if (value instanceof EntityValue) return value.index === CONSTRUCTED ? value : value.index;
  if (value instanceof Real) return `\0${value.value}`;
  if (value instanceof Item) return `\0.${value.name}`;
  return value instanceof Aggregate ? `\0${textKeyOf(value.members, value.isOrdered)}` : `\0%${value.bits}`;
}

const serials = new WeakMap<object, number>();
let nextSerial = 0;

/** One key for several data. */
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
