/** The operators of 12.6, and membership (12.2.3). All compare members by instance equality. */
import { Aggregate, BAG, LIST, SET, distinct, keyOf, type Form, type Key } from './aggregate.ts';
import { giveUp, type Budget } from './budget.ts';
import { Chosen, EntityValue, UNKNOWN, kindOf, plain, type Datum, type Logical, type Plain } from './datum.ts';

export function membership(member: Datum, aggregate: Aggregate): Logical {
  if (aggregate.hasKey(aggregate.keyFor(member))) return true;
  if (aggregate.spelling) return false;
  if (holdsUnderAnyType(aggregate, member)) return true;
  return aggregate.hasKey(undefined) ? UNKNOWN : false;
}

/** A select's value equals a value that has no type of its own, as in `measure IN [1.0, 2.0]`. */
function holdsUnderAnyType(aggregate: Aggregate, member: Datum): boolean {
  if (member instanceof Chosen) return aggregate.hasKey(keyOf(member.value));
  const first = aggregate.at(aggregate.firstIndex);
  if (member instanceof EntityValue || !(first instanceof Chosen || first instanceof EntityValue)) return false;
  return aggregate.members.some((other) => keyOf(plain(other)) === keyOf(member));
}

/** At least one operand is an aggregate, and neither is `?`. */
export function union(left: Datum, right: Datum, budget: Budget): Aggregate {
  const a = plain(left);
  const b = plain(right);
  if (a instanceof Aggregate && isMemberFor(b, a)) return withMember(a, right);
  const second = b as Aggregate;
  budget.spend(second.size);
  if (!(a instanceof Aggregate) || isMemberFor(a, second)) {
    if (!second.isOrdered) return withMember(second, left);
    return new Aggregate(resultForm(second), [left, ...second.members]);
  }
  const [first, added] = aligned(a, second);
  let result = first;
  if (first.form.aggregation === 'AGGREGATE' || first.form.aggregation === 'ARRAY') {
    const form = resultForm(first, added);
    budget.spend(first.size);
    result = new Aggregate(
      form,
      form.aggregation === 'SET' ? distinct(first.members) : [...first.members],
      first.spelling,
    );
  }
  for (const member of [...added.members]) result = withMember(result, member);
  return result;
}

export function intersection(left: Aggregate, right: Aggregate, budget: Budget): Aggregate {
  const spelling = left.spelling ?? right.spelling;
  if (left.form.aggregation !== 'SET' && right.form.aggregation !== 'SET') {
    budget.spend(left.size + right.size);
    const [a, b] = aligned(left, right);
    return new Aggregate(BAG, a.members.filter(takingFrom(b)), spelling);
  }
  const walkRight = left.spelling === right.spelling ? right.size < left.size : left.spelling !== undefined;
  const walked = walkRight ? right : left;
  const searched = walkRight ? left : right;
  budget.spend(walked.size);
  const common: Datum[] = [];
  for (const member of walked.members) {
    const key = searched.keyFor(member);
    if (key !== undefined && searched.hasKey(key)) common.push(spelling ? (key as string) : member);
  }
  return new Aggregate(SET, distinct(common), spelling);
}

export function difference(left: Datum, right: Datum, budget: Budget): Aggregate {
  const a = plain(left);
  const b = plain(right);
  if (!(a instanceof Aggregate)) giveUp(`an aggregate cannot be taken from ${kindOf(a)}`);
  const [from, removed] = aligned(a, isMemberFor(b, a) ? new Aggregate(BAG, [right]) : (b as Aggregate));
  budget.spend(from.size + removed.size);
  const take = takingFrom(removed);
  return new Aggregate(
    resultForm(from),
    from.members.filter((member) => !take(member)),
    from.spelling,
  );
}

export function isSubset(left: Aggregate, right: Aggregate, budget: Budget): boolean {
  budget.spend(left.size + right.size);
  const [a, b] = aligned(left, right);
  return a.members.every(takingFrom(b));
}

/** If one operand holds names of types or roles, the other's strings are given the same spelling. */
export function aligned(a: Aggregate, b: Aggregate): [Aggregate, Aggregate] {
  if (a.spelling === b.spelling) return [a, b];
  const spelling = (a.spelling ?? b.spelling)!;
  const respell = (member: Datum): Datum => {
    const value = plain(member);
    return typeof value === 'string' ? spelling(value) : member;
  };
  const respelled = ({ form, members }: Aggregate): Aggregate => new Aggregate(form, members.map(respell), spelling);
  return a.spelling ? [a, respelled(b)] : [respelled(a), b];
}

/** A test that passes for a datum as often as the aggregate holds it. */
export function takingFrom({ members }: Aggregate): (datum: Datum) => boolean {
  const counts = new Map<Key, number>();
  for (const key of members.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (datum) => {
    const key = keyOf(datum);
    const count = counts.get(key);
    if (count) counts.set(key, count - 1);
    return Boolean(count);
  };
}

function withMember(aggregate: Aggregate, member: Datum): Aggregate {
  const key = aggregate.keyFor(member);
  if (aggregate.form.aggregation === 'SET' && aggregate.hasKey(key)) return aggregate;
  return aggregate.plus(aggregate.spelling && typeof plain(member) === 'string' ? (key as string) : member);
}

function resultForm(aggregate: Aggregate, other?: Aggregate): Form {
  const { form } = aggregate.form.aggregation === 'AGGREGATE' && other ? other : aggregate;
  return form.aggregation === 'ARRAY' ? LIST : form;
}

/** Whether an operand is one member for the aggregate, which may hold aggregates itself. `[]` is no member at all. */
function isMemberFor(operand: Plain, aggregate: Aggregate): boolean {
  if (!(operand instanceof Aggregate)) return true;
  return (operand.size > 0 || operand.form.aggregation !== 'AGGREGATE') && depthOf(operand) < depthOf(aggregate);
}

function depthOf(aggregate: Aggregate): number {
  if (aggregate.size === 0) return aggregate.form.depth;
  const first = plain(aggregate.at(aggregate.firstIndex));
  return first instanceof Aggregate ? 1 + depthOf(first) : 1;
}
