import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../../text/counted.ts';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Checkbox } from '../../ui/field.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { act, actAndEdit, closeDialog, closingTo } from '../editing.ts';
import { useForm } from '../form/instance-fields.tsx';
import { MOST_REFERRERS, ReferrerList } from '../form/referrer-list.tsx';
import type { EntityChoice } from '../model/forms/entities.ts';
import { showInData } from '../selection.ts';
import { EntityPicker } from './entity-picker.tsx';

export function NewInstanceDialog({ referringTo }: { referringTo: number | undefined }): ReactNode {
  const choices = useQuery(data.entityChoices, [referringTo]).value;

  function create({ entity, attribute }: EntityChoice): void {
    closeDialog();
    void actAndEdit({ kind: 'create', entity, ...(attribute && { referring: { attribute, target: referringTo! } }) });
  }

  const title = referringTo === undefined ? 'New instance' : `New instance that refers to #${referringTo}`;
  return (
    <Dialog wide title={title} onClose={closeDialog}>
      <EntityPicker choices={choices} onChoose={create} />
    </Dialog>
  );
}

export function ChangeEntityDialog({ id }: { id: number }): ReactNode {
  const form = useForm(id).value;
  const choices = useQuery(data.entityChoices, [undefined]).value;
  const [changed, setChanged] = useState<string[]>();
  if (!form || !choices) return null;
  const entities = changed ?? form.leaves.map(({ name }) => name);
  return (
    <FormDialog
      wide
      title={`Entities of #${id}`}
      description="Several entities make a complex instance. Values follow their attributes by name, and the rest are kept aside."
      action="Apply"
      disabled={!changed?.length}
      {...closingTo(() => act({ kind: 'retype', id, entities }))}
    >
      <div className="entity-chips">
        {entities.map((name) => (
          <Button
            key={name}
            small
            aria-label={`Remove ${name}`}
            onClick={() => setChanged(entities.filter((other) => other !== name))}
          >
            {name} <X aria-hidden />
          </Button>
        ))}
        {entities.length === 0 && <span className="muted">Choose at least one entity.</span>}
      </div>
      <EntityPicker
        choices={choices.filter(({ entity }) => !entities.includes(entity))}
        onChoose={({ entity }) => setChanged([...entities, entity])}
      />
    </FormDialog>
  );
}

export function DeleteInstanceDialog({ id }: { id: number }): ReactNode {
  const form = useForm(id).value;
  const referrers = useQuery(data.referrers, [id, MOST_REFERRERS]).value;
  const [clearReferences, setClearReferences] = useState(true);
  if (!form || !referrers) return null;
  const { count } = referrers;

  function remove(): void {
    showInData({ select: undefined }, { replace: true });
    void act({ kind: 'delete', id, clearReferences });
  }

  return (
    <FormDialog
      title={`Delete #${id} ${form.entity}?`}
      description={form.label}
      action="Delete"
      danger="undoable"
      {...closingTo(remove)}
    >
      <p>
        {count === 0
          ? 'Nothing refers to it.'
          : `${counted(count, 'attribute')} ${count === 1 ? 'refers' : 'refer'} to it:`}
      </p>
      {count > 0 && (
        <>
          <ReferrerList referrers={referrers} onLeave={closeDialog} />
          <Checkbox checked={clearReferences} onChange={({ target }) => setClearReferences(target.checked)}>
            Remove these references too, so that none dangles
          </Checkbox>
        </>
      )}
    </FormDialog>
  );
}
