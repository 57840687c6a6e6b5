/**
 * Finds why a rule is FALSE. It walks down the rule's expression to the smallest part that decides it: through AND to
 * the first operand that is FALSE, through OR past the guards, and through a counted QUERY to the first member that
 * it must not select. For example, `EXISTS(name) AND (SIZEOF(QUERY(p <* parts | p.mass < 0)) = 0)` gives
 * "parts holds #7 part (p), for which p.mass >= 0 is FALSE, where p.mass = -2".
 */
import { argumentOf, chainedOperandsOf, variableOf } from '../evaluator/optimizations/patterns.ts';
import { remember } from '../../collections/maps.ts';
import type { Expression, ExpressionOf } from '../../express/model.ts';
import { compileExpression, literalOf } from '../evaluator/compiler/expressions.ts';
import type { Evaluate, Frame, FrameLayout } from '../evaluator/compiler/frame.ts';
import { logicalOf } from '../evaluator/compiler/operations.ts';
import { describeWithType, type Trace, type ValueRead } from '../evaluator/trace.ts';
import { Aggregate } from '../evaluator/values/aggregate.ts';
import { plain, type Datum } from '../evaluator/values/datum.ts';
import { range } from '../wording.ts';
import { falseClause, requirementOf, shortText, shownOperandsOf, sizeTestOf, wholeText } from './clause-wording.ts';

/** A part of a rule, and the outcome by which it makes the rule FALSE. */
interface Clause {
  readonly expression: Expression;
  readonly outcome: boolean;
}

/** A member of an aggregate for which a QUERY's condition has the wrong outcome. */
interface Culprit {
  readonly query: ExpressionOf<'query'>;
  readonly member: Datum;
  /** How many members are at fault, this one included. */
  readonly count: number;
}

/** The state of the search for one failure's cause. */
interface CauseSearch {
  readonly frame: Frame;
  readonly trace: Trace;
  readonly culprits: Culprit[];
  /** The comparisons that made the deciding clause apply, such as `kind <> special` in `(kind <> special) OR …`. */
  readonly guards: Expression[];
}

const MOST_VALUES_SHOWN = 4;

const OPPOSITES: Partial<Record<string, ExpressionOf<'operation'>['operator']>> = {
  '=': '<>',
  '<>': '=',
  ':=:': ':<>:',
  ':<>:': ':=:',
  '<': '>=',
  '>': '<=',
  '<=': '>',
  '>=': '<',
};

/** Explains the failures of one rule. Parts of the rule are compiled as they are needed. */
export class CauseFinder {
  private readonly compiled = new Map<Expression, Evaluate>();
  private readonly opposites = new Map<Expression, Expression>();

  constructor(private readonly scope: FrameLayout) {}

  /** `expression` must be FALSE in the frame. `trace` is filled with what the deciding part reads. */
  causeOf(expression: Expression, frame: Frame, trace: Trace): string {
    const search: CauseSearch = { frame, trace, culprits: [], guards: [] };
    let clause: Clause = { expression, outcome: false };
    for (let inner: Clause | undefined = clause; inner; inner = this.narrowed(clause, search)) clause = inner;
    trace.forgetValues();
    this.traced(clause.expression, search);
    return this.worded(clause, search);
  }

  /** The next smaller clause that decides this one, if there is any. */
  private narrowed({ expression, outcome }: Clause, search: CauseSearch): Clause | undefined {
    if (expression.kind === 'unary' && expression.operator === 'NOT')
      return { expression: expression.operand, outcome: !outcome };
    if (expression.kind !== 'operation') return undefined;
    const { operator } = expression;
    if (operator === 'AND' || operator === 'OR') {
      const operands = chainedOperandsOf(expression, operator);
      const deciding =
        outcome === (operator === 'OR')
          ? operands.find((operand) => logicalOf(this.evaluate(operand, search)) === outcome)
          : lastAfterGuards(operands, outcome, search);
      return deciding && { expression: deciding, outcome };
    }
    if (outcome) {
      const opposite = OPPOSITES[operator];
      // `<=` and `>=` also compare aggregates, where they have no opposite.
      if (!opposite || plain(this.evaluate(expression.left, search)) instanceof Aggregate) return undefined;
      return {
        expression: remember(this.opposites, expression, () => ({ ...expression, operator: opposite })),
        outcome: false,
      };
    }
    const counted = countedQueryOf(expression);
    const culprit = counted && this.culpritOf(counted.query, counted.outcome, search);
    if (!culprit) return undefined;
    search.culprits.push(culprit);
    return { expression: counted.query.condition, outcome: counted.outcome };
  }

