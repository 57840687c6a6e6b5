import { Dataset } from '../../../../dataset/dataset.ts';
import type { AppliedEdit } from '../../../../dataset/edit.ts';
import { schemaNamesOf, type Header } from '../../../../dataset/header.ts';
import type { Compilation } from '../../../../express/compile.ts';
import type { SchemaView } from '../../../../express/view.ts';
import type { Diagnostic } from '../../../../text/diagnostic.ts';
import type { DatasetEntry, StoredDataset } from '../../../storage/datasets.ts';
import type { SchemaSets } from '../../../worker/schema-sets.ts';
import { Autosave } from './autosave.ts';
import { Checking } from './checking.ts';
import { viewIn, type Governance } from './governing.ts';
import { UndoHistory } from './history.ts';
import { stepFor, type Action } from '../forms/actions.ts';

/** What reading a dataset's snapshot gave. */
export interface LoadedDataset {
  dataset: Dataset;
  /** The header as the file has it. */
  header: Header;
  encoding: string;
  diagnostics: readonly Diagnostic[];
}

export interface WorkingCopyHost {
  sets: SchemaSets;
  /**
   * Reports a change: to the instances, or only to the problems found, or only to the progress of saving or checking.
   */
  onChange(what: 'contents' | 'problems' | 'status'): void;
}

export interface EditResult {
  revision: number;
  /** The instance that the action added. After an undo or redo it is the step's subject, if that exists. */
  instance: number | undefined;
}

/** Counts across datasets, so that a revision alone tells two states apart. */
let lastRevision = 0;

/** Brings the dataset that was read from the snapshot to its stored state. Without a snapshot it starts empty. */
export function restoredDataset(
  { entry, changes }: StoredDataset,
  read: Dataset | undefined,
  compilation: Compilation,
): Dataset {
  const dataset = read ?? new Dataset(undefined);
  dataset.header = entry.header;
  dataset.rebind(viewFor(entry, compilation), entry.shapes);
  for (const [id, record] of changes) dataset.put(id, record ?? undefined);
  return dataset;
}

/** The schema that the entry names, or failing that one that the header names. */
function viewFor({ schema, header }: DatasetEntry, compilation: Compilation): SchemaView | undefined {
  let view: SchemaView | undefined;
  for (const name of [schema, ...schemaNamesOf(header)]) view ??= viewIn(compilation, name);
  return view;
}

/** A dataset in memory, with its undo history, its saving and its checking. */
export class WorkingCopy {
  readonly dataset: Dataset;
  readonly history: UndoHistory;
  readonly autosave: Autosave;
  readonly checking: Checking;
  revision = ++lastRevision;
  /** Changes only when instances come, go or get another type. */
  structure = this.revision;

  /** `snapshotReading` is undefined for a dataset that began empty. */
  constructor(
    stored: StoredDataset,
    private readonly snapshotReading: LoadedDataset | undefined,
    private readonly host: WorkingCopyHost,
    onSaved: () => void,
  ) {
    const { entry } = stored;
    this.dataset = restoredDataset(stored, snapshotReading?.dataset, host.sets.compilationOf(entry.set));
    this.history = new UndoHistory(this.dataset);
    this.autosave = new Autosave(this.dataset, stored, onSaved);
    this.checking = new Checking(this.dataset, () => host.onChange('problems'));
    if (entry.saves === 0) this.autosave.save([], this.binding());
    else this.saveBinding();
    this.checking.restart();
  }

  get entry(): DatasetEntry {
    return this.autosave.entry;
  }

  /** What reading the file gave. A warning on the choice of edition comes first among its diagnostics. */
  get reading(): LoadedDataset | undefined {
    const { snapshotReading: reading, entry } = this;
    if (!reading || !entry.editionWarning || !this.dataset.view) return reading;
    const warning = { severity: 'warning', code: 'edition', message: entry.editionWarning, file: entry.file } as const;
    return { ...reading, diagnostics: [warning, ...reading.diagnostics] };
  }

  /** The compilation of the set that governs the dataset. */
  get compilation(): Compilation {
    return this.host.sets.compilationOf(this.entry.set);
  }

  schemaErrors(): Diagnostic[] {
    const { view } = this.dataset;
    return view ? this.compilation.diagnosticsOf(view.schema).filter(({ severity }) => severity === 'error') : [];
  }

  /** Undefined if the action comes to nothing. New `graphPositions` are saved and undone together with it. */
  act(action: Action, graphPositions?: unknown): EditResult | undefined {
    const step = stepFor(this.dataset, action);
    if (step && graphPositions) {
      step.graphPositions = { undo: this.entry.graphPositions, redo: graphPositions };
      this.autosave.save([], { graphPositions });
    }
    return step && this.follow(this.history.apply(step), step.created);
  }

  revert(direction: 'undo' | 'redo'): EditResult | undefined {
    const reverted = this.history.revert(direction);
    if (!reverted) return undefined;
    const { subject, graphPositions } = reverted.step;
    if (graphPositions) this.autosave.save([], { graphPositions: graphPositions[direction] });
    return this.follow(reverted.change, subject !== undefined && this.dataset.has(subject) ? subject : undefined);
  }

  /** Puts the dataset under the present version of its schema, or under another. No value is dropped. */
  rebind(governance?: Governance): void {
    if (governance) this.autosave.saveEntry(governance);
    const view = viewFor(this.entry, this.compilation);
    if (view === this.dataset.view && !governance) return;
    this.dataset.rebind(view);
    this.saveBinding();
    this.startOver();
  }

  /** Takes over the edits that another tab has stored. The undo history no longer fits, and is dropped. */
  catchUpWith(stored: StoredDataset): void {
    restoredDataset(stored, this.dataset, this.compilation);
    this.autosave.follow(stored);
    this.history.clear();
    this.startOver();
  }

  private startOver(): void {
    this.structure = this.revision = ++lastRevision;
    this.checking.restart();
    this.host.onChange('contents');
  }

  private follow(change: AppliedEdit, instance: number | undefined): EditResult {
    this.revision = ++lastRevision;
    if (change.retyped.size > 0) this.structure = this.revision;
    this.autosave.save(change.ids);
    this.checking.update(change);
    this.host.onChange('contents');
    return { revision: this.revision, instance };
  }

  private binding(): Pick<DatasetEntry, 'schema' | 'shapes'> {
    return { schema: this.dataset.view?.name ?? this.entry.schema, shapes: this.dataset.namedShapes() };
  }

  private saveBinding(): void {
    const binding = this.binding();
    if (binding.schema !== this.entry.schema || binding.shapes.length > this.entry.shapes.length)
      this.autosave.saveEntry(binding);
  }
}
