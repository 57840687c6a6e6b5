/** The binary operators of clause 12. */
import type { Span } from '../../text/source.ts';
import type { ExpressionOf } from '../model.ts';
import { rootOf } from '../types.ts';
import { mayBeOfOneKind, mayEqual } from './compatibility.ts';
import { checkComparedNames } from './name-strings.ts';
import { quoted, stated, type TypeCheck, type TypedExpression } from './type-check.ts';
import {
  aggregateWith,
  ANY,
  ANY_ENTITY,
  aValueOf,
  elementOf,
  mayBe,
  SIMPLE,
  unionOf,
  type SingleType,
  type ValueKind,
  type ValueType,
} from './value-type.ts';

type Operation = ExpressionOf<'operation'>;

const ORDERED_KINDS: readonly ValueKind[] = ['number', 'string', 'binary', 'logical', 'enumeration'];

export function typeOfOperation(
  operation: Operation,
  left: TypedExpression,
  right: TypedExpression,
  check: TypeCheck,
): ValueType {
  const { operator } = operation;
  const expectBoth = (kind: ValueKind, result: ValueType, advice?: string): ValueType =>
    check.expectKind(left, kind, operator, advice) && check.expectKind(right, kind, operator, advice) ? result : ANY;
  checkComparedNames(left, right, check);
  checkComparedNames(right, left, check);

  switch (operator) {
    case 'AND':
    case 'OR':
    case 'XOR':
      return expectBoth('logical', SIMPLE.LOGICAL, `. A comparison beside ${operator} needs parentheses`);
    case '/':
      return expectBoth('number', SIMPLE.REAL);
    case '**':
      return expectBoth('number', SIMPLE.NUMBER);
    case 'DIV':
    case 'MOD':
      return expectBoth('number', SIMPLE.INTEGER);
    case 'LIKE':
      return expectBoth('string', SIMPLE.LOGICAL);
    case '||':
      return expectBoth('entity', ANY_ENTITY);
    case '+':
    case '-':
    case '*':
      return typeOfArithmetic(operation, left, right, check);
    case '=':
    case '<>':
    case ':=:':
    case ':<>:':
      if ([left, right].some(({ expression }) => expression.kind === 'built-in-constant' && expression.name === '?')) {
        check.report(operation, 'a comparison with ? is always UNKNOWN. EXISTS tells whether there is a value');
      }
      checkEquality(operation, left, right, check);
      return SIMPLE.LOGICAL;
    case '<':
    case '>':
    case '<=':
    case '>=':
      checkOrder(operation, operator, left, right, check);
      return SIMPLE.LOGICAL;
    case 'IN':
      checkMembership(left, right, 'IN', check);
      return SIMPLE.LOGICAL;
  }
}

export function checkEquality(span: Span, left: TypedExpression, right: TypedExpression, check: TypeCheck): void {
  if (mayEqual(left.type, right.type, check.graph)) return;
  const isQuotedItem = left.type.kind === 'enumeration' && right.expression.kind === 'string';
  const advice = isQuotedItem ? '. Write an enumeration item without quotes' : '';
  check.report(span, `${stated(left)} and ${stated(right)}, so they cannot be compared${advice}`);
}

/** `<=` and `>=` also ask whether one aggregate is a subset of another (12.6.5). */
export function checkOrder(
  span: Span,
  operator: string,
  left: TypedExpression,
  right: TypedExpression,
  check: TypeCheck,
): void {
  const kinds: readonly ValueKind[] = operator.endsWith('=') ? [...ORDERED_KINDS, 'aggregate'] : ORDERED_KINDS;
  const hasOrder = kinds.some((kind) => mayBe(left.type, kind) && mayBe(right.type, kind));
  if (!hasOrder || !mayEqual(left.type, right.type, check.graph)) {
    const advice = left.type.kind === 'aggregate' && right.type.kind === 'number' ? '. SIZEOF counts elements' : '';
    return check.report(span, `${stated(left)} and ${stated(right)}, so ${operator} cannot compare them${advice}`);
  }
  if (left.type.kind !== 'enumeration') return;
  const root = rootOf(left.type.type);
  if (root.underlying.kind === 'enumeration' && root.underlying.extensible) {
    check.report(span, `${root.name} is extensible, so its items have no order for ${operator} to compare`);
  }
}

