import { newHeader, withHeaderFields, type Header } from '../../../../dataset/header.ts';
import {
  deleteDataset,
  listDatasets,
  listingOf,
  loadDataset,
  type DatasetEntry,
  type ListedDataset,
  type StoredDataset,
} from '../../../storage/datasets.ts';
import { StorageFault } from '../../../storage/fault.ts';
import { isSameHeader } from '../problems.ts';
import { bytesOf, readBytes, type Driver } from './reading.ts';
import { WorkingCopy, type LoadedDataset, type WorkingCopyHost } from './working-copy.ts';

export interface DatasetWorkbenchHost extends WorkingCopyHost {
  /** The store was written to, which other tabs should hear of. */
  onStored(): void;
}

export interface DatasetFile {
  /** The dataset's name, and the file's. */
  name: string;
  file: string;
  contents: Blob;
  /** A new one, unless given. If a dataset has this id already, that one is opened instead. */
  id?: string;
}

/** The user's datasets, of which one is open. Whatever fails or is cancelled leaves the open one as it was. */
export class DatasetWorkbench {
  open: WorkingCopy | undefined;
  /** Whether another tab has saved or deleted the open dataset since this one read it. */
  behind = false;

  private stored: ListedDataset[] = [];
  /** Datasets that were left while the store refused them. They live here until it takes them or the tab closes. */
  private readonly kept = new Map<string, WorkingCopy>();
  private openings = 0;

  constructor(private readonly surroundings: DatasetWorkbenchHost) {}

