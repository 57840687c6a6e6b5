/** Each function is named after the production of ISO 10303-11 annex A that it reads. */
import { SCHEMA_LIMITS } from '../limits.ts';
import {
  BUILT_IN_FUNCTIONS,
  type BinaryOperator,
  type BuiltInFunction,
  type Expression,
  type ExpressionOf,
  type Variable,
} from '../model.ts';
import { ADDITIVE_OPERATORS, MULTIPLICATIVE_OPERATORS, RELATIONAL_OPERATORS } from '../operators.ts';
import type { Cursor } from './cursor.ts';

/** expression = simple_expression [ rel_op_extended simple_expression ] */
export function expression(cursor: Cursor): Expression {
  const { start } = cursor.token;
  const left = simpleExpression(cursor);
  return RELATIONAL_OPERATORS.has(cursor.token.text) ? operation(cursor, start, left, simpleExpression) : left;
}

/** simple_expression = term { add_like_op term } */
export function simpleExpression(cursor: Cursor): Expression {
  cursor.enter();
  const { start } = cursor.token;
  let left = term(cursor);
  while (ADDITIVE_OPERATORS.has(cursor.token.text)) left = operation(cursor, start, left, term);
  cursor.leave();
  return left;
}

/** term = factor { multiplication_like_op factor } */
function term(cursor: Cursor): Expression {
  const { start } = cursor.token;
  let left = factor(cursor);
  while (MULTIPLICATIVE_OPERATORS.has(cursor.token.text)) left = operation(cursor, start, left, factor);
  return left;
}

/** factor = simple_factor [ '**' simple_factor ] */
function factor(cursor: Cursor): Expression {
  const { start } = cursor.token;
  const left = simpleFactor(cursor);
  return cursor.at('**') ? operation(cursor, start, left, simpleFactor) : left;
}

function operation(
  cursor: Cursor,
  start: number,
  left: Expression,
  operand: (cursor: Cursor) => Expression,
): Expression {
  const operator = takeOperator(cursor) as BinaryOperator;
  const right = operand(cursor);
  return { kind: 'operation', operator, left, right, start, end: cursor.end };
}

function takeOperator(cursor: Cursor): string {
  if (++cursor.operatorCount > SCHEMA_LIMITS.operators) {
    cursor.abandon(`This expression has more than the limit of ${SCHEMA_LIMITS.operators} operators`, 'limit');
  }
  return cursor.take().text;
}

/**
 * simple_factor = aggregate_initializer | interval | query_expression | [ unary_op ] ( '(' expression ')' | primary )
 *
 * Published schemas also put a unary operator before, and qualifiers after, any of these.
 */
function simpleFactor(cursor: Cursor): Expression {
  const { text, start } = cursor.token;
  if (text === 'NOT' || text === '-' || text === '+') {
    takeOperator(cursor);
    const operand = simpleFactor(cursor);
    return { kind: 'unary', operator: text, operand, start, end: cursor.end };
  }
  return qualifiers(cursor, start, primary(cursor));
}

/** primary = literal | qualifiable_factor { qualifier } */
function primary(cursor: Cursor): Expression {
  if (cursor.atName()) return nameOrCall(cursor);
  const { kind, text, start, end } = cursor.token;
  if (kind !== 'keyword' && kind !== 'symbol') return literal(cursor);
  switch (text) {
    case '(': {
      cursor.take();
      const inner = expression(cursor);
      cursor.expect(')');
      return inner;
    }
    case '[':
      return aggregateInitializer(cursor);
    case '{':
      return interval(cursor);
    case 'QUERY':
      return queryExpression(cursor);
    case 'TRUE':
    case 'FALSE':
    case 'UNKNOWN':
      cursor.take();
      return { kind: 'logical', value: text, start, end };
    case 'CONST_E':
    case 'PI':
    case 'SELF':
    case '?':
      cursor.take();
      return { kind: 'built-in-constant', name: text, start, end };
  }
  if (!(text in BUILT_IN_FUNCTIONS)) cursor.fail('an expression');
  cursor.take();
  const list = actualParameterList(cursor);
  return { kind: 'built-in-call', name: text as BuiltInFunction, arguments: list, start, end: cursor.end };
}

/** literal = binary_literal | integer_literal | real_literal | string_literal */
function literal(cursor: Cursor): Expression {
  const { kind, text, start, end } = cursor.token;
  if (kind === 'string' || kind === 'encoded-string')
    return { kind: 'string', value: stringLiteral(cursor), start, end };
  if (kind !== 'integer' && kind !== 'real' && kind !== 'binary') cursor.fail('an expression');
  if (kind !== 'binary' && !Number.isFinite(Number(text)))
    cursor.abandon('This number is too large to represent', 'limit');
  cursor.take();
  return kind === 'binary' ? { kind, bits: text.slice(1), start, end } : { kind, value: Number(text), start, end };
}

