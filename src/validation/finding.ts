import type { Dataset } from '../dataset/dataset.ts';
import type { Diagnostic, Severity } from '../text/diagnostic.ts';
import type { NotEvaluated } from './evaluator/budget.ts';
import type { EntityValue } from './evaluator/values/datum.ts';
import type { ValueRead } from './evaluator/trace.ts';

/** A fault before it is tied to its instance and file. */
export interface Finding {
  readonly severity: Severity;
  readonly code: string;
  /** Follows the instance's id and name. */
  readonly message: string;
  readonly attribute?: string;
  readonly rule?: string;
  readonly evidence?: Evidence;
  readonly erratum?: string;
}

/** One check, compiled for the instances of one type. It adds what it finds to `findings`. */
export type Check = (instance: EntityValue, findings: Finding[]) => void;

/** Why a rule failed. */
export interface Evidence {
  /** The part of the rule that is FALSE and the member that makes it so, as the message words them. */
  readonly cause: string;
  /** The rule's whole expression, which the message leaves out. */
  readonly text: string;
  /** What the deciding part read. */
  readonly values: readonly ValueRead[];
}

/** The parts of a failed rule's message, for showing them apart. */
export interface Explanation extends Evidence {
  /** The message without the cause. */
  readonly summary: string;
}

const explanations = new WeakMap<Diagnostic, Explanation>();

/** Takes a diagnostic as validation gave it, not a copy. Only those of failed WHERE and global rules have one. */
export function explanationOf(diagnostic: Diagnostic): Explanation | undefined {
  return explanations.get(diagnostic);
}

export function error(code: string, message: string, attribute?: string): Finding {
  return { severity: 'error', code, message, attribute };
}

export function notEvaluated(rule: string, { reason }: NotEvaluated): Finding {
  const message = `${rule} was not evaluated, because ${reason}`;
  return { severity: 'warning', code: 'not-evaluated', message, rule };
}

/** For an attribute whose value could not be derived. */
export function unread(attribute: string, failure: NotEvaluated): Finding {
  return { ...notEvaluated(attribute, failure), rule: undefined, attribute };
}

/** Without an index, the finding is about the whole dataset. */
export function diagnosticOf(finding: Finding, dataset: Dataset, index?: number): Diagnostic {
  const { severity, code, message, attribute, rule, evidence, erratum } = finding;
  const summary =
    index === undefined ? message : `#${dataset.idAt(index)} ${dataset.bindingAt(index).name}: ${message}`;
  const diagnostic: Diagnostic = { severity, code, message: evidence ? `${summary}: ${evidence.cause}` : summary };
  const line = index === undefined ? undefined : dataset.lineAt(index);
  if (dataset.file !== undefined) diagnostic.file = dataset.file;
  if (line !== undefined) diagnostic.line = line;
  if (index !== undefined) diagnostic.instance = dataset.idAt(index);
  if (attribute !== undefined) diagnostic.attribute = attribute;
  if (rule !== undefined) diagnostic.rule = rule;
  if (erratum !== undefined) diagnostic.erratum = erratum;
  if (evidence) explanations.set(diagnostic, { summary, ...evidence });
  return diagnostic;
}
