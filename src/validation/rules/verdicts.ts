import { remember } from '../../collections/maps.ts';
import type { DomainRule, Expression, NamedType } from '../../express/model.ts';
import { NotEvaluated } from '../evaluator/budget.ts';
import { EntityValue, type Datum, type LogicalValue } from '../evaluator/values/datum.ts';
import type { Evaluator } from '../evaluator/evaluator.ts';
import { compileExpression } from '../evaluator/compiler/expressions.ts';
import { logicalOf } from '../evaluator/compiler/operations.ts';
import { FrameLayout, type Evaluate, type Frame } from '../evaluator/compiler/frame.ts';
import { Trace } from '../evaluator/trace.ts';
import { notEvaluated, type Evidence, type Finding } from '../finding.ts';
import { CauseFinder } from './causes.ts';
import { falseClause, wholeText } from './clause-wording.ts';
import { ruleName } from '../wording.ts';

export interface CompiledRule {
  readonly name: string;
  readonly code: 'where' | 'global-rule';
  /** The rule's expression as the schema has it. */
  readonly expression: Expression;
  readonly holds: Evaluate<LogicalValue>;
  /** Says why the rule is FALSE, and notes in the trace what the deciding part reads. */
  readonly explain: (frame: Frame, trace: Trace) => string;
}

/**
 * Given a rule that is FALSE and the id of the instance, if any, it returns the reason if the fault is the rule's own.
 */
export type Errata = (rule: string, instance: number | undefined) => string | undefined;

/** Evaluates rules, and turns each outcome other than a pass into a finding. */
export class Verdicts {
  private readonly compiled = new Map<DomainRule, CompiledRule>();

  constructor(
    readonly evaluator: Evaluator,
    private readonly errata?: Errata,
  ) {}

  /** The WHERE rules of an entity or a defined type. */
  rulesOf(owner: NamedType): CompiledRule[] {
    return owner.whereRules.map((rule, position) =>
      remember(this.compiled, rule, () => ({
        name: ruleName(owner, rule.label, position),
        code: 'where',
        expression: rule.expression,
        ...compileCondition(rule.expression, new FrameLayout(this.evaluator)),
      })),
    );
  }

  /** Only FALSE breaks a rule (9.2.2.2). */
  on(rule: CompiledRule, self: Datum, steps?: number): Finding | undefined {
    const outcome = this.evaluator.attempt(rule.holds, self, steps);
    if (outcome instanceof NotEvaluated) return notEvaluated(rule.name, outcome);
    if (outcome !== false) return undefined;
    const { name, code } = rule;
    const message = `breaks ${code === 'where' ? '' : 'the global rule '}${name}`;
    const id = self instanceof EntityValue && self.index >= 0 ? this.evaluator.dataset.idAt(self.index) : undefined;
    const erratum = this.errata?.(name, id);
    if (erratum !== undefined) {
      const excused = `${message}, but the fault is the schema's. ${erratum}`;
      return { severity: 'warning', code, message: excused, rule: name, erratum };
    }
    const { evidence, attribute } = this.evidenceAgainst(rule, self, steps);
    return { severity: 'error', code, message, attribute, rule: name, evidence };
  }

  /** Evaluates the rule again to find the cause. If that reads one attribute of SELF, the failure is about that one. */
  private evidenceAgainst(rule: CompiledRule, self: Datum, steps?: number): { evidence: Evidence; attribute?: string } {
    const { evaluator } = this;
    const trace = new Trace(evaluator.dataset, self);
    const found = evaluator.attempt((frame) => rule.explain(frame, trace), self, steps);
    const cause = found instanceof NotEvaluated ? falseClause(rule.expression, false) : found;
    if (self !== undefined && !(self instanceof EntityValue)) trace.add('SELF', self);
    const [attribute, other] = trace.ownAttributes;
    const evidence = { cause, text: wholeText(rule.expression), values: trace.values };
    return { evidence, attribute: other === undefined ? attribute : undefined };
  }
}

export function compileCondition(expression: Expression, scope: FrameLayout): Pick<CompiledRule, 'holds' | 'explain'> {
  const evaluate = compileExpression(expression, scope);
  const causes = new CauseFinder(scope);
  return {
    holds: (frame) => logicalOf(evaluate(frame)),
    explain: (frame, trace) => causes.causeOf(expression, frame, trace),
  };
}
