import './data.css';
import { useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { useAddress } from '../shell/navigation.ts';
import { ThreePanes } from '../ui/panes.tsx';
import { Loading } from '../ui/status.tsx';
import { modelWorker } from '../worker/client.ts';
import { Centre } from './centre.tsx';
import { useOpenDataset } from './client.ts';
import { followAddress } from './datasets.ts';
import { Dialogs } from './dialogs/dialogs.tsx';
import { InstancePane } from './form/instance-pane.tsx';
import { Sidebar } from './sidebar.tsx';
import { Start } from './start.tsx';

export default function DataWorkspace(): ReactNode {
  const ready = useStore(modelWorker, ({ status }) => status === 'ready');
  const wanted = useAddress(({ path }) => path[0]);
  const dataset = useOpenDataset();
  useEffect(() => {
    if (ready) void followAddress(wanted);
  }, [ready, wanted]);

  if (!ready) return <Loading />;
  return (
    <>
      <ThreePanes
        leftLabel="Datasets and instances"
        left={<Sidebar dataset={dataset} />}
        rightLabel="Instance"
        right={dataset && <InstancePane key={dataset.id} dataset={dataset} />}
      >
        {dataset ? <Centre key={dataset.id} dataset={dataset} /> : <Start />}
      </ThreePanes>
      <Dialogs />
    </>
  );
}
