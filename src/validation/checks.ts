import type { Dataset } from '../dataset/dataset.ts';
import type { EntityType } from '../express/entity-type.ts';
import { remember } from '../collections/maps.ts';
import type { SchemaView } from '../express/view.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { Dependencies } from './dependencies.ts';
import { EVALUATION_LIMITS } from './evaluator/budget.ts';
import { EntityValue } from './evaluator/values/datum.ts';
import { Evaluator, type Optimizations } from './evaluator/evaluator.ts';
import { diagnosticOf, error, type Check, type Finding } from './finding.ts';
import { jointCheckOf, type JointCheck } from './joint-checks.ts';
import { findingOf, notingReader } from './module-check.ts';
import type { DatasetReader, ModuleCheck, PlacedFinding } from './module-check.ts';
import { DerivedChecks } from './rules/derived-values.ts';
import { clausesOf, type GlobalClause } from './rules/global-rules.ts';
import { compileInstanceRules } from './rules/instance-rules.ts';
import { TypeRules } from './rules/type-rules.ts';
import { Verdicts, type CompiledRule, type Errata } from './rules/verdicts.ts';
import { combinationFaults } from './structure/combinations.ts';
import { compileIndependenceChecks, compileInverseChecks } from './structure/inverses.ts';
import { uncheckedSectionsOf } from './structure/sections.ts';
import { SlotChecks } from './structure/slots.ts';
import { Uniqueness } from './structure/uniqueness.ts';

export interface ValidationOptions {
  /** False leaves out `where`, `global-rule`, `informal`, `advice` and the warnings on derived values. */
  readonly rules?: boolean;
  /** The checks that modules add for this dataset's schema. */
  readonly checks?: readonly ModuleCheck[];
  /** Turns the failures of faulty published rules into warnings. */
  readonly errata?: Errata;
  /** For tests, which compare the results with and without optimizations. The default is `all`. */
  readonly optimizations?: Optimizations;
}

/** All the checks of one dataset: those of each instance, compiled for its type, and those of the whole. */
export class Checks {
  readonly uniqueness: Uniqueness;
  /** The checks of the whole dataset. The modules' joint checks come first, in the order of `jointChecks`. */
  readonly ofWhole: readonly (() => Diagnostic[])[];

  private readonly evaluator: Evaluator;
  private readonly verdicts: Verdicts;
  private readonly slots: SlotChecks;
  private readonly derived: DerivedChecks;
  private readonly typeRules: TypeRules | undefined;
  private readonly globalClauses: readonly GlobalClause[];
  private readonly moduleChecks: readonly ModuleCheck[];
  private readonly jointChecks: readonly { check: ModuleCheck; joint: JointCheck }[];
  private readonly reader: DatasetReader;
  private readonly byType = new Map<EntityType, Check[]>();
  private readonly compiledClauses = new Map<GlobalClause, CompiledRule>();

  /**
   * `onStale` is called with a position in `ofWhole` when that check must run again because an instance's part in it
   * changed.
   */
  constructor(
    private readonly view: SchemaView,
    private readonly dataset: Dataset,
    { rules = true, checks = [], errata, optimizations }: ValidationOptions,
    dependencies: Dependencies | undefined,
    private readonly onStale: (position: number) => void,
  ) {
    this.evaluator = new Evaluator(view, dataset, dependencies, optimizations);
    this.verdicts = new Verdicts(this.evaluator, errata);
    this.slots = new SlotChecks(this.evaluator);
    this.derived = new DerivedChecks(this.evaluator);
    this.uniqueness = new Uniqueness(this.evaluator);
    this.typeRules = rules ? new TypeRules(this.verdicts) : undefined;
    this.globalClauses = rules ? view.rules.flatMap(clausesOf) : [];
    this.moduleChecks = rules ? checks : [];
    this.reader = dependencies ? notingReader(dataset, dependencies) : dataset;
    this.jointChecks = this.moduleChecks.flatMap((check) =>
      'check' in check ? [] : { check, joint: jointCheckOf(check, this.reader, (found) => this.placed(check, found)) },
    );
    this.ofWhole = [
      ...this.jointChecks.map(({ joint }) => joint.conclude.bind(joint)),
      ...this.globalClauses.filter(({ entity }) => !entity).map((clause) => () => this.checkClause(clause)),
      () => uncheckedSectionsOf(dataset),
    ];
  }