  /** Leaves the query's variable bound to the member that it returns. */
  private culpritOf(query: ExpressionOf<'query'>, outcome: boolean, search: CauseSearch): Culprit | undefined {
    const root = innermostSourceOf(query);
    if (root.kind === 'attribute' || (root.kind === 'name' && root.reference.target?.kind !== 'entity'))
      this.traced(root, search);
    const selected = plain(this.evaluate(query, search));
    const source = outcome ? selected : plain(this.evaluate(query.source, search));
    if (!(selected instanceof Aggregate && source instanceof Aggregate)) return undefined;
    const index = this.scope.declare(query.variable);
    const member = [...source.members].find((candidate) => {
      search.frame.variables[index] = candidate;
      return candidate !== undefined && logicalOf(this.evaluate(query.condition, search)) === outcome;
    });
    return member === undefined
      ? undefined
      : { query, member, count: outcome ? selected.size : source.size - selected.size };
  }

  private worded(clause: Clause, search: CauseSearch): string {
    const { dataset, names } = this.scope.evaluator;
    const requirement = requirementOf(clause.expression, clause.outcome, names);
    const subject = search.culprits.find(
      ({ query }) => requirement && variableOf(requirement.subject) === query.variable,
    );
    // A global rule that is checked on each instance has a query over `[SELF]`, and the message names that instance.
    const members = search.culprits.filter(({ query }) => innermostSourceOf(query).kind !== 'aggregate');
    const isLastMember = subject !== undefined && subject === members.at(-1);
    const path = members
      .map((culprit) => {
        const { query, member, count } = culprit;
        const notes = [
          !(isLastMember && culprit === subject) && query.variable.name,
          count > 1 && `the first of ${count}`,
        ].filter(Boolean);
        const held = `${shortText(innermostSourceOf(query))} holds ${describeWithType(member, dataset)}`;
        return notes.length > 0 ? `${held} (${notes.join(', ')})` : held;
      })
      .join(', and ');

    const shown = search.guards.flatMap(shownOperandsOf);
    let statement: string;
    if (requirement && isLastMember) statement = `which ${requirement.text}`;
    else if (requirement && !path && (subject || isSelf(requirement.subject))) statement = `it ${requirement.text}`;
    else {
      const own = requirement
        ? this.unmet(requirement.subject, requirement.text, search)
        : this.miscount(clause, search);
      if (!own) shown.unshift(...shownOperandsOf(clause.expression));
      statement = `${path && 'for which '}${own ?? falseClause(clause.expression, clause.outcome)}`;
    }
    // A function's reasons show only in what it reads.
    const values = clause.expression.kind === 'call' ? firstAndLast(search.trace.values) : this.valuesOf(shown, search);
    const where = values.map(({ name, value }) => `${name} = ${value}`).join('; ');
    return [path, statement, where && `where ${where}`].filter(Boolean).join(', ');
  }

  private unmet(subject: Expression, requirement: string, search: CauseSearch): string {
    const datum = this.evaluate(subject, search);
    const actual = datum === undefined ? 'has no value' : `is ${describeWithType(datum, this.scope.evaluator.dataset)}`;
    return `${shortText(subject)} ${requirement}${requirement === 'must have a value' ? '' : `, but ${actual}`}`;
  }

  /** Words for a test of an aggregate's size, if the clause is one. */
  private miscount({ expression, outcome }: Clause, search: CauseSearch): string | undefined {
    const test = outcome ? undefined : sizeTestOf(expression);
    const actual = test && plain(this.evaluate(test.aggregate, search));
    if (!test || !(actual instanceof Aggregate)) return undefined;
    const { aggregate, least, most } = test;
    const wanted = most === 0 ? 'no member' : range(least, most, 'member');
    const found =
      actual.size === 0 ? 'none' : `${actual.size}: ${describeWithType(actual, this.scope.evaluator.dataset)}`;
    if (aggregate.kind !== 'query') return `${shortText(aggregate)} must hold ${wanted}, but holds ${found}`;
    const { source, variable, condition } = aggregate;
    return `${shortText(source)} must hold ${wanted} (${variable.name}) for which ${shortText(condition)}, but holds ${found}`;
  }

