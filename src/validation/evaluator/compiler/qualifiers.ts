/** Attribute references (12.7.3), group references (12.7.4) and indexes. What a value does not have is `?`. */
import type { EntityType, EffectiveAttribute } from '../../../express/entity-type.ts';
import type { Attribute, ExpressionOf } from '../../../express/model.ts';
import { Aggregate } from '../values/aggregate.ts';
import { giveUp, type Budget } from '../budget.ts';
import { charactersOf } from './built-ins.ts';
import { Bits, EntityValue, plain, type Datum } from '../values/datum.ts';
import { compileExpression, compileNumber } from './expressions.ts';
import { requireKind } from './operand-kinds.ts';
import { failing, unresolved } from './faults.ts';
import type { Evaluate, FrameLayout } from './frame.ts';

export function compileOwnAttribute(attribute: Attribute, { evaluator }: FrameLayout): Evaluate {
  let lastType: EntityType | undefined;
  let feature: EffectiveAttribute | undefined;
  return ({ self }) => {
    if (!(self instanceof EntityValue)) return undefined;
    if (self.type !== lastType) feature = (lastType = self.type).featureOf(attribute);
    return feature && evaluator.attribute(self, feature);
  };
}

export function compileAttribute(expression: ExpressionOf<'attribute'>, scope: FrameLayout): Evaluate {
  const { evaluator } = scope;
  const { base: baseExpression, reference } = expression;
  if (!reference.target && !evaluator.names.isAttributeName(reference.key)) return unresolved(reference);
  const base = compileExpression(baseExpression, scope);
  const featureIn = featureFinder(expression, scope);
  const subject = `.${reference.text}`;
  return (frame) => {
    const owner = base(frame);
    if (!(owner instanceof EntityValue)) return requireKind(owner, 'instance', subject);
    const feature = featureIn(owner.type);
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
  const subject = `\\${reference.text}`;
  let fitting: EntityType | undefined;
  return (frame) => {
    const value = base(frame);
    if (!(value instanceof EntityValue)) return requireKind(value, 'instance', subject);
    if (value.type !== fitting && !value.type.has(entity)) return undefined;
    fitting = value.type;
    return value;
  };
}

export function compileIndex(expression: ExpressionOf<'index'>, scope: FrameLayout): Evaluate {
  const base = compileExpression(expression.base, scope);
  const from = compileNumber(expression.from, 'an index', scope);
  const to = expression.to && compileNumber(expression.to, 'an index', scope);
  return (frame) => {
    const datum = base(frame);
    const value = plain(datum);
    const first = from(frame);
    const last = to ? to(frame) : first;
    if (first === undefined || last === undefined) return undefined;
    if (!Number.isInteger(first) || !Number.isInteger(last)) giveUp('it uses an index that is no integer');
    if (typeof value === 'string' || value instanceof Bits) return partOf(value, first, last, scope.evaluator.budget);
    if (!(value instanceof Aggregate)) return requireKind(datum, 'aggregate', 'indexing', expression.base);
    return first === last ? value.at(first) : rangeOfAggregate();
  };
}

const rangeOfAggregate = failing('an aggregate cannot be indexed by a range');

function partOf(value: string | Bits, first: number, last: number, budget: Budget): Datum {
  const units = charactersOf(value instanceof Bits ? value.bits : value, budget);
  if (first < 1 || last < first || last > units.length) return undefined;
  const part = units.slice(first - 1, last);
  const text = typeof part === 'string' ? part : part.join('');
  return value instanceof Bits ? new Bits(text) : text;
}
