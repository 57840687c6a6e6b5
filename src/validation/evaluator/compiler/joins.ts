/**
 * A QUERY over a whole population, inside a rule on each instance, is quadratic. Where the condition ties its variable
 * to other instances by a reference, following that reference finds the few members that can satisfy it.
 */
import type { Entity, Expression, ExpressionOf, FunctionDeclaration } from '../../../express/model.ts';
import type { InverseAttribute, Variable } from '../../../express/model.ts';
import { operandsOf, walkDeclaration, walkExpression } from '../../../express/references.ts';
import { layersOf } from '../../fitting.ts';
import { Aggregate, SET, distinct } from '../values/aggregate.ts';
import { CONSTRUCTED, EntityValue, plain, type Datum } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import { logicalOf } from './operations.ts';
import { roleOf } from '../population/population.ts';
import { featureFinder } from './qualifiers.ts';
import type { Evaluate, FrameLayout } from './frame.ts';

/** Gives data among which are all that satisfy the condition, or nothing if it cannot tell. */
type Search = Evaluate<readonly Datum[] | undefined>;

interface Sought {
  readonly variable: Variable;
  readonly entity: Entity;
}

export function conjunctsOf(expression: Expression): Expression[] {
  if (expression.kind !== 'operation' || expression.operator !== 'AND') return [expression];
  return [...conjunctsOf(expression.left), ...conjunctsOf(expression.right)];
}

/** A part of the query's source that holds every member that it selects, if there is a way to find one. */
export function compileCandidates(
  { variable, source, condition }: ExpressionOf<'query'>,
  scope: FrameLayout,
): Evaluate | undefined {
  const entity = source.kind === 'name' ? source.reference.target : undefined;
  if (entity?.kind !== 'entity') return undefined;
  const sought = { variable, entity };
  const search = conjunctsOf(condition)
    .map((conjunct) => searchByReference(conjunct, sought, scope) ?? searchByStranger(conjunct, sought, scope))
    .find((found) => found !== undefined);
  if (!search) return undefined;
  const isMember = (datum: Datum): datum is EntityValue =>
    datum instanceof EntityValue && datum.index !== CONSTRUCTED && datum.type.has(entity);
  return (frame) => {
    const found = search(frame);
    if (!found) return scope.evaluator.population.extentOf(entity);
    scope.evaluator.budget.spend(found.length);
    return new Aggregate(SET, distinct(found.filter(isMember).sort((a, b) => a.index - b.index)));
  };
}

/** `y IN other`, `other IN y.attribute` and `other :=: y.attribute`, where `other` does not depend on `y`. */
function searchByReference(conjunct: Expression, sought: Sought, scope: FrameLayout): Search | undefined {
  if (conjunct.kind !== 'operation' || (conjunct.operator !== 'IN' && conjunct.operator !== ':=:')) return undefined;
  const { variable, entity } = sought;
  const { left, right, operator } = conjunct;
  const [own, other] = mentions(left, variable) ? [left, right] : [right, left];
  if (mentions(other, variable)) return undefined;
  const value = compileExpression(other, scope);
  if (operator === 'IN' && own === left) {
    if (!isVariable(own, variable)) return undefined;
    return (frame) => {
      const aggregate = plain(value(frame));
      return aggregate instanceof Aggregate ? aggregate.members : [];
    };
  }
  if (own.kind !== 'attribute' || !isVariable(own.base.kind === 'group' ? own.base.base : own.base, variable))
    return undefined;
  const { view, population } = scope.evaluator;
  const origin = featureFinder(own, scope)(view.typeOf(entity))?.origin;
  const isEverDerived = ({ attributes }: Entity): boolean =>
    attributes.some((it) => it.origin === origin && it.kind === 'derived');
  if (origin?.kind !== 'explicit' || view.familyOf(origin.owner).some(isEverDerived)) return undefined;
  const role = { entity, origin };
  return (frame) => {
    const used = value(frame);
    return used === undefined ? [] : used instanceof EntityValue ? population.usedIn(used, role).members : undefined;
  };
}

/** Stands for every instance that no instance met in an evaluation refers to, and notes those that they do refer to. */
class Stranger extends EntityValue {
  readonly others: Datum[] = [];
}

/**
 * `f(…, y, …)`, where all that `f` ever does with `y` is to intersect its inverse attributes with other aggregates.
 * One call with a stranger then tells the result for all but the few instances that the call came across.
 */
