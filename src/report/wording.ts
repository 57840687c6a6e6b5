/** The phrases that the summary, the HTML report and the app share. */
import { counted } from '../text/counted.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { FileReport, PartVerdict, ProblemTally, ReportSection } from './file-report.ts';

export const VERDICT_PARTS = ['syntax', 'structure', 'rules'] as const;
export const REPORT_SECTIONS = ['notes', ...VERDICT_PARTS] as const;

export const SECTION_TITLES: Record<ReportSection, string> = {
  notes: 'Notes',
  syntax: 'Syntax',
  structure: 'Structure',
  rules: 'Rules',
};

export const STATUS_WORDS: Record<PartVerdict['status'], string> = {
  passed: 'passed',
  failed: 'failed',
  muted: 'only muted errors',
  incomplete: 'checked in part',
  'not-checked': 'not checked',
};

/** As in `2 errors, 6 warnings from faulty published rules, 13 muted`. It is empty if there is nothing to count. */
export function tallyInWords({ errors, warnings, errata, muted }: ProblemTally): string {
  return [
    errors > 0 && counted(errors, 'error'),
    warnings > errata && counted(warnings - errata, 'warning'),
    errata > 0 && `${counted(errata, 'warning')} from faulty published rules`,
    muted > 0 && `${muted.toLocaleString('en')} muted`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** The whole file's verdict in a word or two. */
export function outcomeOf({ schema, errors, verdict }: FileReport): PartVerdict['status'] {
  const statuses = Object.values(verdict).map(({ status }) => status);
  if (schema === null && verdict.syntax.status !== 'failed' && verdict.structure.status !== 'failed')
    return 'not-checked';
  if (errors > 0) return 'failed';
  if (statuses.includes('incomplete') || statuses.includes('not-checked')) return 'incomplete';
  return statuses.includes('muted') ? 'muted' : 'passed';
}

/** As in `AP214 edition 1, 386 instances`. */
export function subjectOf({ schema, checkedAgainst, declared, instances }: FileReport): string {
  const governor = checkedAgainst ?? schema ?? declared;
  if (governor === null && instances === 0) return 'not read';
  return [governor, counted(instances, 'instance')].filter(Boolean).join(', ');
}

/** A problem's message without what its group's heading says already: the rule's name, and the reason of an erratum. */
export function memberTextOf({ message, rule, erratum, instance }: Diagnostic): string {
  if (erratum !== undefined) return instance === undefined ? 'The dataset as a whole' : message.split(':', 1)[0]!;
  if (rule === undefined) return message;
  const naming = [`: breaks ${rule}:`, `: breaks the global rule ${rule}:`, ` breaks the global rule ${rule}:`];
  const found = naming.find((words) => message.includes(words));
  return found ? message.replace(found, ':') : message;
}
