/**
 * Works out the edits that a sheet stands for, without touching the dataset. First each row gets its instance, so that
 * rows can refer to each other in any order. Then each cell is read under the type of its attribute.
 */
import { append, remember } from '../../../../../collections/maps.ts';
import type { Dataset } from '../../../../../dataset/dataset.ts';
import type { Edit } from '../../../../../dataset/edit.ts';
import { forEachReference, isKind, type Value } from '../../../../../dataset/value.ts';
import type { Work } from '../../../../../dataset/work.ts';
import type { Slot } from '../../../../../express/entity-type.ts';
import { displayOf } from '../../../../../library/labels/value-display.ts';
import { counted } from '../../../../../text/counted.ts';
import { writtenTypeOf } from '../../../../../validation/index.ts';
import { initialAttributesOf } from '../../forms/actions.ts';
import { fieldTypeOf, type FieldType } from '../../forms/field-type.ts';
import { deletionsOfUnusedValues } from '../../forms/unused-values.ts';
import { cellOf, cellText } from '../table.ts';
import { CellReader, membersOf } from './cell-reader.ts';
import { CellFault, ConventionReader, type Conventions } from './conventions.ts';
import { IndexedEditBuilder } from './indexed-builder.ts';
import { InstanceFinder, type RowInstance } from './instance-finder.ts';
import { RowInstances } from './row-instances.ts';
import { VALUES_COLUMN, type Spreadsheet, type SheetFault, type SheetOptions, type SheetRow } from './sheet.ts';

export interface ReadRow {
  instance: RowInstance;
  /** The attributes that get a value, or another one. */
  attributes: Record<string, Value>;
}

export interface SheetEdits {
  /** Not to be applied while there are `faults`, unless the rows that have them were to be skipped. */
  edits: Edit[];
  faults: SheetFault[];
  /** By the row's number. A row that has no instance is missing. */
  rows: Map<number, ReadRow>;
  /** Those under which the sheet was read, and those that its unambiguous cells agree on. */
  conventions: Conventions;
  evidence: Conventions;
  ambiguous: ConventionReader['ambiguous'];
  readings: CellReader['readings'];
  missingNames: CellReader['missingNames'];
}

const ROWS_PER_SLICE = 200;
const ROWS_SAMPLED = 200;

export function* sheetEditsOf(dataset: Dataset, sheet: Spreadsheet, options: SheetOptions): Work<SheetEdits> {
  const under = (evidence: Conventions): SheetOptions => ({
    ...options,
    dayOrder: options.dayOrder ?? evidence.dayOrder,
    decimalMark: options.decimalMark ?? evidence.decimalMark,
  });
  // A later cell may reveal the convention that an earlier one needed, and the sheet is then read again. In a long sheet
  // the first rows mostly reveal it, which saves the second reading.
  const sample = { ...sheet, rows: sheet.rows.length > 2 * ROWS_SAMPLED ? sheet.rows.slice(0, ROWS_SAMPLED) : [] };
  const presumed = under((yield* new SheetReader(dataset, sample, options).read()).evidence);
  let read = yield* new SheetReader(dataset, sheet, presumed).read();
  const settled = under(read.evidence);
  if ((Object.keys(read.ambiguous) as (keyof Conventions)[]).some((name) => settled[name] !== presumed[name]))
    read = yield* new SheetReader(dataset, sheet, settled).read();
  if (!options.skipsFaultyRows || read.faults.some(({ question }) => question)) return read;

  // A row that refers to a skipped one has a fault in turn, so this is repeated until no new fault turns up.
  const faults: SheetFault[] = [];
  let { rows } = sheet;
  while (read.faults.length > 0) {
    for (const fault of read.faults) faults.push(fault);
    const faulty = rowsReferringTo(read, new Set(read.faults.map(({ row }) => row)), faults);
    rows = rows.filter(({ number }) => !faulty.has(number));
    read = yield* new SheetReader(dataset, { ...sheet, rows }, settled).read();
  }
  return { ...read, faults: faults.sort((a, b) => a.row - b.row) };
}

/** The `faulty` rows and all that refer to a new one among them, directly or not. Each of the latter gets a fault. */
function rowsReferringTo({ rows }: SheetEdits, faulty: Set<number>, faults: SheetFault[]): Set<number> {
  const users = new Map<number, number[]>();
  for (const [number, { attributes }] of rows)
    forEachReference(Object.values(attributes), (id) => append(users, id, number));
  for (const number of faulty) {
    const instance = rows.get(number)?.instance;
    for (const row of (instance?.isNew && users.get(instance.id)) || []) {
      if (!faulty.has(row))
        faults.push({ row, column: undefined, text: '', message: `It refers to row ${number}, which is left out` });
      faulty.add(row);
    }
  }
  return faulty;
}

class SheetReader {
  private readonly faults: SheetFault[] = [];
  private readonly fieldTypes = new Map<Slot, FieldType>();

  constructor(
    private readonly dataset: Dataset,
    private readonly sheet: Spreadsheet,
    private readonly options: SheetOptions,
  ) {}

