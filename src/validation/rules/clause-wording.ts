/** Words for the part of a rule that made it FALSE. */
import { remember } from '../../collections/maps.ts';
import type { Expression, ExpressionOf } from '../../express/model.ts';
import { printExpression } from '../../express/print.ts';
import { literalOf } from '../evaluator/compiler/expressions.ts';
import { argumentOf } from '../evaluator/optimizations/patterns.ts';
import type { QualifiedNames } from '../evaluator/population/qualified-names.ts';
import { Aggregate } from '../evaluator/values/aggregate.ts';
import { series, withArticle } from '../wording.ts';

const LONGEST_TEXT = 120;
const KEPT_AT_END = 30;
const MOST_TYPES_NAMED = 5;

const wholeTexts = new WeakMap<Expression, string>();
const shortTexts = new WeakMap<Expression, string>();

/** The expression on one line. */
export function wholeText(expression: Expression): string {
  return remember(wholeTexts, expression, () => printExpression(expression).replace(/\s*\n\s*/g, ' '));
}

/** The expression without schema names and group qualifiers, and without its middle if it is long. */
export function shortText(expression: Expression): string {
  return remember(shortTexts, expression, () => {
    const characters = [
      ...wholeText(expression)
        .replace(/(?<=[A-Z_.])' \+ '(?=[A-Z_.])/g, '')
        .replace(/'[A-Z]\w*\.(?=[A-Z][A-Z\d_.]*')/g, "'")
        .replace(/\\\w+(?=\.)/g, '')
        .replace(/\bSELF\./g, ''),
    ];
    if (characters.length > LONGEST_TEXT)
      characters.splice(LONGEST_TEXT - KEPT_AT_END, characters.length - LONGEST_TEXT, ' … ');
    return characters.join('');
  });
}

/** Says that the clause has the wrong outcome. */
export function falseClause(clause: Expression, outcome: boolean): string {
  return `${shortText(clause)} ${outcome ? 'must not be TRUE' : 'is FALSE'}`;
}

export interface Requirement {
  readonly subject: Expression;
  /** Follows the subject, as in `must be a circle`. */
  readonly text: string;
}

/** Puts a test of existence or of type that has the wrong outcome into words. Other clauses have no such words. */
export function requirementOf(clause: Expression, outcome: boolean, names: QualifiedNames): Requirement | undefined {
  const must = outcome ? 'must not' : 'must';
  const present = argumentOf(clause, 'EXISTS');
  if (present) return { subject: present, text: `${must} have a value` };

  const typeTest = (
    strings: Expression,
    typeOf: Expression,
    verb: string,
    isSingle = false,
  ): Requirement | undefined => {
    const subject = argumentOf(typeOf, 'TYPEOF');
    const literal = literalOf(strings);
    const types = literal instanceof Aggregate ? literal.members : [literal];
    if (!subject || !types.every((type) => typeof type === 'string')) return undefined;
    const listed = series(
      types.map((type) => names.declaredNameOf(type)),
      'or',
      MOST_TYPES_NAMED,
    );
    const text = isSingle && types.length > 1 ? `exactly one of ${listed}` : withArticle(listed);
    return { subject, text: `${verb} be ${text}` };
  };
  if (clause.kind === 'operation' && clause.operator === 'IN') return typeTest(clause.left, clause.right, must);
  const size = outcome ? undefined : sizeTestOf(clause);
  const common = size?.aggregate;
  if (!size || size.least > 1 || common?.kind !== 'operation' || common.operator !== '*') return undefined;
  if (size.least === 0 && size.most > 0) return undefined;
  const verb = size.most === 0 ? 'must not' : 'must';
  return (
    typeTest(common.left, common.right, verb, size.most === 1) ??
    typeTest(common.right, common.left, verb, size.most === 1)
  );
}

/** Recognizes a comparison of `SIZEOF(aggregate)` with a number, and returns the sizes for which it is TRUE. */
export function sizeTestOf(test: Expression): { aggregate: Expression; least: number; most: number } | undefined {
  if (test.kind !== 'operation') return undefined;
  const isSwapped = test.operator === '=' && test.left.kind === 'integer';
  const [size, limit] = isSwapped ? [test.right, test.left] : [test.left, test.right];
  const aggregate = argumentOf(size, 'SIZEOF');
  const sizes = limit.kind === 'integer' ? sizesFor(test.operator, limit.value) : undefined;
  return aggregate && sizes && { aggregate, least: sizes[0], most: sizes[1] };
}

function sizesFor(operator: ExpressionOf<'operation'>['operator'], limit: number): [number, number] | undefined {
  if (operator === '=') return [limit, limit];
  if (operator === '<' || operator === '<=') return [0, operator === '<' ? limit - 1 : limit];
  if (operator === '>' || operator === '>=') return [operator === '>' ? limit + 1 : limit, Infinity];
  return operator === '<>' && limit === 0 ? [1, Infinity] : undefined;
}

/** The parts of a clause whose values tell why it has its outcome: `a.b` and `f(c)` in `a.b < 2 * f(c)`. */
export function shownOperandsOf(expression: Expression): Expression[] {
  if (literalOf(expression) !== undefined) return [];
  switch (expression.kind) {
    case 'operation':
      return [expression.left, expression.right].flatMap(shownOperandsOf);
    case 'unary':
      return shownOperandsOf(expression.operand);
    case 'interval':
      return [expression.low, expression.item, expression.high].flatMap(shownOperandsOf);
    case 'aggregate':
      return expression.elements.flatMap(({ value }) => shownOperandsOf(value));
    case 'built-in-call':
      return expression.name === 'USEDIN' ? [expression] : expression.arguments.flatMap(shownOperandsOf);
    default:
      return [expression];
  }
}
