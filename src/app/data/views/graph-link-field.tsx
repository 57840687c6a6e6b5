import { useState, type ReactNode } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { candidateOptions, noteOn, type CandidateHandlers } from '../form/candidate-options.tsx';
import { Combobox, type Option } from '../form/combobox.tsx';
import type { Action } from '../model/forms/actions.ts';
import type { ReferenceCandidates } from '../model/forms/candidates.ts';
import type { AttributePort } from '../model/views/graph.ts';

interface LinkFieldProps {
  port: AttributePort;
  /** From the top left corner of the canvas, in pixels. */
  at: Point;
  onChoose: (action: Action) => void;
  onClose: () => void;
}

/** The field that opens where a line is dropped into the open. It creates what the attribute needs, or finds it. */
export function LinkField({ port: { place, accepts, placeholder }, at, onChoose, onClose }: LinkFieldProps): ReactNode {
  const [text, setText] = useState('');
  const found = useQuery(data.candidates, [accepts, text, place.id]).value;
  const handlers: CandidateHandlers = {
    enterQuickly: () => onChoose({ kind: 'quick-entry', place, accepted: accepts, text }),
    refer: (target) => onChoose({ kind: 'link', id: place.id, attribute: place.attribute, target }),
    create: (entity, label) => onChoose({ kind: 'create-in-place', place, entity, label }),
  };

  /** Until something is typed, new instances come first, since an existing one could have been dropped on. */
  function optionsOf(candidates: ReferenceCandidates | undefined): Option[] {
    if (!candidates) return [];
    if (text || placeholder) return candidateOptions(candidates, handlers);
    const [fresh, existing] = [
      { ...candidates, instances: [] },
      { ...candidates, creatable: [] },
    ];
    return [...candidateOptions(fresh, handlers), ...candidateOptions(existing, handlers)];
  }

  return (
    <div
      className="graph-link-field floating"
      style={{ left: `clamp(8px, ${at.x}px, 100% - 316px)`, top: `clamp(8px, ${at.y}px, 100% - 70px)` }}
    >
      <span className="muted truncate">
        {place.attribute} of #{place.id}
      </span>
      <Combobox
        autoFocus
        aria-label={`${place.attribute} of #${place.id}`}
        placeholder={placeholder ?? 'Type a name, or choose'}
        value={text}
        options={optionsOf(found)}
        note={found && noteOn(found)}
        suggestsFirst
        open
        onOpenChange={() => undefined}
        onChange={({ target }) => setText(target.value)}
        // The list may still answer an earlier keystroke, so Enter asks again.
        onEnter={async () => optionsOf(await data.confirmedCandidates(accepts, text, place.id))[0]?.choose()}
        onEscape={onClose}
        onBlur={() => document.hasFocus() && onClose()}
      />
    </div>
  );
}
