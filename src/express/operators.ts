import type { AdditiveOperator, MultiplicativeOperator, RelationalOperator } from './model.ts';

/** The levels of precedence of 12.1, from the loosest. Above them come `**`, the unary operators and qualifiers. */
export const RELATIONAL_OPERATORS: ReadonlySet<string> = new Set<RelationalOperator>([
  '<',
  '>',
  '<=',
  '>=',
  '<>',
  '=',
  ':<>:',
  ':=:',
  'IN',
  'LIKE',
]);
export const ADDITIVE_OPERATORS: ReadonlySet<string> = new Set<AdditiveOperator>(['+', '-', 'OR', 'XOR']);
export const MULTIPLICATIVE_OPERATORS: ReadonlySet<string> = new Set<MultiplicativeOperator>([
  '*',
  '/',
  'DIV',
  'MOD',
  'AND',
  '||',
]);
