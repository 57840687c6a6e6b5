/** How a value takes on the type of the variable, parameter, result or attribute that it is given to (13.3). */
import type { AggregateType, DefinedType, Expression, Type } from '../../../express/model.ts';
import { fundamentalTypeOf, literalBound } from '../../../express/types.ts';
import { sameName } from '../../../text/names.ts';
import { isSelect, layersOf } from '../../fitting.ts';
import { Aggregate, distinct, emptyAggregate, formOf, inForm, type Form } from '../values/aggregate.ts';
import { DefinedValue, EntityValue, Real, numberIn, plain, type Datum, type DatumKind } from '../values/datum.ts';
import { compileExpression } from './expressions.ts';
import { kindOfType, requireKind } from './operand-kinds.ts';
import { Frame, type Evaluate, type FrameLayout } from './frame.ts';

export type Coerce = (datum: Datum, frame: Frame) => Datum;

const unchanged: Coerce = (datum) => datum;
const toReal: Coerce = (datum) => (typeof datum === 'number' ? new Real(datum) : datum);

/**
 * With a `subject`, which names the receiver in a message, a value of the wrong kind ends the evaluation. The members
 * of an initializer are not checked, because published functions start an array with any value and then overwrite it.
 */
export function compileCoercion(type: Type | undefined, scope: FrameLayout, subject?: string): Coerce {
  const convert = compileConversion(type, scope);
  const kind = kindOfType(type);
  if (!kind || subject === undefined) return convert;
  if (convert === unchanged) return compileKindCheck(kind, subject);
  // An aggregate that has the declared form already is the commonest case, and needs no work.
  const form =
    type?.kind === 'aggregate' && type.aggregation !== 'AGGREGATE' && !hasComputedBounds(type)
      ? compileForm(type, scope)(new Frame(undefined))
      : undefined;
  if (form)
    return (datum, frame) =>
      datum instanceof Aggregate && datum.form === form
        ? datum
        : (requireKind(datum, kind, subject) ?? convert(datum, frame));
  return (datum, frame) => requireKind(datum, kind, subject) ?? convert(datum, frame);
}

function compileKindCheck(kind: DatumKind, subject: string): Coerce {
  if (kind === 'instance')
    return (datum) => (datum instanceof EntityValue ? datum : (requireKind(datum, kind, subject) ?? datum));
  return (datum) => requireKind(datum, kind, subject) ?? datum;
}

