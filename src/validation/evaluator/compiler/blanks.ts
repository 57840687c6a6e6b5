/**
 * A local variable without a value is `?`, yet the standard assigns into one and asks for its size (15.10, 15.22), and
 * so do published functions. Its declared type then gives a blank value: an empty aggregate, an array of `?`, or an
 * entity value whose attributes are all `?`.
 */
import type { Entity, Expression, Type } from '../../../express/model.ts';
import { aggregateOf, fundamentalTypeOf } from '../../../express/types.ts';
import { isSelect } from '../../fitting.ts';
import { Aggregate, INITIALIZER } from '../values/aggregate.ts';
import { CONSTRUCTED, EntityValue, type Datum } from '../values/datum.ts';
import { compileCoercion } from './coercion.ts';
import type { Evaluate, FrameLayout } from './frame.ts';
import { declaredTypeOf } from './operand-kinds.ts';

/** The blank aggregate for an expression, if the expression is declared as an aggregate. */
export function compileBlankAggregate(expression: Expression, scope: FrameLayout): Evaluate | undefined {
  const type = declaredTypeOf(withoutAlias(expression, scope));
  if (!aggregateOf(type)) return undefined;
  const coerce = compileCoercion(type, scope);
  return (frame) => coerce(new Aggregate(INITIALIZER, []), frame);
}

/** The blank entity value for an expression. For a select, it is of the one member that has the attribute. */
export function blankEntityValue(expression: Expression, attribute: string, scope: FrameLayout): Datum {
  const { view } = scope.evaluator;
  const types = entitiesOf(declaredTypeOf(withoutAlias(expression, scope)), scope)
    .map((entity) => view.typeOf(entity))
    .filter((type) => type.slotNamed(attribute));
  const [type, other] = types;
  return type && !other ? new EntityValue(type, CONSTRUCTED, new Array<Datum>(type.slots.length)) : undefined;
}

/**
 * The blank aggregate that a built-in function measures in place of a local variable, or a member of one, that is `?`.
 */
export function compileMeasuredBlank(name: string, argument: Expression, scope: FrameLayout): Evaluate | undefined {
  const isArray = aggregateOf(declaredTypeOf(argument))?.aggregation === 'ARRAY';
  const isDeclared =
    ['HIBOUND', 'LOBOUND'].includes(name) || (isArray && ['SIZEOF', 'HIINDEX', 'LOINDEX'].includes(name));
  return isDeclared && isLocal(argument) ? compileBlankAggregate(argument, scope) : undefined;
}

function isLocal(expression: Expression): boolean {
  if (expression.kind === 'index') return isLocal(expression.base);
  const target = expression.kind === 'name' ? expression.reference.target : undefined;
  return target?.kind === 'variable' && target.role === 'local';
}

function withoutAlias(expression: Expression, scope: FrameLayout): Expression {
  if (expression.kind === 'index') return { ...expression, base: withoutAlias(expression.base, scope) };
  const target = expression.kind === 'name' ? expression.reference.target : undefined;
  const aliased = target?.kind === 'variable' && scope.aliases.get(target);
  return aliased ? withoutAlias(aliased, scope) : expression;
}

function entitiesOf(declared: Type | undefined, { evaluator }: FrameLayout): readonly Entity[] {
  const type = declared && fundamentalTypeOf(declared);
  const target = type?.kind === 'named' ? type.reference.target : undefined;
  if (target?.kind === 'entity') return [target];
  return target && isSelect(target) ? evaluator.view.choicesOf(target).entities : [];
}
