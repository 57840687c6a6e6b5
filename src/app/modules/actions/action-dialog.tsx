import { useState, type ReactNode } from 'react';
import type { ActionFormField } from '../../../library/actions.ts';
import { formatMoment, MINUTE } from '../../../library/time/moment.ts';
import { selectInstance, send } from '../../data/index.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Input, TextArea } from '../../ui/field.tsx';
import { FormDialog, TextField } from '../../ui/form-dialog.tsx';
import { toast } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { modules } from '../client.ts';
import type { ActionHeading } from '../service.ts';
import './actions.css';

export interface ActionRequest {
  action: ActionHeading;
  item: number;
  /** The item in words. */
  subject: string;
  fields: ActionFormField[];
}

export default function ActionDialog({
  action,
  item,
  subject,
  fields,
  onClose,
}: ActionRequest & { onClose: () => void }): ReactNode {
  const [values, setValues] = useState(Object.fromEntries(fields.map(({ name, initial = '' }) => [name, initial])));

  async function submit(): Promise<string | undefined> {
    const result = await send(modules.runAction(action.id, item, values));
    if ('fault' in result) return result.fault;
    onClose();
    const run = (): void => selectInstance(result.subject);
    toast({ tone: 'success', title: action.confirmation, detail: subject, action: { label: 'Show', run } });
    return undefined;
  }

  return (
    <FormDialog title={action.label} description={subject} action={action.label} onSubmit={submit} onClose={onClose}>
      {fields.map((field) => (
        <ActionInput
          key={field.name}
          field={field}
          value={values[field.name]!}
          onChange={(value) => setValues((others) => ({ ...others, [field.name]: value }))}
        />
      ))}
    </FormDialog>
  );
}

interface ActionInputProps {
  field: ActionFormField;
  value: string;
  onChange: (value: string) => void;
}

function ActionInput({ field, value, onChange }: ActionInputProps): ReactNode {
  const { label, required, placeholder, choices, isLong, dateOf } = field;
  const reading = useQuery(modules.readingOf, dateOf && value.trim() ? [dateOf, value] : undefined).value;
  if (!isLong && !dateOf) return <TextField {...{ label, required, placeholder, choices, value, onChange }} />;
  const text = { required, value, onChange: ({ target }: { target: { value: string } }) => onChange(target.value) };
  return (
    <Field label={label} hint={dateOf && (reading ?? 'A date, with a time and a zone if they are known')}>
      {(control) =>
        isLong ? (
          <TextArea {...control} {...text} />
        ) : (
          <div className="action-date">
            <Input {...control} {...text} placeholder="e.g. 2026-03-14 09:30 +01:00" />
            <Button onClick={() => onChange(now().split(' ')[0]!)}>Today</Button>
            <Button onClick={() => onChange(now())}>Now</Button>
          </div>
        )
      }
    </Field>
  );
}

/** The date, the time to the minute, and the zone where the user is. */
function now(): string {
  const zone = -new Date().getTimezoneOffset();
  return formatMoment({ clock: (Math.floor(Date.now() / MINUTE) + zone) * MINUTE, zone });
}