  *read(): Work<SheetEdits> {
    const { dataset, sheet, options, faults } = this;
    const instances = new RowInstances(dataset, sheet);
    const placed = sheet.rows.flatMap((row) => {
      const instance = instances.of(row);
      if ('id' in instance) return { row, instance };
      faults.push(instance);
      return [];
    });
    const builder = new IndexedEditBuilder(dataset, instances.newId);
    const conventions = new ConventionReader(options, sheet.pointByDefault);
    const finder = new InstanceFinder(
      dataset,
      placed.map(({ instance }) => instance),
    );
    const createsMissing = options.createsMissing ?? false;
    const reader = new CellReader({ view: dataset.view!, finder, builder, conventions, createsMissing });

    const rows = new Map<number, ReadRow>();
    for (const { row, instance } of placed) {
      if (rows.size % ROWS_PER_SLICE === 0) yield rows.size / placed.length;
      rows.set(row.number, { instance, attributes: this.attributesOf(row, instance, reader) });
    }
    const edits = [...builder.edits, ...[...rows.values()].flatMap((row) => this.editsOf(row))];
    return {
      edits: [...edits, ...deletionsOfUnusedValues(dataset, edits)],
      faults: faults.sort((a, b) => a.row - b.row),
      rows,
      conventions: { dayOrder: options.dayOrder, decimalMark: options.decimalMark },
      evidence: conventions.evidence,
      ambiguous: conventions.ambiguous,
      readings: reader.readings,
      missingNames: reader.missingNames,
    };
  }

  private editsOf({ instance: { id, type, isNew }, attributes }: ReadRow): Edit[] {
    const view = this.dataset.view!;
    if (!isNew) return Object.entries(attributes).map(([attribute, value]) => ({ kind: 'set', id, attribute, value }));
    const entities = type.leaves.map((leaf) => view.nameOf(leaf));
    return [{ kind: 'create', id, entities, attributes: { ...initialAttributesOf(view, type), ...attributes } }];
  }

  private attributesOf({ number, cells }: SheetRow, instance: RowInstance, reader: CellReader): Record<string, Value> {
    const { keys, verbatim } = this.sheet;
    const attributes: Record<string, Value> = {};
    const assign = (slot: Slot, value: Value): void => {
      const isSame = instance.isNew
        ? value === null
        : JSON.stringify(value) === JSON.stringify(this.dataset.attributeOf(instance.id, slot.name));
      if (!isSame) attributes[slot.name] = value;
    };
    for (const [column, cell] of cells.entries()) {
      const key = keys[column];
      const text = verbatim ? cell : cell.trim();
      try {
        if (column >= keys.length && text.trim())
          throw new CellFault(
            'This cell lies beyond the last column. Text with a delimiter in it must stand in quotes',
          );
        if (key === VALUES_COLUMN) this.readAllValues(text.trim(), instance, reader, assign);
        else if (key !== undefined && !key.startsWith('#')) this.readCell(key, text, instance, reader, assign);
      } catch (error) {
        if (!(error instanceof CellFault)) throw error;
        this.faults.push({ row: number, column, text: cell, message: error.message, question: error.question });
      }
    }
    return attributes;
  }

  private readCell(
    key: string,
    text: string,
    { id, type, isNew }: RowInstance,
    reader: CellReader,
    assign: Assign,
  ): void {
    const slot = type.slotNamed(key);
    if (!slot || slot.derivedBy) {
      if (text.trim() === '') return;
      throw new CellFault(slot ? `${type.name} derives its ${key}` : `${type.name} has no attribute ${key}`);
    }
    if (!isNew && this.isShownAs(this.dataset.attributeOf(id, key)!, text)) return;
    const fieldType = this.fieldTypeOf(slot);
    // An exported table has an empty cell for the empty string too, which a mandatory attribute is likelier to hold.
    const isEmptyString = isNew && this.sheet.verbatim && fieldType.kind === 'string' && !slot.optional;
    assign(slot, text === '' && !isEmptyString ? null : reader.read(fieldType, text));
  }

  /** A cell that says what the table shows leaves its value alone, even one that could not be typed. */
  private isShownAs(value: Value, text: string): boolean {
    const cell = cellOf(this.dataset, value, Infinity);
    const shown = cellText(cell).replace(/\r\n?/g, '\n');
    return (
      text === (this.sheet.verbatim ? shown : shown.trim()) ||
      (isKind(value, 'reference') && text !== '' && text === cell.text)
    );
  }

  /** The table of all entities has an instance's values as one list. */
  private readAllValues(text: string, { id, type, isNew }: RowInstance, reader: CellReader, assign: Assign): void {
    const members = membersOf(text);
    if (members?.length !== type.slots.length)
      throw new CellFault(`${type.name} needs ${counted(type.slots.length, 'value')} in brackets`);
    const before = isNew ? undefined : membersOf(displayOf(this.dataset.get(id)!.values).replace(/\r\n?/g, '\n'));
    for (const slot of type.slots) {
      const member = members[slot.index]!;
      if (!slot.derivedBy && member !== before?.[slot.index])
        assign(slot, reader.member(this.fieldTypeOf(slot), member));
    }
  }

  private fieldTypeOf(slot: Slot): FieldType {
    return remember(this.fieldTypes, slot, () => fieldTypeOf(this.dataset.view!, writtenTypeOf(slot)));
  }
}

type Assign = (slot: Slot, value: Value) => void;
