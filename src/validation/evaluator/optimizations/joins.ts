/**
 * Turns a QUERY over a whole population into an index lookup. Inside a rule on each instance, such a query is
 * quadratic. But its condition mostly ties the variable to another instance by a reference, and following that
 * reference finds the few members that can satisfy it. For example, `QUERY(a <* approval | part IN a.items)` only needs
 * to try the approvals among the users of `part`. The whole condition is still evaluated on each candidate.
 */
import type { Entity, Expression, ExpressionOf, Variable } from '../../../express/model.ts';
import { compileExpression } from '../compiler/expressions.ts';
import type { Evaluate, Frame, FrameLayout } from '../compiler/frame.ts';
import { kindOfType } from '../compiler/operand-kinds.ts';
import { logicalOf } from '../compiler/operations.ts';
import { featureFinder } from '../compiler/qualifiers.ts';
import { Aggregate, SET, distinct, emptyAggregate } from '../values/aggregate.ts';
import { CONSTRUCTED, EntityValue, plain, type Datum } from '../values/datum.ts';
import { chainedOperandsOf, mentions, variableOf } from './patterns.ts';
import { Placeholder, acceptsPlaceholder } from './placeholders.ts';

/** Returns a superset of the members that satisfy the condition, or undefined if all must be tried. */
type CandidateSearch = Evaluate<readonly Datum[] | undefined>;

interface PopulationQuery {
  readonly variable: Variable;
  readonly entity: Entity;
  readonly conjuncts: readonly Expression[];
}

/** Compiles a subset of the query's source that holds every member that it selects, if there is a way to find one. */
export function compileCandidates(
  { variable, source, condition }: ExpressionOf<'query'>,
  scope: FrameLayout,
): Evaluate | undefined {
  const entity = source.kind === 'name' ? source.reference.target : undefined;
  if (entity?.kind !== 'entity') return undefined;
  const query = { variable, entity, conjuncts: chainedOperandsOf(condition, 'AND') };
  const search = query.conjuncts
    .map((conjunct) => searchByReference(conjunct, query, scope) ?? searchByPlaceholder(conjunct, query, scope))
    .find((found) => found !== undefined);
  if (!search) return undefined;
  const { evaluator } = scope;
  const none = emptyAggregate(SET);
  return (frame) => {
    // A search that fails may have met a fault which the query as written does not reach.
    const found = evaluator.tentatively(search, frame)?.value;
    if (!found) return evaluator.population.extentOf(entity);
    if (found.length === 0) return none;
    evaluator.budget.spend(found.length);
    const members = found.filter((datum) => isInstanceOf(datum, entity));
    return new Aggregate(SET, distinct(members.sort((a, b) => a.index - b.index)));
  };
}

function isInstanceOf(datum: Datum, entity: Entity): datum is EntityValue {
  return datum instanceof EntityValue && datum.index !== CONSTRUCTED && datum.type.has(entity);
}

/** Handles `y IN other`, `other IN y.attribute` and `other :=: y.attribute`, where `other` does not depend on `y`. */
function searchByReference(
  conjunct: Expression,
  { variable, entity }: PopulationQuery,
  scope: FrameLayout,
): CandidateSearch | undefined {
  if (conjunct.kind !== 'operation' || (conjunct.operator !== 'IN' && conjunct.operator !== ':=:')) return undefined;
  const { left, right, operator } = conjunct;
  const [own, other] = mentions(left, variable) ? [left, right] : [right, left];
  if (mentions(other, variable)) return undefined;
  const value = compileExpression(other, scope);
  if (operator === 'IN' && own === left) {
    if (variableOf(own) !== variable) return undefined;
    return (frame) => {
      const aggregate = plain(value(frame));
      return aggregate instanceof Aggregate ? aggregate.members : aggregate === undefined ? [] : undefined;
    };
  }
  if (own.kind !== 'attribute' || variableOf(own.base.kind === 'group' ? own.base.base : own.base) !== variable)
    return undefined;
  const { view, population } = scope.evaluator;
  const origin = featureFinder(own, scope)(view.typeOf(entity))?.origin;
  const isEverDerived = ({ attributes }: Entity): boolean =>
    attributes.some((it) => it.origin === origin && it.kind === 'derived');
  if (origin?.kind !== 'explicit' || view.familyOf(origin.owner).some(isEverDerived)) return undefined;
  // An attribute of the wrong kind for the operator is a fault, which only the query as written reports.
  const kind = kindOfType(origin.type);
  if (kind && kind !== (operator === 'IN' ? 'aggregate' : 'instance')) return undefined;
  const role = { entity, origin };
  return (frame) => {
    const used = value(frame);
    return used === undefined ? [] : used instanceof EntityValue ? population.usedIn(used, role).members : undefined;
  };
}

/**
 * Handles `f(…, y, …)`: see placeholders.ts. The call is the costly part of the condition, so candidates for which
 * another conjunct is FALSE are dropped before it is made for them.
 */
function searchByPlaceholder(
  conjunct: Expression,
  { variable, entity, conjuncts }: PopulationQuery,
  scope: FrameLayout,
): CandidateSearch | undefined {
  if (conjunct.kind !== 'call' || !mentions(conjunct, variable) || !acceptsPlaceholder(conjunct, variable, entity))
    return undefined;
  const call = compileExpression(conjunct, scope);
  const others = conjuncts.filter((other) => other !== conjunct).map((other) => compileExpression(other, scope));
  const index = scope.declare(variable);
  const { evaluator } = scope;
  const type = evaluator.view.typeOf(entity);
  const isExcluded = (frame: Frame): boolean => {
    for (const other of others) if (logicalOf(other(frame)) === false) return true;
    return false;
  };
  return (frame) => {
    const placeholder = (frame.variables[index] = new Placeholder(type));
    if (logicalOf(call(frame)) === true) return undefined;
    const candidates: Datum[] = [];
    for (const candidate of placeholder.referenced) {
      frame.variables[index] = candidate;
      if (isInstanceOf(candidate, entity) && !evaluator.tentatively(isExcluded, frame)?.value)
        candidates.push(candidate);
    }
    return candidates;
  };
}
