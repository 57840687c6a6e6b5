/** The dialogs of modelling. Each turns its fields into an operation. */
import { useState, type ReactNode } from 'react';
import type { DeclarationPath, Spot } from '../../../express/editing/navigation.ts';
import type { NewType } from '../../../express/editing/operations.ts';
import { Checkbox, Field, Select } from '../../ui/field.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { schemaEditor } from '../client.ts';
import { TextField } from '../../ui/form-dialog.tsx';
import { OperationDialog } from './operation-dialog.tsx';

interface Closable {
  onClose: () => void;
}

/** A path that leads to a declaration. */
export type Declared = DeclarationPath & { declaration: string };

const SIMPLE_TYPES = ['STRING', 'INTEGER', 'REAL', 'NUMBER', 'BOOLEAN', 'LOGICAL', 'BINARY'];
const IMPORT_HINT = 'From this schema or any other. It is imported with what its values need.';

const CARDINALITIES = {
  '': 'One',
  'SET [1:?] OF ': 'Set of one or more',
  'SET OF ': 'Set of any number',
  'LIST [1:?] OF ': 'List of one or more',
  'LIST OF ': 'List of any number',
  'BAG OF ': 'Bag of any number',
};

const TYPE_KINDS = [
  { value: 'select', label: 'Select' },
  { value: 'enumeration', label: 'Enumeration' },
  { value: 'defined', label: 'Defined type' },
] as const;

function useTypeNames(schema: string, only?: 'entity'): string[] {
  const choices = useQuery(schemaEditor.typeChoices, [schema]).value ?? [];
  return choices.flatMap(({ name, kind }) => (only === undefined || kind === only ? name : []));
}

export function EntityForm({
  schema,
  supertype: given = '',
  onClose,
}: Closable & { schema: string; supertype?: string }): ReactNode {
  const [typed, setTyped] = useState('');
  const [supertype, setSupertype] = useState(given);
  const entities = useTypeNames(schema, 'entity');
  const name = typed.trim();
  return (
    <OperationDialog
      title="Add an entity"
      action="Add"
      operation={{ kind: 'add-entity', schema, name, supertype: supertype.trim() }}
      step={`adding ${name}`}
      select={name}
      onClose={onClose}
    >
      <TextField label="Name" value={typed} onChange={setTyped} />
      <TextField label="Subtype of" placeholder="None" choices={entities} value={supertype} onChange={setSupertype} />
    </OperationDialog>
  );
}

export function TypeForm({ schema, onClose }: Closable & { schema: string }): ReactNode {
  const [typed, setTyped] = useState('');
  const [kind, setKind] = useState<NewType['kind']>('select');
  const [texts, setTexts] = useState({ select: '', enumeration: '', defined: 'STRING' });
  const [extensible, setExtensible] = useState(false);
  const types = useTypeNames(schema);
  const name = typed.trim();
  const names = texts[kind].split(/[\s,]+/).filter(Boolean);
  const body = { value: texts[kind], onChange: (text: string) => setTexts({ ...texts, [kind]: text }) };
  const underlying: Record<NewType['kind'], NewType> = {
    select: { kind: 'select', members: names, extensible },
    enumeration: { kind: 'enumeration', items: names, extensible },
    defined: { kind: 'defined', type: texts.defined },
  };
  return (
    <OperationDialog
      title="Add a type"
      action="Add"
      operation={{ kind: 'add-type', schema, name, underlying: underlying[kind] }}
      step={`adding ${name}`}
      select={name}
      onClose={onClose}
    >
      <TextField label="Name" value={typed} onChange={setTyped} />
      <Segmented label="Kind" options={TYPE_KINDS} value={kind} onChange={setKind} />
      {kind === 'select' && (
        <TextField label="Members" hint="Entities and types, with commas between." choices={types} {...body} />
      )}
      {kind === 'enumeration' && <TextField label="Items" hint="Names, with commas between." {...body} />}
      {kind === 'defined' ? (
        <TextField
          label="Underlying type"
          hint="Such as REAL or LIST [3:3] OF REAL."
          choices={[...SIMPLE_TYPES, ...types]}
          {...body}
        />
      ) : (
        <Checkbox checked={extensible} onChange={({ target }) => setExtensible(target.checked)}>
          Extensible by other schemas
        </Checkbox>
      )}
    </OperationDialog>
  );
}

export function AttributeForm({
  entity,
  type: given,
  onClose,
}: Closable & { entity: Declared; type?: string }): ReactNode {
  const [typed, setTyped] = useState(given && !SIMPLE_TYPES.includes(given) ? given.toLowerCase() : '');
  const [type, setType] = useState(given ?? '');
  const [cardinality, setCardinality] = useState('');
  const [optional, setOptional] = useState(false);
  const types = [...SIMPLE_TYPES, ...useTypeNames(entity.schema)];
  const name = typed.trim();
  const wholeType = `${optional ? 'OPTIONAL ' : ''}${cardinality}${type.trim() || 'STRING'}`;
  return (
    <OperationDialog
      title={`Add an attribute to ${entity.declaration}`}
      action="Add"
      operation={{ kind: 'add-attribute', entity, name, type: wholeType }}
      step={`adding ${entity.declaration}.${name}`}
      select={entity.declaration}
      onClose={onClose}
    >
      <TextField label="Name" value={typed} onChange={setTyped} />
      <TextField label="Type" placeholder="STRING" hint={IMPORT_HINT} choices={types} value={type} onChange={setType} />
      <Field label="How many">
        {(control) => (
          <Select {...control} value={cardinality} onChange={({ target }) => setCardinality(target.value)}>
            {Object.entries(CARDINALITIES).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </Select>
        )}
      </Field>
      <Checkbox checked={optional} onChange={({ target }) => setOptional(target.checked)}>
        Optional
      </Checkbox>
      <code className="code-block">{`${name || '…'} : ${wholeType};`}</code>
    </OperationDialog>
  );
}

/** Gives an entity a supertype, or a select a member. */
export function LinkForm({
  from,
  link,
  onClose,
}: Closable & { from: Declared; link: 'supertype' | 'member' }): ReactNode {
  const [to, setTo] = useState('');
  const isSupertype = link === 'supertype';
  const choices = useTypeNames(from.schema, isSupertype ? 'entity' : undefined);
  return (
    <OperationDialog
      title={`Add a ${link} to ${from.declaration}`}
      action="Add"
      operation={
        isSupertype
          ? { kind: 'add-supertype', entity: from, supertype: to }
          : { kind: 'add-member', select: from, member: to }
      }
      step={`adding a ${link} to ${from.declaration}`}
      onClose={onClose}
    >
      <TextField
        required
        label={isSupertype ? 'Supertype' : 'Member'}
        hint={IMPORT_HINT}
        choices={choices}
        value={to}
        onChange={setTo}
      />
    </OperationDialog>
  );
}

interface RenameFormProps extends Closable {
  subject: DeclarationPath | Spot;
  oldName: string;
  selectionFor?: (name: string) => string;
}

export function RenameForm({ subject, oldName, selectionFor, onClose }: RenameFormProps): ReactNode {
  const [typed, setTyped] = useState(oldName);
  const name = typed.trim();
  return (
    <OperationDialog
      title={`Rename ${oldName}`}
      action="Rename"
      operation={{ kind: 'rename', subject, name }}
      step={`renaming ${oldName}`}
      select={selectionFor?.(name)}
      onClose={onClose}
    >
      <TextField
        label="New name"
        hint="Its uses in all opened files change too. A dataset that uses the old name will offer to follow."
        value={typed}
        onChange={setTyped}
      />
    </OperationDialog>
  );
}
