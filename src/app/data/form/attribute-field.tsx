import { useId, useState, type ReactNode } from 'react';
import { DERIVED, isAggregate, type Value } from '../../../dataset/value.ts';
import { Button } from '../../ui/button.tsx';
import { act } from '../editing.ts';
import type { ComputedField, Field, InstanceForm } from '../model/forms/form.ts';
import { controlsIn } from './editor-props.ts';
import { ProblemNotes } from './problem-note.tsx';
import { ValueEditor } from './value-editor.tsx';
import { InverseText, ValueText } from './value-text.tsx';

export function AttributeField({ form, field }: { form: InstanceForm; field: Field }): ReactNode {
  const { name, optional, problems } = field;
  const notes = useId();
  const [value, setValue] = useSentValue(form, field);
  return (
    <div className="attribute" data-attribute={name} data-unset={value === null}>
      <Heading field={field} remark={optional ? 'optional' : undefined} />
      <ValueEditor
        type={field.type}
        value={value}
        onChange={setValue}
        place={{ id: form.id, attribute: name, path: [] }}
        control={{
          'aria-label': name,
          'aria-describedby': notes,
          'aria-required': !optional,
          'aria-invalid': problems.some(({ severity }) => severity === 'error'),
        }}
        targets={form.targets}
        recommended={field.recommended}
      />
      <div id={notes}>
        <ProblemNotes problems={problems} />
      </div>
    </div>
  );
}

/** The field's value, or the last one sent while the form has not yet caught up with it. */
function useSentValue(form: InstanceForm, field: Field): [Value, (value: Value, run?: string) => void] {
  const [sent, setSent] = useState<{ value: Value; revision: number }>();

  async function send(value: Value, run?: string): Promise<void> {
    const mine = { value, revision: Infinity };
    setSent(mine);
    const outcome = await act({ kind: 'set', id: form.id, attribute: field.name, value, run });
    setSent((last) => (last === mine ? outcome && { value, revision: outcome.revision } : last));
  }

  return [sent && form.revision < sent.revision ? sent.value : field.value, send];
}

export function ComputedAttribute({ form, field }: { form: InstanceForm; field: ComputedField }): ReactNode {
  const { name, kind, result, problems } = field;
  const Text = kind === 'inverse' ? InverseText : ValueText;
  // An entity can have dozens of inverse attributes, most of them empty.
  const empty = result.kind === 'value' && isAggregate(result.value) && result.value.length === 0;
  return (
    <div className="attribute" data-attribute={name} data-empty={empty} role="group" aria-label={name} tabIndex={-1}>
      <Heading field={field} remark={empty ? `${kind}, empty` : kind} />
      {!empty && (
        <div className="value-box">
          {result.kind === 'value' ? (
            <Text value={result.value} targets={form.targets} />
          ) : (
            <span className="muted">Not evaluated, because {result.reason}</span>
          )}
        </div>
      )}
      <ProblemNotes problems={problems} />
      {field.isWritten && (
        <div>
          <Button small onClick={() => act({ kind: 'set', id: form.id, attribute: name, value: DERIVED })}>
            Write it as *
          </Button>
        </div>
      )}
    </div>
  );
}

function Heading({ field, remark }: { field: Field | ComputedField; remark: string | undefined }): ReactNode {
  return (
    <div className="attribute-heading" onClick={(event) => controlsIn(event.currentTarget.parentElement)[0]?.focus()}>
      <span className="attribute-name" title={field.description}>
        {field.name}
      </span>
      {remark && <span className="attribute-remark muted">{remark}</span>}
      <span className="attribute-type truncate" title={field.declared}>
        {field.declared}
      </span>
    </div>
  );
}
