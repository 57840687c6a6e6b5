import type { EntityType, Slot } from '../express/entity-type.ts';
import type { Entity } from '../express/model.ts';
import type { SchemaView } from '../express/view.ts';
import { bind, namedShapeOf, slotValuesOf, straysOf, type ShapeBinding, type Misfit } from './binding.ts';
import { NumberColumn } from './column.ts';
import { Extents, type Extent } from './extents.ts';
import { newHeader, schemaNamesOf, type Header } from './header.ts';
import { IdIndex } from './id-index.ts';
import type { RecordStore } from './record-store.ts';
import { EditedReferrers, RECORDS_PER_SLICE, StoredReferrers } from './referrers.ts';
import { PLAIN_SECTIONS, type Sections } from './sections.ts';
import { layoutKeyOf, recordOf, type InstanceRecord, type RecordShape } from './shape.ts';
import { forEachReference, type Value } from './value.ts';
import { finish, type Work } from './work.ts';

/** An instance at one moment. It is made when asked for, and does not follow edits. */
export interface Instance {
  readonly id: number;
  readonly index: number;
  /** Undefined if there is no schema, the schema lacks the entity, or the record could not be parsed. */
  readonly type: EntityType | undefined;
  /** The type's name, or else the names as written. */
  readonly name: string;
  /** One for each of the type's slots. Without a type, the record's values as they came. */
  readonly values: readonly Value[];
  /** Stray values: those of attributes that the type does not have. They are kept in case the schema gets the attributes back. */
  readonly strays: ReadonlyMap<string, Value> | undefined;
  readonly misfit: Misfit | undefined;
}

export interface Referrer {
  readonly id: number;
  /** Undefined where the referring instance has no type, or the value no slot. */
  readonly slot: Slot | undefined;
}

export interface DatasetContents {
  header?: Header;
  sections?: Sections;
  store?: RecordStore;
  /** The name by which diagnostics call the file that it came from. */
  file?: string;
  /** The schema that the file asks for, if that is not simply the header's first. */
  schemaName?: string;
}

const DELETED = -1;

/**
 * A population of instances. Each has an id, which is its name in files (12 for `#12`), and an index, which counts the
 * instances in the order in which they were read or added. An id keeps its index through deletion and undo.
 *
 * The methods named `…At` take an index, and all but
 * `existsAt` and `idAt` expect the instance to exist. Values are parsed on request, and only the last record's are kept.
 * To change a dataset reversibly, see `applyEdit`.
 */
export class Dataset {
  header: Header;
  readonly sections: Sections;
  readonly file: string | undefined;
  /** The instances that came from the file have the indexes below this. */
  readonly storedCount: number;

  private governingView: SchemaView | undefined;
  private lastSchemaName: string | undefined;
  private readonly store: RecordStore | undefined;
  private readonly ids: IdIndex;
  /** For each index, a place in `bindings`, or DELETED. */
  private readonly codes: NumberColumn<Int32Array>;
  private bindings: ShapeBinding[];
  private readonly codesByShape = new Map<RecordShape, number>();
  /** The edited and added records, by index. They take precedence over the records in the store. */
  private readonly edited = new Map<number, InstanceRecord>();
  private deletedCount = 0;
  /** The stored record that was parsed last. Readers mostly ask for several attributes of one instance in turn. */
  private parsedIndex = -1;
  private parsedValues: readonly Value[] = [];

  private grouped: Extents | undefined;
  private indexing: Work<StoredReferrers> | undefined;
  private storedReferrers: StoredReferrers | undefined;
  private editedReferrers: EditedReferrers | undefined;

  constructor(view: SchemaView | undefined, { header, sections, store, file, schemaName }: DatasetContents = {}) {
    this.governingView = view;
    this.header = header ?? newHeader(view?.name ?? '');
    this.sections = sections ?? PLAIN_SECTIONS;
    this.file = file;
    this.lastSchemaName = schemaName;
    this.store = store;
    this.ids = store?.ids ?? new IdIndex();
    this.codes = store?.shapeCodes ?? new NumberColumn(Int32Array);
    this.storedCount = this.ids.length;
    this.bindings = store?.shapes.map((shape) => bind(shape, view)) ?? [];
  }

  /** Undefined while the schema is not loaded. The dataset can then still be browsed and written. */
  get view(): SchemaView | undefined {
    return this.governingView;
  }

  get schemaName(): string {
    return this.view?.name ?? this.lastSchemaName ?? schemaNamesOf(this.header)[0] ?? '';
  }

  get size(): number {
    return this.ids.length - this.deletedCount;
  }

  /** Every index is below this. */
  get indexLimit(): number {
    return this.ids.length;
  }

  /** An id that no instance has or had. */
  get nextId(): number {
    let id = this.ids.highest < Number.MAX_SAFE_INTEGER ? this.ids.highest + 1 : 1;
    while (this.ids.indexOf(id) >= 0 || this.sections.externalIds.has(id)) id++;
    return id;
  }

