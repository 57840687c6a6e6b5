/** The list of instances under their entities, as flat rows of which the page asks for a range. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Extent } from '../../../../dataset/extents.ts';
import type { Work } from '../../../../dataset/work.ts';
import { namedInstance, type NamedInstance } from '../../../../library/labels/instance-label.ts';
import { byProminence, roleOf } from '../../../../library/labels/prominence.ts';
import { referencesIn } from '../../../../library/labels/references.ts';
import { isValueEntity, isValueInstance } from '../../../../library/labels/value-entities.ts';
import { matcherOf, searchTextOf } from '../forms/instance-search.ts';

export interface EntityGroup {
  entity: string;
  indexes: Int32Array;
  /** Dates, units and the like are listed last, in one section that starts folded. */
  isValue: boolean;
}

/** A date, duration or unit, shown in the row of the instance that uses it. */
export interface FoldedValue {
  attribute: string;
  text: string;
}

export type DatasetOutlineRow =
  | { kind: 'entity' | 'values'; entity: string; count: number; expanded: boolean }
  /** `ends` are the two instances that a relationship or an assignment joins. */
  | ({ kind: 'instance'; values: FoldedValue[]; ends: number[] | undefined } & NamedInstance);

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
const MOST_VALUES_IN_A_ROW = 4;
const VALUES_SECTION = 'Dates, times and units';

export function* groupsOf(dataset: Dataset, filter: string): Work<EntityGroup[]> {
  const groupOf = (extent: Extent): EntityGroup => ({
    entity: extent.name,
    indexes: extent.indexes,
    isValue: isValueEntity(extent),
  });
  const groups = byProminence(dataset.extents(), ({ indexes }) => indexes.length).map(groupOf);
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
    // What a search finds is never folded away.
    group.indexes = Int32Array.from(found);
    group.isValue = false;
  }
  return groups.filter(({ indexes }) => indexes.length > 0);
}

export interface OutlineQuery {
  filter: string;
  /** The headings that the user has expanded (true) or collapsed. */
  toggled: [entity: string, expanded: boolean][];
  selection: number | undefined;
  start: number;
  end: number;
}

export function outlineOf(dataset: Dataset, groups: readonly EntityGroup[], query: OutlineQuery): DatasetOutline {
  const { selection, start, end } = query;
  const toggled = new Map(query.toggled);
  const things = groups.filter(({ isValue }) => !isValue);
  const values = groups.filter(({ isValue }) => isValue);
  const selectedIndex = selection === undefined ? -1 : dataset.indexOf(selection);
  const selectedEntity = selectedIndex < 0 ? undefined : dataset.bindingAt(selectedIndex).name;
  const outline: DatasetOutline = { count: 0, start, rows: [], selected: -1 };

  function addRows(count: number, rowAt: (offset: number) => DatasetOutlineRow): void {
    const first = outline.count;
    outline.count += count;
    for (let row = Math.max(start, first); row < Math.min(end, outline.count); row++)
      outline.rows.push(rowAt(row - first));
  }

  function addGroups(section: readonly EntityGroup[]): void {
    const few = sizeOf(section) <= MOST_EXPANDED;
    for (const { entity, indexes } of section) {
      const expanded = toggled.get(entity) ?? (few || entity === selectedEntity);
      addRows(1, () => ({ kind: 'entity', entity, count: indexes.length, expanded }));
      if (!expanded) continue;
      const at = entity === selectedEntity ? indexes.indexOf(selectedIndex) : -1;
      if (at >= 0) outline.selected = outline.count + at;
      addRows(indexes.length, (offset) => instanceRow(dataset, dataset.idAt(indexes[offset]!)));
    }
  }

  addGroups(things);
  if (values.length === 0) return outline;
  const needed = things.length === 0 || values.some(({ entity }) => entity === selectedEntity);
  const expanded = toggled.get(VALUES_SECTION) ?? needed;
  addRows(1, () => ({ kind: 'values', entity: VALUES_SECTION, count: sizeOf(values), expanded }));
  if (expanded) addGroups(values);
  return outline;
}

function sizeOf(groups: readonly EntityGroup[]): number {
  return groups.reduce((sum, { indexes }) => sum + indexes.length, 0);
}

function instanceRow(dataset: Dataset, id: number): DatasetOutlineRow {
  const instance = isValueInstance(dataset, id) ? undefined : dataset.get(id);
  const values = (instance?.type?.slots ?? []).flatMap(({ name, index }) =>
    referencesIn(instance!.values[index]!)
      .slice(0, MOST_VALUES_IN_A_ROW)
      .filter((target) => isValueInstance(dataset, target))
      .map((target) => ({ attribute: name, text: namedInstance(dataset, target).label || `#${target}` })),
  );
  const targets = instance && roleOf(instance) === 'link' ? referencesIn(instance.values) : [];
  return { kind: 'instance', ...namedInstance(dataset, id), values, ends: targets.length === 2 ? targets : undefined };
}
