import './form.css';
import { Copy, Ellipsis, Layers, Network, Plus, SearchX, Trash2 } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { goTo } from '../../schemas/index.ts';
import { Breakable } from '../../ui/breakable.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Menu, MenuItem } from '../../ui/menu.tsx';
import { Bar, Section } from '../../ui/panes.tsx';
import { matchesShortcut, useShortcut } from '../../ui/shortcut.ts';
import { EmptyState } from '../../ui/status.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { CHANNELS } from '../channels.ts';
import { data } from '../client.ts';
import { actAndEdit, openDialog, revert } from '../editing.ts';
import { extensionCommandsFor } from '../extension.ts';
import type { InstanceForm } from '../model/forms/form.ts';
import type { DatasetSummary } from '../model/workbench/summary.ts';
import { useSelection } from '../selection.ts';
import { DatasetDetails } from './dataset-details.tsx';
import { InstanceFields, useForm } from './instance-fields.tsx';
import { MOST_REFERRERS, ReferrerList } from './referrer-list.tsx';

/** Of `b_spline_curve` or `IfcWallType`. */
const BETWEEN_WORDS = /(?<=_)|(?<=[a-z])(?=[A-Z])/;

export function InstancePane({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const selection = useSelection();
  const { value: form, loading, error } = useForm(selection);
  if (error) throw error;
  if (selection === undefined) return <DatasetDetails dataset={dataset} />;
  if (form) return <Instance key={form.id} form={form} editable={dataset.schemaLoaded} />;
  return !loading && <EmptyState icon={SearchX} title={`There is no instance #${selection}`} />;
}

/** In a field too, undo is the dataset's: each keystroke has been an edit. */
function onKeyDown(event: KeyboardEvent): void {
  const redo = matchesShortcut(event, 'Ctrl+Shift+Z') || matchesShortcut(event, 'Ctrl+Y');
  if (!redo && !matchesShortcut(event, 'Ctrl+Z')) return;
  event.preventDefault();
  void revert(redo ? 'redo' : 'undo');
}

function Instance({ form, editable }: { form: InstanceForm; editable: boolean }): ReactNode {
  const { id, entity, leaves } = form;
  const description = leaves.length > 1 ? `A complex instance of ${entity}.` : leaves[0]?.description;
  const referrers = useQuery(data.referrers, [id, MOST_REFERRERS]).value;
  // Just after a click, the form is still that of the instance selected before.
  const selected = useSelection() ?? id;
  const duplicate = (): void => void (leaves.length > 0 && actAndEdit({ kind: 'duplicate', id: selected }));
  const remove = (): void => void (editable && openDialog({ kind: 'delete-instance', id: selected }));
  useShortcut('Ctrl+D', duplicate);
  useShortcut('Delete', remove);

  const newReferrer = (
    <IconButton
      small
      icon={Plus}
      label={`New instance that refers to #${id}…`}
      disabled={leaves.length === 0}
      onClick={() => openDialog({ kind: 'new-instance', referringTo: id })}
    />
  );
  return (
    <div className="pane instance-pane" onKeyDown={onKeyDown}>
      <Bar>
        <h2 className="spacer" title={entity}>
          <span className="instance-id">#{id}</span> <Breakable text={entity} at={BETWEEN_WORDS} />
        </h2>
        <IconButton
          icon={Copy}
          label="Duplicate"
          shortcut="Ctrl+D"
          disabled={leaves.length === 0}
          onClick={duplicate}
        />
        <IconButton icon={Trash2} label="Delete…" shortcut="Delete" disabled={!editable} onClick={remove} />
        <Menu align="end" trigger={<IconButton icon={Ellipsis} label="Instance actions" disabled={!editable} />}>
          <MenuItem icon={Layers} onSelect={() => openDialog({ kind: 'change-entity', id })}>
            Change or combine entities…
          </MenuItem>
          {leaves.map(({ name, schema }) => (
            <MenuItem key={name} icon={Network} onSelect={() => goTo({ schema, name })}>
              Show {name} in the diagram
            </MenuItem>
          ))}
        </Menu>
      </Bar>
      <div className="scroll">
        <div className="instance-body">
          {description && <p className="entity-description muted">{description}</p>}
          <InstanceFields form={form} />
          <CommandButtons id={id} />
        </div>
        <Section title="Referred to by" count={referrers?.count} actions={newReferrer} flush>
          {referrers && <ReferrerList referrers={referrers} />}
        </Section>
      </div>
    </div>
  );
}

/** The actions that other features offer for the instance, such as Approve. */
function CommandButtons({ id }: { id: number }): ReactNode {
  const commands = useQuery(extensionCommandsFor, [id], [CHANNELS.contents]).value;
  if (!commands?.length) return null;
  return (
    <div className="instance-commands" role="group" aria-label={`Actions on #${id}`}>
      {commands.map(({ label, icon, run }) => (
        <Button key={label} small icon={icon} onClick={() => run()}>
          {label}
        </Button>
      ))}
    </div>
  );
}
