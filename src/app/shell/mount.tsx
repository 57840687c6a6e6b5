import './shell.css';
import { Tooltip } from 'radix-ui';
import { useEffect, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { useStore } from 'zustand';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/status.tsx';
import { modelWorker } from '../worker/client.ts';
import { WORKSPACES } from './commands.ts';
import { DropZone } from './drop-zone.tsx';
import { featureNamed } from './features.ts';
import { useAddress } from './navigation.ts';
import { Notifications } from './notifications.tsx';
import { restartModelWorker, superviseModelWorker } from './recovery.ts';
import { TopBar } from './top-bar.tsx';

export function mount(container: HTMLElement): void {
  superviseModelWorker();
  createRoot(container).render(
    <Tooltip.Provider delayDuration={450} disableHoverableContent>
      <Boundary>
        <TopBar />
        <CurrentWorkspace />
        <Notifications />
        <DropZone />
      </Boundary>
    </Tooltip.Provider>,
  );
}

function CurrentWorkspace(): ReactNode {
  const name = useAddress((address) => address.workspace);
  const dead = useStore(modelWorker, ({ status }) => status === 'dead');
  const Workspace = featureNamed(name)?.Workspace;
  useEffect(() => {
    document.title = `${WORKSPACES[name].title} · STEP Modeler`;
  }, [name]);

  return (
    <main className="pane">
      {dead && (
        <Notice
          tone="error"
          actions={
            <Button small onClick={restartModelWorker}>
              Start it again
            </Button>
          }
        >
          The background worker keeps stopping, perhaps for lack of memory. Your saved work is not affected.
        </Notice>
      )}
      <Boundary key={name}>{Workspace && <Workspace />}</Boundary>
    </main>
  );
}
