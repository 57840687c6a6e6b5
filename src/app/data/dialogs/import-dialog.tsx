/** The preview of a CSV file or a pasted block, in which the user settles how it is read. */
import './import.css';
import { useState, type ReactNode } from 'react';
import { counted } from '../../../text/counted.ts';
import { ENCODINGS } from '../../../text/decode.ts';
import { Checkbox, Field, Input, Select } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Loading, Notice } from '../../ui/status.tsx';
import { toast } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { CHANNELS } from '../channels.ts';
import { data, send } from '../client.ts';
import { closeDialog } from '../editing.ts';
import type { ImportPreview } from '../model/views/import/preview.ts';
import type { ImportChoices, SheetSource } from '../model/views/import/sheet-source.ts';
import { showInData } from '../selection.ts';
import { ImportTable } from './import-table.tsx';

const DELIMITER_NAMES = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Vertical bar' };

let lastSerial = 0;

export function ImportDialog({ source }: { source: SheetSource }): ReactNode {
  const [serial] = useState(() => ++lastSerial);
  const [choices, setChoices] = useState<ImportChoices>({});
  const ask = (asked: ImportChoices): Promise<ImportPreview | undefined> => data.previewRows(source, serial, asked);
  const { value: preview, loading, error } = useQuery(ask, [choices], [CHANNELS.contents]);
  const choose = (changed: ImportChoices): void => setChoices({ ...choices, ...changed });
  const isFile = source.kind === 'csv';
  const count = preview ? preview.counts.new + preview.counts.changed : 0;

  async function submit(): Promise<string | undefined> {
    const entered = await send(data.enterRows(source, choices));
    if (!entered?.preview.ready) return 'The dataset has changed meanwhile. Look at the preview again.';
    closeDialog();
    if (isFile) showInData({ view: 'table', entity: entered.preview.entity, select: entered.first?.toString() });
    toast({ tone: 'success', title: `Entered ${counted(count, 'row')}`, detail: outcomeOf(entered.preview) });
    return undefined;
  }

  return (
    <FormDialog
      wide
      title={isFile ? `Import ${source.name}` : 'Paste cells'}
      description="Each cell is shown as it was understood. Nothing changes until you confirm."
      action={`${isFile ? 'Import' : 'Paste'}${preview?.ready && count > 0 ? ` ${counted(count, 'row')}` : ''}`}
      disabled={loading || !preview?.ready || count === 0}
      onSubmit={submit}
      onClose={closeDialog}
    >
      <div className="import-preview" aria-busy={loading}>
        {error && <Notice tone="error">{error.message}</Notice>}
        {!preview && !error && <Loading />}
        {preview && (
          <>
            <Settings preview={preview} choices={choices} onChoose={choose} />
            <ImportTable
              preview={preview}
              onKey={isFile ? (column, key) => choose({ keys: withKey(choices.keys, column, key) }) : undefined}
            />
            <Findings preview={preview} choices={choices} onChoose={choose} />
          </>
        )}
      </div>
    </FormDialog>
  );
}

/** An attribute goes to one column only, so another column that was given it loses it. */
function withKey(keys: ImportChoices['keys'] = {}, column: number, key: string): ImportChoices['keys'] {
  return {
    ...Object.fromEntries(Object.entries(keys).map(([at, other]) => [at, other === key ? '' : other])),
    [column]: key,
  };
}

interface PartProps {
  preview: ImportPreview;
  choices: ImportChoices;
  onChoose: (changed: ImportChoices) => void;
}

