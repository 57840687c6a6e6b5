/** In the model worker: the open dataset's problems as the rows of a list, grouped and filtered. */
import type { ProblemGroup, VerdictPart } from '../../../report/file-report.ts';
import { canBeMuted } from '../../../report/grouping.ts';
import { memberTextOf } from '../../../report/wording.ts';
import type { Diagnostic } from '../../../text/diagnostic.ts';

/** So few problems, as while typing a dataset, are easier to read without headings. */
const MOST_UNGROUPED = 5;

export interface ProblemQuery {
  readonly muted: readonly string[];
  readonly part: VerdictPart | undefined;
  /** Words that must all occur in a problem's message or in its group's name. */
  readonly filter: string;
  /** The keys of the groups whose problems are listed. */
  readonly open: readonly string[];
}

/** A group and the stretch of rows that it takes. */
export interface ListedGroup extends Omit<ProblemGroup, 'diagnostics'> {
  readonly key: string;
  /** Of the problems that pass the filter. */
  readonly count: number;
  /** The message of the first one. */
  readonly example: string;
  readonly canBeMuted: boolean;
  /** Whether its first row is a heading. Without one, its problems are always listed. */
  readonly hasHeading: boolean;
  readonly isOpen: boolean;
  readonly firstRow: number;
}

export interface ProblemRows {
  readonly count: number;
  readonly groups: readonly ListedGroup[];
  /** The problems in the rows that were asked for, by row. */
  readonly problems: ReadonlyMap<number, Diagnostic>;
}

export function problemRowsOf(
  all: readonly ProblemGroup[],
  query: ProblemQuery,
  start: number,
  end: number,
): ProblemRows {
  const matching = filtered(all, query);
  const isShort = matching.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0) <= MOST_UNGROUPED;
  const problems = new Map<number, Diagnostic>();
  let count = 0;
  const groups = matching.map(({ diagnostics, ...group }): ListedGroup => {
    const key = `${group.severity} ${group.code} ${group.name}`;
    const hasHeading = group.muted || group.erratum !== undefined || (!isShort && diagnostics.length > 1);
    const isOpen = !hasHeading || query.open.includes(key);
    const firstRow = count;
    const firstMember = firstRow + Number(hasHeading);
    count = firstMember + (isOpen ? diagnostics.length : 0);
    for (let row = Math.max(start, firstMember); row < Math.min(end, count); row++) {
      const problem = diagnostics[row - firstMember]!;
      problems.set(row, hasHeading ? { ...problem, message: memberTextOf(problem) } : problem);
    }
    const example = memberTextOf(diagnostics[0]!);
    return {
      ...group,
      key,
      count: diagnostics.length,
      example,
      canBeMuted: canBeMuted(group.code),
      hasHeading,
      isOpen,
      firstRow,
    };
  });
  return { count, groups, problems };
}

function filtered(groups: readonly ProblemGroup[], { part, filter }: ProblemQuery): readonly ProblemGroup[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return groups.flatMap((group) => {
    if (part !== undefined && group.section !== part) return [];
    const wanted = words.filter((word) => !`${group.name} ${group.code}`.toLowerCase().includes(word));
    if (wanted.length === 0) return group;
    const diagnostics = group.diagnostics.filter(({ message }) => {
      const text = message.toLowerCase();
      return wanted.every((word) => text.includes(word));
    });
    return diagnostics.length > 0 ? { ...group, diagnostics } : [];
  });
}
