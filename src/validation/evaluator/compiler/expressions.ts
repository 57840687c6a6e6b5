import type {
  Binding,
  Constant,
  EnumerationItem,
  Expression,
  ExpressionOf,
  Reference,
  Variable,
} from '../../../express/model.ts';
import { Aggregate, INITIALIZER, weightOf } from '../values/aggregate.ts';
import { compileFunctionCall } from './algorithms.ts';
import { giveUp } from '../budget.ts';
import { compileBuiltInCall } from './built-in-calls.ts';
import { requireKind } from './operand-kinds.ts';
import { compileCoercion } from './coercion.ts';
import { compileConstructor } from './constructors.ts';
import { Bits, ItemValue, Real, UNKNOWN, numberIn, plain, type Datum } from '../values/datum.ts';
import { broken, failing, unresolved } from './faults.ts';
import { compileOperation, compileUnary } from './operations.ts';
import { compileInterval } from './relations.ts';
import { compileAttribute, compileGroup, compileIndex, compileOwnAttribute } from './qualifiers.ts';
import { compileQuery } from './query.ts';
import { frameAt, type Evaluate, type FrameLayout } from './frame.ts';

const LOGICALS = { TRUE: true, FALSE: false, UNKNOWN };
const CONSTANTS = { PI: new Real(Math.PI), CONST_E: new Real(Math.E), '?': undefined };

export function compileExpression(expression: Expression, scope: FrameLayout): Evaluate {
  scope.expressions++;
  const literal = literalOf(expression);
  const constant = (): Datum => literal;
  if (literal !== undefined) return constant;
  switch (expression.kind) {
    case 'integer':
    case 'real':
    case 'string':
    case 'binary':
    case 'logical':
      return constant;
    case 'built-in-constant':
      return expression.name === 'SELF' ? (frame) => frame.self : constant;
    case 'name':
      return compileName(expression.reference, scope);
    case 'unary':
      return compileUnary(expression, scope);
    case 'operation':
      return compileOperation(expression, scope);
    case 'call':
      return compileCall(expression, scope);
    case 'built-in-call':
      return compileBuiltInCall(expression, scope);
    case 'attribute':
      return compileAttribute(expression, scope);
    case 'group':
      return compileGroup(expression, scope);
    case 'index':
      return compileIndex(expression, scope);
    case 'aggregate':
      return compileInitializer(expression, scope);
    case 'interval':
      return compileInterval(expression, scope);
    case 'query':
      return compileQuery(expression, scope);
    case 'broken':
      return broken;
  }
}

/** An expression that must give a number or `?`. `subject` names its use in a message. */
export function compileNumber(
  expression: Expression,
  subject: string,
  scope: FrameLayout,
): Evaluate<number | undefined> {
  const value = compileExpression(expression, scope);
  return (frame) => {
    const datum = value(frame);
    if (typeof datum === 'number') return datum;
    return numberIn(plain(datum)) ?? requireKind(datum, 'number', subject, expression);
  };
}

/**
 * The value of a literal, or of a string or aggregate that is built from literals, such as `['SCHEMA.' + 'A', 'SCHEMA.'
 * + 'B']`.
 */
export function literalOf(expression: Expression): Datum {
  switch (expression.kind) {
    case 'integer':
    case 'string':
      return expression.value;
    case 'real':
      return new Real(expression.value);
    case 'binary':
      return new Bits(expression.bits);
    case 'logical':
      return LOGICALS[expression.value];
    case 'built-in-constant':
      return expression.name === 'SELF' ? undefined : CONSTANTS[expression.name];
    case 'name':
    case 'attribute':
      return expression.reference.target?.kind === 'item' ? itemOf(expression.reference.target) : undefined;
    case 'operation': {
      const right = expression.operator === '+' && literalOf(expression.right);
      const left = typeof right === 'string' && literalOf(expression.left);
      return typeof left === 'string' ? left + right : undefined;
    }
    case 'aggregate': {
      const members = expression.elements.map(({ value, repetition }) => (repetition ? undefined : literalOf(value)));
      return members.includes(undefined) ? undefined : new Aggregate(INITIALIZER, members);
    }
    default:
      return undefined;
  }
}

function itemOf({ key, owner }: EnumerationItem): ItemValue {
  return new ItemValue(key.toUpperCase(), owner);
}

function compileName(reference: Reference<Binding>, scope: FrameLayout): Evaluate {
  const { target } = reference;
  const { evaluator } = scope;
  switch (target?.kind) {
    case 'variable':
      return compileVariable(target, scope);
    case 'explicit':
    case 'derived':
    case 'inverse':
      return compileOwnAttribute(target, scope);
    case 'constant':
      return scope.declaringScopeOf(target) ? compileConstant(target, scope) : () => evaluator.constant(target);
    case 'entity':
      return () => evaluator.population.extentOf(target);
    case 'function':
      return compileFunctionCall(target, [], scope);
    case 'item':
    case 'type':
      return failing(`${reference.text} is no value`);
    case undefined:
      return unresolved(reference);
  }
}

/** Compiled when first evaluated, so that a constant which is defined by itself meets the limit on depth. */
export function compileConstant({ name, type, value }: Constant, scope: FrameLayout): Evaluate {
  const { budget } = scope.evaluator;
  const coerce = compileCoercion(type, scope, name);
  let evaluate: Evaluate | undefined;
  return (frame) => {
    budget.enter();
    const datum = (evaluate ??= compileExpression(value, scope))(frame);
    budget.leave();
    return coerce(datum, frame);
  };
}

function compileVariable(variable: Variable, scope: FrameLayout): Evaluate {
  const aliased = scope.aliases.get(variable);
  if (aliased) return compileExpression(aliased, scope);
  const found = scope.find(variable);
  if (!found) return failing(`${variable.name} has no value here`);
  const { place, level } = found;
  return level === 0 ? (frame) => frame.variables[place] : (frame) => frameAt(frame, level).variables[place];
}

function compileCall({ callee, arguments: given }: ExpressionOf<'call'>, scope: FrameLayout): Evaluate {
  if (!callee.target) return unresolved(callee);
  if (callee.target.kind === 'entity') return compileConstructor(callee.target, given, scope);
  return compileFunctionCall(callee.target, given, scope);
}

function compileInitializer(expression: ExpressionOf<'aggregate'>, scope: FrameLayout): Evaluate {
  const { budget } = scope.evaluator;
  const elements = expression.elements.map(({ value, repetition }) => ({
    value: compileExpression(value, scope),
    repetition: repetition && compileNumber(repetition, 'a repetition', scope),
  }));
  if (elements.every(({ repetition }) => !repetition))
    return (frame) => {
      const members = new Array<Datum>(elements.length);
      for (let at = 0; at < elements.length; at++) members[at] = elements[at]!.value(frame);
      const aggregate = new Aggregate(INITIALIZER, members);
      budget.allowSize(aggregate.weight - 1);
      budget.spend(aggregate.weight - 1);
      return aggregate;
    };
  return (frame) => {
    const members: Datum[] = [];
    let weight = 0;
    for (const { value, repetition } of elements) {
      const count = repetition ? repetition(frame) : 1;
      if (count === undefined) return undefined;
      if (count < 0) giveUp(`a member of an aggregate is repeated ${count} times`);
      const member = value(frame);
      const added = count * weightOf(member);
      budget.allowSize((weight += added));
      budget.spend(added);
      for (let made = 0; made < count; made++) members.push(member);
    }
    return new Aggregate(INITIALIZER, members);
  };
}
