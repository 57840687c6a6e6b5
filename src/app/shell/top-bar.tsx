import { FolderOpen, Moon, Search, Sun } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { Boundary } from '../ui/boundary.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { useShortcut } from '../ui/shortcut.ts';
import { isPaneShown, toggleSidePane, useSidePanes, type PaneSide } from '../ui/side-panes.ts';
import { hrefOf, WORKSPACE_NAMES } from './address.ts';
import { PANES, WORKSPACES } from './commands.ts';
import { features } from './features.ts';
import { latestAddressIn, useAddress } from './navigation.ts';
import { chooseFiles } from './open-files.ts';
import { Palette } from './palette.tsx';
import { theme, toggleTheme } from './theme.ts';

export function TopBar(): ReactNode {
  const [searching, setSearching] = useState(false);
  const dark = useStore(theme) === 'dark';
  useShortcut('Ctrl+K', () => setSearching(!searching), { anywhere: true });
  useShortcut('Ctrl+O', chooseFiles, { anywhere: true });

  return (
    <header className="top-bar">
      <div>
        <PaneButton side="left" />
        <h1>
          <img src="./icon.svg" alt="" width={20} height={20} />
          <span>STEP Modeler</span>
        </h1>
        <WorkspaceLinks />
      </div>
      <button type="button" className="top-bar-search" aria-keyshortcuts="Control+K" onClick={() => setSearching(true)}>
        <Search aria-hidden />
        <span className="truncate spacer">Search and commands</span>
        <kbd aria-hidden>Ctrl K</kbd>
      </button>
      <div>
        {features.map(({ TopBar: Item }, index) => (
          <Boundary key={index} fallback={null}>
            {Item && <Item />}
          </Boundary>
        ))}
        <Button variant="ghost" className="top-bar-open" icon={FolderOpen} onClick={chooseFiles}>
          <span>Open</span>
        </Button>
        <IconButton
          className="top-bar-theme"
          icon={dark ? Sun : Moon}
          label={dark ? 'Light theme' : 'Dark theme'}
          onClick={toggleTheme}
        />
        <PaneButton side="right" />
      </div>
      {searching && <Palette onClose={() => setSearching(false)} />}
    </header>
  );
}

function PaneButton({ side }: { side: PaneSide }): ReactNode {
  const state = useSidePanes();
  const { shortcut, hideIcon, showIcon } = PANES[side];
  const shown = isPaneShown(state, side);
  useShortcut(shortcut, () => toggleSidePane(side), { anywhere: true });
  return (
    <IconButton
      icon={shown ? hideIcon : showIcon}
      label={`${shown ? 'Hide' : 'Show'} the ${side} pane`}
      shortcut={shortcut}
      disabled={state.labels[side] === undefined}
      onClick={() => toggleSidePane(side)}
    />
  );
}

function WorkspaceLinks(): ReactNode {
  const { workspace } = useAddress();
  return (
    <nav aria-label="Workspaces">
      {WORKSPACE_NAMES.map((name) => {
        const { title, icon: Icon } = WORKSPACES[name];
        return (
          <a key={name} href={hrefOf(latestAddressIn(name))} aria-current={name === workspace ? 'page' : undefined}>
            <Icon aria-hidden />
            <span>{title}</span>
          </a>
        );
      })}
    </nav>
  );
}
