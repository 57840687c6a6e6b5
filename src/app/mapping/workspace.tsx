import './mapping.css';
import { lazy, Suspense, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { MODULES } from '../../library/modules.ts';
import { useOpenDataset } from '../data/index.ts';
import { useAddress } from '../shell/navigation.ts';
import { Split, ThreePanes } from '../ui/panes.tsx';
import { Loading } from '../ui/status.tsx';
import { modelWorker } from '../worker/client.ts';
import { useQuery } from '../worker/use-query.ts';
import { instanceIn } from './address.ts';
import { COMPARISON_CHANNEL } from './channel.ts';
import { mappingOf, mappings, useAllMappingFiles } from './client.ts';
import { ComparisonPane } from './comparison/comparison-pane.tsx';
import { DetailsPane } from './paths/details-pane.tsx';
import { mappingOfDataset } from './dataset-actions.ts';
import { PathPane } from './paths/path-pane.tsx';
import { Sidebar } from './sidebar.tsx';

const EditorPane = lazy(() => import('./editor/editor-pane.tsx'));

const FIRST_SCHEMA = MODULES.find(({ id }) => id === 'event')!.arm;

export default function MappingWorkspace(): ReactNode {
  const { path, query } = useAddress();
  const files = useAllMappingFiles();
  const isRestoring = useStore(modelWorker, ({ status }) => status === 'restoring');
  const dataset = useOpenDataset();
  const asked = path[0] ?? (dataset && mappingOfDataset(dataset, files)?.arm) ?? FIRST_SCHEMA;
  const schema = mappingOf(files, asked)?.arm ?? asked;
  const instance = instanceIn(query);
  const details = useQuery(
    mappings.details,
    query.file === undefined ? [schema, query.select, Number(query.path ?? 1) - 1] : undefined,
  );
  const focus = useQuery(mappings.focus, instance && [instance], ['data', COMPARISON_CHANNEL]).value;
  if (isRestoring) return <Loading />;

  const { file } = query;
  return (
    <ThreePanes
      leftLabel="ARM entities and attributes"
      left={<Sidebar schema={schema} selected={file === undefined ? details.value?.label : undefined} file={file} />}
      rightLabel="Reference path"
      right={
        file === undefined && details.value && <DetailsPane schema={schema} details={details.value} focus={focus} />
      }
    >
      {file === undefined ? (
        <Split
          orientation="vertical"
          secondLabel="ARM and MIM instances"
          secondSize={dataset ? '42%' : 132}
          key={dataset ? 'open' : 'none'}
          second={<ComparisonPane schema={schema} dataset={dataset} focus={focus} />}
        >
          <PathPane schema={schema} details={details} />
        </Split>
      ) : (
        <Suspense fallback={<Loading />}>
          <EditorPane name={file} line={Number(query.line ?? 0)} />
        </Suspense>
      )}
    </ThreePanes>
  );
}