  has(id: number): boolean {
    return this.indexOf(id) >= 0;
  }

  /** -1 if there is no such instance. */
  indexOf(id: number): number {
    const index = this.ids.indexOf(id);
    return index >= 0 && this.existsAt(index) ? index : -1;
  }

  get(id: number): Instance | undefined {
    const index = this.indexOf(id);
    return index < 0 ? undefined : this.instanceAt(index);
  }

  typeOf(id: number): EntityType | undefined {
    const index = this.indexOf(id);
    return index < 0 ? undefined : this.typeAt(index);
  }

  /** Undefined if there is no such instance, or it has no such explicit attribute. */
  attributeOf(id: number, name: string): Value | undefined {
    const slot = this.typeOf(id)?.slotNamed(name);
    return slot && this.valuesAt(this.indexOf(id))[slot.index];
  }

  existsAt(index: number): boolean {
    return this.codes.items[index] !== DELETED;
  }

  idAt(index: number): number {
    return this.ids.idAt(index);
  }

  /** The type, name and misfit, without parsing. Many instances share one binding. */
  bindingAt(index: number): ShapeBinding {
    return this.bindings[this.codes.items[index]!]!;
  }

  typeAt(index: number): EntityType | undefined {
    return this.bindingAt(index).type;
  }

  /** See `Instance.values`. */
  valuesAt(index: number): readonly Value[] {
    return slotValuesOf(this.bindingAt(index), this.recordValuesAt(index));
  }

  instanceAt(index: number): Instance {
    const binding = this.bindingAt(index);
    const record = this.recordValuesAt(index);
    const { type, name, misfit } = binding;
    const values = slotValuesOf(binding, record);
    return { id: this.idAt(index), index, type, name, values, strays: straysOf(binding, record), misfit };
  }

  /** The instance apart from the schema, as `put` takes it. */
  recordAt(index: number): InstanceRecord {
    const binding = this.bindingAt(index);
    const text = binding.misfit && (this.edited.has(index) ? this.edited.get(index)!.text : this.store!.textAt(index));
    return { shape: namedShapeOf(binding), values: this.recordValuesAt(index), ...(text && { text }) };
  }

  /** The line on which the instance stood in its file, if it came from one. */
  lineAt(index: number): number | undefined {
    return index < this.storedCount ? this.store!.lineAt(index) : undefined;
  }

  /** In the order of arrival. */
  *instances(): Generator<Instance> {
    for (let index = 0; index < this.indexLimit; index++) if (this.existsAt(index)) yield this.instanceAt(index);
  }

  /** One for each type, and each unknown name, that has instances. */
  extents(): Extent[] {
    return this.group().all();
  }

  /** The instances of exactly this type, ascending. The array is valid until the next edit. */
  indexesOfType(type: EntityType): Int32Array {
    return this.group().indexesOf(type);
  }

  /** The entity's population, subtypes included, ascending. */
  indexesOf(entity: Entity): Int32Array {
    const extents = this.extents().filter(({ type }) => type?.has(entity));
    const all = new Int32Array(extents.reduce((sum, { indexes }) => sum + indexes.length, 0));
    let filled = 0;
    for (const { indexes } of extents) {
      all.set(indexes, filled);
      filled += indexes.length;
    }
    return extents.length > 1 ? all.sort() : all;
  }

  idsOf(entity: Entity): number[] {
    return Array.from(this.indexesOf(entity), (index) => this.idAt(index));
  }

  /** Builds the index of referrers in slices. Otherwise the first question about referrers builds it in one go. */
  *indexReferrers(): Work<void> {
    // Concurrent callers share one generator, so a caller that is cancelled loses none of the progress.
    while (this.store && !this.storedReferrers) {
      const step = (this.indexing ??= StoredReferrers.build(this.store, this.storedCount)).next();
      if (step.done) this.storedReferrers = step.value;
      else yield step.value;
    }
    if (this.editedReferrers) return;
    this.editedReferrers = new EditedReferrers();
    for (const [index, { values }] of this.edited) this.editedReferrers.addRecord(index, values);
  }

  /**
   * Calls `visit` for each reference to `id`, whether or not that instance exists, with the index of the referring
   * instance and of the slot (-1 if none). It parses nothing. An aggregate that holds the id twice counts twice.
   */
  forEachReferrer(id: number, visit: (index: number, slot: number) => void): void {
    if (!this.editedReferrers) finish(this.indexReferrers());
    this.storedReferrers?.forEach(id, (source, position) => {
      if (this.existsAt(source) && !this.isEditedAt(source))
        visit(source, this.bindingAt(source).slotIndexes[position] ?? -1);
    });
    this.editedReferrers!.forEach(id, (source, position) =>
      visit(source, this.bindingAt(source).slotIndexes[position] ?? -1),
    );
  }