function compileConversion(type: Type | undefined, scope: FrameLayout): Coerce {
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

/** An argument keeps its own type (15.25, note 2) and bounds. Only an aggregate of another kind is converted. */
export function compilePassing(type: Type | undefined, scope: FrameLayout, subject: string): Coerce {
  const wanted = type && fundamentalTypeOf(type);
  if (wanted?.kind !== 'aggregate') {
    const kind = kindOfType(wanted);
    return kind ? compileKindCheck(kind, subject) : unchanged;
  }
  const coerce = compileCoercion(wanted, scope, subject);
  return (datum, frame) => {
    const value = plain(datum);
    return value instanceof Aggregate && value.form.aggregation === wanted.aggregation ? datum : coerce(datum, frame);
  };
}

/** Compiles a bound or a width. `?` becomes Infinity. */
export function compileBound(bound: Expression, scope: FrameLayout): Evaluate<number> {
  const literal = literalBound(bound);
  if (literal !== undefined) return () => literal;
  const value = compileExpression(bound, scope);
  return (frame) => {
    const datum = value(frame);
    return numberIn(plain(datum)) ?? requireKind(datum, 'number', 'a bound', bound) ?? Infinity;
  };
}

function hasLiteralBounds({ bounds }: AggregateType): boolean {
  return !bounds || (literalBound(bounds.lower) !== undefined && literalBound(bounds.upper) !== undefined);
}

export function compileForm(type: AggregateType, scope: FrameLayout): Evaluate<Form> {
  const layers = layersOf(type).filter((layer) => layer.kind === 'aggregate');
  return layers.reduceRight<Evaluate<Form> | undefined>(
    (inner, layer) => compileLayer(layer, inner, scope),
    undefined,
  )!;
}

function compileLayer(type: AggregateType, inner: Evaluate<Form> | undefined, scope: FrameLayout): Evaluate<Form> {
  const { aggregation, bounds } = type;
  const lower = bounds && compileBound(bounds.lower, scope);
  const upper = bounds && compileBound(bounds.upper, scope);
  const formIn = (frame: Frame): Form => {
    const least = lower?.(frame) ?? Infinity;
    const unknownLower = aggregation === 'ARRAY' ? 1 : 0;
    return formOf({
      aggregation,
      lower: least === Infinity ? unknownLower : least,
      upper: upper?.(frame) ?? Infinity,
      inner: inner?.(frame),
    });
  };
  if (hasComputedBounds(type)) return formIn;
  const form = formIn(new Frame(undefined));
  return () => form;
}

/** Whether reading a value of the type evaluates expressions. */
export function hasComputedBounds(type: Type): boolean {
  return layersOf(type).some((layer) => layer.kind === 'aggregate' && !hasLiteralBounds(layer));
}

/** Small integers of a defined type, such as dimensions, are derived for most instances, and share one object each. */
const SHARED_COUNTS = 8;

/** A value that has a defined type keeps it, since it may be the more specific one. */
function compileDefined(type: DefinedType, scope: FrameLayout): Coerce {
  const { underlying } = type;
  if (isSelect(type)) return unchanged;
  const counts: DefinedValue[] = new Array(SHARED_COUNTS);
  let coerce = underlying.kind === 'enumeration' ? unchanged : undefined;
  return (datum, frame) => {
    if (datum === undefined || datum instanceof DefinedValue || datum instanceof EntityValue) return datum;
    coerce ??= compileCoercion(underlying as Type, scope);
    const isCount = typeof datum === 'number' && datum >= 0 && datum < SHARED_COUNTS;
    if (isCount) return (counts[datum] ??= new DefinedValue(type, plain(coerce(datum, frame))));
    return new DefinedValue(type, plain(coerce(datum, frame)));
  };
}

function compileAggregate(type: AggregateType, scope: FrameLayout): Coerce {
  const { aggregation } = type;
  const { budget } = scope.evaluator;
  if (aggregation === 'AGGREGATE') return compileLabelled(type, scope);
  const formIn = compileForm(type, scope);
  const coerceMember = compileCoercion(type.element, scope);
  return (datum, frame) => {
    const value = plain(datum);
    if (!(value instanceof Aggregate)) return datum;
    if (value.form.aggregation === aggregation)
      return aggregation === 'ARRAY' || datum !== value ? datum : withBoundsOf(formIn(frame), value);
    const form = formIn(frame);
    if (value.size === 0 && aggregation !== 'ARRAY' && !value.normalizeName) return emptyAggregate(form);
    const places = aggregation === 'ARRAY' && form.upper < Infinity ? form.upper - form.lower + 1 : 0;
    budget.allowSize(places);
    budget.spend(Math.max(value.weight, places));
    const { members, size } = value;
    const coerced = new Array<Datum>(size);
    for (let at = 0; at < size; at++) coerced[at] = coerceMember(members[at], frame);
    while (coerced.length < places) coerced.push(undefined);
    return new Aggregate(form, aggregation === 'SET' ? distinct(coerced) : coerced, value.normalizeName);
  };
}

/** `AGGREGATE : label` is of the kind that was passed for the parameter with that label (9.5.3.4). */
function compileLabelled({ label }: AggregateType, scope: FrameLayout): Coerce {
  const { algorithm, evaluator } = scope;
  const place = (algorithm && algorithm.kind !== 'rule' && label ? algorithm.parameters : []).findIndex(
    ({ type }) => type?.kind === 'aggregate' && sameName(type.label, label),
  );
  if (place < 0) return unchanged;
  return (datum, frame) => {
    const passed = plain(frame.variables[place]);
    if (!(passed instanceof Aggregate && datum instanceof Aggregate) || datum.form.aggregation !== 'AGGREGATE')
      return datum;
    evaluator.budget.spend(datum.weight);
    return inForm(formOf({ ...passed.form, inner: undefined }), datum);
  };
}

function withBoundsOf(form: Form, value: Aggregate): Aggregate {
  return form.lower === value.form.lower && form.upper === value.form.upper ? value : value.withForm(form);
}
