/** The operators of 12.6, and membership (12.2.3). All compare members by instance equality. */
import { exactInteger } from './arithmetic.ts';
import { append } from '../../../collections/maps.ts';
import { Aggregate, BAG, LIST, SET, distinct, keyOf, weightOf, type Form, type Key } from './aggregate.ts';
import { giveUp, type Budget } from '../budget.ts';
import {
  SelectValue,
  EntityValue,
  UNKNOWN,
  describeKind,
  plain,
  type Datum,
  type LogicalValue,
  type Plain,
} from './datum.ts';

export function membership(member: Datum, aggregate: Aggregate, budget: Budget): LogicalValue {
  if (contains(aggregate, member, budget)) return true;
  return !aggregate.normalizeName && aggregate.hasKey(undefined, budget) ? UNKNOWN : false;
}

/** A select's value also matches an equal value that has no select's type, as in `measure IN [1.0, 2.0]`. */
function contains(aggregate: Aggregate, member: Datum, budget: Budget): boolean {
  budget.spend(weightOf(member));
  const key = aggregate.keyFor(member);
  if (aggregate.hasKey(key, budget)) {
    const value = plain(member);
    if (typeof value === 'number') exactInteger(value);
    return true;
  }
  if (member instanceof EntityValue) return false;
  if (member instanceof SelectValue) return aggregate.hasKey(aggregate.keyFor(member.value), budget);
  if (!aggregate.hasSelectValues) return false;
  budget.spend(aggregate.weight);
  return aggregate.members.some((other) => keyOf(plain(other)) === key);
}

/** At least one operand is an aggregate, and neither is `?`. */
export function union(left: Datum, right: Datum, budget: Budget): Aggregate {
  const a = plain(left);
  const b = plain(right);
  if (a instanceof Aggregate && isMemberFor(b, a)) return withMember(a, right, budget);
  const second = b as Aggregate;
  if (!(a instanceof Aggregate) || isMemberFor(a, second)) {
    if (!second.isOrdered) return withMember(second, left, budget);
    return second.withForm(resultForm(second)).spliced(0, 0, [left], budget);
  }
  const [first, added] = withNormalizedNames(a, second, budget);
  let result = first;
  if (first.form.aggregation === 'AGGREGATE' || first.form.aggregation === 'ARRAY') {
    const form = resultForm(first, added);
    budget.spend(first.weight);
    result = new Aggregate(
      form,
      form.aggregation === 'SET' ? distinct(first.members) : [...first.members],
      first.normalizeName,
    );
  }
  for (const member of [...added.members]) result = withMember(result, member, budget);
  return result;
}

/** In `['A.X', 'B.X'] * TYPEOF(v)` the result has the rule's own strings, so two names of one type count as two. */
export function intersection(left: Aggregate, right: Aggregate, budget: Budget): Aggregate {
  if (left.form.aggregation !== 'SET' && right.form.aggregation !== 'SET') {
    const [a, b] = withNormalizedNames(left, right, budget);
    return new Aggregate(BAG, a.members.filter(multisetMatcher(b, budget)), a.normalizeName);
  }
  const walkRight =
    left.normalizeName === right.normalizeName ? right.size < left.size : left.normalizeName !== undefined;
  const walked = walkRight ? right : left;
  const searched = walkRight ? left : right;
  const common = walked.members.filter((member) => contains(searched, member, budget) && member !== undefined);
  budget.spend(common.length);
  return new Aggregate(SET, distinct(common), walked.normalizeName);
}

export function difference(left: Datum, right: Datum, budget: Budget): Aggregate {
  const a = plain(left);
  const b = plain(right);
  if (!(a instanceof Aggregate)) giveUp(`an aggregate cannot be taken from ${describeKind(a)}`);
  const isRemoved = matching(a, isMemberFor(b, a) ? new Aggregate(BAG, [right]) : (b as Aggregate), budget);
  return new Aggregate(
    resultForm(a),
    a.members.filter((member) => !isRemoved(member)),
    a.normalizeName,
  );
}