  /** Each attribute that refers to `id`, once, in the order of the instances. */
  referrersOf(id: number): Referrer[] {
    const found: [index: number, slot: number][] = [];
    this.forEachReferrer(id, (index, slot) => found.push([index, slot]));
    return found
      .sort((a, b) => a[0] - b[0] || a[1] - b[1])
      .filter(([index, slot], at) => index !== found[at - 1]?.[0] || slot !== found[at - 1]?.[1])
      .map(([index, slot]) => ({ id: this.idAt(index), slot: this.typeAt(index)?.slots[slot] }));
  }

  /** Finds each reference to an instance that does not exist. It needs no schema, and no index of referrers. */
  *danglingReferences(): Work<{ index: number; missing: number }[]> {
    const { store } = this;
    const isMissing = (id: number): boolean => !this.has(id) && !this.sections.externalIds.has(id);
    const readsStore = store?.mayReferTo?.(isMissing) ?? true;
    const found: { index: number; missing: number }[] = [];
    let index = 0;
    const visit = (id: number): void => void (isMissing(id) && found.push({ index, missing: id }));
    for (; index < this.indexLimit; index++) {
      if (this.isEditedAt(index)) forEachReference(this.recordValuesAt(index), visit);
      else if (readsStore && this.existsAt(index)) store!.forEachReference(index, visit);
      if (readsStore && (index + 1) % RECORDS_PER_SLICE === 0) yield index / this.indexLimit;
    }
    return found;
  }

  /** Adds or replaces an instance, from its values in slot order, and gives its id. For building, with no undo. */
  add(type: EntityType, values: readonly Value[], id = this.nextId): number {
    this.put(id, recordOf(this.view!, type, values));
    return id;
  }

  /** Adds, replaces or (with no record) deletes an instance, with no undo. */
  put(id: number, record: InstanceRecord | undefined): void {
    const known = this.ids.indexOf(id);
    if (known < 0 && !record) return;
    const index = known < 0 ? this.ids.add(id) : known;
    const code = record ? this.codeOf(record.shape) : DELETED;
    if (known < 0) {
      this.codes.push(code);
      this.grouped?.listFor(this.bindings[code]!).push(index);
    } else {
      const before = this.codes.items[index]!;
      if (this.bindings[before]?.name !== this.bindings[code]?.name) this.grouped = undefined;
      this.deletedCount += Number(code === DELETED) - Number(before === DELETED);
      this.codes.items[index] = code;
      this.editedReferrers?.removeRecord(index, this.edited.get(index)?.values ?? []);
    }
    if (record) this.edited.set(index, record);
    else this.edited.delete(index);
    this.editedReferrers?.addRecord(index, record?.values ?? []);
  }

  /**
   * Puts the dataset under another schema, or another version of its own. Each value goes to the attribute of
   * the same name, or becomes a stray value if there is none. Earlier edits can still be undone, but anything that was
   * computed from the old types is out of date. `named` is the result of `namedShapes` from when the file was last open.
   * It tells which attribute each value of the file belonged to then.
   */
  rebind(view: SchemaView | undefined, named: readonly RecordShape[] = []): void {
    const remembered = new Map(named.map((shape) => [layoutKeyOf(shape), shape]));
    this.lastSchemaName = this.schemaName;
    this.governingView = view;
    this.bindings = this.bindings.map((binding) => {
      const recalled = binding.shape.attributes ? undefined : remembered.get(layoutKeyOf(binding.shape));
      return bind(recalled ?? namedShapeOf(binding), view);
    });
    this.codesByShape.clear();
    this.grouped = undefined;
  }

  /** The attribute names of the file's values, as far as they are known. Plain data, to be stored beside the file. */
  namedShapes(): RecordShape[] {
    const stored = this.bindings.slice(0, this.store?.shapes.length ?? 0);
    return stored.map(namedShapeOf).filter((shape) => shape.attributes);
  }

  /** Whether the instance is new, or has been replaced since the file was read, even if by an equal record. */
  isEditedAt(index: number): boolean {
    return this.edited.size > 0 && this.edited.has(index);
  }

  private recordValuesAt(index: number): readonly Value[] {
    if (this.isEditedAt(index)) return this.edited.get(index)!.values;
    if (index !== this.parsedIndex) {
      this.parsedValues = this.store!.valuesAt(index);
      this.parsedIndex = index;
    }
    return this.parsedValues;
  }

  private codeOf(shape: RecordShape): number {
    let code = this.codesByShape.get(shape);
    if (code === undefined) this.codesByShape.set(shape, (code = this.bindings.push(bind(shape, this.view)) - 1));
    return code;
  }

  private group(): Extents {
    if (this.grouped) return this.grouped;
    const extents = new Extents();
    const lists = new Array<NumberColumn<Int32Array> | undefined>(this.bindings.length);
    const codes = this.codes.toArray();
    for (let index = 0; index < codes.length; index++) {
      const code = codes[index]!;
      if (code !== DELETED) (lists[code] ??= extents.listFor(this.bindings[code]!)).push(index);
    }
    return (this.grouped = extents);
  }
}
