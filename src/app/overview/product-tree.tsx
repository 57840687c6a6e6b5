import { Box, Boxes, ChevronDown, ChevronRight, Folder, Layers, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { TreeRow } from '../../overview/tree-rows.ts';
import { selectInstance, useSelection } from '../data/index.ts';
import { Badge } from '../ui/status.tsx';
import { VirtualList } from '../ui/virtual-list.tsx';
import { useQuery } from '../worker/use-query.ts';
import { overview } from './client.ts';

const ICONS: Record<TreeRow['kind'], LucideIcon> = {
  assembly: Boxes,
  part: Box,
  place: Layers,
  element: Box,
  group: Folder,
};
const INDENT = 16;

export function ProductTree(): ReactNode {
  const [toggled, setToggled] = useState<string[]>([]);
  const [chosenPath, setChosenPath] = useState<string>();
  const selection = useSelection();
  const tree = useQuery(overview.tree, [toggled], ['data']).value;
  if (!tree?.rows.length) return null;
  const { kind, rows } = tree;
  const title = kind === 'spatial' ? 'Spatial structure' : 'Products';

  // A part can stand in several rows. The one that the user chose is marked, or else the first.
  const isSelected = ({ instance }: TreeRow): boolean => instance !== undefined && instance === selection;
  const chosen = rows.findIndex((row) => row.path === chosenPath && isSelected(row));

  function toggle(at: number): void {
    const { path } = rows[at]!;
    setToggled(toggled.includes(path) ? toggled.filter((other) => other !== path) : [...toggled, path]);
  }

  function choose(at: number): void {
    const { path, instance } = rows[at]!;
    if (instance === undefined) return toggle(at);
    setChosenPath(path);
    selectInstance(instance);
  }

  return (
    <div className="overview-list overview-tree">
      <div className="overview-list-heading">
        <h3>{title}</h3>
      </div>
      <VirtualList
        label={title}
        count={rows.length}
        selected={chosen >= 0 ? chosen : rows.findIndex(isSelected)}
        onChoose={choose}
        tree={{ itemAt: (at) => rows[at]!, onToggle: toggle }}
      >
        {(at) => <Row row={rows[at]!} onToggle={() => toggle(at)} />}
      </VirtualList>
    </div>
  );
}

function Row({ row, onToggle }: { row: TreeRow; onToggle: () => void }): ReactNode {
  const { kind, name, detail, quantity, depth, hasChildren, isOpen } = row;
  const [Icon, Chevron] = [ICONS[kind], isOpen ? ChevronDown : ChevronRight];
  return (
    <>
      <span
        className="overview-toggle"
        style={{ marginLeft: depth * INDENT }}
        onClick={(event) => {
          if (!hasChildren) return;
          event.stopPropagation();
          onToggle();
        }}
      >
        {hasChildren && <Chevron aria-hidden />}
      </span>
      <Icon aria-hidden />
      <span className="truncate" title={name}>
        {name}
      </span>
      {quantity && <Badge>× {quantity}</Badge>}
      <span className="overview-detail truncate muted" title={detail}>
        {detail}
      </span>
    </>
  );
}
