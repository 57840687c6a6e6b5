import {
  ArrowLeftRight,
  Database,
  FolderOpen,
  Network,
  PanelLeftClose,
  PanelLeftOpen,
  PanelRightClose,
  PanelRightOpen,
  SunMoon,
  type LucideIcon,
} from 'lucide-react';
import { isPaneShown, toggleSidePane, useSidePanes, type PaneSide } from '../ui/side-panes.ts';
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

export const PANES: Record<PaneSide, { shortcut: string; hideIcon: LucideIcon; showIcon: LucideIcon }> = {
  left: { shortcut: 'Ctrl+B', hideIcon: PanelLeftClose, showIcon: PanelLeftOpen },
  right: { shortcut: 'Ctrl+Alt+B', hideIcon: PanelRightClose, showIcon: PanelRightOpen },
};

function paneCommands(side: PaneSide): Command[] {
  const state = useSidePanes.getState();
  const detail = state.labels[side];
  if (detail === undefined) return [];
  const { shortcut, hideIcon, showIcon } = PANES[side];
  const shown = isPaneShown(state, side);
  const title = `${shown ? 'Hide' : 'Show'} the ${side} pane`;
  return [
    { group: 'General', title, detail, shortcut, icon: shown ? hideIcon : showIcon, run: () => toggleSidePane(side) },
  ];
}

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
    ...paneCommands('left'),
    ...paneCommands('right'),
    ...(await gather(features.map((feature) => feature.commands?.()))),
  ];
}

export function searchEverything(text: string): Promise<Command[]> {
  return gather(features.map((feature) => feature.search?.(text)));
}

/** Lists the commands whose titles have every word, then the search results. If a result has exactly that name, the results come first. */
export function listingFor(text: string, commands: readonly Command[], found: readonly Command[]): Command[] {
  const words = text.toLowerCase().split(/\s+/);
  const matching = commands.filter(({ title }) => words.every((word) => title.toLowerCase().includes(word)));
  const isNamed = found.some(({ title }) => title.toLowerCase() === words.join('_'));
  return isNamed ? [...found, ...matching] : [...matching, ...found];
}

/** One feature's failure does not empty the palette. */
async function gather(answers: (Command[] | Promise<Command[]> | undefined)[]): Promise<Command[]> {
  const settled = await Promise.allSettled(answers);
  return settled.flatMap((answer) => (answer.status === 'fulfilled' && answer.value) || []);
}