/** `user` is IN or VALUE_IN. */
export function checkMembership(
  element: TypedExpression,
  aggregate: TypedExpression,
  user: string,
  check: TypeCheck,
): void {
  const advice = element.type.kind === 'aggregate' ? '. The two operands may be swapped' : '';
  if (!check.expectKind(aggregate, 'aggregate', user, advice)) return;
  if (mayEqual(element.type, elementOf(aggregate.type), check.graph)) return;
  const message = `${stated(element)}, so it is never in ${quoted(aggregate.expression)}, which is ${aValueOf(aggregate.type)}`;
  check.report(element.expression, message);
}

/** `+`, `-` and `*` work on numbers and on aggregates, and `+` also joins strings and binaries. */
function typeOfArithmetic(
  operation: Operation,
  left: TypedExpression,
  right: TypedExpression,
  check: TypeCheck,
): ValueType {
  const { operator } = operation;
  const [a, b] = [left.type, right.type];
  if (a.kind === 'any' || b.kind === 'any') return ANY;
  const results: ValueType[] = [];
  if (mayBe(a, 'number') && mayBe(b, 'number')) results.push(numberFrom(a, b));
  if (operator === '+' && mayBe(a, 'string') && mayBe(b, 'string')) results.push(SIMPLE.STRING);
  if (operator === '+' && mayBe(a, 'binary') && mayBe(b, 'binary')) results.push(SIMPLE.BINARY);
  const aggregate = operator === '+' ? (joined(a, b) ?? joined(b, a)) : reduced(a, b, operator, check);
  if (aggregate) results.push(aggregate);
  if (results.length > 0) return unionOf(results);

  const advice =
    operator === '+' && a.kind === 'string' && b.kind === 'number' ? '. FORMAT writes a number as text' : '';
  check.report(operation, `${stated(left)} and ${stated(right)}, so ${operator} cannot combine them${advice}`);
  return ANY;
}

function numberFrom(a: ValueType, b: ValueType): SingleType {
  const names = [a, b].map((type) => (type.kind === 'number' ? type.name : 'NUMBER'));
  return SIMPLE[names.includes('REAL') ? 'REAL' : names.includes('NUMBER') ? 'NUMBER' : 'INTEGER'];
}

/** The union of an aggregate with an element or with another aggregate (12.6.3). It may mix any entities. */
function joined(aggregate: ValueType, added: ValueType): ValueType | undefined {
  if (!mayBe(aggregate, 'aggregate')) return undefined;
  const element = elementOf(aggregate);
  const asElements = mayBe(added, 'aggregate') && mayBeOfOneKind(element, elementOf(added));
  const asElement = mayBeOfOneKind(element, added);
  if (!asElements && !asElement) return undefined;
  if (aggregate.kind !== 'aggregate' || (asElements && asElement)) return aggregateWith('AGGREGATE', ANY);
  const parts = asElement ? [added] : added.kind === 'aggregate' ? added.parts : [elementOf(added)];
  return { kind: 'aggregate', aggregation: aggregate.aggregation, parts: [...new Set([...aggregate.parts, ...parts])] };
}

/** The difference (12.6.4) or the intersection (12.6.2). Either holds only elements of the left operand. */
function reduced(left: ValueType, right: ValueType, operator: string, { graph }: TypeCheck): ValueType | undefined {
  if (!mayBe(left, 'aggregate')) return undefined;
  const element = elementOf(left);
  const fitsAsElements = mayBe(right, 'aggregate') && mayEqual(element, elementOf(right), graph);
  if (!fitsAsElements && !(operator === '-' && mayEqual(element, right, graph))) return undefined;
  return aggregateWith(left.kind === 'aggregate' ? left.aggregation : 'AGGREGATE', element);
}
