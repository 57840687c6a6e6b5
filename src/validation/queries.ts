/** What forms and mappings ask about single instances and types. Answers are never kept, so edits need no notice. */
import type { Dataset } from '../dataset/dataset.ts';
import type { Value } from '../dataset/value.ts';
import type { EffectiveAttribute } from '../express/entity-type.ts';
import type { AggregateType, Entity, Type } from '../express/model.ts';
import type { SchemaView } from '../express/view.ts';
import { NotEvaluated } from './evaluator/budget.ts';
import { Evaluator } from './evaluator/evaluator.ts';
import { describe } from './evaluator/trace.ts';
import { valueOf } from './evaluator/population/writing.ts';
import { entityFits } from './fitting.ts';
import { compileBounds, type Bounds } from './structure/bounds.ts';
import { combinationFaults } from './structure/combinations.ts';

export type Computed =
  /** `?` is null. `text` is the value as EXPRESS writes it, cut short if it is long. */
  | { readonly kind: 'value'; readonly value: Value; readonly text: string }
  /** `reason` completes "… was not evaluated, because". */
  | { readonly kind: 'not-evaluated'; readonly reason: string };

const evaluators = new WeakMap<Dataset, Evaluator>();

/**
 * The value of a derived or inverse attribute, or of an explicit one that a subtype derives. An entity value that the
 * expression constructs has no id, and comes as a typed value: its entity's name around the list of its values.
 * @throws if there is no such instance, or it has no such attribute.
 */
export function computedValueOf(dataset: Dataset, id: number, attribute: EffectiveAttribute | string): Computed {
  const type = dataset.typeOf(id);
  const feature = typeof attribute === 'string' ? type?.featureNamed(attribute) : type?.featureOf(attribute.origin);
  if (!feature)
    throw new Error(`#${id} has no attribute ${typeof attribute === 'string' ? attribute : attribute.name}`);
  const evaluator = evaluatorOf(dataset);
  const instance = evaluator.population.instanceWithId(id)!;
  const computed = evaluator.attempt((): Computed => {
    const datum = evaluator.attribute(instance, feature);
    return { kind: 'value', value: valueOf(datum, feature.type, evaluator), text: describe(datum, dataset) };
  }, instance);
  return computed instanceof NotEvaluated ? { kind: 'not-evaluated', reason: computed.reason } : computed;
}

/** The bounds of an aggregate in one of the instance's attributes. Those that cannot be evaluated allow any size. */
export function boundsOf(dataset: Dataset, id: number, type: AggregateType): Bounds {
  const bounds = dataset.typeOf(id) && compileBounds(type, evaluatorOf(dataset))(dataset.indexOf(id));
  return !bounds || bounds instanceof NotEvaluated ? { least: 0, most: Infinity, firstIndex: 1 } : bounds;
}

/** Whether a reference to the instance is a value of `type`. For an aggregate, pass its element type. */
export function instanceFits(dataset: Dataset, id: number, type: Type): boolean {
  const candidate = dataset.typeOf(id);
  return candidate !== undefined && entityFits(dataset.view!, candidate, type);
}

/** Why no instance may be of just these entities and their supertypes. None if the combination is legal. */
export function whyIllegal(view: SchemaView, entities: readonly Entity[]): string[] {
  return combinationFaults(view, view.typeOf(entities)).map(({ message }) => message);
}

function evaluatorOf(dataset: Dataset): Evaluator {
  let evaluator = evaluators.get(dataset);
  if (!evaluator || evaluator.view !== dataset.view)
    evaluators.set(dataset, (evaluator = new Evaluator(dataset.view!, dataset)));
  evaluator.forget();
  return evaluator;
}
