import { ChevronDown, ChevronRight, VolumeX } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { SECTION_TITLES } from '../../../report/wording.ts';
import type { Diagnostic } from '../../../text/diagnostic.ts';
import { Badge, ToneIcon } from '../../ui/status.tsx';
import { VirtualList } from '../../ui/virtual-list.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { CHANNELS } from '../channels.ts';
import { data, useWorkbench } from '../client.ts';
import { openDialog } from '../editing.ts';
import { placedMessageOf } from '../model/workbench/wording.ts';
import { goToField } from '../selection.ts';
import { useRowRange } from '../use-row-range.ts';
import { GroupDetails } from './group-details.tsx';
import { useMuted } from './muting.ts';
import type { ListedGroup } from './problem-rows.ts';
import { ProblemsBar, type ProblemFilter } from './problems-bar.tsx';
import './problems.css';

export { ProblemsBar };

const NO_FILTER: ProblemFilter = { part: undefined, filter: '' };

/** The row that was chosen last. `member` is its problem's position in the group; a heading has none. */
interface Chosen {
  key: string;
  member?: number;
}

/** The verdict and the grouped problems. Choosing a row shows its group's details beside the list. */
export function Problems(): ReactNode {
  const [start, end, onRange] = useRowRange();
  const [filter, setFilter] = useState(NO_FILTER);
  const [open, setOpen] = useState<readonly string[]>([]);
  const [chosen, setChosen] = useState<Chosen>();
  const list = useQuery(
    data.problemRows,
    [{ ...filter, muted: useMuted(), open }, start, end],
    [CHANNELS.problems],
  ).value;
  const isChecked = useWorkbench(({ open }) => open?.check.kind === 'done');
  const groups = list?.groups ?? [];

  const groupAt = (row: number): ListedGroup => groups.findLast(({ firstRow }) => firstRow <= row)!;
  const toggle = ({ key, isOpen }: ListedGroup): void =>
    setOpen(isOpen ? open.filter((other) => other !== key) : [...open, key]);

  function choose(row: number): void {
    const group = groupAt(row);
    const member = memberAt(group, row);
    setChosen({ key: group.key, member });
    if (member === undefined) return toggle(group);
    const problem = list?.problems.get(row);
    if (problem?.instance !== undefined) goToField({ id: problem.instance, attribute: problem.attribute });
    else if (problem?.code === 'header') openDialog({ kind: 'header' });
  }

  const tree: ComponentProps<typeof VirtualList>['tree'] = {
    onToggle: (row) => toggle(groupAt(row)),
    itemAt(row) {
      const group = groupAt(row);
      const member = memberAt(group, row);
      if (group.hasHeading && member !== undefined)
        return { depth: 1, position: member + 1, siblings: group.count, hasChildren: false, isOpen: false };
      const topRows = (some: readonly ListedGroup[]): number =>
        some.reduce((sum, { hasHeading, count }) => sum + (hasHeading ? 1 : count), 0);
      const position = topRows(groups.slice(0, groups.indexOf(group))) + (member ?? 0) + 1;
      const { hasHeading, isOpen } = group;
      return { depth: 0, position, siblings: topRows(groups), hasChildren: hasHeading, isOpen: hasHeading && isOpen };
    },
  };
  const isTree = groups.some(({ hasHeading }) => hasHeading);

  const detailed = groups.find(({ key }) => key === chosen?.key);
  const chosenRow = detailed ? rowOf(detailed, chosen?.member) : -1;
  const isFiltered = filter.part !== undefined || filter.filter.trim() !== '';
  return (
    <>
      <ProblemsBar value={filter} onChange={setFilter} />
      <div className="problems">
        {list && list.count > 0 ? (
          <VirtualList
            label="Problems"
            count={list.count}
            rowHeight={26}
            selected={chosenRow}
            onRange={onRange}
            onChoose={choose}
            tree={isTree ? tree : undefined}
          >
            {(row) => {
              const group = groupAt(row);
              if (memberAt(group, row) === undefined) return <Heading group={group} />;
              return <ProblemRow problem={list.problems.get(row)} group={group} isInTree={isTree} />;
            }}
          </VirtualList>
        ) : isFiltered ? (
          <p className="data-hint">No problem matches.</p>
        ) : (
          isChecked && (
            <p className="data-hint">Every value, constraint and rule of the schema is checked again as you type.</p>
          )
        )}
        {detailed && (
          <GroupDetails group={detailed} problem={list?.problems.get(chosenRow)} onClose={() => setChosen(undefined)} />
        )}
      </div>
    </>
  );
}

/** The position in the group of the problem in this row, or undefined for the heading. */
function memberAt({ firstRow, hasHeading }: ListedGroup, row: number): number | undefined {
  return hasHeading && row === firstRow ? undefined : row - firstRow - Number(hasHeading);
}

/** When the chosen problem is mended, the next one of its group takes its row. */
function rowOf({ firstRow, hasHeading, isOpen, count }: ListedGroup, member: number | undefined): number {
  return member === undefined || !isOpen ? firstRow : firstRow + Number(hasHeading) + Math.min(member, count - 1);
}

/** The list opens with the first problem and then stays, so that the views do not jump as problems come and go. */
export function useHasHadProblems(): boolean {
  const has = useWorkbench(({ open }) => Object.values(open?.problems ?? {}).some(Boolean));
  const [had, setHad] = useState(has);
  if (has && !had) setHad(true);
  return had;
}

function Heading({ group }: { group: ListedGroup }): ReactNode {
  const { name, section, severity, erratum, muted, count, example, isOpen } = group;
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  const note = muted ? 'Muted' : erratum === undefined ? example : `The fault is the schema’s. ${erratum}`;
  return (
    <>
      <Chevron aria-hidden />
      {muted ? <VolumeX aria-hidden /> : <ToneIcon tone={severity} />}
      <span className="visually-hidden">{severity}</span>
      <span className="truncate problem-group" title={name}>
        {name}
      </span>
      <Badge tone={muted ? 'neutral' : severity}>{count.toLocaleString('en')}</Badge>
      <span className="truncate muted problem-example" title={note}>
        {note}
      </span>
      <span className="problem-code">{SECTION_TITLES[section]}</span>
    </>
  );
}

interface ProblemRowProps {
  /** Undefined while it is being fetched. */
  problem: Diagnostic | undefined;
  group: ListedGroup;
  isInTree: boolean;
}

function ProblemRow({ problem, group, isInTree }: ProblemRowProps): ReactNode {
  if (!problem) return <span className="muted">…</span>;
  const text = problem.instance === undefined || problem.code === 'syntax' ? placedMessageOf(problem) : problem.message;
  return (
    <>
      {isInTree && <span className="problem-indent" data-depth={group.hasHeading ? 2 : 1} />}
      {!group.hasHeading && <ToneIcon tone={problem.severity} />}
      <span className="visually-hidden">{problem.severity}</span>
      <span className="truncate spacer" title={text}>
        {text}
      </span>
      {!group.hasHeading && <span className="problem-code">{SECTION_TITLES[group.section]}</span>}
    </>
  );
}
