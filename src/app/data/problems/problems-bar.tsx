import { CircleAlert, CircleCheck, CircleDashed, FileDown, VolumeX, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PartVerdict, VerdictPart } from '../../../report/file-report.ts';
import { SECTION_TITLES, STATUS_WORDS, tallyInWords, VERDICT_PARTS } from '../../../report/wording.ts';
import { counted } from '../../../text/counted.ts';
import { Button } from '../../ui/button.tsx';
import { SearchInput } from '../../ui/field.tsx';
import { Menu, MenuItem } from '../../ui/menu.tsx';
import { Badge } from '../../ui/status.tsx';
import { attempt } from '../../ui/toast.ts';
import type { Tone } from '../../ui/tone.ts';
import { useQuery } from '../../worker/use-query.ts';
import { CHANNELS } from '../channels.ts';
import { data, useWorkbench } from '../client.ts';
import type { CheckState } from '../model/workbench/checking.ts';
import { useMuted } from './muting.ts';
import { downloadReport, REPORT_FORMATS } from './report-download.ts';

export interface ProblemFilter {
  readonly part: VerdictPart | undefined;
  readonly filter: string;
}

interface ProblemsBarProps {
  /** Without these the bar stands alone, with no list to filter. */
  value?: ProblemFilter;
  onChange?: (value: ProblemFilter) => void;
}

const STATUS_MARKS: Record<PartVerdict['status'], [LucideIcon, Tone]> = {
  passed: [CircleCheck, 'success'],
  failed: [CircleAlert, 'error'],
  muted: [VolumeX, 'neutral'],
  incomplete: [CircleDashed, 'warning'],
  'not-checked': [CircleDashed, 'neutral'],
};

export function ProblemsBar({ value, onChange }: ProblemsBarProps): ReactNode {
  const status = useWorkbench(({ open }) => open);
  const id = useWorkbench(({ summary }) => summary?.id);
  const answer = useQuery(data.verdict, [useMuted()], [CHANNELS.problems]).value;
  if (!status) return null;
  const verdict = answer?.id === id ? answer : undefined;
  const { check, problems } = status;
  const isClean = check.kind === 'done' && problems.error + problems.warning === 0;
  const { errors = 0, warnings = 0, muted = 0 } = (!isClean && verdict) || {};
  return (
    <div className="bar problems-bar">
      <h2>Problems</h2>
      <span className="problems-counts" role="status" aria-label="Verdict">
        {errors > 0 && <Badge tone="error">{counted(errors, 'error')}</Badge>}
        {warnings > 0 && <Badge tone="warning">{counted(warnings, 'warning')}</Badge>}
        {muted > 0 && <Badge>{muted.toLocaleString('en')} muted</Badge>}
        {isClean && <Badge tone="success">No problems</Badge>}
      </span>
      <span className="problem-parts" role="group" aria-label="Parts of the verdict">
        {verdict &&
          VERDICT_PARTS.map((part) => (
            <Part
              key={part}
              part={part}
              verdict={verdict.parts[part]}
              isChosen={value?.part === part}
              onChoose={value && (() => onChange?.({ ...value, part: value.part === part ? undefined : part }))}
            />
          ))}
      </span>
      <span className="spacer" />
      <CheckProgress check={check} />
      {value && check.kind !== 'running' && (
        <SearchInput
          label="Filter problems"
          value={value.filter}
          onChange={({ target }) => onChange?.({ ...value, filter: target.value })}
        />
      )}
      <ReportMenu />
    </div>
  );
}

interface PartProps {
  part: VerdictPart;
  verdict: PartVerdict;
  isChosen: boolean;
  onChoose: (() => void) | undefined;
}

/** With a list below it, it is a toggle that shows only this part's problems. */
function Part({ part, verdict, isChosen, onChoose }: PartProps): ReactNode {
  const [Icon, tone] = STATUS_MARKS[verdict.status];
  const label = [`${SECTION_TITLES[part]}: ${STATUS_WORDS[verdict.status]}`, tallyInWords(verdict)]
    .filter(Boolean)
    .join(', ');
  const content = (
    <>
      <Icon data-tone={tone} aria-hidden />
      {SECTION_TITLES[part]}
    </>
  );
  return onChoose ? (
    <Button variant="ghost" small aria-label={label} title={label} aria-pressed={isChosen} onClick={onChoose}>
      {content}
    </Button>
  ) : (
    <span className="problem-part" role="img" aria-label={label} title={label}>
      {content}
    </span>
  );
}

function ReportMenu(): ReactNode {
  const trigger = (
    <Button variant="ghost" small icon={FileDown} title="Download a report to send">
      <span className="problems-label">Report</span>
    </Button>
  );
  return (
    <Menu align="end" trigger={trigger}>
      {REPORT_FORMATS.map((choice) => (
        <MenuItem
          key={choice.format}
          onSelect={() => attempt('The report could not be made', () => downloadReport(choice))}
        >
          Download as {choice.label}
        </MenuItem>
      ))}
    </Menu>
  );
}

function CheckProgress({ check }: { check: CheckState }): ReactNode {
  switch (check.kind) {
    case 'done':
      return null;
    case 'no-schema':
      return <span className="muted truncate">Not checked: the schema is not loaded</span>;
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
          <span className="muted truncate">Not checked in full</span>
          <Button small onClick={() => data.resumeChecking()}>
            Check
          </Button>
        </>
      );
  }
}
