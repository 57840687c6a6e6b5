import type { Dataset } from '../../dataset/dataset.ts';
import type { EffectiveAttribute, Slot } from '../../express/entity-type.ts';
import { remember } from '../../collections/maps.ts';
import type { Algorithm, Constant, DerivedAttribute, Named } from '../../express/model.ts';
import type { SchemaView } from '../../express/view.ts';
import type { Dependencies } from '../dependencies.ts';
import { compileDerived, type CompiledBody } from './compiler/algorithms.ts';
import { Budget, EVALUATION_LIMITS, asNotEvaluated, NotEvaluated } from './budget.ts';
import type { Datum, EntityValue } from './values/datum.ts';
import { Derivation, Derivations } from './population/derivations.ts';
import { compileConstant } from './compiler/expressions.ts';
import type { PlaceholderCalls } from './optimizations/placeholders.ts';
import { EvaluatorPopulation } from './population/population.ts';
import { QualifiedNames } from './population/qualified-names.ts';
import { Frame, FrameLayout, type Evaluate } from './compiler/frame.ts';
import type { Trace } from './trace.ts';

/** A rule that never ends would take its whole budget on every instance, so it is given up after this many. */
const MOST_BUDGETS_WASTED = 3;
/** Reaching any limit counts as at least this fraction of a budget, even if it took few steps. */
const LEAST_WASTE = 0.003;
/**
 * A long evaluation that does end counts with this fraction of its steps, so that no rule takes hours by staying just
 * below the limit.
 */
const WASTE_IF_ENDED = 0.01;
const GIVEN_UP = new NotEvaluated('it has run into the limits of evaluation on other instances', true);

/**
 * Which optimizations are used. They change no verdict, and tests compare them with `none` to hold them to that.
 * `joins` keeps only those without which rules on real files take quadratic time.
 */
export type Optimizations = 'all' | 'joins' | 'none';

/** Evaluates the expressions of one schema over one dataset. They are compiled to closures when first needed. */
export class Evaluator {
  readonly budget = new Budget();
  readonly names: QualifiedNames;
  readonly population: EvaluatorPopulation;
  readonly derivations: Derivations;
  readonly bodies = new Map<Algorithm, CompiledBody>();
  readonly placeholderCalls = new Map<Algorithm, PlaceholderCalls>();
  readonly isOptimized: boolean;
  readonly usesJoins: boolean;
  /** Set while a rule that failed is evaluated again, to learn what it reads. */
  trace: Trace | undefined = undefined;

  private readonly derived = new Map<Named, Derivation>();
  /** For each rule, how many budgets it has used up without result. */
  private readonly wasted = new Map<Evaluate<unknown>, number>();
  private readonly constants = new Map<Constant, Datum>();

  constructor(
    readonly view: SchemaView,
    readonly dataset: Dataset,
    dependencies?: Dependencies,
    optimizations: Optimizations = 'all',
  ) {
    this.isOptimized = optimizations === 'all';
    this.usesJoins = optimizations !== 'none';
    this.names = new QualifiedNames(view);
    this.population = new EvaluatorPopulation(this, dataset, dependencies);
    this.derivations = new Derivations(this, dependencies);
  }

  /** The steps that one rule may take on one instance. */
  get allowance(): number {
    return EVALUATION_LIMITS.steps + EVALUATION_LIMITS.stepsPerInstance * this.dataset.size;
  }

  /** Runs one evaluation with a budget of its own, and returns its result or the reason why it has none. */
  attempt<Result>(evaluate: Evaluate<Result>, self: Datum, steps = this.allowance): Result | NotEvaluated {
    const wasted = this.wasted.size === 0 ? 0 : (this.wasted.get(evaluate) ?? 0);
    if (wasted >= MOST_BUDGETS_WASTED) return GIVEN_UP;
    this.derivations.trim();
    this.budget.grant(steps, this.dataset.size);
    let outcome: Result | NotEvaluated;
    try {
      outcome = evaluate(new Frame(self));
    } catch (thrown) {
      outcome = asNotEvaluated(thrown);
    }
    const used = this.budget.spent / steps;
    if (outcome instanceof NotEvaluated && outcome.isLimit)
      this.wasted.set(evaluate, wasted + Math.max(used, LEAST_WASTE));
    else if (used > LEAST_WASTE) this.wasted.set(evaluate, wasted + used * WASTE_IF_ENDED);
    return outcome;
  }

  /** Runs a part of an evaluation that may fail without ending the whole. Returns undefined if it fails. */
  tentatively<Result>(evaluate: Evaluate<Result>, frame: Frame): { value: Result } | undefined {
    const { depth } = this.budget;
    const { pendingCount } = this.derivations;
    try {
      return { value: evaluate(frame) };
    } catch (thrown) {
      if (!(thrown instanceof NotEvaluated) || thrown.isLimit) throw thrown;
      this.derivations.abandonFrom(pendingCount, thrown);
      this.budget.depth = depth;
      return undefined;
    }
  }

  /** Drops all that was read from the dataset. To be called after it changed. */
  forget(): void {
    this.population.forget();
    this.derivations.forget();
    this.wasted.clear();
  }

  attribute(instance: EntityValue, feature: EffectiveAttribute): Datum {
    const { effective } = feature;
    const datum =
      effective.kind === 'explicit'
        ? this.population.explicit(instance, feature as Slot)
        : effective.kind === 'derived'
          ? this.derivations.valueOf(instance, this.derived.get(effective) ?? this.derivationOf(effective))
          : this.population.inverse(instance, effective);
    this.trace?.addAttribute(instance, feature, datum);
    return datum;
  }

  /** The memo table of a derived attribute or a function. All calls of one declaration share it. */
  derivationFor(declaration: Named, compile: () => Derivation['evaluate']): Derivation {
    return remember(this.derived, declaration, () => new Derivation(declaration.name, compile()));
  }

  /** A constant of the schema. */
  constant(constant: Constant): Datum {
    if (!this.constants.has(constant))
      this.constants.set(constant, compileConstant(constant, new FrameLayout(this))(new Frame(undefined)));
    return this.constants.get(constant);
  }

  private derivationOf(attribute: DerivedAttribute): Derivation {
    return this.derivationFor(attribute, () => compileDerived(attribute, new FrameLayout(this)));
  }
}
