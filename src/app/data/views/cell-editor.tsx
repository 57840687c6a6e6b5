import { Plus } from 'lucide-react';
import { useState, type FocusEvent, type KeyboardEvent, type ReactNode, type SyntheticEvent } from 'react';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { Combobox, type Option } from '../form/combobox.tsx';
import { InstanceName } from '../instance-name.tsx';
import type { TableWindow } from '../model/views/table.ts';

/** Where the cursor goes after an edit. With `away`, the focus has left the table. */
export type CellExit = 'down' | 'left' | 'right' | 'away';

interface CellEditorProps {
  column: TableWindow['columns'][number];
  text: string;
  /** The id of the message that says why the text was refused, if it was. */
  faultId: string | undefined;
  onChange: (text: string) => void;
  /** With `creates`, the text names an instance that is to be made. */
  onCommit: (text: string, exit: CellExit, creates?: boolean) => void;
  onCancel: () => void;
}

/** The field in which one cell is edited. It offers the instances or the words that fit the column. */
export function CellEditor({ column, text, faultId, onChange, onCommit, onCancel }: CellEditorProps): ReactNode {
  const { title, type, choices } = column;
  const [open, setOpen] = useState(true);
  const entities = type?.kind === 'reference' ? type.entities : undefined;
  const search = text.replace(/^#\d+ (?=\S)/, '');
  const found = useQuery(data.candidates, entities && [entities, search, -1]).value;
  const option = (key: string, content: ReactNode, entered = key, creates = false): Option => ({
    key,
    content,
    choose: () => onCommit(entered, 'down', creates),
  });
  const creatable =
    entities?.length === 1 && found?.creatable.find(({ entity, label }) => label && entity === entities[0]);
  const options = [
    ...choices
      .filter((word) => choices.includes(text) || word.includes(text.toLowerCase()))
      .map((word) => option(word, word)),
    ...(found?.reading ? [option('reading', found.reading, text)] : []),
    ...(found?.instances ?? []).map((instance) => option(`#${instance.id}`, <InstanceName instance={instance} />)),
    ...(creatable
      ? [
          option(
            'new',
            <>
              <Plus aria-hidden />{' '}
              <span className="truncate">
                New {creatable.entity} “{search}”
              </span>
            </>,
            search,
            true,
          ),
        ]
      : []),
  ];

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const hasList = event.currentTarget.role === 'combobox';
    if (event.key === 'Tab') onCommit(text, event.shiftKey ? 'left' : 'right');
    else if (event.key === 'Enter' && !event.shiftKey && !hasList) onCommit(text, 'down');
    else if (event.key === 'Escape') onCancel();
    else return;
    event.preventDefault();
  }

  const shared = {
    autoFocus: true,
    'aria-label': title,
    'aria-invalid': faultId !== undefined,
    'aria-describedby': faultId,
    value: text,
    onKeyDown,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
    onFocus: ({ target }: FocusEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      target.setSelectionRange(text.length, text.length),
    onBlur: () => document.hasFocus() && onCommit(text, 'away'),
  };
  return (
    // A press in the field or its list is not one on the cell under it.
    <span className="cell-editor" onMouseDown={stop} onDoubleClick={stop}>
      {entities || choices.length > 0 ? (
        <Combobox
          {...shared}
          placeholder={type?.kind === 'reference' ? type.placeholder : undefined}
          options={options}
          open={open}
          onOpenChange={setOpen}
          onEnter={() => onCommit(text, 'down')}
        />
      ) : (
        <textarea {...shared} className="input" rows={1} spellCheck={false} />
      )}
    </span>
  );
}

function stop(event: SyntheticEvent): void {
  event.stopPropagation();
}
