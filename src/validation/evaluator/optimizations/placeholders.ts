/**
 * A semi-join through a function. In `QUERY(y <* context | is_in(x, y))`, suppose that `is_in` only ever uses `y` as in
 * `users * y.inverse`. That intersection is empty unless one of `users` refers to `y`. So the function is called once
 * with a placeholder in place of `y`, to which nothing refers, and the placeholder notes what each of `users` does
 * refer to. Only those few instances can give another result than the placeholder did.
 */
import { remember } from '../../../collections/maps.ts';
import type { EntityType } from '../../../express/entity-type.ts';
import type { Entity, Expression, FunctionDeclaration, InverseAttribute, Variable } from '../../../express/model.ts';
import { walkDeclaration, walkExpression, type Visitor } from '../../../express/references.ts';
import { layersOf } from '../../fitting.ts';
import { compileExpression } from '../compiler/expressions.ts';
import type { Evaluate, FrameLayout } from '../compiler/frame.ts';
import { requireKind } from '../compiler/operand-kinds.ts';
import type { Evaluator } from '../evaluator.ts';
import { Derivation } from '../population/derivations.ts';
import { roleOf } from '../population/population.ts';
import { Aggregate, LIST, SET, distinct, emptyAggregate } from '../values/aggregate.ts';
import { CONSTRUCTED, EntityValue, plain, type Datum } from '../values/datum.ts';
import { variableOf } from './patterns.ts';

const NONE: Datum[] = [];

/** Stands for every instance of an entity that none of the users met in an evaluation refers to. */
export class Placeholder extends EntityValue {
  /** The values that those users do refer to. */
  referenced: Datum[] = NONE;

  constructor(type: EntityType) {
    super(type, CONSTRUCTED, undefined);
  }

  note(datum: Datum): void {
    if (this.referenced === NONE) this.referenced = [datum];
    else if (this.referenced.at(-1) !== datum) this.referenced.push(datum);
  }
}

/** Whether a placeholder can stand for `variable`, which ranges over `entity`, in the expression. */
export function acceptsPlaceholder(expression: Expression, variable: Variable, entity: Entity): boolean {
  const assumed = new Set([variable]);
  /** Counts all uses of a variable, and those that are intersections or pass it on to a parameter that is used so. */
  const isOnlyIntersected = (used: Variable, walk: (visitor: Visitor) => void): boolean => {
    let otherUses = 0;
    walk({
      expression: (part) => {
        if (variableOf(part) === used) otherUses++;
        const joined = inverseIntersectionOf(part);
        if (joined && variableOf(joined.owner) === used && entity.lineage.includes(joined.inverse.owner)) otherUses--;
        if (part.kind !== 'call' || part.callee.target?.kind !== 'function') return;
        for (const [position, argument] of part.arguments.entries())
          if (variableOf(argument) === used && accepts(part.callee.target, position)) otherUses--;
      },
    });
    return otherUses === 0;
  };
  const accepts = (callee: FunctionDeclaration, position: number): boolean => {
    const parameter = callee.parameters[position];
    // In a recursion, the parameter's uses are being counted further up.
    if (!parameter || assumed.has(parameter)) return parameter !== undefined;
    assumed.add(parameter);
    return isOnlyIntersected(parameter, (visitor) => walkDeclaration(callee, visitor));
  };
  return isOnlyIntersected(variable, (visitor) => walkExpression(expression, visitor));
}

/**
 * Compiles `users * owner.inverse` by asking each of `users` what it refers to, since the inverse may be far larger.
 */
export function compileInverseIntersection(expression: Expression, scope: FrameLayout): Evaluate | undefined {
  const joined = inverseIntersectionOf(expression);
  if (!joined) return undefined;
  const { population, budget } = scope.evaluator;
  const users = compileExpression(joined.users, scope);
  const owner = compileExpression(joined.owner, scope);
  const none = emptyAggregate(SET);
  let lastType: EntityType | undefined;
  let lastRole: ReturnType<typeof roleOf>;
  return (frame) => {
    const given = users(frame);
    const aggregate = plain(given);
    const target = owner(frame);
    if (!(target instanceof EntityValue)) return requireKind(target, 'instance', `.${joined.inverse.name}`);
    if (!(aggregate instanceof Aggregate)) return requireKind(given, 'aggregate', '*', joined.users);
    if (target.type !== lastType) {
      const inverse = (lastType = target.type).featureOf(joined.inverse)?.effective;
      lastRole = inverse?.kind === 'inverse' ? roleOf(inverse) : undefined;
    }
    const role = lastRole;
    if (!role) return undefined;
    if (aggregate.size === 0) return none;
    budget.spend(aggregate.size);
    const refersToTarget = (user: Datum): boolean => {
      const slot = user instanceof EntityValue && user.index !== CONSTRUCTED && user.type.slotOf(role.origin);
      if (!slot || !user.type.has(role.entity)) return false;
      const used = population.explicit(user, slot);
      if (target instanceof Placeholder) target.note(used);
      return used instanceof EntityValue && used.index === target.index;
    };
    return new Aggregate(SET, distinct(aggregate.members.filter(refersToTarget)));
  };
}

/** Recognizes `users * owner.inverse`, where the inverse is a SET and the attribute that it inverts holds one value. */
function inverseIntersectionOf(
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

/**
 * Memoizes the calls `f(instance, placeholder)` of one function, which depend on the instance alone. What is kept is a
 * list of the result followed by the values that the placeholder noted.
 */
export class PlaceholderCalls {
  private readonly byType = new Map<EntityType, Derivation>();
  private lastOutcome = emptyAggregate(LIST);

  constructor(
    private readonly name: string,
    private readonly call: (instance: EntityValue, placeholder: Placeholder) => Datum,
    private readonly evaluator: Evaluator,
  ) {}

  resultOf(instance: EntityValue, placeholder: Placeholder): Datum {
    const { type } = placeholder;
    const derivation =
      this.byType.get(type) ??
      remember(this.byType, type, () => new Derivation(this.name, (it) => this.outcomeOf(it, type)));
    const { members, size } = this.evaluator.derivations.valueOf(instance, derivation) as Aggregate;
    this.evaluator.budget.spend(size);
    for (let at = 1; at < size; at++) placeholder.note(members[at]);
    return members[0];
  }

  /** Neighbouring instances mostly have the same outcome, and then share it. */
  private outcomeOf(instance: EntityValue, type: EntityType): Aggregate {
    const placeholder = new Placeholder(type);
    const result = this.call(instance, placeholder);
    const { referenced } = placeholder;
    const members = referenced.length === 1 ? [result, referenced[0]] : [result, ...distinct(referenced)];
    const last = this.lastOutcome.members;
    let isSame = last.length === members.length;
    for (let at = 0; isSame && at < last.length; at++) isSame = last[at] === members[at];
    return isSame ? this.lastOutcome : (this.lastOutcome = new Aggregate(LIST, members).markShared());
  }
}
