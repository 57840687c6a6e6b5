/** The instances as a table: which columns, which rows in which order, and what the cells say. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import { isKind, type Value } from '../../../../dataset/value.ts';
import { partOf, type Work } from '../../../../dataset/work.ts';
import type { EntityType, Slot } from '../../../../express/entity-type.ts';
import { displayOf } from '../../../../library/labels/value-display.ts';
import { byProminence } from '../../../../library/labels/prominence.ts';
import { isValueInstance } from '../../../../library/labels/value-entities.ts';
import { recommendedValues } from '../../../../library/data-entry.ts';
import { writtenTypeOf } from '../../../../validation/index.ts';
import { fieldTypeOf, type FieldType } from '../forms/field-type.ts';
import { namedInstance } from '../../../../library/labels/instance-label.ts';
import { matcherOf } from '../forms/instance-search.ts';
import { sorted, type SortKey } from './sorting.ts';

export interface TableQuery {
  /** An entity, whose subtypes are included, or the name of an extent. All instances if there is none. */
  entity?: string;
  filter?: string;
  /** The key of a column. */
  sort?: string;
  descending?: boolean;
}

export interface Cell {
  text: string;
  /** Set if the value is a number, which sorts and is exported as one. */
  number?: number;
  /** The instance that the value refers to. `text` is then its label. */
  target?: number;
  /** Set if that instance is a date, duration or unit, which is shown without its id. */
  folded?: boolean;
  /** Set if the row's entity lacks the column's attribute, or derives it. */
  absent?: boolean;
}

export interface TableColumn {
  /** An attribute's name. The other columns have keys that no attribute can have. */
  key: string;
  title: string;
  slot?: Slot;
  cellAt: (index: number, longest: number) => Cell;
}

export interface TableWindow {
  entity: string | undefined;
  /** `length` is how many characters a column should have room for. Only an attribute's column has a `type`. */
  columns: (Pick<TableColumn, 'key' | 'title'> & { length: number; type?: FieldType; choices: string[] })[];
  count: number;
  start: number;
  rows: { id: number; entity: string; cells: Cell[] }[];
  /** The row of the selected instance, or -1. */
  selected: number;
}

/** The rows that a view shows, `end` excluded, and the instance whose row it wants to know. */
export interface RowRange {
  start: number;
  end: number;
  selection: number | undefined;
}

const LONGEST_CELL = 200;
const ROWS_PER_SLICE = 200;
const ROWS_MEASURED = 40;
const WIDEST_COLUMN = 36;
const MOST_SUBTYPE_COLUMNS = 16;

export function columnsOf(dataset: Dataset, entity: string | undefined): TableColumn[] {
  const id: TableColumn = {
    key: '#id',
    title: 'Instance',
    cellAt: (index) => ({ text: `#${dataset.idAt(index)}`, number: dataset.idAt(index) }),
  };
  const name: TableColumn = {
    key: '#entity',
    title: 'Entity',
    cellAt: (index) => ({ text: dataset.bindingAt(index).name }),
  };
  const type = entity === undefined ? undefined : typeNamed(dataset, entity);
  if (type) {
    const subtypes = dataset
      .extents()
      .flatMap(({ type: other }) => (other !== type && other?.includes(type) ? other : []));
    const attributes = attributesOf(type, subtypes).map((slot) => attributeColumn(dataset, slot));
    return [id, ...(subtypes.length > 0 ? [name] : []), ...attributes];
  }
  const label = (index: number): Cell => ({ text: namedInstance(dataset, dataset.idAt(index)).label });
  const values = (index: number, longest: number): Cell => ({ text: displayOf(dataset.valuesAt(index), longest) });
  return [
    id,
    name,
    { key: '#label', title: 'Label', cellAt: label },
    { key: '#values', title: 'Values', cellAt: values },
  ];
}

/** The type's explicit attributes, and those that its subtypes add if they are few. Each name occurs once. */
function attributesOf(type: EntityType, subtypes: readonly EntityType[]): Slot[] {
  const explicit = ({ slots }: EntityType): Slot[] => slots.filter((slot) => !slot.derivedBy);
  const added = subtypes.flatMap(explicit).filter(({ name, origin }) => !type.slotOf(origin) && !type.slotNamed(name));
  const distinct = [...new Map(added.map((slot) => [slot.name, slot])).values()];
  return [...explicit(type), ...(distinct.length <= MOST_SUBTYPE_COLUMNS ? distinct : [])];
}

/** The indexes of the instances that the query asks for, in its order. */
export function* rowsOf(dataset: Dataset, { entity, filter = '', sort, descending }: TableQuery): Work<Int32Array> {
  const columns = columnsOf(dataset, entity);
  const column = columns.find(({ key }) => key === sort);
  const all = indexesOf(dataset, entity);
  if (!filter.trim() && !column) return all;

  const matches = matcherOf(filter);
  const textAt = (index: number): string => columns.map(({ cellAt }) => cellText(cellAt(index, Infinity))).join(' ');
  const rows: number[] = [];
  const keys: SortKey[] = [];
  for (const [at, index] of all.entries()) {
    if (at % ROWS_PER_SLICE === 0) yield (at / all.length) * (column ? 0.5 : 1);
    if (!dataset.existsAt(index) || !matches(dataset.idAt(index), () => textAt(index))) continue;
    rows.push(index);
    if (column) keys.push(sortKeyOf(column.cellAt(index, LONGEST_CELL)));
  }
  if (!column) return Int32Array.from(rows);
  const order = yield* partOf(sorted(keys, descending ?? false), 0.5, 1);
  return order.map((at) => rows[at]!);
}

