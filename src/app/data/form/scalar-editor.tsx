import { Quote, X } from 'lucide-react';
import { useRef, useState, type ChangeEvent, type KeyboardEvent, type ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { TextArea } from '../../ui/field.tsx';
import { matchesShortcut } from '../../ui/shortcut.ts';
import type { ScalarKind } from '../model/forms/field-type.ts';
import { textOfValue, valueOfText } from '../model/forms/field-value.ts';
import { Combobox } from './combobox.tsx';
import { focusNextControl, type EditorProps } from './editor-props.ts';

const PLACEHOLDERS: Record<ScalarKind, string> = {
  string: '',
  integer: 'A whole number',
  real: 'A number',
  number: 'A number',
  binary: 'Bits, such as 1011',
};

let lastRun = 0;

/** A string, a number or a binary. An empty field is unset; the empty string has a button of its own. */
export function ScalarEditor(props: EditorProps<{ kind: ScalarKind }>): ReactNode {
  const { type, value, onChange, control, recommended = [], tools } = props;
  const [typed, setTyped] = useState('');
  const [open, setOpen] = useState(false);
  const run = useRef<string>(undefined);
  // `1.` and `1.0` are one value. What was typed stays for as long as it means the value.
  const text = textOfValue(valueOfText(type.kind, typed)) === textOfValue(value) ? typed : textOfValue(value);
  const canBeEmpty = type.kind === 'string' && text === '';
  const toggleEmpty = (): void => onChange(value === '' ? null : '');

  const shared = {
    'data-control': 'scalar',
    ...control,
    value: text,
    placeholder: value === '' ? 'The empty string' : PLACEHOLDERS[type.kind],
    onBlur: () => (run.current = undefined),
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
      setTyped(target.value);
      onChange(valueOfText(type.kind, target.value), (run.current ??= `typing ${++lastRun}`));
    },
  };

  function onKeyDown(event: KeyboardEvent): void {
    if (matchesShortcut(event, 'Alt+Enter') && canBeEmpty) toggleEmpty();
    else if (matchesShortcut(event, 'Enter') && recommended.length === 0 && !event.nativeEvent.isComposing)
      focusNextControl();
    else return;
    event.preventDefault();
  }

  const current = recommended.find((other) => other.value === value);
  const offered = recommended.filter((other) => current || other.value.toLowerCase().includes(text.toLowerCase()));
  return (
    <>
      <div className="editor-line">
        {recommended.length > 0 ? (
          <Combobox
            {...shared}
            placeholder={shared.placeholder || 'Type, or choose one'}
            open={open}
            onOpenChange={setOpen}
            onEnter={focusNextControl}
            onKeyDown={onKeyDown}
            options={offered.map((other) => ({
              key: other.value,
              choose: () => onChange(other.value),
              content: (
                <span className="option-lines">
                  <span>{other.value}</span> <span className="muted">{other.meaning}</span>
                </span>
              ),
            }))}
          />
        ) : (
          <TextArea {...shared} onKeyDown={onKeyDown} />
        )}
        {canBeEmpty && (
          <IconButton
            small
            className="editor-inset"
            tabIndex={-1}
            icon={value === '' ? X : Quote}
            label={value === '' ? 'Unset' : 'Set to the empty string'}
            shortcut="Alt+Enter"
            onClick={toggleEmpty}
          />
        )}
        {tools}
      </div>
      {current && <p className="field-note">{current.meaning}</p>}
    </>
  );
}
