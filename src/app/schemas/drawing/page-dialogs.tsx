import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { DiagramNode, PlannedPage } from '../../../diagram/model.ts';
import { counted } from '../../../text/counted.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Checkbox, Field, Input, Select } from '../../ui/field.tsx';
import { FormDialog, TextField } from '../../ui/form-dialog.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { redraw } from '../navigation.ts';
import { AUTOMATIC } from './arrangement.ts';
import type { Drawing } from './drawing.ts';
import { planAfterMove, presentPlan, rearrange, showPageDialog, subtypesOn, type PresentPlan } from './page-plan.ts';

const LONGEST_NAME = 120;
const close = (): void => showPageDialog(undefined);
const tidied = (name = ''): string | undefined => name.replace(/\s+/g, ' ').trim() || undefined;

interface PageDialogsProps {
  drawing: Drawing;
  /** The declaration to move. Without one, the dialog lists the pages. */
  node: DiagramNode | undefined;
}

export default function PageDialogs({ drawing, node }: PageDialogsProps): ReactNode {
  const present = useQuery(presentPlan, [drawing.page.schema, drawing.request]).value;
  if (!present) return null;
  return node ? (
    <MoveDialog drawing={drawing} node={node} {...present} />
  ) : (
    <PagesDialog drawing={drawing} {...present} />
  );
}

function MoveDialog({ drawing, node, plan, names }: PresentPlan & { drawing: Drawing; node: DiagramNode }): ReactNode {
  const { page, key } = drawing;
  const subtypes = subtypesOn(page, node.id);
  const [to, setTo] = useState(page.number === 1 ? 1 : 0);
  const [name, setName] = useState('');
  const [withSubtypes, setWithSubtypes] = useState(true);

  function submit(): undefined {
    const { pages, number } = planAfterMove(plan, [node.id, ...(withSubtypes ? subtypes : [])], to, tidied(name));
    close();
    const changes = new Map([[key, { pages, isPlan: true }]]);
    void rearrange(`${node.name} is now on page ${number}`, changes, () => redraw({ page: String(number) }));
  }

  return (
    <FormDialog
      title={`Move ${node.name}`}
      description="Its lines to other pages become page references."
      action="Move"
      onSubmit={submit}
      onClose={close}
    >
      <Field label="To page">
        {(control) => (
          <Select {...control} value={to} onChange={({ target }) => setTo(Number(target.value))}>
            {names.map((pageName, index) => (
              <option key={index} value={index} disabled={index === page.number - 1}>
                {index + 1}: {pageName}
              </option>
            ))}
            <option value={names.length}>A new page</option>
          </Select>
        )}
      </Field>
      {to === names.length && (
        <TextField
          label="Name of the new page"
          placeholder={node.name}
          maxLength={LONGEST_NAME}
          value={name}
          onChange={setName}
        />
      )}
      {subtypes.length > 0 && (
        <Checkbox checked={withSubtypes} onChange={({ target }) => setWithSubtypes(target.checked)}>
          With its {counted(subtypes.length, 'subtype')} on this page
        </Checkbox>
      )}
    </FormDialog>
  );
}

/** `origin` is the page's index when the dialog opened. It is negative for a page that was added since. */
type PageRow = PlannedPage & { origin: number };

function PagesDialog({
  drawing: { page, key },
  plan,
  names,
  isAutomatic,
}: PresentPlan & { drawing: Drawing }): ReactNode {
  const [rows, setRows] = useState<PageRow[]>(() => plan.map((planned, origin) => ({ ...planned, origin })));

  function swap(index: number, other: number): void {
    if (other >= 0 && other < rows.length) setRows(rows.with(index, rows[other]!).with(other, rows[index]!));
  }

  function submit(): undefined {
    const pages = rows.map(({ name, defines, positions }) => ({ name: tidied(name), defines, positions }));
    const number = rows.findIndex(({ origin }) => origin === page.number - 1) + 1 || 1;
    close();
    void rearrange('The pages are saved', new Map([[key, { pages, isPlan: true }]]), () =>
      redraw({ page: String(number) }),
    );
  }

  function reset(): void {
    close();
    void rearrange('The automatic pages are back', new Map([[key, AUTOMATIC]]), () => redraw({ page: undefined }));
  }

  // The arrows stay enabled at the ends of the list, because a button that is disabled loses the keyboard's focus.
  return (
    <FormDialog
      title={`Pages of ${page.schema}`}
      description="To put a declaration on another page, select its symbol and choose Move."
      action="Save"
      wide
      onSubmit={submit}
      onClose={close}
    >
      <ol className="page-rows">
        {rows.map((row, index) => (
          <li key={row.origin}>
            <span className="row-note page-number">{index + 1}</span>
            <Input
              aria-label={`Name of page ${index + 1}`}
              placeholder={plan[row.origin]?.name ? 'Named after its entities' : (names[row.origin] ?? 'New page')}
              maxLength={LONGEST_NAME}
              autoFocus={row.origin < 0}
              value={row.name ?? ''}
              onChange={({ target }) => setRows(rows.with(index, { ...row, name: target.value }))}
            />
            <span className="row-note page-size">
              {row.defines.length > 0 ? counted(row.defines.length, 'declaration') : 'empty'}
            </span>
            <IconButton
              icon={ArrowUp}
              label={`Move page ${index + 1} up`}
              aria-disabled={index === 0}
              onClick={() => swap(index, index - 1)}
            />
            <IconButton
              icon={ArrowDown}
              label={`Move page ${index + 1} down`}
              aria-disabled={index === rows.length - 1}
              onClick={() => swap(index, index + 1)}
            />
            <IconButton
              icon={Trash2}
              label={`Remove page ${index + 1}`}
              disabled={row.defines.length > 0 || rows.length === 1}
              onClick={() => setRows(rows.toSpliced(index, 1))}
            />
          </li>
        ))}
      </ol>
      <div className="page-actions">
        <Button
          icon={Plus}
          onClick={() =>
            setRows([...rows, { defines: [], origin: Math.min(0, ...rows.map(({ origin }) => origin)) - 1 }])
          }
        >
          Add a page
        </Button>
        {!isAutomatic && (
          <Button variant="ghost" onClick={reset}>
            Back to automatic pages
          </Button>
        )}
      </div>
    </FormDialog>
  );
}
