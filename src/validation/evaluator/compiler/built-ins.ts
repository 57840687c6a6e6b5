/** The functions of clause 15 and the procedures of clause 16. */
import type { BuiltInFunction, BuiltInProcedure } from '../../../express/model.ts';
import { membership } from '../values/aggregate-operators.ts';
import { Aggregate, BAG, keyOf, weightOf } from '../values/aggregate.ts';
import { giveUp, type Budget } from '../budget.ts';
import { valueEqual } from '../values/comparison.ts';
import { exactInteger } from '../values/arithmetic.ts';
import {
  Bits,
  CONSTRUCTED,
  EntityValue,
  Real,
  UNKNOWN,
  and,
  describeKind,
  not,
  numberIn,
  or,
  plain,
} from '../values/datum.ts';
import type { Datum, DatumKind, LogicalValue, Plain } from '../values/datum.ts';
import type { Evaluator } from '../evaluator.ts';
import { formatNumber } from '../values/format.ts';

/** An argument that is `?`, or of another kind than `PARAMETER_KINDS` says, gives `?` or UNKNOWN. */
type BuiltIn = (first: Datum, second: Datum, evaluator: Evaluator) => Datum;

export const BUILT_INS: Record<BuiltInFunction, BuiltIn> = {
  ABS: ofNumber((x, isInteger) => (isInteger ? Math.abs(x) : new Real(Math.abs(x)))),
  ACOS: realFunction('ACOS', Math.acos),
  ASIN: realFunction('ASIN', Math.asin),
  ATAN: arcTangent,
  BLENGTH: (datum) => {
    const value = plain(datum);
    return value instanceof Bits ? value.bits.length : undefined;
  },
  COS: realFunction('COS', Math.cos),
  EXISTS: (datum) => datum !== undefined,
  EXP: realFunction('EXP', Math.exp),
  FORMAT: (number, format, { budget }) => {
    const value = numberIn(plain(number));
    const text = plain(format);
    if (value === undefined || typeof text !== 'string') return undefined;
    budget.spend(text.length);
    return formatNumber(value, typeof plain(number) === 'number', text);
  },
  HIBOUND: ofAggregate(({ form }) => (form.upper === Infinity ? undefined : form.upper)),
  HIINDEX: ofAggregate(({ firstIndex, size }) => firstIndex + size - 1),
  LENGTH: ofString((text, budget) => charactersOf(text, budget).length),
  LOBOUND: ofAggregate(({ form }) => form.lower),
  LOG: realFunction('LOG', Math.log),
  LOG2: realFunction('LOG2', Math.log2),
  LOG10: realFunction('LOG10', Math.log10),
  LOINDEX: ofAggregate(({ firstIndex }) => firstIndex),
  NVL: (datum, substitute) => (datum === undefined ? substitute : datum),
  ODD: (datum) => {
    const value = numberIn(plain(datum));
    return value === undefined ? UNKNOWN : Math.abs(exactInteger(value) % 2) === 1;
  },
  ROLESOF: rolesOf,
  SIN: realFunction('SIN', Math.sin),
  SIZEOF: ofAggregate(({ size }) => size),
  SQRT: realFunction('SQRT', Math.sqrt),
  TAN: ofNumber((x) => (Math.abs(Math.cos(x)) <= Math.abs(x) * Number.EPSILON ? undefined : new Real(Math.tan(x)))),
  TYPEOF: (datum, _, { names }) => names.typeOf(datum),
  USEDIN: usedIn,
  VALUE: ofString(numberWritten),
  VALUE_IN: valueIn,
  VALUE_UNIQUE: valueUnique,
};

const NUMBER = ['number'] as const;
const AGGREGATE = ['aggregate'] as const;

/** The kinds of the arguments that each function takes. A parameter that is left out takes any. */
export const PARAMETER_KINDS: Record<BuiltInFunction, readonly DatumKind[]> = {
  ABS: NUMBER,
  ACOS: NUMBER,
  ASIN: NUMBER,
  ATAN: ['number', 'number'],
  BLENGTH: ['binary'],
  COS: NUMBER,
  EXISTS: [],
  EXP: NUMBER,
  FORMAT: ['number', 'string'],
  HIBOUND: AGGREGATE,
  HIINDEX: AGGREGATE,
  LENGTH: ['string'],
  LOBOUND: AGGREGATE,
  LOG: NUMBER,
  LOG10: NUMBER,
  LOG2: NUMBER,
  LOINDEX: AGGREGATE,
  NVL: [],
  ODD: NUMBER,
  ROLESOF: ['instance'],
  SIN: NUMBER,
  SIZEOF: AGGREGATE,
  SQRT: NUMBER,
  TAN: NUMBER,
  TYPEOF: [],
  USEDIN: ['instance', 'string'],
  VALUE: ['string'],
  VALUE_IN: AGGREGATE,
  VALUE_UNIQUE: AGGREGATE,
};

/** Returns the new value of its first argument. */
type Procedure = (list: Datum, second: Datum, third: Datum, budget: Budget) => Aggregate;

export const PROCEDURES: Record<BuiltInProcedure, Procedure> = {
  INSERT: (list, member, after, budget) => spliced('INSERT', list, after, [member], budget),
  REMOVE: (list, position, _, budget) => spliced('REMOVE', list, position, [], budget),
};