  /** To be called before an instance is checked again, and when it is deleted. */
  withdraw(id: number): void {
    this.uniqueness.withdraw(id);
    for (const [position, { joint }] of this.jointChecks.entries()) if (joint.withdraw(id)) this.onStale(position);
  }

  /** To be called after the dataset changed. */
  forget(): void {
    this.evaluator.forget();
  }

  /** The values of a record that does not fit its entity are not checked: they may all stand in the wrong places. */
  findingsAt(index: number): Finding[] {
    const { type, misfit, inOrder } = this.dataset.bindingAt(index);
    // The reader has reported a syntax error, and a section of another schema is reported as a whole.
    if (misfit?.code === 'syntax' || misfit?.code === 'not-evaluated') return [];
    if (misfit || !type) return misfit ? [{ severity: 'error', ...misfit }] : [];
    const findings = inOrder ? [] : this.straysAt(index);
    // Only rules read an instance again. Without them, keeping its values would just burden the garbage collector.
    const instance = this.typeRules
      ? this.evaluator.population.instanceAt(index)
      : new EntityValue(type, index, undefined);
    for (const check of this.byType.get(type) ?? this.compile(type)) check(instance, findings);
    return findings;
  }

  private straysAt(index: number): Finding[] {
    const { name, strays } = this.dataset.instanceAt(index);
    return Array.from(strays?.keys() ?? [], (attribute) =>
      error('attribute-count', `${name} has no attribute ${attribute}, but the instance has a value for it`, attribute),
    );
  }

  private compile(type: EntityType): Check[] {
    const checks = [
      ...combinationFaults(this.view, type).map(
        (fault): Check =>
          (_, findings) =>
            void findings.push(fault),
      ),
      this.slots.of(type),
      ...compileInverseChecks(type, this.evaluator),
      ...compileIndependenceChecks(type, this.evaluator),
      ...this.uniqueness.checksFor(type),
      ...(this.typeRules
        ? [...this.derived.checksFor(type), ...this.typeRules.checksFor(type), ...this.rulesFor(type)]
        : []),
      ...this.moduleChecks
        .filter(({ entities }) => entities.some((entity) => type.has(entity)))
        .map((check) => this.compileModuleCheck(check)),
    ];
    this.byType.set(type, checks);
    return checks;
  }

  private rulesFor(type: EntityType): Check[] {
    const local = type.entities.flatMap((entity) => this.verdicts.rulesOf(entity));
    const global = this.globalClauses.filter(({ entity }) => entity && type.has(entity));
    const rules = [...local, ...global.map((clause) => this.compiled(clause))];
    return rules.length === 0 ? [] : [compileInstanceRules(rules, this.verdicts)];
  }

  private compileModuleCheck(check: ModuleCheck): Check {
    const position = this.jointChecks.findIndex((it) => it.check === check);
    return ({ index }, findings) => {
      const id = this.dataset.idAt(index);
      if ('check' in check) for (const found of check.check(id, this.reader)) findings.push(findingOf(check, found));
      else if (this.jointChecks[position]!.joint.gather(id)) this.onStale(position);
    };
  }

  private compiled(clause: GlobalClause): CompiledRule {
    return remember(this.compiledClauses, clause, () => clause.compile(this.evaluator));
  }

  private checkClause(clause: GlobalClause): Diagnostic[] {
    const steps = EVALUATION_LIMITS.steps + EVALUATION_LIMITS.globalStepsPerInstance * this.dataset.size;
    const finding = this.verdicts.on(this.compiled(clause), undefined, steps);
    if (!finding) return [];
    const message = finding.code === 'global-rule' ? `The dataset ${finding.message}` : finding.message;
    return [diagnosticOf({ ...finding, message }, this.dataset)];
  }

  private placed(check: ModuleCheck, found: PlacedFinding): Diagnostic {
    return diagnosticOf(findingOf(check, found), this.dataset, this.dataset.indexOf(found.id));
  }
}
