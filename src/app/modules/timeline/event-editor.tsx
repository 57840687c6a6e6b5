import { useState, type ReactNode } from 'react';
import { offsetText, type EventWords } from '../../../library/event/gestures.ts';
import { mainMarkOf, type TimelineRow } from '../../../library/event/timeline.ts';
import { DAY, SECOND } from '../../../library/time/moment.ts';
import { Input, Select } from '../../ui/field.tsx';
import { InPlaceEditor } from '../in-place.tsx';
import type { EventRequest, TimelineEditing } from './use-timeline-editing.ts';
import { roundedTo } from './visible-span.ts';

interface EventEditorProps {
  request: EventRequest;
  rows: readonly TimelineRow[];
  editing: TimelineEditing;
}

/** Edits all that the timeline shows of an event. It is also the keyboard's way to do what the drags do. */
export function EventEditor({ request: { id, at, words: initial }, rows, editing }: EventEditorProps): ReactNode {
  const [words, setWords] = useState(initial);
  const others = rows.filter((row) => row.id !== id);
  const field = (
    name: Exclude<keyof EventWords, 'base'>,
  ): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: words[name],
    onChange: ({ target }) => setWords({ ...words, [name]: target.value }),
  });

  /** Changing the base proposes the offset or the date that leaves the event where it is. */
  function chooseBase(value: string): void {
    const base = value ? Number(value) : undefined;
    const [own, from] = [id, base]
      .map((event) => rows.find((row) => row.id === event))
      .map((row) => row && mainMarkOf(row));
    if (base === undefined)
      return setWords({ ...words, base, planned: initial.planned || (own?.source === 'offset' ? own.text : '') });
    const step = own?.isWholeDay || from?.isWholeDay ? DAY : SECOND;
    const offset = own && from ? offsetText(roundedTo(step, own.at - from.at)) : words.offset;
    // A planned date of its own would keep the event from following its base.
    setWords({ ...words, base, offset, planned: '' });
  }

  async function submit(): Promise<string | undefined> {
    const [name, planned, actual] = [words.name.trim(), words.planned.trim(), words.actual.trim()];
    return name ? editing.apply({ kind: 'write', id, ...words, name, planned, actual }) : 'Give it a name.';
  }

  const isNew = id === undefined;
  return (
    <InPlaceEditor
      label={isNew ? 'New event' : `Edit ${initial.name}`}
      at={at}
      action={isNew ? 'Add' : 'Save'}
      onSubmit={submit}
      onClose={editing.closeEditor}
    >
      <Input aria-label="Name" placeholder="Name of the event" {...field('name')} />
      {words.base !== undefined && (
        <label>
          Offset <Input placeholder="e.g. 48 hours or -3 days" {...field('offset')} />
        </label>
      )}
      {(words.base === undefined || (words.base === initial.base && initial.planned)) && (
        <label>
          Planned <Input placeholder="e.g. 2026-03-14 09:30" {...field('planned')} />
        </label>
      )}
      {others.length > 0 && (
        <label>
          Relative to
          <Select value={words.base ?? ''} onChange={({ target }) => chooseBase(target.value)}>
            <option value="">No other event</option>
            {others.map((row) => (
              <option key={row.id} value={row.id}>
                {row.name}
              </option>
            ))}
          </Select>
        </label>
      )}
      <label>
        Actual <Input placeholder="When it did start" {...field('actual')} />
      </label>
    </InPlaceEditor>
  );
}