function Settings({ preview, choices, onChoose }: PartProps): ReactNode {
  const { format, entity, ambiguous, conventions, asks } = preview;
  const { used = [], unused = [] } = useQuery(data.tableChoices, []).value ?? {};
  const entities = [...new Set([...(entity ? [entity] : []), ...used, ...unused])].sort((a, b) =>
    a.localeCompare(b, 'en'),
  );
  const choice = (
    label: string,
    name: keyof ImportChoices,
    value: string | undefined,
    options: Record<string, string>,
  ): ReactNode => (
    <Field label={label}>
      {(control) => (
        <Select
          {...control}
          aria-invalid={value === undefined && asks}
          value={value ?? ''}
          // The columns are matched anew for another entity or delimiter.
          onChange={({ target }) =>
            onChoose({ [name]: target.value, ...((name === 'entity' || name === 'delimiter') && { keys: undefined }) })
          }
        >
          {value === undefined && <option value="">Choose…</option>}
          {Object.entries(options).map(([key, text]) => (
            <option key={key} value={key}>
              {text}
            </option>
          ))}
        </Select>
      )}
    </Field>
  );
  const encodings = Object.fromEntries(ENCODINGS.map(({ name, label }) => [name, label]));
  return (
    <div className="import-settings">
      {format && (
        <>
          {choice('Each row is a', 'entity', entity, Object.fromEntries(entities.map((name) => [name, name])))}
          <Field label="Headings in row">
            {(control) => (
              <Input
                {...control}
                type="number"
                min={0}
                title="0 if there are no headings"
                value={choices.headingRow ?? format.headingRow}
                onChange={({ target }) => onChoose({ headingRow: Math.max(0, Math.floor(Number(target.value))) })}
              />
            )}
          </Field>
          {choice('Delimiter', 'delimiter', format.delimiter, {
            [format.delimiter]: format.delimiter,
            ...DELIMITER_NAMES,
          })}
          {choice('Encoding', 'encoding', format.encoding, { [format.encoding]: format.encoding, ...encodings })}
        </>
      )}
      {ambiguous.dayOrder &&
        choice(`In ${ambiguous.dayOrder.split(/\s+(?=\d+:)/)[0]}, first comes`, 'dayOrder', conventions.dayOrder, {
          'day-first': 'The day',
          'month-first': 'The month',
        })}
      {ambiguous.decimalMark &&
        choice(
          `In ${ambiguous.decimalMark}, the decimal mark is`,
          'decimalMark',
          conventions.decimalMark ?? (asks ? undefined : '.'),
          { '.': 'A point', ',': 'A comma' },
        )}
    </div>
  );
}

function Findings({ preview, choices, onChoose }: PartProps): ReactNode {
  const { refusal, asks, faults, faultCount, remarks, format, missingNames, counts } = preview;
  const notes = [...(format?.encodingDoubt ? [`${format.encodingDoubt}.`] : []), ...remarks];
  if (refusal) return <Notice tone="error">{refusal}</Notice>;
  return (
    <>
      {asks && <Notice tone="warning">Some cells can be read in two ways. Choose above which is meant.</Notice>}
      {faults.length > 0 && (
        <ul className="import-faults" aria-label="Cells that cannot be read" tabIndex={0}>
          {faults.map(({ place, text, message }, at) => (
            <li key={at}>
              <strong>{place}</strong>
              {text && <> “{text.slice(0, 60)}”</>}: {message.replace(/(?<![.?])$/, '.')}
            </li>
          ))}
          {faultCount > faults.length && <li>And {counted(faultCount - faults.length, 'other')}.</li>}
        </ul>
      )}
      {notes.length > 0 && <Notice>{notes.join(' ')}</Notice>}
      <div className="import-outcome">
        <span role="status" className="spacer">
          {outcomeOf(preview)}
        </span>
        {preview.totalRow !== undefined && (
          <Checkbox checked={!choices.keepsTotal} onChange={({ target }) => onChoose({ keepsTotal: !target.checked })}>
            Leave out the total in row {preview.totalRow}
          </Checkbox>
        )}
        {missingNames > 0 && (
          <Checkbox
            checked={choices.createsMissing ?? false}
            onChange={({ target }) => onChoose({ createsMissing: target.checked })}
          >
            Create instances for {counted(missingNames, 'unknown name')}
          </Checkbox>
        )}
        {faultCount > 0 && !asks && (
          <Checkbox
            checked={choices.skipsFaultyRows ?? false}
            onChange={({ target }) => onChoose({ skipsFaultyRows: target.checked })}
          >
            Leave out {counted(counts.faulty, 'row')} with faults
          </Checkbox>
        )}
      </div>
    </>
  );
}

function outcomeOf({ counts }: ImportPreview): string {
  const words = { new: 'new', changed: 'changed', unchanged: 'unchanged', faulty: 'not readable' };
  return (Object.keys(words) as (keyof typeof words)[])
    .flatMap((outcome) => (counts[outcome] > 0 ? `${counts[outcome].toLocaleString('en')} ${words[outcome]}` : []))
    .join(', ');
}
