import { Dataset } from '../../../../dataset/dataset.ts';
import type { AppliedEdit } from '../../../../dataset/edit.ts';
import { schemaNamesOf, type Header } from '../../../../dataset/header.ts';
import type { SchemaView } from '../../../../express/view.ts';
import type { Diagnostic } from '../../../../text/diagnostic.ts';
import type { DatasetEntry, StoredDataset } from '../../../storage/datasets.ts';
import { Autosave } from './autosave.ts';
import { Checking } from './checking.ts';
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
  schemaNamed(name: string): SchemaView | undefined;
  /** What the compiler found in a schema and in all that it imports. */
  diagnosticsOf(view: SchemaView): Diagnostic[];
  /** The instances changed, or only the problems found in them, or only the progress of saving or checking. */
  onChange(what: 'contents' | 'problems' | 'status'): void;
}

export interface EditResult {
  revision: number;
  /** The instance that the action added, or that the undone step was about if it exists now. */
  instance: number | undefined;
}

/** Counts across datasets, so that a revision alone tells two states apart. */
let lastRevision = 0;

/** A dataset in memory, with its undo history, its saving and its checking. */
export class WorkingCopy {
  readonly dataset: Dataset;
  readonly history: UndoHistory;
  readonly autosave: Autosave;
  readonly checking: Checking;
  revision = ++lastRevision;
  /** Changes only when instances come, go or get another type. */
  structure = this.revision;

  /** `reading` is that of the snapshot, if there is one. */
  constructor(
    stored: StoredDataset,
    readonly reading: LoadedDataset | undefined,
    private readonly surroundings: WorkingCopyHost,
    onSaved: () => void,
  ) {
    const { entry, changes } = stored;
    this.dataset = reading?.dataset ?? new Dataset(undefined);
    this.dataset.header = entry.header;
    this.dataset.rebind(this.viewFor(entry), entry.shapes);
    for (const [id, record] of changes) this.dataset.put(id, record ?? undefined);
    this.history = new UndoHistory(this.dataset);
    this.autosave = new Autosave(this.dataset, stored, onSaved);
    this.checking = new Checking(this.dataset, () => surroundings.onChange('problems'));
    if (entry.saves === 0) this.autosave.save([], this.binding());
    else this.saveBinding();
    this.checking.restart();
  }

  get entry(): DatasetEntry {
    return this.autosave.entry;
  }

  schemaErrors(): Diagnostic[] {
    const { view } = this.dataset;
    return view ? this.surroundings.diagnosticsOf(view).filter(({ severity }) => severity === 'error') : [];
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

  /** Puts the dataset under the present version of its schema, or under the one named. No value is dropped. */
  rebind(schema = this.entry.schema): void {
    const view = this.viewFor({ ...this.entry, schema });
    if (view === this.dataset.view) return;
    this.dataset.rebind(view);
    this.structure = this.revision = ++lastRevision;
    this.saveBinding();
    this.checking.restart();
    this.surroundings.onChange('contents');
  }

  private follow(change: AppliedEdit, instance: number | undefined): EditResult {
    this.revision = ++lastRevision;
    if (change.retyped.size > 0) this.structure = this.revision;
    this.autosave.save(change.ids);
    this.checking.update(change);
    this.surroundings.onChange('contents');
    return { revision: this.revision, instance };
  }

  private viewFor({ schema, header }: DatasetEntry): SchemaView | undefined {
    let view: SchemaView | undefined;
    for (const name of [schema, ...schemaNamesOf(header)]) view ??= this.surroundings.schemaNamed(name);
    return view;
  }

  private binding(): Pick<DatasetEntry, 'schema' | 'shapes'> {
    return { schema: this.dataset.view?.name ?? this.entry.schema, shapes: this.dataset.namedShapes() };
  }

  private saveBinding(): void {
    const binding = this.binding();
    if (binding.schema !== this.entry.schema || binding.shapes.length > this.entry.shapes.length)
      this.autosave.save([], binding);
  }
}
