/** The grouped report. This file names no type of the core, so that the package can export it. */
import type { Diagnostic, Severity } from '../text/diagnostic.ts';

export type VerdictPart = 'syntax' | 'structure' | 'rules';

/** `notes` are about the check and not about the data: the choice of schema, the schema's own faults, and limits. */
export type ReportSection = 'notes' | VerdictPart;

/** The diagnostics of one rule, or of one kind at one attribute or entity. */
export interface ProblemGroup {
  /** The rule's name, or a code with its subject, as in `missing-value:curve_style.curve_font`. `--ignore` takes it. */
  readonly name: string;
  readonly section: ReportSection;
  readonly severity: Severity;
  readonly code: string;
  readonly rule?: string;
  /** Why the published rule fails on sound data. */
  readonly erratum?: string;
  /** A muted group is counted, but does not make the file fail. */
  readonly muted: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

/** A rule as its schema has it. */
export interface RuleText {
  readonly text: string;
  /** The text of each function that it calls directly. */
  readonly functions: readonly string[];
  /** Where the rule stands. */
  readonly file: string;
  readonly line: number;
}

export interface ProblemTally {
  /** These two leave out what is muted. */
  readonly errors: number;
  readonly warnings: number;
  /** How many of the warnings are failures of rules that are faulty as published. */
  readonly errata: number;
  readonly muted: number;
}

export interface PartVerdict extends ProblemTally {
  /**
   * - `muted`: its only errors are muted.
   * - `incomplete`: it has no errors, but some of its checks could not be run.
   */
  readonly status: 'passed' | 'failed' | 'muted' | 'incomplete' | 'not-checked';
}

export interface ReportGroup extends ProblemGroup {
  readonly ruleText?: RuleText;
}

/** Plain data, which keeps neither the dataset nor its schema alive. */
export interface FileReport extends ProblemTally {
  readonly file: string;
  /** The schema that the file was checked against. Null if it is missing, or the file could not be read. */
  readonly schema: string | null;
  /** The published edition that this schema is, as in `AP214 edition 1`. */
  readonly checkedAgainst: string | null;
  /** The standard and edition in the file's header, in the same words. */
  readonly declared: string | null;
  readonly exporter: string | null;
  readonly instances: number;
  readonly verdict: Readonly<Record<VerdictPart, PartVerdict>>;
  readonly groups: readonly ReportGroup[];
}
