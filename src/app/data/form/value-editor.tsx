import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { enumeration, isKind, typed } from '../../../dataset/value.ts';
import { IconButton } from '../../ui/button.tsx';
import { Select } from '../../ui/field.tsx';
import type { SelectFieldType } from '../model/forms/field-type.ts';
import { isEditableAs } from '../model/forms/field-value.ts';
import { AggregateEditor } from './aggregate-editor.tsx';
import type { EditorProps } from './editor-props.ts';
import { ReferenceEditor } from './reference-editor.tsx';
import { ScalarEditor } from './scalar-editor.tsx';
import { ValueText } from './value-text.tsx';

export function ValueEditor(props: EditorProps): ReactNode {
  const { type, value } = props;
  if (!isEditableAs(type, value)) return <Misfit {...props} />;
  switch (type.kind) {
    case 'string':
    case 'integer':
    case 'real':
    case 'number':
    case 'binary':
      return <ScalarEditor {...props} type={type} />;
    case 'logical':
      return (
        <ItemEditor {...props} items={[['T', 'true'], ['F', 'false'], ...(type.unknown ? [['U', 'unknown']] : [])]} />
      );
    case 'enumeration':
      return <ItemEditor {...props} items={type.items.map((item) => [item.toUpperCase(), item])} />;
    case 'reference':
      return <ReferenceEditor {...props} type={type} />;
    case 'select':
      return <SelectEditor {...props} type={type} />;
    case 'aggregate':
      return <AggregateEditor {...props} type={type} />;
    case 'closed':
      return (
        <div className="editor-line">
          <p className="field-note spacer">{type.reason}</p>
          {props.tools}
        </div>
      );
  }
}

/** Each of the `items` is the name in a file, then the name to show. */
function ItemEditor({ value, onChange, control, tools, items }: EditorProps & { items: string[][] }): ReactNode {
  return (
    <div className="editor-line">
      <Select
        data-control="item"
        {...control}
        value={isKind(value, 'enumeration') ? value.item : ''}
        onChange={({ target }) => onChange(target.value ? enumeration(target.value) : null)}
      >
        <option value="">(unset)</option>
        {items.map(([item, name]) => (
          <option key={item} value={item}>
            {name}
          </option>
        ))}
      </Select>
      {tools}
    </div>
  );
}

/** The value of the option "An instance" among the select's defined types. No type can have this name. */
const INSTANCE = '#';

/** The user chooses a type, and then enters its value. The choice reaches the dataset only together with a value. */
function SelectEditor(props: EditorProps<SelectFieldType>): ReactNode {
  const { type, value, onChange, control, tools } = props;
  const [wanted, setWanted] = useState(type.reference ? INSTANCE : type.choices[0]!.name.toUpperCase());
  const chosen = isKind(value, 'typed') ? value.type : value === null ? wanted : INSTANCE;
  const choice = type.choices.find(({ name }) => name.toUpperCase() === chosen);
  const inner = isKind(value, 'typed') ? value.value : null;

  function choose(name: string): void {
    setWanted(name);
    const next = type.choices.find((other) => other.name.toUpperCase() === name);
    if (value !== null) onChange(next && inner !== null && isEditableAs(next.type, inner) ? typed(name, inner) : null);
  }

  return (
    <div className="select-editor">
      <div className="editor-line">
        <Select
          aria-label={`Type of ${control['aria-label']}`}
          value={chosen}
          onChange={({ target }) => choose(target.value)}
        >
          {type.reference && <option value={INSTANCE}>An instance</option>}
          {type.choices.map(({ name }) => (
            <option key={name} value={name.toUpperCase()}>
              {name}
            </option>
          ))}
        </Select>
        {tools}
      </div>
      {choice ? (
        <ValueEditor
          {...props}
          key={chosen}
          type={choice.type}
          value={inner}
          tools={undefined}
          onChange={(changed, run) => {
            setWanted(chosen);
            onChange(changed === null ? null : typed(chosen, changed), run);
          }}
        />
      ) : (
        type.reference && <ReferenceEditor {...props} type={type.reference} tools={undefined} />
      )}
    </div>
  );
}

/** A value of another kind than the schema wants. It stays until the user clears it. */
function Misfit({ value, onChange, control, targets, tools }: EditorProps): ReactNode {
  return (
    <div className="editor-line">
      <div className="value-box spacer">
        <ValueText value={value} targets={targets} />
      </div>
      <IconButton
        data-control="misfit"
        small
        icon={X}
        label={`Clear ${control['aria-label']}`}
        onClick={() => onChange(null)}
      />
      {tools}
    </div>
  );
}
