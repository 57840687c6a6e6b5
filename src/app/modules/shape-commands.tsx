/** The commands on one shape of a view, which its keys, its menu and the palette share. */
import { type KeyboardEvent, type ReactNode } from 'react';
import type { Point } from '../../diagram/geometry.ts';
import type { InstanceCommand } from '../data/index.ts';
import { useViewCommands } from '../figures/index.ts';
import { MenuAt, MenuItem, MenuSeparator } from '../ui/menu.tsx';
import { useQuery } from '../worker/use-query.ts';
import { actionCommandOf } from './actions/commands.tsx';
import { modules } from './client.ts';

export interface ShapeCommand extends InstanceCommand {
  /** As it is shown, such as `F2` or `Alt+↑`. */
  shortcut?: string;
}

/** A Mac's delete key is Backspace. */
const KEY_NAMES: Record<string, string> = { ArrowUp: '↑', ArrowDown: '↓', Insert: '+', Backspace: 'Delete' };

/** Runs the command whose shortcut was pressed. Enter stands for F2 on a shape that is selected already. */
export function runShortcut(event: KeyboardEvent, commands: readonly ShapeCommand[], isSelected: boolean): void {
  const key = isSelected && event.key === 'Enter' ? 'F2' : (KEY_NAMES[event.key] ?? event.key);
  const modifier = event.ctrlKey || event.metaKey ? 'Ctrl+' : event.altKey ? 'Alt+' : '';
  const command = commands.find(({ shortcut }) => shortcut === modifier + key);
  if (!command) return;
  event.preventDefault();
  command.run();
}

export interface ShapeMenuRequest {
  id: number;
  name: string;
  commands: readonly ShapeCommand[];
  /** In the window. */
  at: Point;
}

/** A shape's own commands, and then the actions that its instance can take. */
export function ShapeMenu({ id, name, commands, at, onClose }: ShapeMenuRequest & { onClose: () => void }): ReactNode {
  const actions = useQuery(modules.actions, [id]).value;
  if (!actions) return null;
  const item = ({ label, icon, shortcut, run }: ShapeCommand): ReactNode => (
    <MenuItem key={label} icon={icon} hint={shortcut} onSelect={run}>
      {label}
    </MenuItem>
  );
  return (
    <MenuAt label={name} at={at} onClose={onClose}>
      {commands.map(item)}
      {actions.length > 0 && <MenuSeparator />}
      {actions.map((action) => item(actionCommandOf(action, id)))}
    </MenuAt>
  );
}

/** Offers the selected shape's commands in the palette. */
export function PaletteCommands({
  group,
  name,
  commands,
}: {
  group: string;
  name: string;
  commands: () => ShapeCommand[];
}): null {
  useViewCommands(commands().map(({ label, ...rest }) => ({ group, title: label, detail: name, ...rest })));
  return null;
}
