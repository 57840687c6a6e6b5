/**
 * Decides what happens when an operand is of the wrong kind, as in `SIZEOF('abc')`. That is normally a mistake in the
 * schema, and the rule is not evaluated. But a select may hold values of several kinds, and rules apply an operator to
 * such a value beside a test of its type. There the operation gives `?`.
 */
import type { Expression, Type } from '../../../express/model.ts';
import { aggregateOf, fundamentalTypeOf } from '../../../express/types.ts';
import { giveUp } from '../budget.ts';
import { EntityValue, KIND_NAMES, SelectValue, describeKind, kindOf, plain } from '../values/datum.ts';
import type { Datum, DatumKind } from '../values/datum.ts';

/** The type of a variable, attribute, constant, member or function result, where a declaration gives it. */
export function declaredTypeOf(expression: Expression): Type | undefined {
  switch (expression.kind) {
    case 'name':
    case 'attribute': {
      const { target } = expression.reference;
      return target && 'type' in target ? target.type : undefined;
    }
    case 'index':
      return aggregateOf(declaredTypeOf(expression.base))?.element;
    case 'group':
      return { kind: 'named', reference: expression.reference, start: expression.start, end: expression.end };
    case 'call':
      return expression.callee.target?.kind === 'function' ? expression.callee.target.returns : undefined;
    default:
      return undefined;
  }
}

/** The kind that all values of the type have. A select and GENERIC have none. */
export function kindOfType(declared: Type | undefined): DatumKind | undefined {
  const type = declared && fundamentalTypeOf(declared);
  if (type?.kind === 'aggregate') return 'aggregate';
  if (type?.kind === 'simple') return SIMPLE_KINDS[type.name];
  const target = type?.kind === 'named' ? type.reference.target : undefined;
  if (target?.kind === 'entity') return 'instance';
  return target?.underlying.kind === 'enumeration' ? 'enumeration' : undefined;
}

const SIMPLE_KINDS = {
  BINARY: 'binary',
  BOOLEAN: 'logical',
  INTEGER: 'number',
  LOGICAL: 'logical',
  NUMBER: 'number',
  REAL: 'number',
  STRING: 'string',
} as const;

/** Whether the datum, which is the value of `operand`, may have come out of a select. */
export function mayBeFromSelect(datum: Datum, operand: Expression | undefined): boolean {
  if (datum instanceof SelectValue) return true;
  return datum instanceof EntityValue && kindOfType(operand && declaredTypeOf(operand)) !== 'instance';
}

/** Ends the evaluation unless the datum is of the kind, is `?`, or may have come out of a select. */
export function requireKind(datum: Datum, kind: DatumKind, subject: string, operand?: Expression): undefined {
  const value = plain(datum);
  if (value === undefined || kindOf(value) === kind || mayBeFromSelect(datum, operand)) return;
  giveUp(`${subject} needs ${KIND_NAMES[kind]}, but is given ${describeKind(value)}`);
}