export function isSubset(left: Aggregate, right: Aggregate, budget: Budget): boolean {
  return left.members.every(matching(left, right, budget));
}

/**
 * Returns a test of whether a member of `own` has a match in `other`. A type in a TYPEOF set matches any of its names.
 */
function matching(own: Aggregate, other: Aggregate, budget: Budget): (member: Datum) => boolean {
  return other.normalizeName
    ? (member) => contains(other, member, budget)
    : multisetMatcher(withNormalizedNames(own, other, budget)[1], budget);
}

/** If one operand holds names of types or roles, the other's strings are normalized in the same way. */
export function withNormalizedNames(a: Aggregate, b: Aggregate, budget: Budget): [Aggregate, Aggregate] {
  if (a.normalizeName === b.normalizeName) return [a, b];
  budget.spend((a.normalizeName ? b : a).weight);
  const normalize = (a.normalizeName ?? b.normalizeName)!;
  const normalizeMember = (member: Datum): Datum => {
    const value = plain(member);
    return typeof value === 'string' ? normalize(value) : member;
  };
  const normalized = ({ form, members }: Aggregate): Aggregate =>
    new Aggregate(form, members.map(normalizeMember), normalize);
  return a.normalizeName ? [a, normalized(b)] : [normalized(a), b];
}

/**
 * Returns a test that uses up one matching member each time, so it passes as often as the aggregate contains a datum.
 */
export function multisetMatcher(aggregate: Aggregate, budget: Budget): (datum: Datum) => boolean {
  budget.spend(aggregate.weight);
  const counts = new Map<Key, number>();
  const chosen = new Map<Key, Key[]>();
  for (const member of aggregate.members) {
    const key = keyOf(member);
    if (member instanceof SelectValue && !counts.has(key)) append(chosen, keyOf(member.value), key);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const take = (key: Key): boolean => {
    const count = counts.get(key);
    if (count) counts.set(key, count - 1);
    return Boolean(count);
  };
  return (datum) => {
    budget.spend(weightOf(datum));
    const key = keyOf(datum);
    return (
      take(key) || (datum instanceof SelectValue ? take(keyOf(datum.value)) : Boolean(chosen.get(key)?.some(take)))
    );
  };
}

/** Adds one member, unless the aggregate is a SET that has it. */
export function withMember(aggregate: Aggregate, given: Datum, budget: Budget): Aggregate {
  const member = given instanceof EntityValue ? given : aggregate.memberFor(given);
  if (aggregate.size === 0) return aggregate.plus(member, budget);
  const isHeld = aggregate.form.aggregation === 'SET' && contains(aggregate, member, budget);
  return isHeld ? aggregate : aggregate.plus(member, budget);
}

function resultForm(aggregate: Aggregate, other?: Aggregate): Form {
  const { form } = aggregate.form.aggregation === 'AGGREGATE' && other ? other : aggregate;
  return form.aggregation === 'ARRAY' ? LIST : form;
}

/**
 * Whether the operand of `+` or `-` is a single member, and not an aggregate of members. Their depths of nesting
 * decide.
 */
function isMemberFor(operand: Plain, aggregate: Aggregate): boolean {
  if (!(operand instanceof Aggregate)) return true;
  return (operand.size > 0 || operand.form.aggregation !== 'AGGREGATE') && depthOf(operand) < depthOf(aggregate);
}

function depthOf(aggregate: Aggregate): number {
  if (aggregate.size === 0) return declaredDepthOf(aggregate.form);
  const first = plain(aggregate.at(aggregate.firstIndex));
  return first instanceof Aggregate ? 1 + depthOf(first) : 1;
}

function declaredDepthOf({ inner }: Form): number {
  return inner ? 1 + declaredDepthOf(inner) : 1;
}
