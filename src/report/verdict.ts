/** The verdict on one file, in three parts: syntax, structure and rules. */
import type { Dataset } from '../dataset/dataset.ts';
import { declaredStandardOf } from '../library/standards/declared.ts';
import { editionOfSchema } from '../library/standards/recognition.ts';
import { exporterOf } from '../overview/info.ts';
import type { FileReport, PartVerdict, ProblemGroup, ProblemTally, ReportGroup, VerdictPart } from './file-report.ts';
import { groupProblems, type ProblemsToGroup } from './grouping.ts';
import { ruleTextOf } from './rule-text.ts';

/** How far the check went. `unfinished` is a check of everything that is still running, or was cancelled. */
export type CheckExtent = 'all' | 'without-rules' | 'unfinished';

export function reportOf(file: string, problems: ProblemsToGroup, extent: CheckExtent = 'all'): FileReport {
  const { dataset } = problems;
  const view = dataset?.view;
  const groups = groupProblems(problems).map((group): ReportGroup => {
    const ruleText = view && group.rule !== undefined && ruleTextOf(view, group.rule, group.code);
    return ruleText ? { ...group, ruleText } : group;
  });
  const declared = dataset && declaredStandardOf(dataset.header);
  return {
    file,
    schema: view?.name ?? null,
    checkedAgainst: (view && editionOfSchema(view.schema)?.title) ?? null,
    declared: declared?.standard ? declared.title : null,
    exporter: (dataset && exporterOf(dataset.header)) ?? null,
    instances: dataset ? readableCountOf(dataset) : 0,
    ...tallyOf(groups),
    verdict: verdictOf(groups, dataset, extent),
    groups,
  };
}

/** A part that was not checked, or not in full, never counts as passed. */
export function verdictOf(
  groups: readonly ProblemGroup[],
  dataset: Dataset | undefined,
  extent: CheckExtent,
): Record<VerdictPart, PartVerdict> {
  const isCutOff = groups.some(({ code }) => code === 'limit');
  const hasFaultySchema = groups.some(({ name, severity }) => name.startsWith('schema:') && severity === 'error');
  const verdictOn = (part: VerdictPart): PartVerdict => {
    const own = groups.filter(({ section }) => section === part);
    const tally = tallyOf(own);
    const wasRun = dataset && (part !== 'rules' || (dataset.view && extent !== 'without-rules'));
    const wasRunInPart =
      isCutOff ||
      own.some(({ code }) => code === 'not-evaluated') ||
      (part !== 'syntax' && (!dataset?.view || extent === 'unfinished' || hasFaultySchema));

    if (tally.errors > 0) return { ...tally, status: 'failed' };
    if (!wasRun) return { ...tally, status: 'not-checked' };
    if (wasRunInPart) return { ...tally, status: 'incomplete' };
    return { ...tally, status: own.some(({ severity }) => severity === 'error') ? 'muted' : 'passed' };
  };
  return { syntax: verdictOn('syntax'), structure: verdictOn('structure'), rules: verdictOn('rules') };
}

export function tallyOf(groups: readonly ProblemGroup[]): ProblemTally {
  const count = (counts: (group: ProblemGroup) => boolean): number =>
    groups.filter(counts).reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
  return {
    errors: count(({ muted, severity }) => !muted && severity === 'error'),
    warnings: count(({ muted, severity }) => !muted && severity === 'warning'),
    errata: count(({ muted, erratum }) => !muted && erratum !== undefined),
    muted: count(({ muted }) => muted),
  };
}

/** A record that could not be parsed is kept, but is no instance. */
function readableCountOf(dataset: Dataset): number {
  let count = 0;
  for (let index = 0; index < dataset.indexLimit; index++)
    if (dataset.existsAt(index) && dataset.bindingAt(index).misfit?.code !== 'syntax') count++;
  return count;
}
