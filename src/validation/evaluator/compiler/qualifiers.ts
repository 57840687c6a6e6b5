/** Attribute references (12.7.3), group references (12.7.4) and indexes. What a value does not have is `?`. */
import type { EntityType, EffectiveAttribute } from '../../../express/entity-type.ts';
import type { Attribute, ExpressionOf } from '../../../express/model.ts';
import { Aggregate } from '../values/aggregate.ts';
import type { Budget } from '../budget.ts';
import { charactersOf } from './built-ins.ts';
import { Bits, EntityValue, numberIn, plain, type Datum, type Plain } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import { failing, unresolved } from './faults.ts';
import type { Evaluate, FrameLayout } from './frame.ts';

export function compileOwnAttribute(attribute: Attribute, { evaluator }: FrameLayout): Evaluate {
  return ({ self }) => {
    const feature = self instanceof EntityValue && self.type.featureOf(attribute);
    return feature ? evaluator.attribute(self, feature) : undefined;
  };
}

export function compileAttribute(expression: ExpressionOf<'attribute'>, scope: FrameLayout): Evaluate {
  const { evaluator } = scope;
  const { base: baseExpression, reference } = expression;
  if (!reference.target && !evaluator.names.isAttributeName(reference.key)) return unresolved(reference);
  const base = compileExpression(baseExpression, scope);
  const featureIn = featureFinder(expression, scope);
  return (frame) => {
    const owner = base(frame);
    const feature = owner instanceof EntityValue && featureIn(owner.type);
    return feature ? evaluator.attribute(owner, feature) : undefined;
  };
}

/** Which attribute `base.name` means in an instance of a given type. */
export function featureFinder(
  { base, reference }: ExpressionOf<'attribute'>,
  { evaluator }: FrameLayout,
): (type: EntityType) => EffectiveAttribute | undefined {
  const { key, target } = reference;
  const group = base.kind === 'group' ? base.reference.target : undefined;
  const known =
    target?.kind === 'item' ? undefined : (target ?? (group && evaluator.view.typeOf(group).featureNamed(key)?.origin));
  let lastType: EntityType | undefined;
  let lastFeature: EffectiveAttribute | undefined;
  return (type) => {
    if (type !== lastType) {
      lastType = type;
      lastFeature = (known && type.featureOf(known)) ?? type.featureNamed(key);
    }
    return lastFeature;
  };
}

export function compileGroup({ base: baseExpression, reference }: ExpressionOf<'group'>, scope: FrameLayout): Evaluate {
  const entity = reference.target;
  if (!entity) return unresolved(reference);
  const base = compileExpression(baseExpression, scope);
  return (frame) => {
    const value = base(frame);
    return value instanceof EntityValue && value.type.has(entity) ? value : undefined;
  };
}

export function compileIndex(expression: ExpressionOf<'index'>, scope: FrameLayout): Evaluate {
  const base = compileExpression(expression.base, scope);
  const from = compileExpression(expression.from, scope);
  const to = expression.to && compileExpression(expression.to, scope);
  return (frame) => {
    const value = plain(base(frame));
    const first = numberIn(plain(from(frame)));
    const last = to ? numberIn(plain(to(frame))) : first;
    if (first === undefined || last === undefined) return undefined;
    if (!(value instanceof Aggregate)) return partOf(value, first, last, scope.evaluator.budget);
    return first === last ? value.at(first) : rangeOfAggregate();
  };
}

const rangeOfAggregate = failing('an aggregate cannot be indexed by a range');

function partOf(value: Plain, first: number, last: number, budget: Budget): Datum {
  const whole = value instanceof Bits ? value.bits : value;
  const units = typeof whole === 'string' ? charactersOf(whole, budget) : undefined;
  if (units === undefined || first < 1 || last < first || last > units.length) return undefined;
  const part = units.slice(first - 1, last);
  const text = typeof part === 'string' ? part : part.join('');
  return value instanceof Bits ? new Bits(text) : text;
}
