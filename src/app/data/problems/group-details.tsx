import { Volume2, VolumeX, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/button.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { ProblemNote } from '../form/problem-note.tsx';
import type { ExplainedProblem } from '../model/problems.ts';
import { placedMessageOf } from '../model/workbench/wording.ts';
import { setMuted } from './muting.ts';
import type { ListedGroup } from './problem-rows.ts';

interface GroupDetailsProps {
  group: ListedGroup;
  /** The chosen problem, unless the group's heading was chosen. */
  problem: ExplainedProblem | undefined;
  onClose: () => void;
}

/** The rule's text, why it is an erratum if it is one, and the button that mutes the group. */
export function GroupDetails({ group, problem, onClose }: GroupDetailsProps): ReactNode {
  const { name, rule, code, erratum, muted, canBeMuted } = group;
  const { value, stale } = useQuery(data.ruleText, rule === undefined ? undefined : [rule, code]);
  const ruleText = stale ? undefined : value;
  // A problem of an instance has its values shown in that instance's form.
  const shown = problem?.instance === undefined || code === 'syntax' ? problem : undefined;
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
        {problem && !shown && erratum === undefined && <p>{placedMessageOf(problem)}</p>}
        {erratum !== undefined ? (
          <p>
            <strong>This published rule is faulty, so its failures are warnings.</strong> {erratum}
          </p>
        ) : (
          shown && <ProblemNote problem={{ ...shown, message: placedMessageOf(shown) }} />
        )}
        {ruleText ? (
          <pre className="code-block">{[ruleText.text, ...ruleText.functions].join('\n\n')}</pre>
        ) : (
          !shown && rule === undefined && <p className="muted">{CODE_MEANINGS[code] ?? group.example}</p>
        )}
      </div>
    </section>
  );
}

const CODE_MEANINGS: Record<string, string> = {
  'unknown-entity': 'The schema has no such entity. The file may be of another edition.',
  'attribute-count': 'The record has too few or too many values, so its values are not checked.',
  'missing-value': 'The schema does not mark this attribute as OPTIONAL, so it needs a value.',
  type: 'The value is not of the type that the schema declares for this attribute.',
  bounds: 'The list or set has fewer or more members than the schema allows.',
  'duplicate-member': 'The schema lets this set or list hold each member only once.',
  'dangling-reference': 'The reference leads to an id that no instance has.',
  abstract: 'The entity is abstract, so each instance must be of one of its subtypes.',
  'subtype-constraint': 'The schema does not allow this combination of entities in one instance.',
  inverse: 'Fewer or more instances refer to this one than the schema allows.',
};
