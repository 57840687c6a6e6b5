import {
  BookOpen,
  Copy,
  Database,
  Ellipsis,
  FilePlus2,
  FileText,
  FolderOpen,
  Network,
  Pencil,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { EXAMPLES } from '../../../library/examples.ts';
import { chooseFiles } from '../../shell/open-files.ts';
import type { ListedDataset } from '../../storage/datasets.ts';
import { IconButton } from '../../ui/button.tsx';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../../ui/menu.tsx';
import { Bar } from '../../ui/panes.tsx';
import { Badge, ToneIcon } from '../../ui/status.tsx';
import { useWorkbench } from '../client.ts';
import { copyDataset, openExample, switchDataset } from '../datasets.ts';
import { openDialog } from '../editing.ts';
import type { DatasetSummary } from '../model/workbench/summary.ts';
import { InstanceOutline } from '../views/outline.tsx';

export function Sidebar({ dataset }: { dataset: DatasetSummary | undefined }): ReactNode {
  const datasets = useWorkbench((state) => state.datasets);
  return (
    <>
      <Bar>
        <h2>Datasets</h2>
        <span className="spacer" />
        <Menu trigger={<IconButton icon={BookOpen} label="Examples" />}>
          <MenuLabel>Examples</MenuLabel>
          {EXAMPLES.map((example) => (
            <MenuItem key={example.id} hint={example.schema} onSelect={() => openExample(example)}>
              {example.title}
            </MenuItem>
          ))}
        </Menu>
        <IconButton icon={FolderOpen} label="Open a file…" onClick={chooseFiles} />
        <IconButton icon={FilePlus2} label="New dataset…" onClick={() => openDialog({ kind: 'new-dataset' })} />
      </Bar>
      {datasets.length === 0 && <p className="data-hint">The datasets that you make or open are listed here.</p>}
      <ul className="dataset-list" aria-label="Datasets" data-alone={!dataset}>
        {datasets.map((listed) => (
          <DatasetRow key={listed.id} listed={listed} open={listed.id === dataset?.id} />
        ))}
      </ul>
      {dataset && <InstanceOutline key={dataset.id} />}
    </>
  );
}

function DatasetRow({ listed, open }: { listed: ListedDataset; open: boolean }): ReactNode {
  const { id, name } = listed;
  const unsaved = useWorkbench((state) => (open ? state.open?.save.kind === 'failed' : state.unsaved.includes(id)));
  const remove = (): void => openDialog({ kind: 'delete-dataset', id, name });
  return (
    <li>
      <button
        type="button"
        className="row"
        aria-current={open}
        title={listed.newer ? name : `${name} (${listed.schema})`}
        onClick={() => switchDataset(id)}
      >
        {unsaved ? <ToneIcon tone="error" /> : <Database aria-hidden />}
        <span className="truncate spacer">{name}</span>
        {unsaved && <span className="visually-hidden">not saved</span>}
        {listed.newer ? (
          <Badge>newer</Badge>
        ) : (
          <span className="data-count">{listed.instances.toLocaleString('en')}</span>
        )}
      </button>
      {open ? (
        <Menu trigger={<IconButton small icon={Ellipsis} label="Dataset actions" />}>
          <MenuItem icon={Pencil} onSelect={() => openDialog({ kind: 'rename-dataset' })}>
            Rename…
          </MenuItem>
          <MenuItem icon={FileText} onSelect={() => openDialog({ kind: 'header' })}>
            Edit the header…
          </MenuItem>
          <MenuItem icon={Network} onSelect={() => openDialog({ kind: 'change-schema' })}>
            Change the schema…
          </MenuItem>
          <MenuItem icon={Copy} onSelect={copyDataset}>
            Make a copy
          </MenuItem>
          <MenuSeparator />
          <MenuItem icon={Trash2} danger onSelect={remove}>
            Delete…
          </MenuItem>
        </Menu>
      ) : (
        <IconButton small icon={Trash2} label={`Delete ${name}…`} disabled={listed.newer} onClick={remove} />
      )}
    </li>
  );
}