export function tableWindowOf(
  dataset: Dataset,
  entity: string | undefined,
  rows: Int32Array,
  { start, end, selection }: RowRange,
): TableWindow {
  const columns = columnsOf(dataset, entity);
  const sample = sampleOf(dataset, entity);
  const lengthOf = ({ title, cellAt }: TableColumn): number =>
    Math.min(
      WIDEST_COLUMN,
      Math.max(title.length, ...sample.map((index) => shownText(cellAt(index, WIDEST_COLUMN)).length)),
    );
  return {
    entity,
    columns: columns.map((column) => {
      const { key, title, slot } = column;
      const type = slot && fieldTypeOf(dataset.view!, writtenTypeOf(slot));
      return { key, title, length: lengthOf(column), type, choices: slot ? choicesFor(slot, type!) : [] };
    }),
    count: rows.length,
    start,
    rows: [...rows.subarray(start, end)]
      .filter((index) => dataset.existsAt(index))
      .map((index) => ({
        id: dataset.idAt(index),
        entity: dataset.bindingAt(index).name,
        cells: columns.map(({ cellAt }) => cellAt(index, LONGEST_CELL)),
      })),
    selected: selection === undefined ? -1 : rows.indexOf(dataset.indexOf(selection)),
  };
}

/** The words that a cell's editor offers. */
function choicesFor(slot: Slot, type: FieldType): string[] {
  if (type.kind === 'enumeration') return type.items.map((item) => item.toLowerCase());
  if (type.kind === 'logical') return ['true', 'false', ...(type.unknown ? ['unknown'] : [])];
  return recommendedValues(slot).map(({ value }) => value);
}

/** A rectangle of cells with their whole texts, to be copied or edited. */
export interface TableBlock {
  ids: number[];
  texts: string[][];
}

export function tableBlockOf(
  dataset: Dataset,
  entity: string | undefined,
  rows: Int32Array,
  keys: string[],
): TableBlock {
  const columns = columnsOf(dataset, entity).filter(({ key }) => keys.includes(key));
  const indexes = [...rows].filter((index) => dataset.existsAt(index));
  return {
    ids: indexes.map((index) => dataset.idAt(index)),
    texts: indexes.map((index) => columns.map(({ cellAt }) => shownText(cellAt(index, Infinity)))),
  };
}

/** Some rows of each kind. They do not depend on the order, the filter or the scrolling, so the columns stay still. */
function sampleOf(dataset: Dataset, entity: string | undefined): number[] {
  const type = entity === undefined ? undefined : typeNamed(dataset, entity);
  const extents = dataset
    .extents()
    .filter((extent) => !type || extent.type?.includes(type))
    .slice(0, ROWS_MEASURED);
  return extents.flatMap(({ indexes }) => [...indexes.subarray(0, Math.ceil(ROWS_MEASURED / extents.length))]);
}

export function cellText({ text, target }: Cell): string {
  return target === undefined ? text : `#${target} ${text}`.trimEnd();
}

function shownText(cell: Cell): string {
  return cell.folded ? cell.text : cellText(cell);
}

function sortKeyOf(cell: Cell): SortKey {
  return cell.number ?? (cell.text || cellText(cell) || undefined);
}

function typeNamed(dataset: Dataset, name: string): EntityType | undefined {
  const entity = dataset.view?.entityNamed(name);
  return entity ? dataset.view!.typeOf(entity) : dataset.extents().find((extent) => extent.name === name)?.type;
}

export function indexesOf(dataset: Dataset, name?: string): Int32Array {
  if (name !== undefined) {
    const entity = dataset.view?.entityNamed(name);
    if (entity) return dataset.indexesOf(entity);
    return (dataset.extents().find((extent) => extent.name === name)?.indexes ?? new Int32Array()).slice();
  }
  const indexes = new Int32Array(dataset.size);
  for (let index = 0, at = 0; index < dataset.indexLimit; index++) if (dataset.existsAt(index)) indexes[at++] = index;
  return indexes;
}

function attributeColumn(dataset: Dataset, column: Slot): TableColumn {
  const cellAt = (index: number, longest: number): Cell => {
    const type = dataset.typeAt(index);
    const slot = type?.slotOf(column.origin) ?? type?.slotNamed(column.name);
    if (!slot || slot.derivedBy) return { text: '', absent: true };
    return cellOf(dataset, dataset.valuesAt(index)[slot.index]!, longest);
  };
  return { key: column.name, title: column.name, slot: column, cellAt };
}

export function cellOf(dataset: Dataset, value: Value, longest: number): Cell {
  if (isKind(value, 'reference')) {
    const { label, entity } = namedInstance(dataset, value.id);
    return { text: label || entity, target: value.id, folded: label !== '' && isValueInstance(dataset, value.id) };
  }
  const inner = isKind(value, 'typed') ? value.value : value;
  const number = typeof inner === 'number' ? inner : isKind(inner, 'integer') ? inner.value : undefined;
  return { text: displayOf(value, longest), number };
}

/** The entities to choose a table of: those that have instances, the most prominent first, and the others by name. */
export function tableChoicesOf(dataset: Dataset): { used: string[]; unused: string[] } {
  const used = new Set(byProminence(dataset.extents(), ({ indexes }) => indexes.length).map(({ name }) => name));
  const all = dataset.view?.entities.map((entity) => dataset.view!.nameOf(entity)) ?? [];
  return { used: [...used], unused: all.filter((name) => !used.has(name)).sort((a, b) => a.localeCompare(b, 'en')) };
}