/** string_literal = simple_string_literal | encoded_string_literal */
export function stringLiteral(cursor: Cursor): string {
  const { kind, text } = cursor.token;
  const body = text.slice(1, -1);
  if (kind === 'encoded-string' && !/^(?:00(?:0[\da-f]|10)[\da-f]{4})*$/i.test(body)) {
    cursor.abandon(
      'A string in double quotes has eight hexadecimal digits for each character. Put text in single quotes',
      'syntax',
    );
  }
  cursor.take();
  if (kind === 'string') return body.includes("'") ? body.replaceAll("''", "'") : body;
  return body.replace(/.{8}/g, (digits) => String.fromCodePoint(parseInt(digits, 16)));
}

/** general_ref | function_call | entity_constructor */
function nameOrCall(cursor: Cursor): Expression {
  const reference = cursor.reference<never>('a name');
  const { start, end } = reference;
  if (!cursor.at('(')) return { kind: 'name', reference, start, end };
  return { kind: 'call', callee: reference, arguments: actualParameterList(cursor), start, end: cursor.end };
}

/** actual_parameter_list = '(' [ expression { ',' expression } ] ')' */
export function actualParameterList(cursor: Cursor): Expression[] {
  if (!cursor.at('(') || cursor.peek().text !== ')') return cursor.bracketedList(() => expression(cursor));
  cursor.take();
  cursor.take();
  return [];
}

/** qualifier = '.' attribute_ref | '\' entity_ref | '[' index_1 [ ':' index_2 ] ']' */
export function qualifiers(cursor: Cursor, start: number, first: Expression): Expression {
  let base = first;
  while (cursor.at('.') || cursor.at('\\') || cursor.at('[')) {
    const sign = takeOperator(cursor);
    if (sign === '.') {
      base = { kind: 'attribute', base, reference: cursor.reference('an attribute name'), start, end: cursor.end };
    } else if (sign === '\\') {
      base = { kind: 'group', base, reference: cursor.reference('an entity name'), start, end: cursor.end };
    } else {
      const from = simpleExpression(cursor);
      const to = cursor.accept(':') ? simpleExpression(cursor) : undefined;
      cursor.expect(']');
      base = { kind: 'index', base, from, to, start, end: cursor.end };
    }
  }
  return base;
}

/** aggregate_initializer = '[' [ element { ',' element } ] ']' */
function aggregateInitializer(cursor: Cursor): Expression {
  const { start } = cursor.take();
  const element = (): ExpressionOf<'aggregate'>['elements'][number] => ({
    value: expression(cursor),
    repetition: cursor.accept(':') ? simpleExpression(cursor) : undefined,
  });
  const elements = cursor.at(']') ? [] : cursor.list(element);
  cursor.expect(']');
  return { kind: 'aggregate', elements, start, end: cursor.end };
}

/** interval = '{' interval_low interval_op interval_item interval_op interval_high '}' */
function interval(cursor: Cursor): Expression {
  const { start } = cursor.take();
  const low = simpleExpression(cursor);
  const lowOperator = intervalOp(cursor);
  const item = simpleExpression(cursor);
  const highOperator = intervalOp(cursor);
  const high = simpleExpression(cursor);
  cursor.expect('}');
  return { kind: 'interval', low, lowOperator, item, highOperator, high, start, end: cursor.end };
}

/** interval_op = '<' | '<=' */
function intervalOp(cursor: Cursor): '<' | '<=' {
  return cursor.accept('<') ? '<' : cursor.accept('<=') ? '<=' : cursor.fail('"<" or "<="');
}

/** query_expression = QUERY '(' variable_id '<*' aggregate_source '|' logical_expression ')' */
function queryExpression(cursor: Cursor): Expression {
  const { start } = cursor.take();
  cursor.expect('(');
  const variable = variableId(cursor, 'query');
  cursor.expect('<*');
  const source = simpleExpression(cursor);
  cursor.expect('|');
  const condition = expression(cursor);
  cursor.expect(')');
  return { kind: 'query', variable, source, condition, start, end: cursor.end };
}

export function variableId(cursor: Cursor, role: Variable['role']): Variable {
  const { name, key, nameSpan, start, end } = cursor.named('a variable name');
  return { kind: 'variable', name, key, nameSpan, start, end, role, type: undefined, initial: undefined };
}
