import { useState, type ReactNode } from 'react';
import type { HeaderFields } from '../../../dataset/header.ts';
import { DEFAULT_SCHEMA } from '../../../library/modules.ts';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Field, Input } from '../../ui/field.tsx';
import { attempt } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { changeSchema, deleteDataset, UNTITLED } from '../datasets.ts';
import { act, closingTo, startDataset } from '../editing.ts';
import type { DatasetSummary } from '../model/workbench/summary.ts';
import { qualifiedName } from '../qualified-schema.ts';
import { SchemaSelect } from '../frame/schema-select.tsx';
import { HEADER_FIELDS } from './header-fields.ts';

export function NewDatasetDialog(): ReactNode {
  const [name, setName] = useState('');
  const [schema, setSchema] = useState(DEFAULT_SCHEMA);
  return (
    <FormDialog title="New dataset" action="Create" {...closingTo(() => startDataset(name.trim() || UNTITLED, schema))}>
      <Field label="Name">
        {(control) => (
          <Input {...control} placeholder={UNTITLED} value={name} onChange={({ target }) => setName(target.value)} />
        )}
      </Field>
      <Field label="Schema">{(control) => <SchemaSelect {...control} value={schema} onChange={setSchema} />}</Field>
    </FormDialog>
  );
}

export function RenameDialog({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const [name, setName] = useState(dataset.name);
  const rename = (): unknown => attempt('The dataset could not be renamed', () => data.rename(name.trim()));
  return (
    <FormDialog title="Rename the dataset" action="Rename" disabled={!name.trim()} {...closingTo(rename)}>
      <Field label="Name">
        {(control) => <Input {...control} value={name} onChange={({ target }) => setName(target.value)} />}
      </Field>
    </FormDialog>
  );
}

export function ChangeSchemaDialog({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const [schema, setSchema] = useState(
    dataset.set ? qualifiedName({ set: dataset.set.id, schema: dataset.schema }) : DEFAULT_SCHEMA,
  );
  return (
    <FormDialog
      title="Change the schema"
      description="Values follow their attributes by name. What the other schema has no place for is kept, and returns if you change back."
      action="Change"
      {...closingTo(() => changeSchema(schema))}
    >
      <Field label="Schema">{(control) => <SchemaSelect {...control} value={schema} onChange={setSchema} />}</Field>
    </FormDialog>
  );
}

export function DeleteDatasetDialog({ id, name }: { id: string; name: string }): ReactNode {
  return (
    <FormDialog title={`Delete “${name}”?`} action="Delete" danger="final" {...closingTo(() => deleteDataset(id))}>
      <p>The dataset is removed from this browser for good. Files that you opened or exported are not touched.</p>
    </FormDialog>
  );
}

export function HeaderDialog(): ReactNode {
  const header = useQuery(data.header, []).value;
  const [changes, setChanges] = useState<Partial<HeaderFields>>({});
  if (!header) return null;
  const fields = { ...header, ...changes };
  return (
    <FormDialog
      wide
      title="Header"
      description="The HEADER section of the Part 21 file. Where a field takes a list, each line is one entry."
      action="Apply"
      {...closingTo(() => act({ kind: 'header', fields: changes }))}
    >
      <div className="header-form">
        {HEADER_FIELDS.map(({ field, label }) => {
          const value = fields[field];
          const set = (changed: string | string[]): void => setChanges({ ...changes, [field]: changed });
          return (
            <Field key={field} label={label}>
              {(control) =>
                typeof value === 'string' ? (
                  <Input {...control} value={value} onChange={({ target }) => set(target.value)} />
                ) : (
                  <textarea
                    {...control}
                    className="input"
                    rows={2}
                    value={value.join('\n')}
                    onChange={({ target }) => set(target.value.split('\n'))}
                  />
                )
              }
            </Field>
          );
        })}
      </div>
    </FormDialog>
  );
}