  /** By name. */
  get datasets(): ListedDataset[] {
    const byId = new Map(this.stored.map((listed) => [listed.id, listed]));
    for (const { entry } of this.inMemory()) byId.set(entry.id, listingOf(entry));
    return [...byId.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  }

  /** The ids of the datasets that have work which the store has not taken. */
  get unsaved(): string[] {
    return this.inMemory().flatMap(({ autosave, entry }) => (autosave.state.kind === 'saved' ? [] : entry.id));
  }

  /** Reads the list of stored datasets again. A store that refuses lists none; saving will say why. */
  async refresh(): Promise<void> {
    const { open } = this;
    await open?.autosave.settled();
    const saves = open?.entry.saves;
    const stored = await listDatasets().catch(() => undefined);
    if (!stored) return;
    this.stored = stored;
    if (open && open === this.open && open.autosave.state.kind === 'saved' && open.entry.saves === saves)
      this.behind = !stored.some((listed) => listed.id === open.entry.id && !listed.newer && listed.saves === saves);
    this.surroundings.onChange('status');
  }

  create(name: string, schema: string): string {
    const entry = this.newEntry(name, schema, newHeader(schema));
    entry.header = withHeaderFields(entry.header, { name: entry.name });
    return this.adopt({ entry, changes: new Map() }, undefined);
  }

  async import({ name, file, contents, id }: DatasetFile, driver: Driver): Promise<string> {
    const bytes = await bytesOf(contents);
    const reading = await readBytes(bytes, { file, schemaNamed: this.surroundings.schemaNamed }, driver);
    if (id !== undefined && this.datasets.some((listed) => listed.id === id) && (await this.switchTo(id, driver)))
      return id;
    const { schemaName, header } = reading.dataset;
    const entry = { ...this.newEntry(name, schemaName, header), file, ...(id && { id }) };
    // A File is only a pointer to the disk, where it may change before the store has copied it.
    return this.adopt({ entry, snapshot: new Blob([bytes]), changes: new Map() }, reading);
  }

  /** False if there is no such dataset. */
  async switchTo(id: string, driver: Driver): Promise<boolean> {
    const opening = ++this.openings;
    const known = this.inMemory().find(({ entry }) => entry.id === id);
    if (known) {
      if (known === this.open) return true;
      this.show(known);
      known.rebind();
      known.checking.resume();
      return true;
    }
    const stored = await loadDataset(id);
    if (!stored) return false;
    const reading = await this.readSnapshot(stored, driver);
    if (opening === this.openings) this.adopt(stored, reading);
    return true;
  }

  /** Drops the open dataset as this tab has it, for what another tab has stored. False if that deleted it. */
  async reload(driver: Driver): Promise<boolean> {
    const stored = await loadDataset(this.open!.entry.id);
    const reading = stored && (await this.readAgain(stored, driver));
    this.close();
    if (stored) this.adopt(stored, reading);
    return stored !== undefined;
  }

  /** Opens a copy of the open dataset. Work that another tab kept from being saved moves to the copy. */
  async copy(driver: Driver): Promise<string> {
    const { autosave, entry } = this.open!;
    const reading = await this.readAgain(autosave.contents(), driver);
    const { id, name, saves } = this.newEntry(`${entry.name} copy`, entry.schema, entry.header);
    const contents = autosave.contents();
    if (autosave.state.kind === 'failed' && autosave.state.fault === 'conflict') this.close();
    return this.adopt({ ...contents, entry: { ...contents.entry, id, name, saves } }, reading);
  }

  /** Reads the open dataset's file again in another encoding. Instances that were edited since stay as they are. */
  async decodeAs(encoding: string, driver: Driver): Promise<void> {
    const { autosave, entry, reading: before } = this.open!;
    const reading = (await this.readAgain({ ...autosave.contents(), entry: { ...entry, encoding } }, driver))!;
    await autosave.settled();
    const contents = autosave.contents();
    const header = isSameHeader(contents.entry.header, before!.header) ? reading.header : contents.entry.header;
    this.close();
    this.adopt({ ...contents, entry: { ...contents.entry, encoding, header } }, reading);
    this.open!.autosave.save(contents.changes.keys());
  }

  rename(name: string): void {
    this.open!.autosave.save([], { name });
    this.surroundings.onChange('contents');
  }

  async delete(id: string): Promise<void> {
    const copy = this.inMemory().find(({ entry }) => entry.id === id);
    await copy?.autosave.settled();
    if (copy?.entry.saves !== 0) await deleteDataset(id);
    if (copy === this.open) this.close();
    this.kept.delete(id);
    this.surroundings.onStored();
    await this.refresh();
  }

  private inMemory(): WorkingCopy[] {
    return [...this.kept.values(), ...(this.open ? [this.open] : [])];
  }

  private newEntry(wanted: string, schema: string, header: Header): DatasetEntry {
    const taken = new Set(this.datasets.map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
    return { id: newId(), name, schema, instances: 0, modified: Date.now(), saves: 0, header, shapes: [] };
  }

  private async readSnapshot({ entry, snapshot }: StoredDataset, driver: Driver): Promise<LoadedDataset | undefined> {
    if (!snapshot) return undefined;
    const bytes = await snapshot.arrayBuffer().catch((error) => Promise.reject(StorageFault.from(error)));
    const { file, encoding } = entry;
    return readBytes(new Uint8Array(bytes), { file, encoding, schemaNamed: this.surroundings.schemaNamed }, driver);
  }

  /** For what replaces the open dataset, which is called off if the user has gone to another meanwhile. */
  private async readAgain(stored: StoredDataset, driver: Driver): Promise<LoadedDataset | undefined> {
    const reading = await this.readSnapshot(stored, driver);
    if (this.open?.entry.id !== stored.entry.id) throw new DOMException('Another dataset is open.', 'AbortError');
    return reading;
  }

  private adopt(stored: StoredDataset, reading: LoadedDataset | undefined): string {
    this.openings++;
    const copy: WorkingCopy = new WorkingCopy(stored, reading, this.surroundings, () => this.afterSave(copy));
    this.show(copy);
    return stored.entry.id;
  }

  private afterSave({ autosave, entry }: WorkingCopy): void {
    if (autosave.state.kind === 'saved') {
      this.stored = [...this.stored.filter(({ id }) => id !== entry.id), listingOf(entry)];
      this.kept.delete(entry.id);
      this.surroundings.onStored();
    }
    this.surroundings.onChange('status');
  }

  private show(copy: WorkingCopy): void {
    if (this.open && this.open.autosave.state.kind !== 'saved') this.kept.set(this.open.entry.id, this.open);
    this.close();
    this.kept.delete(copy.entry.id);
    this.open = copy;
  }

  private close(): void {
    this.open?.checking.cancel();
    this.open = undefined;
    this.behind = false;
    this.surroundings.onChange('contents');
  }
}

/** Short enough for an address. `crypto.randomUUID` is missing on plain HTTP. */
function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