  private valuesOf(operands: readonly Expression[], search: CauseSearch): ValueRead[] {
    const { evaluator } = this.scope;
    const nameOf = (operand: Expression): string =>
      operand.kind === 'query' ? `QUERY(${operand.variable.name} <* …)` : shortText(operand);
    const byName = new Map(operands.map((operand) => [nameOf(operand), operand]));
    return [...byName].slice(0, MOST_VALUES_SHOWN).flatMap(([name, operand]) => {
      // An operand that AND or OR skipped may be one that cannot be evaluated.
      const datum = evaluator.tentatively(() => this.evaluate(operand, search), search.frame);
      return datum ? { name, value: describeWithType(datum.value, evaluator.dataset) } : [];
    });
  }

  private evaluate(expression: Expression, { frame }: CauseSearch): Datum {
    return remember(this.compiled, expression, () => compileExpression(expression, this.scope))(frame);
  }

  private traced(expression: Expression, search: CauseSearch): void {
    const { evaluator } = this.scope;
    evaluator.trace = search.trace;
    try {
      this.evaluate(expression, search);
    } finally {
      evaluator.trace = undefined;
    }
  }
}

function firstAndLast(values: ValueRead[]): ValueRead[] {
  return values.filter((_, at) => at < MOST_VALUES_SHOWN / 2 || at >= values.length - MOST_VALUES_SHOWN / 2);
}

/** Every operand has the outcome. The last one is the cause if the others only say when it applies. */
function lastAfterGuards(operands: Expression[], outcome: boolean, { guards }: CauseSearch): Expression | undefined {
  const last = operands.pop()!;
  if (!operands.every((operand) => isGuard(operand, outcome))) return undefined;
  guards.push(...operands.filter(isComparisonWithLiteral));
  return last;
}

/** Whether an operand with this outcome only says that a value exists, is of some type, or equals a literal. */
function isGuard(operand: Expression, outcome: boolean): boolean {
  if (operand.kind === 'unary' && operand.operator === 'NOT') return isGuard(operand.operand, !outcome);
  if (isComparisonWithLiteral(operand)) return outcome === (operand.kind === 'operation' && operand.operator !== '<>');
  const isTypeTest = operand.kind === 'operation' && operand.operator === 'IN' && argumentOf(operand.right, 'TYPEOF');
  return outcome && Boolean(isTypeTest || argumentOf(operand, 'EXISTS'));
}

function isComparisonWithLiteral(operand: Expression): boolean {
  if (operand.kind !== 'operation' || !['=', '<>', 'IN'].includes(operand.operator)) return false;
  return literalOf(operand.right) !== undefined && operand.left.kind !== 'built-in-call';
}

/**
 * Recognizes a test that a query selects no member, or every member. Returns the query, and the outcome that its
 * condition has for the members that make the test FALSE.
 */
function countedQueryOf(
  test: ExpressionOf<'operation'>,
): { query: ExpressionOf<'query'>; outcome: boolean } | undefined {
  const size = sizeTestOf(test);
  if (size)
    return size.most === 0 && size.aggregate.kind === 'query' ? { query: size.aggregate, outcome: true } : undefined;
  const [a, b] = [test.left, test.right].map((operand) => argumentOf(operand, 'SIZEOF'));
  if (test.operator !== '=' || !a || !b) return undefined;
  const [query, whole] = a.kind === 'query' ? [a, b] : [b, a];
  return query.kind === 'query' && wholeText(query.source) === wholeText(whole) ? { query, outcome: false } : undefined;
}

function innermostSourceOf(expression: Expression): Expression {
  return expression.kind === 'query' ? innermostSourceOf(expression.source) : expression;
}

function isSelf(expression: Expression): boolean {
  return expression.kind === 'built-in-constant' && expression.name === 'SELF';
}
