import type { Dataset } from '../../../../dataset/dataset.ts';
import { newHeader, withHeaderFields, type Header } from '../../../../dataset/header.ts';
import type { Compilation } from '../../../../express/compile.ts';
import {
  deleteDataset,
  listDatasets,
  listingOf,
  loadDataset,
  type DatasetEntry,
  type ListedDataset,
  type StoredDataset,
} from '../../../storage/datasets.ts';
import { EARLIER_SET, newId } from '../../../storage/ids.ts';
import { isSameHeader } from '../problems.ts';
import {
  betterGovernance,
  candidatesIn,
  isPublished,
  pickedGovernance,
  schemaInSetNamed,
  type Governance,
} from './governing.ts';
import { bytesOf, readNewFile, IN_BACKGROUND, readSnapshot, type Driver } from './reading.ts';
import { restoredDataset, WorkingCopy, type LoadedDataset, type WorkingCopyHost } from './working-copy.ts';

export interface DatasetFile {
  /** `name` is the dataset's name, and `file` the file's. */
  name: string;
  file: string;
  contents: Blob;
  /**
   * The dataset's id, which is generated if it is left out. If a dataset has this id already, that one is opened
   * instead.
   */
  id?: string;
  /** The id of a set whose schemas win over others of their name. */
  set?: string;
  /** The id of the dataset whose ARM view this is. */
  origin?: string;
}

/** The user's datasets, of which one is open. Whatever fails or is cancelled leaves the open one as it was. */
export class DatasetWorkbench {
  open: WorkingCopy | undefined;
  /** Whether another tab has deleted the open dataset, or changed it in a way that this one has not followed yet. */
  behind = false;

  private stored: ListedDataset[] = [];
  /** Datasets that the user left before they were saved. They stay in memory until they are saved or the tab closes. */
  private readonly closedUnsaved = new Map<string, WorkingCopy>();
  private openings = 0;

  constructor(private readonly host: WorkingCopyHost) {}

