import { Volume2, VolumeX, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Diagnostic } from '../../../text/diagnostic.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { placedMessageOf } from '../model/workbench/wording.ts';
import { setMuted } from './muting.ts';
import type { ListedGroup } from './problem-rows.ts';

interface GroupDetailsProps {
  group: ListedGroup;
  /** The chosen problem, unless the group's heading was chosen. */
  problem: Diagnostic | undefined;
  onClose: () => void;
}

/** The problem's whole message or the reason of the erratum, the rule's text, and the button that mutes the group. */
export function GroupDetails({ group, problem, onClose }: GroupDetailsProps): ReactNode {
  const { name, rule, code, erratum, muted, canBeMuted } = group;
  const { value, stale } = useQuery(data.ruleText, rule === undefined ? undefined : [rule, code]);
  const ruleText = stale ? undefined : value;
  return (
    <section className="problem-details" aria-label="Group of problems">
      <header>
        <h3 className="truncate" title={name}>
          {name}
        </h3>
        {canBeMuted && (
          <Button
            variant="ghost"
            small
            icon={muted ? Volume2 : VolumeX}
            title={muted ? undefined : 'Stop counting these as errors or warnings, in every dataset of this schema'}
            onClick={() => setMuted(group, !muted)}
          >
            {muted ? 'Unmute' : 'Mute'}
          </Button>
        )}
        <IconButton small icon={X} label="Close the details" onClick={onClose} />
      </header>
      <div className="scroll" tabIndex={0} role="group" aria-label="Details">
        {erratum === undefined ? (
          <p>{problem ? placedMessageOf(problem) : group.example}</p>
        ) : (
          <p>
            <strong>This published rule is faulty, so its failures are warnings.</strong> {erratum}
          </p>
        )}
        {ruleText && <pre className="code-block">{[ruleText.text, ...ruleText.functions].join('\n\n')}</pre>}
      </div>
    </section>
  );
}
