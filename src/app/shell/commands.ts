import { ArrowLeftRight, Database, FolderOpen, Network, SunMoon, type LucideIcon } from 'lucide-react';
import { WORKSPACE_NAMES, type WorkspaceName } from './address.ts';
import type { Command } from './contributions.ts';
import { features } from './features.ts';
import { latestAddressIn, navigate } from './navigation.ts';
import { chooseFiles } from './open-files.ts';
import { toggleTheme } from './theme.ts';

export const WORKSPACES: Record<WorkspaceName, { title: string; icon: LucideIcon }> = {
  schemas: { title: 'Schemas', icon: Network },
  data: { title: 'Data', icon: Database },
  mapping: { title: 'Mapping', icon: ArrowLeftRight },
};

export async function allCommands(): Promise<Command[]> {
  const goTo = WORKSPACE_NAMES.map((name) => ({
    group: 'General',
    title: `Go to ${WORKSPACES[name].title}`,
    icon: WORKSPACES[name].icon,
    run: () => navigate(latestAddressIn(name)),
  }));
  return [
    { group: 'General', title: 'Open files…', icon: FolderOpen, shortcut: 'Ctrl+O', run: chooseFiles },
    ...goTo,
    { group: 'General', title: 'Switch between light and dark theme', icon: SunMoon, run: toggleTheme },
    ...(await gather(features.map((feature) => feature.commands?.()))),
  ];
}

export function searchEverything(text: string): Promise<Command[]> {
  return gather(features.map((feature) => feature.search?.(text)));
}

export function commandsMatching(commands: readonly Command[], text: string): Command[] {
  const words = text.toLowerCase().split(/\s+/);
  return commands.filter(({ group, title }) => words.every((word) => `${group} ${title}`.toLowerCase().includes(word)));
}

/** One feature's failure does not empty the palette. */
async function gather(answers: (Command[] | Promise<Command[]> | undefined)[]): Promise<Command[]> {
  const settled = await Promise.allSettled(answers);
  return settled.flatMap((answer) => (answer.status === 'fulfilled' && answer.value) || []);
}
