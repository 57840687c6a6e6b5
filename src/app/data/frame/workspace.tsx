import '../data.css';
import { useDeferredValue, useEffect, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { useAddress } from '../../shell/navigation.ts';
import { ThreePanes } from '../../ui/panes.tsx';
import { Loading } from '../../ui/status.tsx';
import { modelWorker } from '../../worker/client.ts';
import { Centre } from './centre.tsx';
import { useOpenDataset } from '../client.ts';
import { followAddress } from '../datasets.ts';
import { Dialogs } from '../dialogs/dialogs.tsx';
import { InstancePane } from '../form/instance-pane.tsx';
import { LARGE_DATASET } from '../model/limits.ts';
import { Sidebar } from './sidebar.tsx';
import { Start } from './start.tsx';

export default function DataWorkspace(): ReactNode {
  const ready = useStore(modelWorker, ({ status }) => status === 'ready');
  const wanted = useAddress(({ path }) => path[0]);
  const dataset = useOpenDataset();
  // While the workers are busy with a large file, drawing all its panes at once would freeze the page. React can pause
  // a deferred rendering. A small dataset is drawn at once, so that the very next key finds its shortcut.
  const drawnId = useDeferredValue(dataset?.id);
  const drawn = dataset && (dataset.id === drawnId || dataset.instances <= LARGE_DATASET) ? dataset : undefined;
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
        right={drawn ? <InstancePane key={drawn.id} dataset={drawn} /> : dataset && <Loading />}
      >
        {drawn ? <Centre key={drawn.id} dataset={drawn} /> : dataset ? <Loading /> : <Start />}
      </ThreePanes>
      <Dialogs />
    </>
  );
}
