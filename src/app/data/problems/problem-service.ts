/** The functions of the model worker that the list of problems calls. `muted` is what `--ignore` would be given. */
import { declaredStandardOf } from '../../../library/standards/declared.ts';
import type { ProblemGroup } from '../../../report/file-report.ts';
import { groupProblems } from '../../../report/grouping.ts';
import { ruleTextOf } from '../../../report/rule-text.ts';
import { reportOf, tallyOf, verdictOf, type CheckExtent } from '../../../report/verdict.ts';
import { REPORT_WRITERS } from '../../../report/writers.ts';
import type { Diagnostic } from '../../../text/diagnostic.ts';
import { problemsOf, severitiesOf } from '../model/problems.ts';
import { ofOpen } from '../model/views/about-open.ts';
import type { WorkingCopy } from '../model/workbench/working-copy.ts';
import { problemRowsOf, type ProblemQuery } from './problem-rows.ts';

export const problemService = {
  resumeChecking: ofOpen(({ checking }) => checking.resume()),
  cancelChecking: ofOpen(({ checking }) => checking.cancel()),
  severities: ofOpen(severitiesOf),
  verdict: ofOpen((copy, muted: readonly string[]) => {
    const groups = groupsOf(copy, muted);
    return { id: copy.entry.id, ...tallyOf(groups), parts: verdictOf(groups, copy.dataset, extentOf(copy)) };
  }),
  problemRows: ofOpen((copy, query: ProblemQuery, start: number, end: number) =>
    problemRowsOf(groupsOf(copy, query.muted), query, start, end),
  ),
  ruleText: ofOpen(({ dataset: { view } }, rule: string, code: string) => view && ruleTextOf(view, rule, code)),
  report: ofOpen((copy, format: 'html' | 'csv', muted: readonly string[]) => {
    const { dataset, entry } = copy;
    const { ofSchema, ofFile } = problemsOf(copy);
    const problems = { dataset, ofSchema, ofFile: missingSchemaOf(copy).concat(ofFile), ignore: muted };
    return [...REPORT_WRITERS[format]([reportOf(entry.file ?? entry.name, problems, extentOf(copy))])];
  }),
};

/** Keyed by the list of problems, which is made anew after every change. */
const grouped = new WeakMap<object, { muted: string; groups: ProblemGroup[] }>();

function groupsOf(copy: WorkingCopy, ignore: readonly string[]): ProblemGroup[] {
  const problems = problemsOf(copy);
  const muted = ignore.join(' ');
  if (grouped.get(problems)?.muted !== muted)
    grouped.set(problems, { muted, groups: groupProblems({ ...problems, dataset: copy.dataset, ignore }) });
  return grouped.get(problems)!.groups;
}

function extentOf({ checking }: WorkingCopy): CheckExtent {
  return checking.state.kind === 'done' ? 'all' : 'unfinished';
}

/** The app says this in a notice above the views, but a report must say it itself. */
function missingSchemaOf({ dataset }: WorkingCopy): Diagnostic[] {
  if (dataset.view) return [];
  const message = `The schema of ${declaredStandardOf(dataset.header).title || 'the file'} was not loaded`;
  return [{ severity: 'error', code: 'missing-schema', message }];
}
