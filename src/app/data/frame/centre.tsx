import { Download, FileCode2, Plus, Redo2, Table2, Undo2, Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import { updateQuery, useAddress } from '../../shell/navigation.ts';
import { Boundary } from '../../ui/boundary.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../../ui/menu.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { Bar, Split } from '../../ui/panes.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { useShortcut } from '../../ui/shortcut.ts';
import { attempt } from '../../ui/toast.ts';
import { exportDataset } from '../datasets.ts';
import { openDialog, revert } from '../editing.ts';
import { extensions, type DataView } from '../extension.ts';
import type { DatasetSummary } from '../model/workbench/summary.ts';
import { Notices } from './notices.tsx';
import { Problems, ProblemsBar, useHasHadProblems } from '../problems/problems.tsx';
import { TableView } from '../views/table-view.tsx';
import { TextView } from '../views/text-view.tsx';

const GraphView = onDemand(() => import('../views/graph-view.tsx'));
const always = (): boolean => true;

const addedViews = extensions.flatMap(({ views = [] }) => views);

/** The first that applies to a dataset is its default. */
const VIEWS: readonly DataView[] = [
  ...addedViews.filter(({ id }) => id === 'overview'),
  { id: 'graph', label: 'Graph', icon: Waypoints, appliesTo: always, View: GraphView },
  { id: 'table', label: 'Table', icon: Table2, appliesTo: always, View: TableView },
  ...addedViews.filter(({ id }) => id !== 'overview'),
  { id: 'text', label: 'Part 21', icon: FileCode2, appliesTo: always, View: TextView },
];

export function Centre({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const wanted = useAddress(({ query }) => query.view);
  const views = VIEWS.filter(({ appliesTo }) => appliesTo(dataset));
  const { id, View } = views.find((view) => view.id === wanted) ?? views[0]!;
  const { undo, redo } = dataset.history;
  const listsProblems = useHasHadProblems();
  const newInstance = (): void => void (dataset.schemaLoaded && openDialog({ kind: 'new-instance' }));
  useShortcut('N', newInstance);
  useShortcut('Alt+N', newInstance, { anywhere: true });
  useShortcut('Ctrl+Z', () => revert('undo'));
  useShortcut('Ctrl+Shift+Z', () => revert('redo'));
  useShortcut('Ctrl+Y', () => revert('redo'));

  return (
    <div className="pane data-centre">
      <Bar>
        <Segmented
          label="View"
          value={id}
          options={views.map(({ id, label, icon }) => ({ value: id, label, icon }))}
          onChange={(view) => updateQuery({ view })}
        />
        <span className="spacer" />
        <IconButton
          icon={Undo2}
          label={undo ? `Undo ${undo}` : 'Undo'}
          shortcut="Ctrl+Z"
          disabled={!undo}
          onClick={() => revert('undo')}
        />
        <IconButton
          icon={Redo2}
          label={redo ? `Redo ${redo}` : 'Redo'}
          shortcut="Ctrl+Shift+Z"
          disabled={!redo}
          onClick={() => revert('redo')}
        />
        <span className="divider" />
        <ExportMenu dataset={dataset} />
        <Button
          variant="primary"
          icon={Plus}
          title="New instance (Alt+N)"
          disabled={!dataset.schemaLoaded}
          onClick={newInstance}
        >
          <span className="data-short-label">
            New <span className="data-label">instance</span>
          </span>
        </Button>
      </Bar>
      <Notices dataset={dataset} />
      <div className="data-split">
        <Split
          orientation="vertical"
          second={listsProblems && <Problems />}
          secondLabel="Problems"
          secondSize={dataset.instances > 100 ? '32%' : 150}
        >
          <Boundary key={id}>
            <View />
          </Boundary>
        </Split>
      </div>
      {!listsProblems && <ProblemsBar />}
    </div>
  );
}

function ExportMenu({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const others = extensions.flatMap(({ exports = [] }) => exports).filter(({ appliesTo }) => appliesTo(dataset));
  const trigger = (
    <Button variant="ghost" icon={Download} title="Export">
      <span className="data-label">Export</span>
    </Button>
  );
  return (
    <Menu align="end" trigger={trigger}>
      <MenuItem hint={dataset.extension} onSelect={() => exportDataset('stp')}>
        Part 21
      </MenuItem>
      <MenuItem hint=".json" onSelect={() => exportDataset('json')}>
        JSON
      </MenuItem>
      {others.length > 0 && <MenuSeparator />}
      {others.map(({ id, label, run }) => (
        <MenuItem key={id} onSelect={() => attempt('The dataset could not be exported', () => run(dataset))}>
          {label}
        </MenuItem>
      ))}
    </Menu>
  );
}
