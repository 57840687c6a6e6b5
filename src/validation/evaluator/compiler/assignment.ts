/**
 * Assignment (13.3). Assigning to a member or an attribute makes a changed copy of the whole and assigns that to the
 * variable, so no function can change the dataset, a constant or its caller's values.
 */
import type { Slot } from '../../../express/entity-type.ts';
import { remember } from '../../../collections/maps.ts';
import type { Expression, ExpressionOf, Variable } from '../../../express/model.ts';
import { Aggregate, INITIALIZER } from '../values/aggregate.ts';
import { giveUp, type Budget } from '../budget.ts';
import { compileCoercion, type Coerce } from './coercion.ts';
import { constructed } from './constructors.ts';
import { Bits, Defined, EntityValue, numberIn, plain, type Datum, type Plain } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import { failing, unresolved } from './faults.ts';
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
  const coerce = compileCoercion(variable.type, scope);
  return (frame, datum) => {
    frameAt(frame, level).variables[place] = coerce(datum, frame);
  };
}

/** An attribute of `?` takes no value, and the variable stays `?`. */
function toAttribute(target: ExpressionOf<'attribute'>, scope: FrameLayout): Assign {
  const { evaluator } = scope;
  const base = compileExpression(target.base, scope);
  const assignBase = compileAssignment(target.base, scope);
  const featureIn = featureFinder(target, scope);
  const coercions = new Map<Slot, Coerce>();
  return (frame, datum) => {
    const owner = base(frame);
    if (owner === undefined) return;
    const feature = owner instanceof EntityValue && featureIn(owner.type);
    const slot = feature && owner.type.slotOf(feature.origin);
    if (!slot) giveUp(`it assigns to ${target.reference.text}, which is no explicit attribute of the value`);
    const coerce = remember(coercions, slot, () => compileCoercion(slot.type, new FrameLayout(evaluator)));
    const data = owner.type.slots.map((other) =>
      other === slot ? coerce(datum, new Frame(owner)) : evaluator.population.explicit(owner, other),
    );
    assignBase(frame, constructed(owner.type, data, evaluator.budget));
  };
}

function toIndex(target: ExpressionOf<'index'>, scope: FrameLayout): Assign {
  const { budget } = scope.evaluator;
  const base = compileExpression(target.base, scope);
  const from = compileExpression(target.from, scope);
  const to = target.to ? compileExpression(target.to, scope) : from;
  const assignBase = compileAssignment(target.base, scope);
  const blank = compileBlank(target.base, scope);
  return (frame, datum) => {
    const whole = base(frame) ?? blank(frame);
    const first = numberIn(plain(from(frame)));
    const last = numberIn(plain(to(frame)));
    if (whole === undefined || first === undefined || last === undefined) return;
    const value = plain(whole);
    const changed =
      value instanceof Aggregate
        ? withMemberAt(value, first, datum, budget)
        : withPart(value, first, last, plain(datum), budget);
    assignBase(frame, whole instanceof Defined ? new Defined(whole.type, changed) : changed);
  };
}

/** Published functions fill aggregates member by member that they never gave a value. */
function compileBlank(base: Expression, scope: FrameLayout): (frame: Frame) => Datum {
  const variable =
    base.kind === 'name' && base.reference.target?.kind === 'variable' ? base.reference.target : undefined;
  if (!variable) return () => undefined;
  const coerce = compileCoercion(variable.type, scope);
  return (frame) => coerce(new Aggregate(INITIALIZER, []), frame);
}

function withMemberAt(aggregate: Aggregate, index: number, member: Datum, budget: Budget): Aggregate {
  const { form, size, firstIndex } = aggregate;
  const position = index - firstIndex;
  if (position < 0 || (position >= size && index > form.upper))
    giveUp(`it assigns to member ${index} of an aggregate that has no such place`);
  if (position < size) return aggregate.spliced(position, 1, [member], budget);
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
