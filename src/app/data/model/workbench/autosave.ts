import type { Dataset } from '../../../../dataset/dataset.ts';
import { saveDataset, type ChangedRecords, type DatasetEntry, type StoredDataset } from '../../../storage/datasets.ts';
import { StorageFault, type StorageFaultKind } from '../../../storage/fault.ts';

export type SaveState = { kind: 'saved' | 'saving' } | { kind: 'failed'; fault: StorageFaultKind; message: string };

/** Saves a dataset after each edit. Edits that arrive while the browser is writing go into the next save together. */
export class Autosave {
  entry: DatasetEntry;
  state: SaveState = { kind: 'saved' };

  private readonly snapshot: Uint8Array | undefined;
  /** The instances that differ from the snapshot, and those of them that the store does not have yet. */
  private readonly changed: Set<number>;
  private unsaved = new Set<number>();
  private due = false;
  /** Whether anything that the user did is waiting to be stored, as opposed to only the binding to a schema. */
  private hasUserChanges = false;
  private writing: Promise<void> | undefined;

  /** An entry that has had no save yet is stored whole by the first `save`. */
  constructor(
    private readonly dataset: Dataset,
    { entry, snapshot, changes }: StoredDataset,
    private readonly onState: () => void,
  ) {
    this.entry = entry;
    this.snapshot = snapshot;
    this.changed = new Set(changes.keys());
    if (entry.saves === 0) this.unsaved = new Set(this.changed);
  }

  /** Saves these instances and these fields of the entry. It also retries whatever an earlier save failed to store. */
  save(ids: Iterable<number> = [], description: Partial<DatasetEntry> = {}): void {
    this.hasUserChanges = true;
    for (const id of ids) {
      this.changed.add(id);
      this.unsaved.add(id);
    }
    this.saveEntry(description);
  }

  /** Saves fields that every tab works out for itself. If another tab is first to store them, nothing is lost. */
  saveEntry(description: Partial<DatasetEntry>): void {
    const { header, size } = this.dataset;
    this.entry = { ...this.entry, ...description, header, instances: size, modified: Date.now() };
    this.due = true;
    if (this.state.kind === 'saved') this.state = { kind: 'saving' };
    this.writing ??= this.writeWhileDue();
  }

  /** Whether taking over another tab's version would lose nothing that the user did here. */
  get canFollow(): boolean {
    const { state } = this;
    return state.kind === 'saved' || (state.kind === 'failed' && state.fault === 'conflict' && !this.hasUserChanges);
  }

  /** Takes over what another tab has stored. The dataset must have been brought to the same state. */
  follow({ entry, changes }: StoredDataset): void {
    this.entry = entry;
    this.state = { kind: 'saved' };
    for (const id of changes.keys()) this.changed.add(id);
  }

  isCoveredBy(changes: ChangedRecords): boolean {
    return [...this.changed].every((id) => changes.has(id));
  }

  hasChanged(id: number): boolean {
    return this.changed.has(id);
  }

  /** Resolves when all is saved, or saving has failed. */
  async settled(): Promise<void> {
    await this.writing;
  }

  /** The dataset as it is now, saved or not. */
  contents(): StoredDataset {
    return { entry: this.entry, snapshot: this.snapshot, changes: this.recordsOf(this.changed) };
  }

  private async writeWhileDue(): Promise<void> {
    try {
      while (this.due) await this.write();
      this.hasUserChanges = false;
      this.state = { kind: 'saved' };
    } catch (error) {
      const { kind, message } = StorageFault.from(error);
      this.state = { kind: 'failed', fault: kind, message };
    }
    this.writing = undefined;
    this.onState();
  }

  private async write(): Promise<void> {
    const ids = this.unsaved;
    const saves = this.entry.saves + 1;
    this.unsaved = new Set();
    this.due = false;
    try {
      const snapshot = saves === 1 ? this.snapshot : undefined;
      await saveDataset({ entry: { ...this.entry, saves }, snapshot, changes: this.recordsOf(ids) });
      this.entry = { ...this.entry, saves };
    } catch (error) {
      for (const id of ids) this.unsaved.add(id);
      throw error;
    }
  }

  private recordsOf(ids: Set<number>): ChangedRecords {
    const records: ChangedRecords = new Map();
    for (const id of ids) {
      const index = this.dataset.indexOf(id);
      records.set(id, index < 0 ? null : this.dataset.recordAt(index));
    }
    return records;
  }
}
