import { useState, type ReactNode } from 'react';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Button } from '../../ui/button.tsx';
import { Field, Select } from '../../ui/field.tsx';
import { Notice } from '../../ui/status.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { CHANNELS } from '../channels.ts';
import { data } from '../client.ts';
import { act } from '../editing.ts';
import { keyOf, type LostNameChoice } from '../model/workbench/lost-names.ts';
import { lostNameText, lostNamesNotice } from '../model/workbench/wording.ts';

/** Offers to make the data follow a rename in its schema. */
export function LostNamesNotice(): ReactNode {
  const lost = useQuery(data.lostNames, [], [CHANNELS.problems]).value ?? [];
  const [asked, setAsked] = useState<LostNameChoice[]>();
  const action = (
    <Button small onClick={() => setAsked(lost)}>
      Rename in the data…
    </Button>
  );
  return (
    <>
      {lost.length > 0 && (
        <Notice tone="warning" actions={action}>
          {lostNamesNotice(lost)}
        </Notice>
      )}
      {asked && <LostNamesDialog lost={asked} onClose={() => setAsked(undefined)} />}
    </>
  );
}

function LostNamesDialog({ lost, onClose }: { lost: LostNameChoice[]; onClose: () => void }): ReactNode {
  const [chosen, setChosen] = useState(lost.map(({ likely }) => likely ?? ''));
  const replacements = lost.flatMap(({ kind, name, extent }, at) =>
    chosen[at] ? { kind, name, extent, by: chosen[at] } : [],
  );

  function submit(): undefined {
    onClose();
    void act({ kind: 'replace-names', replacements });
  }

  return (
    <FormDialog
      title="Rename in the data"
      description="Each instance that uses an old name takes the new one. No value is overwritten, and Undo takes it all back."
      action="Rename"
      disabled={replacements.length === 0}
      onSubmit={submit}
      onClose={onClose}
    >
      {lost.map((name, at) => (
        <Field key={keyOf(name)} label={`The ${lostNameText(name)} becomes`}>
          {(control) => (
            <Select {...control} value={chosen[at]} onChange={({ target }) => setChosen(chosen.with(at, target.value))}>
              <option value="">(leave it)</option>
              {name.choices.map((choice) => (
                <option key={choice}>{choice}</option>
              ))}
            </Select>
          )}
        </Field>
      ))}
    </FormDialog>
  );
}
