import { ChevronsDownUp, ChevronsUpDown, Copy, Crosshair, MoveRight, Plus, SquarePen, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import type { GraphNode } from '../../../figures/graph/instances.ts';
import { MenuAt, MenuItem, MenuLabel, MenuSeparator } from '../../ui/menu.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { actAndEdit, openDialog } from '../editing.ts';
import { extensionCommandsFor } from '../extension.ts';
import type { AttributePort, LinkableInstance } from '../model/views/graph.ts';
import { goToField } from '../selection.ts';

interface InstanceMenuProps {
  node: GraphNode;
  linkable: LinkableInstance;
  /** In the window. */
  at: Point;
  /** Whether the user has unfolded this instance's values. */
  unfolded: boolean;
  onFold: () => void;
  onExplore: () => void;
  onLink: (port: AttributePort) => void;
  onClose: () => void;
}

/** What can be done with one instance of the graph. */
export function InstanceMenu({
  node,
  linkable,
  at,
  unfolded,
  onFold,
  onExplore,
  onLink,
  onClose,
}: InstanceMenuProps): ReactNode {
  const { id, entity, rows } = node;
  const commands = useQuery(extensionCommandsFor, [id]).value;
  const hasType = linkable.entities.length > 0;
  // Items that arrived late would move the others from under the pointer.
  if (!commands) return null;
  return (
    <MenuAt label={`Actions on #${id}`} at={at} onClose={onClose}>
      <MenuLabel>
        #{id} {entity}
      </MenuLabel>
      <MenuItem icon={SquarePen} hint="Enter" onSelect={() => goToField({ id })}>
        Edit in the form
      </MenuItem>
      <MenuItem icon={Crosshair} hint="Space" onSelect={onExplore}>
        Show its neighbours
      </MenuItem>
      {(unfolded || rows.some(({ folded }) => folded.length > 0)) && (
        <MenuItem icon={unfolded ? ChevronsDownUp : ChevronsUpDown} onSelect={onFold}>
          {unfolded ? 'Fold' : 'Unfold'} its dates and units
        </MenuItem>
      )}
      {hasType && (
        <>
          <MenuSeparator />
          {linkable.ports.map((port) => (
            <MenuItem key={port.place.attribute} icon={MoveRight} onSelect={() => onLink(port)}>
              {port.place.path.length > 0 ? 'Add to' : 'Set'} {port.place.attribute}…
            </MenuItem>
          ))}
          <MenuItem icon={Plus} onSelect={() => openDialog({ kind: 'new-instance', referringTo: id })}>
            New instance that refers to it…
          </MenuItem>
          {commands.length > 0 && <MenuSeparator />}
          {commands.map(({ label, icon, run }) => (
            <MenuItem key={label} icon={icon} onSelect={run}>
              {label}
            </MenuItem>
          ))}
          <MenuSeparator />
          <MenuItem icon={Copy} hint="Ctrl+D" onSelect={() => actAndEdit({ kind: 'duplicate', id })}>
            Duplicate
          </MenuItem>
          <MenuItem icon={Trash2} hint="Delete" danger onSelect={() => openDialog({ kind: 'delete-instance', id })}>
            Delete…
          </MenuItem>
        </>
      )}
    </MenuAt>
  );
}