/** A string's characters, which are its code units unless it has surrogate pairs. */
export function charactersOf(text: string, budget?: Budget): string | string[] {
  const hasPairs = /[\ud800-\udbff]/.test(text);
  budget?.spend(hasPairs ? text.length : weightOf(text));
  return hasPairs ? [...text] : text;
}

function ofNumber(compute: (value: number, isInteger: boolean) => Datum): BuiltIn {
  return (datum) => {
    const value = plain(datum);
    const number = numberIn(value);
    return number === undefined ? undefined : compute(number, typeof value === 'number');
  };
}

function ofString(compute: (text: string, budget: Budget) => Datum): BuiltIn {
  return (datum, _, { budget }) => {
    const value = plain(datum);
    if (typeof value !== 'string') return undefined;
    budget.spend(weightOf(value));
    return compute(value, budget);
  };
}

function ofAggregate(compute: (aggregate: Aggregate) => Datum): BuiltIn {
  return (datum) => {
    const value = plain(datum);
    return value instanceof Aggregate ? compute(value) : undefined;
  };
}

function realFunction(name: BuiltInFunction, compute: (value: number) => number): BuiltIn {
  return ofNumber((value) => {
    const result = compute(value);
    return Number.isFinite(result) ? new Real(result) : giveUp(`${name}(${value}) is not defined`);
  });
}

/** Unlike `atan2`, the result lies between -π/2 and π/2. */
function arcTangent(first: Datum, second: Datum): Datum {
  const y = numberIn(plain(first));
  const x = numberIn(plain(second));
  if (x === undefined || y === undefined) return undefined;
  if (x === 0 && y === 0) giveUp('ATAN(0, 0) is not defined');
  return new Real(x === 0 ? (Math.sign(y) * Math.PI) / 2 : Math.atan(y / x));
}

function numberWritten(text: string): Datum {
  const value = Number(text);
  if (!/^[+-]?\d+(\.\d*(e[+-]?\d+)?)?$/i.test(text) || !Number.isFinite(value)) return undefined;
  return text.includes('.') ? new Real(value) : value;
}

/** Which constructed values hold a constructed one is not recorded, so its roles are not known (15.20). */
function rolesOf(datum: Datum, _: Datum, { names, population }: Evaluator): Datum {
  if (!(datum instanceof EntityValue)) return names.rolesOf([]);
  if (datum.index === CONSTRUCTED) giveUp('it asks for the roles of a value that a function constructed');
  return names.rolesOf(population.attributesUsing(datum));
}

/** The result is empty if the instance is `?`, or if the role is `?` or names no attribute (15.26). */
function usedIn(datum: Datum, roleName: Datum, { names, population, budget }: Evaluator): Datum {
  const name = plain(roleName);
  budget.spend(weightOf(name));
  const role = typeof name === 'string' && name !== '' ? names.roleNamed(name) : undefined;
  if (!(datum instanceof EntityValue) || (name !== '' && !role)) return new Aggregate(BAG, []);
  return population.usedIn(datum, role);
}

function valueIn(datum: Datum, wanted: Datum, evaluator: Evaluator): LogicalValue {
  const aggregate = plain(datum);
  if (!(aggregate instanceof Aggregate) || wanted === undefined) return UNKNOWN;
  if (aggregate.normalizeName) return membership(wanted, aggregate, evaluator.budget);
  return anyEqual(aggregate.members.map(plain), plain(wanted), evaluator);
}

function valueUnique(datum: Datum, _: Datum, evaluator: Evaluator): LogicalValue {
  const aggregate = plain(datum);
  if (!(aggregate instanceof Aggregate)) return UNKNOWN;
  evaluator.budget.spend(aggregate.weight);
  const values = aggregate.members.map(plain).filter((value) => value !== undefined);
  if (new Set(values.map(keyOf)).size < values.length) return false;
  const deep = values.filter((value) => value instanceof EntityValue || value instanceof Aggregate);
  let result: LogicalValue = values.length === aggregate.size ? true : UNKNOWN;
  while (result !== false && deep.length > 1) {
    const last = deep.pop();
    result = and(result, not(anyEqual(deep, last, evaluator)));
  }
  return result;
}

function anyEqual(values: readonly Plain[], wanted: Plain, evaluator: Evaluator): LogicalValue {
  evaluator.budget.spend(values.length);
  let result: LogicalValue = false;
  for (let at = 0; at < values.length && result !== true; at++)
    result = or(result, valueEqual(values[at], wanted, evaluator));
  return result;
}

/** Inserts after the position, or removes the member that stands there. */
function spliced(name: BuiltInProcedure, datum: Datum, position: Datum, inserted: Datum[], budget: Budget): Aggregate {
  const count = name === 'REMOVE' ? 1 : 0;
  const list = plain(datum);
  const end = numberIn(plain(position));
  if (!(list instanceof Aggregate)) giveUp(`${name} needs a list, but is given ${describeKind(list)}`);
  if (end === undefined || !Number.isInteger(end) || end < count || end > list.size)
    giveUp(`${name} was given a position that the list does not have`);
  return list.spliced(end - count, count, inserted, budget);
}
