/**
 * Assignment (13.3). Assigning to a member or an attribute makes a changed copy of the whole and assigns that to the
 * variable, so no function can change the dataset, a constant or its caller's values.
 */
import type { EntityType, Slot } from '../../../express/entity-type.ts';
import type { Expression, ExpressionOf, Variable } from '../../../express/model.ts';
import { aggregateOf } from '../../../express/types.ts';
import { Aggregate } from '../values/aggregate.ts';
import { giveUp, type Budget } from '../budget.ts';
import { blankEntityValue, compileBlankAggregate } from './blanks.ts';
import { compileCoercion, type Coerce } from './coercion.ts';
import { constructed } from './constructors.ts';
import { Bits, DefinedValue, EntityValue, numberIn, plain, type Datum, type Plain } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import { failing, unresolved } from './faults.ts';
import { declaredTypeOf } from './operand-kinds.ts';
import { featureFinder } from './qualifiers.ts';
import { Frame, FrameLayout, frameAt } from './frame.ts';

export type Assign = (frame: Frame, datum: Datum) => void;

const noVariable = failing('it assigns to something that is no variable');

export function compileAssignment(target: Expression, scope: FrameLayout): Assign {
  switch (target.kind) {
    case 'name':
      if (!target.reference.target) return unresolved(target.reference);
      return target.reference.target.kind === 'variable' ? toVariable(target.reference.target, scope) : noVariable;
    case 'group':
      return compileAssignment(target.base, scope);
    case 'attribute':
      return toAttribute(target, scope);
    case 'index':
      return toIndex(target, scope);
    default:
      return noVariable;
  }
}

function toVariable(variable: Variable, scope: FrameLayout): Assign {
  const aliased = scope.aliases.get(variable);
  if (aliased) return compileAssignment(aliased, scope);
  const found = scope.find(variable);
  if (!found) return noVariable;
  const { place, level } = found;
  const coerce = compileCoercion(variable.type, scope, variable.name);
  if (level === 0) return (frame, datum) => void (frame.variables[place] = coerce(datum, frame));
  return (frame, datum) => {
    frameAt(frame, level).variables[place] = coerce(datum, frame);
  };
}

/** Assigning `?` to a part of `?` changes nothing. Any other value is put into a blank one. */
function toAttribute(target: ExpressionOf<'attribute'>, scope: FrameLayout): Assign {
  const { evaluator } = scope;
  const base = compileExpression(target.base, scope);
  const assignBase = compileAssignment(target.base, scope);
  const featureIn = featureFinder(target, scope);
  const placeIn = (type: EntityType): AttributePlace => {
    const feature = featureIn(type);
    const slot = feature && type.slotOf(feature.origin);
    if (!slot) return noAttribute();
    return { slot, coerce: compileCoercion(slot.type, new FrameLayout(evaluator), slot.name) };
  };
  const noAttribute = failing(`it assigns to ${target.reference.text}, which is no explicit attribute of the value`);
  const places = new Map<EntityType, AttributePlace>();
  return (frame, datum) => {
    let owner = base(frame);
    if (owner === undefined) {
      if (datum === undefined) return;
      owner = blankEntityValue(target.base, target.reference.key, scope);
      if (!owner) giveUp(`it assigns to ${target.reference.text} of a variable that has no value`);
    }
    if (!(owner instanceof EntityValue)) return noAttribute();
    const { type } = owner;
    let place = places.get(type);
    if (!place) places.set(type, (place = placeIn(type)));
    const data = new Array<Datum>(type.slots.length);
    for (const slot of type.slots)
      data[slot.index] =
        slot === place.slot ? place.coerce(datum, new Frame(owner)) : evaluator.population.explicit(owner, slot);
    assignBase(frame, constructed(type, data, evaluator.budget));
  };
}

interface AttributePlace {
  readonly slot: Slot;
  readonly coerce: Coerce;
}

function toIndex(target: ExpressionOf<'index'>, scope: FrameLayout): Assign {
  const { budget } = scope.evaluator;
  const base = compileExpression(target.base, scope);
  const from = compileExpression(target.from, scope);
  const to = target.to ? compileExpression(target.to, scope) : from;
  const assignBase = compileAssignment(target.base, scope);
  const blank = compileBlankAggregate(target.base, scope);
  const coerceMember = compileMemberCoercion(target, scope);
  return (frame, datum) => {
    let whole = base(frame);
    if (whole === undefined) {
      if (datum === undefined && target.base.kind !== 'name') return;
      whole = blank ? blank(frame) : giveUp('it assigns to a part of a variable that has no value');
    }
    const first = numberIn(plain(from(frame)));
    const last = target.to ? numberIn(plain(to(frame))) : first;
    if (first === undefined || last === undefined || !Number.isInteger(first) || !Number.isInteger(last))
      giveUp('it assigns to an index that is no integer');
    const value = plain(whole);
    const changed =
      value instanceof Aggregate
        ? withMemberAt(value, first, coerceMember(datum, frame), budget)
        : withPart(value, first, last, plain(datum), budget);
    assignBase(frame, whole instanceof DefinedValue ? new DefinedValue(whole.type, changed) : changed);
  };
}

/** Members that are aggregates get their form from the aggregate that holds them. */
function compileMemberCoercion(target: ExpressionOf<'index'>, scope: FrameLayout): Coerce {
  const type = declaredTypeOf(target);
  return compileCoercion(aggregateOf(type) ? undefined : type, scope, 'a member of an aggregate');
}

function withMemberAt(aggregate: Aggregate, index: number, member: Datum, budget: Budget): Aggregate {
  const { form, size, firstIndex } = aggregate;
  const position = index - firstIndex;
  if (position < 0 || (position >= size && index > form.upper))
    giveUp(`it assigns to member ${index} of an aggregate that has no such place`);
  if (position < size) return aggregate.replaced(position, member, budget);
  let padded = aggregate;
  while (padded.size < position) padded = padded.plus(undefined, budget);
  return padded.plus(aggregate.memberFor(member), budget);
}

function withPart(value: Plain, first: number, last: number, part: Plain, budget: Budget): Plain {
  if (value instanceof Bits && part instanceof Bits)
    return new Bits(withPart(value.bits, first, last, part.bits, budget) as string);
  if (part === undefined) return undefined;
  const characters = typeof value === 'string' ? [...value] : [];
  if (typeof part !== 'string' || first < 1 || last < first || last > characters.length)
    giveUp(`it assigns to [${first}:${last}] of a value that has no such part`);
  budget.allowSize(characters.length + part.length);
  budget.spend(characters.length + part.length);
  return characters.toSpliced(first - 1, last - first + 1, part).join('');
}