  /** All datasets, sorted by name. */
  get datasets(): ListedDataset[] {
    const byId = new Map(this.stored.map((listed) => [listed.id, listed]));
    for (const { entry } of this.inMemory()) byId.set(entry.id, listingOf(entry));
    return [...byId.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  }

  /** The ids of the datasets with edits that are not stored yet. */
  get unsaved(): string[] {
    return this.inMemory().flatMap(({ autosave, entry }) => (autosave.state.kind === 'saved' ? [] : entry.id));
  }

  /** The names of the datasets that were left with work that the store has refused. */
  get leftUnsaved(): string[] {
    return [...this.closedUnsaved.values()].flatMap(({ autosave, entry }) =>
      autosave.state.kind === 'failed' ? entry.name : [],
    );
  }

  /** Call it when another tab has stored something. The open dataset follows, unless it has unsaved work. */
  async followOtherTab(): Promise<void> {
    // If following fails, the refresh still finds that this tab is behind, and the user is told.
    await this.catchUp().catch(() => undefined);
    await this.refresh();
  }

  private async catchUp(): Promise<void> {
    const { open } = this;
    await open?.autosave.settled();
    const before = open?.entry;
    const stored = before && (await loadDataset(before.id, { withSnapshot: false }));
    const isUntouched = (): boolean => open === this.open && open?.entry === before;
    if (stored && isUntouched() && open.autosave.canFollow && stored.entry.saves !== before.saves) {
      const { set, encoding } = stored.entry;
      // A restored backup can lack edits that this tab has, and only reading the file again takes those back.
      const onlyAdds = open.autosave.isCoveredBy(stored.changes);
      if (onlyAdds && set === before.set && encoding === before.encoding) open.catchUpWith(stored);
      else {
        const whole = { ...stored, snapshot: open.autosave.contents().snapshot };
        const reading = await this.read(whole, IN_BACKGROUND);
        if (isUntouched()) {
          this.close();
          this.adopt(whole, reading);
        }
      }
    }
  }

  /**
   * Reads the list of stored datasets again. If the storage cannot be read the list stays, and the next save reports
   * why.
   */
  async refresh(): Promise<void> {
    const { open } = this;
    await open?.autosave.settled();
    const saves = open?.entry.saves;
    const stored = await listDatasets().catch(() => undefined);
    if (!stored) return;
    this.stored = stored;
    if (open && open === this.open && open.autosave.state.kind === 'saved' && open.entry.saves === saves)
      this.behind = !stored.some((listed) => listed.id === open.entry.id && !listed.newer && listed.saves === saves);
    this.host.onChange('status');
  }

  /** @param qualifiedSchema See qualified-schema.ts. */
  create(name: string, qualifiedSchema: string): string {
    const { set, schema } = schemaInSetNamed(this.host.sets, qualifiedSchema);
    const entry = { ...this.newEntry(name, schema, newHeader(schema)), set };
    entry.header = withHeaderFields(entry.header, { name: entry.name });
    return this.adopt({ entry, changes: new Map() }, undefined);
  }

  async import({ name, file, contents, id, set, origin }: DatasetFile, driver: Driver): Promise<string> {
    const snapshot = await bytesOf(contents);
    const { reading, governance } = await readNewFile(snapshot, file, candidatesIn(this.host.sets, set), driver);
    if (id !== undefined && this.datasets.some((listed) => listed.id === id) && (await this.switchTo(id, driver)))
      return id;
    const entry = { ...this.newEntry(name, governance.schema, reading.header), ...governance, file, origin };
    return this.adopt({ entry: { ...entry, id: id ?? entry.id }, snapshot, changes: new Map() }, reading);
  }

  /** Opens a dataset. Returns false if there is none with this id. */
  async switchTo(id: string, driver: Driver): Promise<boolean> {
    const opening = ++this.openings;
    const known = this.inMemory().find(({ entry }) => entry.id === id);
    if (known) {
      if (known === this.open) return true;
      this.show(known);
      known.rebind();
      known.checking.resume();
      await this.findSchema(driver);
      return true;
    }
    const stored = await loadDataset(id);
    if (!stored) return false;
    const reading = await this.read(stored, driver);
    if (opening !== this.openings) return true;
    this.adopt(stored, reading);
    await this.findSchema(driver);
    return true;
  }

  /** A private copy of a dataset as it is now, which does not become the open one. */
  async load(
    id: string,
    driver: Driver,
  ): Promise<{ name: string; dataset: Dataset; compilation: Compilation } | undefined> {
    const known = this.inMemory().find(({ entry }) => entry.id === id);
    const stored = known?.autosave.contents() ?? (await loadDataset(id));
    if (!stored) return undefined;
    const reading = await this.read(stored, driver);
    const compilation = this.host.sets.compilationOf(stored.entry.set);
    return { name: stored.entry.name, dataset: restoredDataset(stored, reading?.dataset, compilation), compilation };
  }

  /** Gives the open dataset a schema if it has never had one, and one is at hand by now. */
  async findSchema(driver: Driver): Promise<void> {
    const { open } = this;
    if (!open || open.dataset.view || (open.entry.set ?? EARLIER_SET) !== EARLIER_SET) return;
    const best = betterGovernance(open, this.host.sets);
    if (best) await this.govern(best, driver);
  }

  /**
   * Call it when the user has opened schemas. The open dataset takes one of them only if it has no schema, or has another
   * edition than it declares, and the new one suits it best.
   */
  async considerSets(ids: readonly string[], driver: Driver): Promise<void> {
    const best = this.open && betterGovernance(this.open, this.host.sets, ids[0]);
    if (best && ids.includes(best.set)) await this.govern(best, driver);
  }

  /** @param qualifiedSchema See qualified-schema.ts. */
  changeSchema(qualifiedSchema: string, driver: Driver): Promise<void> {
    const picked = schemaInSetNamed(this.host.sets, qualifiedSchema);
    return this.govern(pickedGovernance(this.open!.dataset, this.host.sets, picked), driver);
  }

  /** Replaces the open dataset with the version that another tab has stored. Returns false if that tab deleted it. */
  async reload(driver: Driver): Promise<boolean> {
    const stored = await loadDataset(this.open!.entry.id);
    const reading = stored && (await this.readAgain(stored, driver));
    this.close();
    if (stored) this.adopt(stored, reading);
    return stored !== undefined;
  }

  /** Opens a copy of the open dataset. Edits that could not be saved because of a conflict move to the copy. */
  async copy(driver: Driver): Promise<string> {
    const { autosave, entry } = this.open!;
    const reading = await this.readAgain(autosave.contents(), driver);
    const { id, name, saves } = this.newEntry(`${entry.name} copy`, entry.schema, entry.header);
    const contents = autosave.contents();
    if (autosave.state.kind === 'failed' && autosave.state.fault === 'conflict') this.close();
    return this.adopt({ ...contents, entry: { ...contents.entry, id, name, saves } }, reading);
  }

  /** Reads the open dataset's file again in another encoding. Instances that were edited since stay as they are. */
  decodeAs(encoding: string, driver: Driver): Promise<void> {
    return this.reopenWith({ encoding }, driver);
  }

  rename(name: string): void {
    this.open!.autosave.save([], { name });
    this.host.onChange('contents');
  }

  async delete(id: string): Promise<void> {
    const copy = this.inMemory().find(({ entry }) => entry.id === id);
    await copy?.autosave.settled();
    if (copy?.entry.saves !== 0) await deleteDataset(id);
    if (copy === this.open) this.close();
    this.closedUnsaved.delete(id);
    await this.refresh();
  }

  private inMemory(): WorkingCopy[] {
    return [...this.closedUnsaved.values(), ...(this.open ? [this.open] : [])];
  }

  private newEntry(wanted: string, schema: string, header: Header): DatasetEntry {
    const taken = new Set(this.datasets.map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
    return { id: newId(), name, schema, instances: 0, modified: Date.now(), saves: 0, header, shapes: [] };
  }

  /**
   * Values follow their attributes by name to another schema. Between editions of a standard they go by position instead,
   * as they would have if the file had been opened under the new edition, so the file is read again.
   */
  private async govern(governance: Governance, driver: Driver): Promise<void> {
    const { sets } = this.host;
    const open = this.open!;
    const changesEdition = open.reading && isPublished(sets, governance) && isPublished(sets, open.entry);
    if (changesEdition) await this.reopenWith({ ...governance, shapes: [] }, driver);
    else open.rebind(governance);
  }

  private async reopenWith(change: Partial<DatasetEntry>, driver: Driver): Promise<void> {
    const { autosave, entry, reading: before } = this.open!;
    const reading = (await this.readAgain({ ...autosave.contents(), entry: { ...entry, ...change } }, driver))!;
    await autosave.settled();
    const contents = autosave.contents();
    const header = isSameHeader(contents.entry.header, before!.header) ? reading.header : contents.entry.header;
    this.close();
    this.adopt({ ...contents, entry: { ...contents.entry, ...change, header } }, reading);
    this.open!.autosave.save(contents.changes.keys());
  }

  private read(stored: StoredDataset, driver: Driver): Promise<LoadedDataset | undefined> {
    return readSnapshot(stored, this.host.sets.compilationOf(stored.entry.set), driver);
  }

  /** Reads the open dataset's file again. Throws an AbortError if the user has opened another dataset meanwhile. */
  private async readAgain(stored: StoredDataset, driver: Driver): Promise<LoadedDataset | undefined> {
    const reading = await this.read(stored, driver);
    if (this.open?.entry.id !== stored.entry.id) throw new DOMException('Another dataset is open.', 'AbortError');
    return reading;
  }

  private adopt(stored: StoredDataset, reading: LoadedDataset | undefined): string {
    this.openings++;
    const copy: WorkingCopy = new WorkingCopy(stored, reading, this.host, () => this.afterSave(copy));
    this.show(copy);
    return stored.entry.id;
  }

  private afterSave({ autosave, entry }: WorkingCopy): void {
    if (autosave.state.kind === 'saved') {
      this.stored = [...this.stored.filter(({ id }) => id !== entry.id), listingOf(entry)];
      this.closedUnsaved.delete(entry.id);
    } else if (autosave.canFollow) {
      this.closedUnsaved.delete(entry.id);
      void this.followOtherTab();
    }
    this.host.onChange('status');
  }

  private show(copy: WorkingCopy): void {
    if (this.open && this.open.autosave.state.kind !== 'saved') this.closedUnsaved.set(this.open.entry.id, this.open);
    this.close();
    this.closedUnsaved.delete(copy.entry.id);
    this.open = copy;
  }

  private close(): void {
    this.open?.checking.cancel();
    this.open = undefined;
    this.behind = false;
    this.host.onChange('contents');
  }
}