function searchByStranger(conjunct: Expression, sought: Sought, scope: FrameLayout): Search | undefined {
  if (conjunct.kind !== 'call' || !mentions(conjunct, sought.variable)) return undefined;
  const uses = new Uses(sought, new Set());
  walkExpression(conjunct, uses);
  if (!uses.areBlind) return undefined;
  const call = compileExpression(conjunct, scope);
  const place = scope.declare(sought.variable);
  const type = scope.evaluator.view.typeOf(sought.entity);
  return (frame) => {
    const stranger = (frame.variables[place] = new Stranger(type, CONSTRUCTED, []));
    return logicalOf(call(frame)) === true ? undefined : stranger.others;
  };
}

/** Counts the uses of a variable, and those of them that a stranger can stand in. */
class Uses {
  private all = 0;
  private blind = 0;

  /** `trusted` are the parameters whose uses are being counted further up, as in a recursion. */
  constructor(
    private readonly sought: Sought,
    private readonly trusted: Set<Variable>,
  ) {}

  get areBlind(): boolean {
    return this.all === this.blind;
  }

  readonly expression = (expression: Expression): void => {
    const { variable, entity } = this.sought;
    if (isVariable(expression, variable)) this.all++;
    const joined = inverseIntersection(expression);
    if (joined && isVariable(joined.owner, variable) && entity.lineage.includes(joined.inverse.owner)) this.blind++;
    if (expression.kind !== 'call' || expression.callee.target?.kind !== 'function') return;
    for (const [position, argument] of expression.arguments.entries())
      if (isVariable(argument, variable) && this.isBlindTo(expression.callee.target, position)) this.blind++;
  };

  private isBlindTo(callee: FunctionDeclaration, position: number): boolean {
    const variable = callee.parameters[position];
    if (!variable || this.trusted.has(variable)) return variable !== undefined;
    const uses = new Uses({ ...this.sought, variable }, this.trusted.add(variable));
    walkDeclaration(callee, uses);
    return uses.areBlind;
  }
}

/** `users * owner.inverse`, found by asking each of `users` what it refers to. The inverse may be far larger. */
export function compileInverseIntersection(expression: Expression, scope: FrameLayout): Evaluate | undefined {
  const joined = inverseIntersection(expression);
  if (!joined) return undefined;
  const { population, budget } = scope.evaluator;
  const users = compileExpression(joined.users, scope);
  const owner = compileExpression(joined.owner, scope);
  return (frame) => {
    const aggregate = plain(users(frame));
    const target = owner(frame);
    if (!(aggregate instanceof Aggregate && target instanceof EntityValue)) return undefined;
    const inverse = target.type.featureOf(joined.inverse)?.effective;
    const role = inverse?.kind === 'inverse' && roleOf(inverse);
    if (!role) return undefined;
    budget.spend(aggregate.size);
    const refersToTarget = (user: Datum): boolean => {
      const slot = user instanceof EntityValue && user.index !== CONSTRUCTED && user.type.slotOf(role.origin);
      if (!slot || !user.type.has(role.entity)) return false;
      const used = population.explicit(user, slot);
      if (target instanceof Stranger) target.others.push(used);
      return used instanceof EntityValue && used.index === target.index;
    };
    return new Aggregate(SET, aggregate.size === 0 ? [] : distinct(aggregate.members.filter(refersToTarget)));
  };
}

/** Recognises `users * owner.inverse`, where the inverse is a SET and the attribute that it inverts holds one value. */
function inverseIntersection(
  expression: Expression,
): { users: Expression; owner: Expression; inverse: InverseAttribute } | undefined {
  if (expression.kind !== 'operation' || expression.operator !== '*' || expression.right.kind !== 'attribute')
    return undefined;
  const { base: owner, reference } = expression.right;
  const inverse = reference.target;
  if (inverse?.kind !== 'inverse' || inverse.type.kind !== 'aggregate' || inverse.type.aggregation !== 'SET')
    return undefined;
  const origin = roleOf(inverse)?.origin;
  return origin?.kind === 'explicit' && layersOf(origin.type).length === 1
    ? { users: expression.left, owner, inverse }
    : undefined;
}

function isVariable(expression: Expression, variable: Variable): boolean {
  return expression.kind === 'name' && expression.reference.target === variable;
}

function mentions(expression: Expression, variable: Variable): boolean {
  return isVariable(expression, variable) || operandsOf(expression).some((operand) => mentions(operand, variable));
}
