import { ArrowUpRight, Trash2 } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { sameName } from '../../../text/names.ts';
import { IconButton } from '../../ui/button.tsx';
import { Select } from '../../ui/field.tsx';
import { useQuery, type Query } from '../../worker/use-query.ts';
import { CHANNELS } from '../channels.ts';
import { data } from '../client.ts';
import { act } from '../editing.ts';
import type { InstanceForm } from '../model/forms/form.ts';
import { formsInView, selectInstance, useFocusRequest } from '../selection.ts';
import { RecordText } from '../views/record-text.tsx';
import { AttributeField, ComputedAttribute } from './attribute-field.tsx';
import { controlsIn } from './editor-props.ts';
import { ProblemNotes } from './problem-note.tsx';
import { ValueText } from './value-text.tsx';

export function useForm(id: number | undefined): Query<InstanceForm | undefined> {
  return useQuery(data.form, id === undefined ? undefined : [id], [CHANNELS.problems]);
}

export function InstanceFields({ form }: { form: InstanceForm }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const request = useFocusRequest((state) => (state.request?.id === form.id ? state.request : undefined));
  useEffect(() => {
    if (!request) return;
    useFocusRequest.setState({ request: undefined });
    focusAttribute(element.current!, request.attribute);
  }, [request]);
  useEffect(() => {
    formsInView.add(form.id);
    return () => void formsInView.delete(form.id);
  }, [form.id]);

  return (
    <div ref={element} className="instance-fields" role="group" aria-label={`#${form.id} ${form.entity}`} tabIndex={-1}>
      <ProblemNotes problems={form.problems} />
      {form.record && (
        <pre className="code-block">
          <RecordText text={form.record} focusable />
        </pre>
      )}
      {form.fields.map((field) => (
        <AttributeField key={field.name} form={form} field={field} />
      ))}
      {form.strays.map((stray) => (
        <Stray key={stray.name} form={form} stray={stray} />
      ))}
      {form.computed.map((field) => (
        <ComputedAttribute key={field.name} form={form} field={field} />
      ))}
      {!form.record && form.fields.length + form.computed.length === 0 && (
        <p className="muted">{form.entity} has no attributes.</p>
      )}
    </div>
  );
}

function focusAttribute(fields: HTMLElement, name: string | undefined): void {
  const attributes = [...fields.querySelectorAll<HTMLElement>(':scope > .attribute')];
  const wanted = attributes.find(({ dataset }) =>
    name === undefined ? dataset.unset === 'true' : sameName(dataset.attribute, name),
  );
  (controlsIn(wanted ?? fields)[0] ?? wanted ?? fields).focus();
}

/** A value whose attribute the entity lacks. It returns by itself if the attribute does. */
function Stray({ form, stray }: { form: InstanceForm; stray: InstanceForm['strays'][number] }): ReactNode {
  const { id } = form;
  const { name, value } = stray;
  const unset = form.fields.filter((field) => field.value === null);
  return (
    <div className="attribute stray" data-attribute={name} tabIndex={-1} role="group" aria-label={`Kept value ${name}`}>
      <div className="attribute-heading">
        <span className="attribute-name">{/^\d+$/.test(name) ? `Value ${name}` : name}</span>
        <span className="muted truncate">kept, though not in the schema</span>
      </div>
      <div className="value-box">
        <ValueText value={value} targets={form.targets} />
      </div>
      <div className="editor-line">
        <Select
          aria-label={`Move ${name} to`}
          value=""
          disabled={unset.length === 0}
          onChange={({ target }) => act({ kind: 'move-stray', id, stray: name, attribute: target.value })}
        >
          <option value="">Move to an unset attribute…</option>
          {unset.map((field) => (
            <option key={field.name}>{field.name}</option>
          ))}
        </Select>
        <IconButton
          small
          icon={Trash2}
          label={`Drop ${name}`}
          onClick={() => act({ kind: 'set', id, attribute: name, value: null })}
        />
      </div>
      <ProblemNotes problems={stray.problems} />
    </div>
  );
}

/** The form of an instance inside the field that refers to it. */
export function NestedForm({ id }: { id: number }): ReactNode {
  const { value: form, stale } = useForm(id);
  if (!form) return !stale && <p className="field-note">There is no instance #{id}.</p>;
  return (
    <div className="nested-form">
      <header>
        <span className="instance-id">#{id}</span>
        <strong className="truncate spacer">{form.entity}</strong>
        <IconButton small icon={ArrowUpRight} label={`Select #${id}`} onClick={() => selectInstance(id)} />
      </header>
      <InstanceFields form={form} />
    </div>
  );
}
