/** The state and the operations of editing a flow chart. The pointer, the keys, the menus and the palette all use them. */
import { useState } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import type { Card, Insertion } from '../../../figures/task-flow/chart.ts';
import { ELEMENT_KINDS } from '../../../library/task-specification/gestures.ts';
import type {
  DetailKind,
  ElementKind,
  ElementWords,
  FlowGesture,
} from '../../../library/task-specification/gestures.ts';
import type { TaskHeading } from '../../../library/task-specification/tasks.ts';
import { selectInstance } from '../../data/index.ts';
import { finishChange, reportRefusal } from '../changes.ts';
import { modules } from '../client.ts';
import type { DrawnTask } from '../service.ts';
import type { ShapeMenuRequest } from '../shape-commands.tsx';

export interface WordsRequest {
  label: string;
  action: string;
  initial: ElementWords;
  detail: DetailKind | undefined;
  gestureFor: (words: ElementWords) => FlowGesture;
}

/** What is open over the chart, at a point of the window. */
export type FlowPopupState = { at: Point } & (
  | { kind: 'insert'; insertion: Insertion }
  | { kind: 'call'; insertion: Insertion; tasks: TaskHeading[] }
  | ({ kind: 'commands' } & ShapeMenuRequest)
  | ({ kind: 'words' } & WordsRequest)
);

export interface FlowEditing {
  popup: FlowPopupState | undefined;
  /** Closes that popup, unless another has taken its place. */
  close(popup: FlowPopupState): void;
  /** The card that is to take the keyboard focus, now that the chart shows the last edit. */
  focusRequest: { id: number | undefined } | undefined;
  onFocused(): void;
  apply(gesture: FlowGesture): Promise<string | undefined>;
  startTask(at: Point): void;
  removeTask(): void;
  chooseKind(insertion: Insertion, at: Point): void;
  insert(insertion: Insertion, kind: ElementKind, at: Point): Promise<void>;
  call(insertion: Insertion, task: TaskHeading | undefined, at: Point): void;
  rename(element: { id: number; name: string }, at: Point): Promise<void>;
  attachNote(card: Card, at: Point): void;
  move(card: Card, to: Insertion): void;
  remove(card: Card): void;
  showMenu(request: ShapeMenuRequest): void;
}

/** @param revision That of the dataset from which the task was drawn. */
export function useFlowEditing(task: DrawnTask | undefined, revision = 0): FlowEditing {
  const [popup, setPopup] = useState<FlowPopupState>();
  const [focus, setFocus] = useState<{ id: number | undefined; task: number | undefined; revision: number }>();

  const apply = (gesture: FlowGesture, drawnAt?: number): Promise<string | undefined> =>
    finishChange(modules.editFlow(gesture, drawnAt), (change) =>
      setFocus({
        id: change.subject,
        task: gesture.kind === 'start-task' ? change.subject : undefined,
        revision: change.revision,
      }),
    );

  function askForWords(
    at: Point,
    noun: string,
    detail: DetailKind | undefined,
    gestureFor: WordsRequest['gestureFor'],
  ): void {
    const initial = { name: '', detail: detail === 'count' ? '2' : '' };
    setPopup({ kind: 'words', at, label: `New ${noun}`, action: 'Add', initial, detail, gestureFor });
  }

  function askForElement({ place }: Insertion, element: ElementKind, at: Point, noun: string): void {
    askForWords(at, noun, ELEMENT_KINDS[element].detail, (words) => ({ kind: 'insert', place, element, ...words }));
  }

  return {
    popup,
    close: (closed) => setPopup((open) => (open === closed ? undefined : open)),
    focusRequest: focus?.revision === revision && (focus.task ?? task?.id) === task?.id ? focus : undefined,
    onFocused: () => setFocus(undefined),
    apply,
    startTask: (at) => askForWords(at, 'task', undefined, ({ name }) => ({ kind: 'start-task', name })),
    removeTask: () =>
      reportRefusal(
        finishChange(modules.editFlow({ kind: 'remove-task', task: task!.id }), () => selectInstance(undefined)),
      ),
    chooseKind: (insertion, at) => setPopup({ kind: 'insert', insertion, at }),

    async insert(insertion, element, at) {
      const { place } = insertion;
      if (element === 'end') return reportRefusal(apply({ kind: 'insert', place, element, name: 'Stop', detail: '' }));
      if (element !== 'call') return askForElement(insertion, element, at, ELEMENT_KINDS[element].noun);
      const tasks = await modules.callableTasks(task!.id);
      if (tasks.length > 0) setPopup({ kind: 'call', insertion, tasks, at });
      else askForElement(insertion, element, at, 'task to call');
    },

    call(insertion, called, at) {
      if (!called) return askForElement(insertion, 'call', at, 'task to call');
      const { place } = insertion;
      reportRefusal(
        apply({ kind: 'insert', place, element: 'call', target: called.id, name: called.title, detail: '' }),
      );
    },

    async rename({ id, name }, at) {
      const words = await modules.elementWords(id);
      if (!words) return;
      const gestureFor: WordsRequest['gestureFor'] = (typed) => ({ kind: 'rename', id, ...typed });
      setPopup({
        kind: 'words',
        at,
        label: `Edit ${name}`,
        action: 'Save',
        initial: words,
        detail: words.kind,
        gestureFor,
      });
    },

    attachNote: ({ id }, at) =>
      askForWords(at, 'note', 'text', (words) => ({ kind: 'attach-note', element: id, ...words })),

    move({ slot }, { place }) {
      if (slot && typeof place !== 'number') reportRefusal(apply({ kind: 'move', from: slot, to: place }, revision));
    },

    remove(card) {
      const { id, slot, noteOn } = card;
      const { cards } = task!.chart;
      const gesture: FlowGesture = slot
        ? { kind: 'remove', slot }
        : { kind: 'remove-note', note: id, element: noteOn! };
      const previous = noteOn ?? cards[cards.indexOf(card) - 1]?.id;
      const removal = finishChange(modules.editFlow(gesture, revision), (change) => {
        selectInstance(task!.id);
        setFocus({ id: previous, task: undefined, revision: change.revision });
      });
      reportRefusal(removal);
    },

    showMenu: (request) => setPopup({ kind: 'commands', ...request }),
  };
}
