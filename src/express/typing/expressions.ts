/** Works out the type of an expression from its operands upwards, and reports each operand that cannot be right. */
import { constantString } from '../constant-string.ts';
import type { Expression, ExpressionOf } from '../model.ts';
import { constructedTypeOf } from '../types.ts';
import { typeOfBuiltInCall, typeOfCall } from './calls.ts';
import { checkNameInString } from './name-strings.ts';
import { checkOrder, typeOfOperation } from './operations.ts';
import { typeOfAttribute, typeOfGroup, typeOfIndex } from './qualifiers.ts';
import type { TypeCheck, TypedExpression } from './type-check.ts';
import { aggregateWith, ANY, elementOf, SIMPLE, valueTypeNamed, valueTypeOf, type ValueType } from './value-type.ts';

export function typed(expression: Expression, check: TypeCheck): TypedExpression {
  return { expression, type: typeOf(expression, check) };
}

/** After a finding the type is `any`, so that one slip gives one finding. */
function typeOf(expression: Expression, check: TypeCheck): ValueType {
  switch (expression.kind) {
    case 'integer':
      return SIMPLE.INTEGER;
    case 'real':
      return SIMPLE.REAL;
    case 'string':
      checkNameInString(expression, expression.value, check);
      return SIMPLE.STRING;
    case 'binary':
      return SIMPLE.BINARY;
    case 'logical':
      return SIMPLE.LOGICAL;
    case 'built-in-constant':
      return typeOfBuiltInConstant(expression, check);
    case 'name':
      return typeOfName(expression, check);
    case 'unary':
      return typeOfUnary(expression, check);
    case 'operation': {
      const joined = constantString(expression);
      if (joined !== undefined) {
        checkNameInString(expression, joined, check);
        return SIMPLE.STRING;
      }
      // In `'SCHEMA.PART' + suffix` the string is only the start of a name, and is not checked as one.
      const isPrefix = expression.operator === '+' && constantString(expression.left) !== undefined;
      const left = isPrefix ? { expression: expression.left, type: SIMPLE.STRING } : typed(expression.left, check);
      return typeOfOperation(expression, left, typed(expression.right, check), check);
    }
    case 'call':
      return typeOfCall(expression, allTyped(expression.arguments, check), check);
    case 'built-in-call':
      return typeOfBuiltInCall(expression, allTyped(expression.arguments, check), check);
    case 'attribute':
      return typeOfAttribute(expression, typed(expression.base, check), check);
    case 'group':
      return typeOfGroup(expression, typed(expression.base, check), check);
    case 'index':
      for (const index of [expression.from, expression.to]) {
        if (index) check.expectFit(typed(index, check), SIMPLE.INTEGER, 'an index');
      }
      return typeOfIndex(expression, typed(expression.base, check), check);
    case 'aggregate':
      return typeOfInitializer(expression, check);
    case 'interval':
      return typeOfInterval(expression, check);
    case 'query':
      return typeOfQuery(expression, check);
    case 'broken':
      return ANY;
  }
}

export function allTyped(expressions: readonly Expression[], check: TypeCheck): TypedExpression[] {
  return expressions.map((expression) => typed(expression, check));
}

function typeOfBuiltInConstant({ name }: ExpressionOf<'built-in-constant'>, { within }: TypeCheck): ValueType {
  if (name !== 'SELF') return name === '?' ? ANY : SIMPLE.REAL;
  return within?.kind === 'entity' || within?.kind === 'type' ? valueTypeNamed(within) : ANY;
}

function typeOfName({ reference: { target } }: ExpressionOf<'name'>, check: TypeCheck): ValueType {
  if (!target) return ANY;
  switch (target.kind) {
    case 'variable':
      return target.type ? valueTypeOf(target.type) : (check.variableTypes.get(target) ?? ANY);
    case 'item':
      return { kind: 'enumeration', type: target.owner, bareItem: target.key };
    case 'entity':
      return aggregateWith('SET', valueTypeNamed(target));
    case 'type':
      return constructedTypeOf(target) ? valueTypeNamed(target) : ANY;
    case 'function':
      return valueTypeOf(target.returns);
    default:
      return valueTypeOf(target.type);
  }
}

function typeOfUnary({ operator, operand }: ExpressionOf<'unary'>, check: TypeCheck): ValueType {
  const value = typed(operand, check);
  if (operator !== 'NOT') {
    if (!check.expectKind(value, 'number', `the sign ${operator}`)) return ANY;
    return value.type.kind === 'number' ? value.type : SIMPLE.NUMBER;
  }
  const advice = '. To negate a comparison, put it in parentheses';
  return check.expectKind(value, 'logical', 'NOT', advice) ? SIMPLE.LOGICAL : ANY;
}

function typeOfInitializer({ elements }: ExpressionOf<'aggregate'>, check: TypeCheck): ValueType {
  const parts = new Set<ValueType>();
  for (const { value, repetition } of elements) {
    parts.add(typeOf(value, check));
    if (repetition) check.expectFit(typed(repetition, check), SIMPLE.INTEGER, 'the number of repetitions');
  }
  return { kind: 'aggregate', aggregation: 'AGGREGATE', parts: [...parts] };
}

function typeOfInterval(interval: ExpressionOf<'interval'>, check: TypeCheck): ValueType {
  const item = typed(interval.item, check);
  checkOrder(interval, interval.lowOperator, typed(interval.low, check), item, check);
  checkOrder(interval, interval.highOperator, item, typed(interval.high, check), check);
  return SIMPLE.LOGICAL;
}

function typeOfQuery({ variable, source, condition }: ExpressionOf<'query'>, check: TypeCheck): ValueType {
  const searched = typed(source, check);
  const isAggregate = check.expectKind(searched, 'aggregate', 'QUERY');
  const element = elementOf(searched.type);
  check.variableTypes.set(variable, element);
  check.expectKind(typed(condition, check), 'logical', 'the condition of a QUERY');
  if (!isAggregate) return ANY;
  return aggregateWith(searched.type.kind === 'aggregate' ? searched.type.aggregation : 'AGGREGATE', element);
}
