import { Dataset } from '../../dataset/dataset.ts';
import { applyEdit, type Edit } from '../../dataset/edit.ts';
import type { InstanceRecord } from '../../dataset/shape.ts';
import type { Value } from '../../dataset/value.ts';
import { type Work } from '../../dataset/work.ts';
import type { SchemaView } from '../../express/view.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { Validator } from '../../validation/index.ts';
import { indexesOf } from '../outcome.ts';
import type { ProtocolFile } from '../view/protocol.ts';
import { byKind } from '../view/summary.ts';
import type { TargetSchema } from './target-schema.ts';

/** The ids of a file's records that were added, changed and deleted. */
export type RecordIdsByChange = Record<'added' | 'changed' | 'deleted', number[]>;

/**
 * Puts records into a file, and finds the rules that they break. If the file's schema is not loaded, the rules are
 * those of its protocol's outline, and they run on a copy of the records whose entities the outline has.
 */
export class FileEditor implements ProtocolFile {
  readonly dataset: Dataset;
  readonly records: RecordIdsByChange = { added: [], changed: [], deleted: [] };
  private readonly validator: Validator;
  private readonly inverses: Edit[] = [];
  private before = new Set<string>();

  constructor(
    private readonly file: Dataset,
    private readonly target: TargetSchema,
    private readonly freshId: () => number,
  ) {
    this.dataset = file.view ? file : recordsKnownTo(target.view, file);
    this.validator = new Validator(this.dataset);
  }

  /** The edit that takes back all that was put into the file. */
  get undo(): Edit {
    return { kind: 'batch', edits: this.inverses.toReversed() };
  }

  /** Call this before the first edit. */
  *noteFaults(): Work<void> {
    yield* this.validator.run();
    this.before = new Set(this.validator.diagnostics().map(keyOf));
  }

  /** The findings of validation that the file did not have before, as warnings. */
  *brokenRules(): Work<Diagnostic[]> {
    const { file, target, validator } = this;
    yield* validator.run();
    const broken = validator
      .diagnostics()
      .filter((diagnostic) => diagnostic.severity !== 'info' && !this.before.has(keyOf(diagnostic)))
      .map(({ message, code, ...rest }): Diagnostic => ({
        ...rest,
        severity: 'warning',
        code: code === 'not-evaluated' ? code : 'invalid-result',
        message: `In ${target.name}, ${message}`,
      }));
    if (file.view || Object.values(this.records).every((ids) => ids.length === 0)) return byKind(broken);
    const message = `The schema ${file.schemaName} is not loaded, so only the main rules of ${target.name} were checked`;
    return [
      ...byKind(broken),
      { severity: 'info', code: 'not-evaluated', message, ...(file.file && { file: file.file }) },
    ];
  }

  put(records: ReadonlyMap<number, InstanceRecord | undefined>): void {
    const sorted = [...records].sort(([a], [b]) => a - b);
    for (const [id, record] of sorted)
      this.records[!record ? 'deleted' : this.file.has(id) ? 'changed' : 'added'].push(id);
    const editsFor = (dataset: Dataset): Edit[] =>
      sorted
        .filter(([id, record]) => record ?? dataset.has(id))
        .map(([id, record]) => (record ? { kind: 'put', id, record } : { kind: 'delete', id }));
    const applied = applyEdit(this.dataset, { kind: 'batch', edits: editsFor(this.dataset) });
    this.validator.update(applied);
    const isCopy = this.dataset !== this.file;
    this.inverses.push(
      (isCopy ? applyEdit(this.file, { kind: 'batch', edits: editsFor(this.file) }) : applied).inverse,
    );
  }

  create(entity: string, attributes: Record<string, Value>): void {
    const id = this.freshId();
    this.records.added.push(id);
    this.apply({ kind: 'create', id, entities: [entity], attributes });
  }

  set(id: number, attribute: string, value: Value): void {
    this.apply({ kind: 'set', id, attribute, value });
  }

  private apply(edit: Edit & { id: number }): void {
    const { dataset, file } = this;
    const { id } = edit;
    const applied = applyEdit(dataset, edit);
    this.validator.update(applied);
    const record = dataset.recordAt(dataset.indexOf(id));
    this.inverses.push((dataset === file ? applied : applyEdit(file, { kind: 'put', id, record })).inverse);
  }
}

function recordsKnownTo(view: SchemaView, file: Dataset): Dataset {
  const copy = new Dataset(view, { header: file.header, file: file.file });
  const isKnown = new Map(
    file
      .extents()
      .map(({ name, indexes }) => [
        name,
        file.bindingAt(indexes[0]!).shape.parts.every((part) => view.entityNamed(part.name)),
      ]),
  );
  for (const index of indexesOf(file))
    if (isKnown.get(file.bindingAt(index).name)) copy.put(file.idAt(index), file.recordAt(index));
  return copy;
}

/** A fault is the same one if only the values in its message differ. */
function keyOf({ code, instance, attribute, rule, message }: Diagnostic): string {
  return [code, instance, attribute, rule ?? (instance === undefined ? message : '')].join();
}
