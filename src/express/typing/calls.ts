/** Calls of functions, procedures, entity constructors and the built-ins of clauses 15 and 16. */
import type { BuiltInFunction, ExpressionOf, StatementOf, Type, Variable } from '../model.ts';
import { mayBeOfOneKind } from './compatibility.ts';
import { usersThrough } from './name-strings.ts';
import { checkMembership } from './operations.ts';
import { quoted, stated, type TypeCheck, type TypedExpression } from './type-check.ts';
import {
  aggregateWith,
  ANY,
  elementOf,
  SIMPLE,
  unionOf,
  valueTypeNamed,
  valueTypeOf,
  type ValueKind,
  type ValueType,
} from './value-type.ts';

const { BOOLEAN, INTEGER, LOGICAL, NUMBER, REAL, STRING } = SIMPLE;

/** The result's type, then the kind that each argument must have. An argument without a kind may be anything. */
const SIGNATURES: Record<BuiltInFunction, [ValueType, ...ValueKind[]]> = {
  ABS: [NUMBER, 'number'],
  ACOS: [REAL, 'number'],
  ASIN: [REAL, 'number'],
  ATAN: [REAL, 'number', 'number'],
  BLENGTH: [INTEGER, 'binary'],
  COS: [REAL, 'number'],
  EXISTS: [BOOLEAN],
  EXP: [REAL, 'number'],
  FORMAT: [STRING, 'number', 'string'],
  HIBOUND: [INTEGER, 'aggregate'],
  HIINDEX: [INTEGER, 'aggregate'],
  LENGTH: [INTEGER, 'string'],
  LOBOUND: [INTEGER, 'aggregate'],
  LOG: [REAL, 'number'],
  LOG2: [REAL, 'number'],
  LOG10: [REAL, 'number'],
  LOINDEX: [INTEGER, 'aggregate'],
  NVL: [ANY],
  ODD: [LOGICAL, 'number'],
  ROLESOF: [{ ...aggregateWith('SET', STRING), holds: 'role names' }, 'entity'],
  SIN: [REAL, 'number'],
  SIZEOF: [INTEGER, 'aggregate'],
  SQRT: [REAL, 'number'],
  TAN: [REAL, 'number'],
  TYPEOF: [aggregateWith('SET', STRING)],
  USEDIN: [aggregateWith('BAG', ANY), 'entity', 'string'],
  VALUE: [NUMBER, 'string'],
  VALUE_IN: [LOGICAL],
  VALUE_UNIQUE: [LOGICAL, 'aggregate'],
};

export function typeOfBuiltInCall(
  { name }: ExpressionOf<'built-in-call'>,
  given: readonly TypedExpression[],
  check: TypeCheck,
): ValueType {
  const [result, ...kinds] = SIGNATURES[name];
  const [first, second] = given;
  given.forEach((argument, index) => {
    if (kinds[index]) check.expectKind(argument, kinds[index], name, adviceOn(name, argument));
  });
  if (first && name === 'TYPEOF') return { ...aggregateWith('SET', STRING), holds: 'type names', subject: first.type };
  if (first && name === 'ODD') check.expectFit(first, INTEGER, 'the argument of ODD');
  if (!first || !second) return result;
  if (name === 'USEDIN') return aggregateWith('BAG', usersThrough(first, second.expression, check));
  if (name === 'VALUE_IN') checkMembership(second, first, name, check);
  if (name !== 'NVL') return result;
  if (!mayBeOfOneKind(first.type, second.type)) {
    check.report(second.expression, `${stated(second)}, so it is no substitute where ${stated(first)}`);
  }
  return unionOf([first.type, second.type]);
}

function adviceOn(name: BuiltInFunction, { type }: TypedExpression): string {
  if (name === 'SIZEOF' && type.kind === 'string') return '. LENGTH counts characters';
  return name === 'LENGTH' && type.kind === 'aggregate' ? '. SIZEOF counts elements' : '';
}

/** The resolver reports a wrong number of arguments. They are then not checked, since none can be told from another. */
export function typeOfCall(
  { callee: { target: callee } }: ExpressionOf<'call'>,
  given: readonly TypedExpression[],
  check: TypeCheck,
): ValueType {
  if (!callee || check.compilation.damaged.has(callee)) return ANY;
  if (callee.kind === 'function') {
    checkArguments(callee.name, callee.parameters, given, check);
    return instantiated(callee.returns, labelledTypes(callee.parameters, given));
  }
  const own = callee.attributes.filter(({ kind, redeclares }) => kind === 'explicit' && !redeclares);
  if (own.length === given.length) {
    own.forEach(({ name, type }, at) => check.expectFit(given[at]!, valueTypeOf(type), `${callee.name}.${name}`));
  }
  return valueTypeNamed(callee);
}

export function checkArguments(
  callee: string,
  parameters: readonly Variable[],
  given: readonly TypedExpression[],
  check: TypeCheck,
): void {
  if (parameters.length !== given.length) return;
  parameters.forEach(({ name, role, type }, index) => {
    const place = `the argument ${name} of ${callee}`;
    if (role === 'var-parameter') expectVariable(given[index]!, place, check);
    check.expectFit(given[index]!, valueTypeOf(type!), place);
  });
}

/** INSERT (list, element, position) and REMOVE (list, position). */
export function checkBuiltInProcedureCall(
  { name }: StatementOf<'built-in-call'>,
  given: readonly TypedExpression[],
  check: TypeCheck,
): void {
  if (given.length !== (name === 'INSERT' ? 3 : 2)) return;
  const list = given[0]!;
  expectVariable(list, `the first argument of ${name}`, check);
  check.expectFit(given.at(-1)!, INTEGER, `the position for ${name}`);
  if (list.type.kind === 'aggregate' && !['LIST', 'AGGREGATE'].includes(list.type.aggregation)) {
    check.report(list.expression, `${name} needs a LIST, but ${stated(list)}`);
  } else if (check.expectKind(list, 'aggregate', name) && name === 'INSERT') {
    check.expectFit(given[1]!, elementOf(list.type), `an element of ${quoted(list.expression)}`);
  }
}

function expectVariable({ expression }: TypedExpression, place: string, check: TypeCheck): void {
  let root = expression;
  while ('base' in root) root = root.base;
  if (root.kind === 'name' && (root.reference.target?.kind ?? 'variable') === 'variable') return;
  check.report(
    expression,
    `${place} is changed by the call, so it must be a variable, which ${quoted(expression)} is not`,
  );
}

/** What each type label stands for in one call. `BAG OF GENERIC:t`, given a `BAG OF person`, binds `t` to `person`. */
function labelledTypes(parameters: readonly Variable[], given: readonly TypedExpression[]): Map<string, ValueType> {
  const bound = new Map<string, ValueType>();
  parameters.forEach((parameter, index) => {
    let [declared, actual] = [parameter.type!, given[index]?.type ?? ANY];
    while (declared.kind === 'aggregate') [declared, actual] = [declared.element, elementOf(actual)];
    if (declared.kind !== 'generic' || !declared.label) return;
    const key = declared.label.toLowerCase();
    bound.set(key, unionOf([bound.get(key) ?? actual, actual]));
  });
  return bound;
}

function instantiated(type: Type, labels: ReadonlyMap<string, ValueType>): ValueType {
  if (labels.size > 0 && type.kind === 'aggregate') {
    return aggregateWith(type.aggregation, instantiated(type.element, labels));
  }
  return (type.kind === 'generic' && type.label && labels.get(type.label.toLowerCase())) || valueTypeOf(type);
}
