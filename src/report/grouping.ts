/** Sorts diagnostics into the parts of the verdict, and groups those that have one cause. */
import type { Dataset } from '../dataset/dataset.ts';
import type { SchemaView } from '../express/view.ts';
import type { Diagnostic, Severity } from '../text/diagnostic.ts';
import { sameName } from '../text/names.ts';
import type { ProblemGroup, ReportSection } from './file-report.ts';
import { REPORT_SECTIONS } from './wording.ts';

export interface ProblemsToGroup {
  /** Undefined if the file could not be read. */
  readonly dataset: Dataset | undefined;
  /** The faults of the schema's own text. */
  readonly ofSchema?: readonly Diagnostic[];
  readonly ofFile: readonly Diagnostic[];
  /** Names of groups, rules, entities whose rules are meant, or codes, in any letter case. */
  readonly ignore?: readonly string[];
}

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

const CODES: Record<ReportSection, readonly string[]> = {
  notes: ['edition', 'missing-schema', 'limit', 'unreadable'],
  syntax: ['syntax', 'encoding', 'header', 'duplicate-id'],
  structure: [
    ...['unknown-entity', 'attribute-count', 'missing-value', 'type', 'bounds', 'duplicate-member'],
    ...['dangling-reference', 'abstract', 'subtype-constraint', 'inverse', 'unique'],
  ],
  rules: ['where', 'global-rule', 'informal', 'advice', 'not-evaluated'],
};
const SECTIONS_BY_CODE = new Map(REPORT_SECTIONS.flatMap((section) => CODES[section].map((code) => [code, section])));

/** In the order of the sections. Within one, errors come first, errata and muted groups last, and larger groups earlier. */
export function groupProblems({ dataset, ofSchema = [], ofFile, ignore = [] }: ProblemsToGroup): ProblemGroup[] {
  const groups = new Map<string, ProblemGroup & { diagnostics: Diagnostic[] }>();
  const add = (diagnostic: Diagnostic, section: ReportSection, name: string): void => {
    const { severity, code, rule, erratum } = diagnostic;
    const key = `${severity} ${code} ${name}`;
    const group = groups.get(key);
    if (group) return void group.diagnostics.push(diagnostic);
    const muted = ignore.some((pattern) => isMutedBy(pattern, { name, code, rule }));
    const optional = { ...(rule && { rule }), ...(erratum && { erratum }) };
    groups.set(key, { name, section, severity, code, ...optional, muted, diagnostics: [diagnostic] });
  };
  for (const diagnostic of ofSchema) add(diagnostic, 'notes', `schema:${diagnostic.code}`);
  for (const diagnostic of ofFile) {
    const section = sectionOf(diagnostic);
    add(diagnostic, section, groupNameOf(diagnostic, section, dataset));
  }

  const rank = ({ section, muted, severity, erratum }: ProblemGroup): number =>
    REPORT_SECTIONS.indexOf(section) * 100 + (muted ? 10 : 0) + SEVERITIES.indexOf(severity) + (erratum ? 0.5 : 0);
  return [...groups.values()].sort((a, b) => rank(a) - rank(b) || b.diagnostics.length - a.diagnostics.length);
}

/** That a file was not checked at all cannot be muted. */
export function isMutedBy(
  pattern: string,
  { name, code, rule }: Pick<ProblemGroup, 'name' | 'code' | 'rule'>,
): boolean {
  if (!canBeMuted(code)) return false;
  const ofCode = name.startsWith('schema:') ? undefined : code;
  return [name, ofCode, rule, rule?.split('.')[0]].some((own) => own !== undefined && sameName(own, pattern));
}

export function canBeMuted(code: string): boolean {
  return code === 'edition' || SECTIONS_BY_CODE.get(code) !== 'notes';
}

/** The codes and declarations that a pattern can start with, for telling a misspelt one from one that finds nothing. */
export function mutableNamesOf(view: SchemaView | undefined): string[] {
  return [...SECTIONS_BY_CODE.keys(), 'schema', ...(view?.declarations.map(({ name }) => name) ?? [])];
}

function sectionOf({ code, rule, attribute }: Diagnostic): ReportSection {
  // With neither a rule nor an attribute, it is a whole data section that was not checked.
  if (code === 'not-evaluated' && rule === undefined && attribute === undefined) return 'structure';
  return SECTIONS_BY_CODE.get(code) ?? 'structure';
}

function groupNameOf(diagnostic: Diagnostic, section: ReportSection, dataset: Dataset | undefined): string {
  const { code, rule, instance, attribute } = diagnostic;
  if (rule !== undefined) return code === 'not-evaluated' ? `${code}:${rule}` : rule;
  if (!dataset || instance === undefined || section === 'syntax' || code === 'dangling-reference') return code;
  const index = dataset.indexOf(instance);
  if (index < 0) return code;
  const { name, type } = dataset.bindingAt(index);
  // An inherited attribute goes by the entity that declares it, so that all subtypes share one group.
  const entity = (attribute && type?.slotNamed(attribute)?.origin.owner.name) || name.replaceAll(' & ', '+');
  return `${code}:${entity}${attribute === undefined ? '' : `.${attribute}`}`;
}
