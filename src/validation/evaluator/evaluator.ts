import type { Dataset } from '../../dataset/dataset.ts';
import type { Feature, Slot } from '../../express/entity-type.ts';
import { remember } from '../../express/maps.ts';
import type { Algorithm, Constant, DerivedAttribute, Named } from '../../express/model.ts';
import type { SchemaView } from '../../express/view.ts';
import type { Dependencies } from '../dependencies.ts';
import { compileDerived, type Body } from './algorithms.ts';
import { Budget, EVALUATION_LIMITS, asNotEvaluated, type NotEvaluated } from './budget.ts';
import type { Datum, EntityValue } from './datum.ts';
import { Derivation, Derivations } from './derivations.ts';
import { compileConstant } from './expressions.ts';
import { Population } from './population.ts';
import { QualifiedNames } from './qualified-names.ts';
import { Frame, Scope, type Evaluate } from './scope.ts';
import type { Trace } from './trace.ts';

/** Evaluates the expressions of one schema over one dataset. They are compiled to closures when first needed. */
export class Evaluator {
  readonly budget = new Budget();
  readonly names: QualifiedNames;
  readonly population: Population;
  readonly derivations: Derivations;
  readonly bodies = new Map<Algorithm, Body>();
  /** Set while a rule that failed is evaluated again, to learn what it reads. */
  trace: Trace | undefined = undefined;

  private readonly derived = new Map<Named, Derivation>();
  private readonly constants = new Map<Constant, Datum>();

  constructor(
    readonly view: SchemaView,
    readonly dataset: Dataset,
    dependencies?: Dependencies,
  ) {
    this.names = new QualifiedNames(view);
    this.population = new Population(this, dataset, dependencies);
    this.derivations = new Derivations(this, dependencies);
  }

  /** The steps that one rule may take on one instance. */
  get allowance(): number {
    return EVALUATION_LIMITS.steps + EVALUATION_LIMITS.stepsPerInstance * this.dataset.size;
  }

  /** One evaluation, with a budget of its own. */
  attempt<Result>(evaluate: Evaluate<Result>, self: Datum, steps = this.allowance): Result | NotEvaluated {
    this.derivations.trim();
    this.budget.grant(steps);
    try {
      return evaluate(new Frame(self));
    } catch (thrown) {
      return asNotEvaluated(thrown);
    }
  }

  /** Drops all that was read from the dataset. To be called after it changed. */
  forget(): void {
    this.population.forget();
    this.derivations.forget();
  }

  attribute(instance: EntityValue, feature: Feature): Datum {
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

  /** One for each declaration, so that all who need its values share them. */
  derivationFor(declaration: Named, compile: () => Derivation['evaluate']): Derivation {
    return remember(this.derived, declaration, () => new Derivation(declaration.name, compile()));
  }

  /** A constant of the schema. */
  constant(constant: Constant): Datum {
    if (!this.constants.has(constant))
      this.constants.set(constant, compileConstant(constant, new Scope(this))(new Frame(undefined)));
    return this.constants.get(constant);
  }

  private derivationOf(attribute: DerivedAttribute): Derivation {
    return this.derivationFor(attribute, () => compileDerived(attribute, new Scope(this)));
  }
}
