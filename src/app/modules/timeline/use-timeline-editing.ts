/** The state and the operations of editing the timeline. The pointer, the keys, the menu and the palette all use them. */
import { Pencil, Spline, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import type { EventWords, TimelineGesture } from '../../../library/event/gestures.ts';
import type { TimelineRow } from '../../../library/event/timeline.ts';
import { selectInstance } from '../../data/index.ts';
import { finishChange, reportRefusal } from '../changes.ts';
import { modules } from '../client.ts';
import type { ShapeCommand } from '../shape-commands.tsx';

export interface EventRequest {
  /** Undefined for a new event. */
  id: number | undefined;
  words: EventWords;
  at: Point;
}

export interface TimelineEditing {
  request: EventRequest | undefined;
  closeEditor(): void;
  apply(gesture: TimelineGesture): Promise<string | undefined>;
  /** Each opens the editor at a point of the window, with some fields filled in. */
  add(words: Partial<EventWords>, at: Point): void;
  edit(id: number, words: Partial<EventWords>, at: Point): Promise<void>;
  /** `at` is asked only when a command runs. */
  commandsOf(row: TimelineRow, at: () => Point): ShapeCommand[];
}

const BLANK: EventWords = { name: '', base: undefined, offset: '', planned: '', actual: '' };

/** @param beforeChange Called as each edit is sent. */
export function useTimelineEditing(beforeChange: () => void): TimelineEditing {
  const [request, setRequest] = useState<EventRequest>();
  const add: TimelineEditing['add'] = (words, at) => setRequest({ id: undefined, words: { ...BLANK, ...words }, at });
  const edit: TimelineEditing['edit'] = async (id, words, at) =>
    setRequest({ id, words: { ...BLANK, ...(await modules.eventWords(id)), ...words }, at });

  function remove({ id }: TimelineRow): void {
    beforeChange();
    reportRefusal(finishChange(modules.editTimeline({ kind: 'remove', id }), () => selectInstance(undefined)));
  }

  return {
    request,
    closeEditor: () => setRequest(undefined),
    apply(gesture) {
      beforeChange();
      return finishChange(modules.editTimeline(gesture));
    },
    add,
    edit,
    commandsOf: (row, at) => [
      { label: 'Edit the event…', icon: Pencil, shortcut: 'F2', run: () => edit(row.id, {}, at()) },
      {
        label: 'Add an event relative to it…',
        icon: Spline,
        shortcut: '+',
        run: () => add({ base: row.id, offset: '1 day' }, at()),
      },
      { label: 'Delete the event', icon: Trash2, shortcut: 'Delete', run: () => remove(row) },
    ],
  };
}
