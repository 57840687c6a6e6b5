/** Bounds and widths, which may be expressions on the instance that has the value. */
import type { AggregateType, Expression } from '../../express/model.ts';
import { literalBound } from '../../express/types.ts';
import type { Form } from '../evaluator/values/aggregate.ts';
import type { NotEvaluated } from '../evaluator/budget.ts';
import { compileBound, compileForm, hasComputedBounds } from '../evaluator/compiler/coercion.ts';
import type { Evaluator } from '../evaluator/evaluator.ts';
import { Frame, FrameLayout } from '../evaluator/compiler/frame.ts';

/** How many members an aggregate may have. `most` is Infinity for `?`. */
export interface Bounds {
  readonly least: number;
  readonly most: number;
  /** The index of the first member: an ARRAY's lower bound, or else 1. */
  readonly firstIndex: number;
}

/** Takes the index of the instance. */
type ForOwner<Result> = (owner: number) => Result | NotEvaluated;

export function compileBounds(type: AggregateType, evaluator: Evaluator): ForOwner<Bounds> {
  const formIn = compileForm(type, new FrameLayout(evaluator));
  if (!hasComputedBounds(type)) {
    const bounds = boundsOf(formIn(new Frame(undefined)));
    return () => bounds;
  }
  return (owner) => evaluator.attempt((frame) => boundsOf(formIn(frame)), evaluator.population.instanceAt(owner));
}

export function compileWidth(width: Expression, evaluator: Evaluator): ForOwner<number> {
  const literal = literalBound(width);
  if (literal !== undefined) return () => literal;
  const evaluate = compileBound(width, new FrameLayout(evaluator));
  return (owner) => evaluator.attempt(evaluate, evaluator.population.instanceAt(owner));
}

function boundsOf({ aggregation, lower, upper }: Form): Bounds {
  if (aggregation !== 'ARRAY') return { least: lower, most: upper, firstIndex: 1 };
  const size = upper - lower + 1;
  return { least: size === Infinity ? 0 : size, most: size, firstIndex: lower };
}
