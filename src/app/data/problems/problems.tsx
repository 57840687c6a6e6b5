import { useState, type ReactNode } from 'react';
import { counted } from '../../../text/counted.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Badge, ToneIcon } from '../../ui/status.tsx';
import { VirtualList } from '../../ui/virtual-list.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { CHANNELS } from '../channels.ts';
import { data, useWorkbench } from '../client.ts';
import { openDialog } from '../editing.ts';
import { ProblemNote } from '../form/problem-note.tsx';
import type { CheckState } from '../model/workbench/checking.ts';
import type { ExplainedProblem } from '../model/problems.ts';
import { placedMessageOf } from '../model/workbench/wording.ts';
import { goToField } from '../selection.ts';
import { useRowRange } from '../use-row-range.ts';

export function Problems(): ReactNode {
  const [start, end, onRange] = useRowRange();
  const [detailed, setDetailed] = useState<ExplainedProblem>();
  const list = useQuery(data.problems, [start, end], [CHANNELS.problems]).value;
  const checked = useWorkbench(({ open }) => open?.check.kind === 'done');
  const problemAt = (index: number): ExplainedProblem | undefined => list?.rows[index - list.start];

  function follow(problem: ExplainedProblem | undefined): void {
    if (problem?.instance !== undefined) goToField({ id: problem.instance, attribute: problem.attribute });
    else if (problem?.code === 'header') openDialog({ kind: 'header' });
    else setDetailed(problem);
  }

  return (
    <>
      <ProblemsBar />
      {list && list.count > 0 ? (
        <VirtualList
          label="Problems"
          count={list.count}
          rowHeight={26}
          onRange={onRange}
          onChoose={(at) => follow(problemAt(at))}
        >
          {(index) => <ProblemRow problem={problemAt(index)} />}
        </VirtualList>
      ) : (
        checked && (
          <p className="data-hint">Every value, constraint and rule of the schema is checked again as you type.</p>
        )
      )}
      {detailed && <ProblemDialog problem={detailed} onClose={() => setDetailed(undefined)} />}
    </>
  );
}

export function ProblemsBar(): ReactNode {
  const status = useWorkbench(({ open }) => open);
  if (!status) return null;
  const { check, problems } = status;
  return (
    <div className="bar problems-bar">
      <h2>Problems</h2>
      <span className="problems-counts" role="status" aria-label="Verdict">
        {problems.error > 0 && <Badge tone="error">{counted(problems.error, 'error')}</Badge>}
        {problems.warning > 0 && <Badge tone="warning">{counted(problems.warning, 'warning')}</Badge>}
        {check.kind === 'done' && problems.error + problems.warning === 0 && <Badge tone="success">No problems</Badge>}
      </span>
      <span className="spacer" />
      <CheckProgress check={check} />
    </div>
  );
}

/** The list opens with the first problem and then stays, so that the views do not jump as problems come and go. */
export function useHasHadProblems(): boolean {
  const has = useWorkbench(({ open }) => Object.values(open?.problems ?? {}).some(Boolean));
  const [had, setHad] = useState(has);
  if (has && !had) setHad(true);
  return had;
}

function CheckProgress({ check }: { check: CheckState }): ReactNode {
  switch (check.kind) {
    case 'done':
      return null;
    case 'no-schema':
      return <span className="muted">Not checked: the schema is not loaded</span>;
    case 'failed':
      return (
        <Badge tone="error" title={check.message}>
          The check failed
        </Badge>
      );
    case 'running':
      return (
        <>
          <span className="muted">Checking</span>
          <progress aria-label="Checking" value={check.fraction} />
          <Button small onClick={() => data.cancelChecking()}>
            Cancel
          </Button>
        </>
      );
    case 'cancelled':
      return (
        <>
          <span className="muted">Not checked in full</span>
          <Button small onClick={() => data.resumeChecking()}>
            Check
          </Button>
        </>
      );
  }
}

function ProblemRow({ problem }: { problem: ExplainedProblem | undefined }): ReactNode {
  if (!problem) return <span className="muted">…</span>;
  const { instance, code, message, explanation } = problem;
  const text = instance === undefined || code === 'syntax' ? placedMessageOf(problem) : message;
  return (
    <>
      <ToneIcon tone={problem.severity} />
      <span className="visually-hidden">{problem.severity}</span>
      <span className="truncate spacer" title={text}>
        {text} {explanation && <code className="muted">{explanation.text}</code>}
      </span>
      <code className="problem-code">{code}</code>
    </>
  );
}

function ProblemDialog({ problem, onClose }: { problem: ExplainedProblem; onClose: () => void }): ReactNode {
  return (
    <Dialog wide title={problem.rule ?? 'Problem'} onClose={onClose}>
      <ProblemNote problem={{ ...problem, message: placedMessageOf(problem) }} />
    </Dialog>
  );
}
