import type { ReactNode } from 'react';
import type { Command } from '../shell/contributions.ts';
import { MenuItem } from '../ui/menu.tsx';

/** The commands are asked for when the menu opens. */
export function CommandItems({ commands }: { commands: () => Command[] }): ReactNode {
  return commands().map(({ title, icon, run }) => (
    <MenuItem key={title} icon={icon} onSelect={run}>
      {title}
    </MenuItem>
  ));
}
