/** The instances under their entities, as one flat list of which the page asks for a stretch. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Work } from '../../../../dataset/work.ts';
import { matcherOf, namedInstance, searchTextOf, type NamedInstance } from '../naming.ts';

export interface EntityGroup {
  entity: string;
  indexes: Int32Array;
}

export type DatasetOutlineRow =
  { kind: 'entity'; entity: string; count: number; expanded: boolean } | ({ kind: 'instance' } & NamedInstance);

export interface DatasetOutline {
  count: number;
  start: number;
  rows: DatasetOutlineRow[];
  /** The row of the selected instance, or -1. */
  selected: number;
}

/** With more instances than this, the entities start collapsed. */
const MOST_EXPANDED = 150;
const INSTANCES_PER_SLICE = 500;

export function* groupsOf(dataset: Dataset, filter: string): Work<EntityGroup[]> {
  const groups = dataset.extents().map(({ name, indexes }) => ({ entity: name, indexes }));
  groups.sort((a, b) => (a.entity.toLowerCase() < b.entity.toLowerCase() ? -1 : 1));
  if (!filter.trim()) return groups;
  const matches = matcherOf(filter);
  let searched = 0;
  for (const group of groups) {
    const found: number[] = [];
    for (const index of group.indexes) {
      if (++searched % INSTANCES_PER_SLICE === 0) yield searched / dataset.size;
      if (dataset.existsAt(index) && matches(dataset.idAt(index), () => searchTextOf(dataset, index)))
        found.push(index);
    }
    group.indexes = Int32Array.from(found);
  }
  return groups.filter(({ indexes }) => indexes.length > 0);
}

export interface OutlineQuery {
  filter: string;
  /** The entities that the user has expanded (true) or collapsed. */
  toggled: [entity: string, expanded: boolean][];
  selection: number | undefined;
  start: number;
  end: number;
}

export function outlineOf(dataset: Dataset, groups: readonly EntityGroup[], query: OutlineQuery): DatasetOutline {
  const { selection, start, end } = query;
  const toggled = new Map(query.toggled);
  const few = groups.reduce((sum, { indexes }) => sum + indexes.length, 0) <= MOST_EXPANDED;
  const selectedIndex = selection === undefined ? -1 : dataset.indexOf(selection);
  const selectedEntity = selectedIndex < 0 ? undefined : dataset.bindingAt(selectedIndex).name;
  const outline: DatasetOutline = { count: 0, start, rows: [], selected: -1 };
  for (const { entity, indexes } of groups) {
    const expanded = toggled.get(entity) ?? (few || entity === selectedEntity);
    const heading = outline.count;
    outline.count += 1 + (expanded ? indexes.length : 0);
    const at = expanded && entity === selectedEntity ? indexes.indexOf(selectedIndex) : -1;
    if (at >= 0) outline.selected = heading + 1 + at;
    for (let row = Math.max(start, heading); row < Math.min(end, outline.count); row++) {
      outline.rows.push(
        row === heading
          ? { kind: 'entity', entity, count: indexes.length, expanded }
          : { kind: 'instance', ...namedInstance(dataset, dataset.idAt(indexes[row - heading - 1]!)) },
      );
    }
  }
  return outline;
}
