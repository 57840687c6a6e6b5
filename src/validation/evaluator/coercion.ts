/** How a value takes on the type of the variable, parameter, result or attribute that it is given to (13.3). */
import type { AggregateType, DefinedType, Expression, Type } from '../../express/model.ts';
import { literalBound } from '../../express/types.ts';
import { isSelect, layersOf } from '../fitting.ts';
import { Aggregate, distinct, type Form } from './aggregate.ts';
import { Defined, EntityValue, Real, numberIn, plain, type Datum } from './datum.ts';
import { compileExpression } from './expressions.ts';
import type { Evaluate, Frame, Scope } from './scope.ts';

export type Coerce = (datum: Datum, frame: Frame) => Datum;

const unchanged: Coerce = (datum) => datum;
const toReal: Coerce = (datum) => (typeof datum === 'number' ? new Real(datum) : datum);

export function compileCoercion(type: Type | undefined, scope: Scope): Coerce {
  switch (type?.kind) {
    case 'simple':
      return type.name === 'REAL' ? toReal : unchanged;
    case 'named':
      return type.reference.target?.kind === 'type' ? compileDefined(type.reference.target, scope) : unchanged;
    case 'aggregate':
      return compileAggregate(type, scope);
    case 'generic':
    case undefined:
      return unchanged;
  }
}

/** A bound or a width, with `?` as Infinity. */
export function compileBound(bound: Expression, scope: Scope): Evaluate<number> {
  const literal = literalBound(bound);
  if (literal !== undefined) return () => literal;
  const value = compileExpression(bound, scope);
  return (frame) => numberIn(plain(value(frame))) ?? Infinity;
}

export function hasLiteralBounds({ bounds }: AggregateType): boolean {
  return !bounds || (literalBound(bounds.lower) !== undefined && literalBound(bounds.upper) !== undefined);
}

export function compileForm(type: AggregateType, scope: Scope): Evaluate<Form> {
  const { aggregation, bounds } = type;
  const depth = layersOf(type).filter((layer) => layer.kind === 'aggregate').length;
  const formOf = (lower: number, upper: number): Form => {
    const unknownLower = aggregation === 'ARRAY' ? 1 : 0;
    return { aggregation, lower: lower === Infinity ? unknownLower : lower, upper, depth };
  };
  if (!bounds || hasLiteralBounds(type)) {
    const form = bounds ? formOf(literalBound(bounds.lower)!, literalBound(bounds.upper)!) : formOf(Infinity, Infinity);
    return () => form;
  }
  const lower = compileBound(bounds.lower, scope);
  const upper = compileBound(bounds.upper, scope);
  return (frame) => formOf(lower(frame), upper(frame));
}

/** A value that has a defined type keeps it, since it may be the more specific one. */
function compileDefined(type: DefinedType, scope: Scope): Coerce {
  const { underlying } = type;
  if (isSelect(type)) return unchanged;
  let coerce = underlying.kind === 'enumeration' ? unchanged : undefined;
  return (datum, frame) => {
    if (datum === undefined || datum instanceof Defined || datum instanceof EntityValue) return datum;
    coerce ??= compileCoercion(underlying as Type, scope);
    return new Defined(type, plain(coerce(datum, frame)));
  };
}

function compileAggregate(type: AggregateType, scope: Scope): Coerce {
  const { aggregation } = type;
  const { budget } = scope.evaluator;
  if (aggregation === 'AGGREGATE') return unchanged;
  const formIn = compileForm(type, scope);
  const coerceMember = compileCoercion(type.element, scope);
  return (datum, frame) => {
    const value = plain(datum);
    if (!(value instanceof Aggregate) || value.form.aggregation === aggregation) return datum;
    budget.spend(value.size);
    const members = aggregation === 'SET' ? distinct(value.members) : [...value.members];
    const coerced = coerceMember === unchanged ? members : members.map((member) => coerceMember(member, frame));
    return new Aggregate(formIn(frame), coerced, value.spelling);
  };
}
