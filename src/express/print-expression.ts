/** Expressions and types as text on one line, with only the parentheses that the meaning needs. */
import type { DefinedType, Expression, Reference, SupertypeExpression } from './model.ts';
import { ADDITIVE_OPERATORS, MULTIPLICATIVE_OPERATORS, RELATIONAL_OPERATORS } from './operators.ts';
import type { ReferenceTarget } from './references.ts';

/** Lets the caller change names and expressions while a tree is printed, as the long form does. */
export interface Spelling {
  name(reference: Reference<ReferenceTarget>): string;
  /** Another expression to print in the place of this one. */
  substitute?(expression: Expression): Expression | undefined;
  /** The 1994 edition has no GENERIC_ENTITY. */
  entityOnlyAsGeneric?: boolean;
}

export const AS_WRITTEN: Spelling = { name: (reference) => reference.text };

const [RELATION, SUM, PRODUCT, POWER, UNARY, PRIMARY] = [0, 1, 2, 3, 4, 5];

function precedenceOf(expression: Expression): number {
  if (expression.kind === 'unary') return UNARY;
  if (expression.kind !== 'operation') return PRIMARY;
  if (RELATIONAL_OPERATORS.has(expression.operator)) return RELATION;
  if (ADDITIVE_OPERATORS.has(expression.operator)) return SUM;
  return MULTIPLICATIVE_OPERATORS.has(expression.operator) ? PRODUCT : POWER;
}

export function printExpression(expression: Expression, spelling: Spelling = AS_WRITTEN): string {
  return printOperand(expression, RELATION, spelling);
}

/** Prints an expression where the grammar has a simple_expression, so a comparison gets parentheses. */
export function printSimpleExpression(expression: Expression, spelling: Spelling): string {
  return printOperand(expression, SUM, spelling);
}

function printOperand(original: Expression, least: number, spelling: Spelling): string {
  const expression = spelling.substitute?.(original) ?? original;
  const text = printBare(expression, spelling);
  return precedenceOf(expression) < least ? `(${text})` : text;
}

function printBare(expression: Expression, spelling: Spelling): string {
  const print = (operand: Expression, least = RELATION): string => printOperand(operand, least, spelling);
  const list = (operands: readonly Expression[]): string => operands.map((operand) => print(operand)).join(', ');
  switch (expression.kind) {
    case 'integer':
      return BigInt(expression.value).toString();
    case 'real':
      return String(expression.value).replace(/^(\d+)(?=e|$)/, '$1.0');
    case 'string':
      return printString(expression.value);
    case 'binary':
      return `%${expression.bits}`;
    case 'logical':
      return expression.value;
    case 'built-in-constant':
      return expression.name;
    case 'name':
      return spelling.name(expression.reference);
    case 'unary': {
      // The grammar allows only a primary or parentheses here.
      const bare = ['aggregate', 'interval', 'query'].includes(expression.operand.kind) ? PRIMARY + 1 : PRIMARY;
      return `${expression.operator === 'NOT' ? 'NOT ' : expression.operator}${print(expression.operand, bare)}`;
    }
    case 'operation': {
      const level = precedenceOf(expression);
      const chains = level === SUM || level === PRODUCT;
      return `${print(expression.left, chains ? level : level + 1)} ${expression.operator} ${print(expression.right, level + 1)}`;
    }
    case 'call':
      return `${spelling.name(expression.callee)}(${list(expression.arguments)})`;
    case 'built-in-call':
      return `${expression.name}(${list(expression.arguments)})`;
    case 'attribute':
    case 'group': {
      // `1.e` would read as a real.
      const base = print(expression.base, expression.base.kind === 'integer' ? PRIMARY + 1 : PRIMARY);
      return `${base}${expression.kind === 'group' ? '\\' : '.'}${spelling.name(expression.reference)}`;
    }
    case 'index':
      return `${print(expression.base, PRIMARY)}[${print(expression.from, SUM)}${expression.to ? ` : ${print(expression.to, SUM)}` : ''}]`;
    case 'aggregate': {
      const elements = expression.elements.map(
        ({ value, repetition }) => print(value) + (repetition ? ` : ${print(repetition, SUM)}` : ''),
      );
      return `[${elements.join(', ')}]`;
    }
    case 'interval': {
      const { low, lowOperator, item, highOperator, high } = expression;
      return `{${print(low, SUM)} ${lowOperator} ${print(item, SUM)} ${highOperator} ${print(high, SUM)}}`;
    }
    case 'query':
      return `QUERY(${expression.variable.name} <* ${print(expression.source, SUM)} | ${print(expression.condition)})`;
    case 'broken':
      return '(* syntax error *)';
  }
}

/** A simple string literal holds printable ASCII only (7.5.4). */
export function printString(value: string): string {
  if (/^[ -~]*$/.test(value)) return `'${value.replaceAll("'", "''")}'`;
  return `"${[...value].map((character) => character.codePointAt(0)!.toString(16).toUpperCase().padStart(8, '0')).join('')}"`;
}

export function printType(type: DefinedType['underlying'], spelling: Spelling = AS_WRITTEN): string {
  const bound = (expression: Expression): string => printSimpleExpression(expression, spelling);
  switch (type.kind) {
    case 'simple':
      return words(type.width ? `${type.name}(${bound(type.width)})` : type.name, type.fixed && 'FIXED');
    case 'named':
      return spelling.name(type.reference);
    case 'aggregate':
      return words(
        type.aggregation,
        type.label && `: ${type.label}`,
        type.bounds && `[${bound(type.bounds.lower)}:${bound(type.bounds.upper)}]`,
        'OF',
        type.optional && 'OPTIONAL',
        type.unique && 'UNIQUE',
        printType(type.element, spelling),
      );
    case 'generic':
      return words(
        type.entityOnly && !spelling.entityOnlyAsGeneric ? 'GENERIC_ENTITY' : 'GENERIC',
        type.label && `: ${type.label}`,
      );
    case 'select':
    case 'enumeration': {
      const isSelect = type.kind === 'select';
      const names = isSelect ? type.members.map((member) => spelling.name(member)) : type.items.map(({ name }) => name);
      return words(
        type.extensible && 'EXTENSIBLE',
        isSelect && type.genericEntity && 'GENERIC_ENTITY',
        type.kind.toUpperCase(),
        type.basedOn && `BASED_ON ${spelling.name(type.basedOn)}`,
        names.length > 0 && words(type.basedOn ? 'WITH' : !isSelect && 'OF', `(${names.join(', ')})`),
      );
    }
  }
}

export function printSupertypeExpression(expression: SupertypeExpression, spelling: Spelling = AS_WRITTEN): string {
  if (expression.kind === 'subtype') return spelling.name(expression.reference);
  const { kind } = expression;
  const operands = expression.operands.map((operand) => {
    const text = printSupertypeExpression(operand, spelling);
    return kind !== 'oneof' && (operand.kind === 'and' || operand.kind === 'andor') ? `(${text})` : text;
  });
  return kind === 'oneof' ? `ONEOF (${operands.join(', ')})` : operands.join(` ${kind.toUpperCase()} `);
}

/** Joins the parts that are present. */
export function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
