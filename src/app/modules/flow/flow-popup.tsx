/** The menus and the editor that open over a flow chart. */
import { Plus, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import type { ElementKind } from '../../../library/task-specification/gestures.ts';
import { Input, TextArea } from '../../ui/field.tsx';
import { MenuAt, MenuItem, MenuLabel, MenuSeparator } from '../../ui/menu.tsx';
import { InPlaceEditor } from '../in-place.tsx';
import { ShapeMenu } from '../shape-commands.tsx';
import { TASK_ICONS } from './task-icons.ts';
import type { FlowEditing, WordsRequest } from './use-flow-editing.ts';

const CHOICES: readonly [kind: ElementKind, label: string, icon: LucideIcon][] = [
  ['step', 'Step', TASK_ICONS.step],
  ['decision', 'Decision', TASK_ICONS.decision],
  ['count', 'Loop a number of times', TASK_ICONS.loop],
  ['while', 'Loop while a condition holds', TASK_ICONS.loop],
  ['until', 'Loop until a condition holds', TASK_ICONS.loop],
  ['parallel', 'Parallel block', TASK_ICONS.concurrent],
  ['note', 'Note', TASK_ICONS.advisory],
  ['call', 'Call another task', TASK_ICONS.invocation],
  ['end', 'End the task here', TASK_ICONS.end],
];

export function FlowPopup({ editing }: { editing: FlowEditing }): ReactNode {
  const { popup } = editing;
  if (!popup) return null;
  const { at } = popup;
  const onClose = (): void => editing.close(popup);
  switch (popup.kind) {
    case 'words':
      return <WordsEditor key={popup.label} request={popup} at={at} editing={editing} onClose={onClose} />;
    case 'insert':
      return (
        <MenuAt key="insert" label={`Insert ${popup.insertion.label}`} at={at} onClose={onClose}>
          {CHOICES.map(([kind, label, icon]) => (
            <MenuItem key={kind} icon={icon} onSelect={() => editing.insert(popup.insertion, kind, at)}>
              {label}
            </MenuItem>
          ))}
        </MenuAt>
      );
    case 'call':
      return (
        <MenuAt key="call" label="The task to call" at={at} onClose={onClose}>
          <MenuLabel>The task to call</MenuLabel>
          {popup.tasks.map((task) => (
            <MenuItem
              key={task.id}
              icon={TASK_ICONS.invocation}
              onSelect={() => editing.call(popup.insertion, task, at)}
            >
              {task.title}
            </MenuItem>
          ))}
          <MenuSeparator />
          <MenuItem icon={Plus} onSelect={() => editing.call(popup.insertion, undefined, at)}>
            A new task…
          </MenuItem>
        </MenuAt>
      );
    case 'commands':
      return <ShapeMenu {...popup} onClose={onClose} />;
  }
}

interface WordsEditorProps {
  request: WordsRequest;
  at: Point;
  editing: FlowEditing;
  onClose: () => void;
}

function WordsEditor({ request, at, editing, onClose }: WordsEditorProps): ReactNode {
  const { label, action, initial, gestureFor } = request;
  const [name, setName] = useState(initial.name);
  const [detail, setDetail] = useState(initial.detail);
  const second = { value: detail, onChange: ({ target }: { target: { value: string } }) => setDetail(target.value) };
  const submit = async (): Promise<string | undefined> =>
    name.trim() ? editing.apply(gestureFor({ name: name.trim(), detail: detail.trim() })) : 'Give it a name.';
  return (
    <InPlaceEditor label={label} at={at} action={action} onSubmit={submit} onClose={onClose}>
      <Input
        aria-label="Name"
        placeholder={
          request.detail === 'condition' ? 'Condition, e.g. Oil is clean' : label.replace(/^New/, 'Name of the')
        }
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      {request.detail === 'text' && (
        <TextArea aria-label="Text" placeholder="More words, if it needs them" {...second} />
      )}
      {request.detail === 'condition' && initial.detail && (
        <label>
          Condition <Input {...second} />
        </label>
      )}
      {request.detail === 'count' && (
        <label>
          Times <Input inputMode="numeric" {...second} />
        </label>
      )}
    </InPlaceEditor>
  );
}
