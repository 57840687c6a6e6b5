/**
 * Writes the changes of an ARM view into the file that it was read from, and leaves the rest of the file alone.
 *
 * 1. The file's own view is read again, and compared with the edited one (changes.ts).
 * 2. The differences are made in the extract of the file, which is under the mapping's MIM (change-writer.ts).
 * 3. The instances that were touched become records of the file's protocol (record-writer.ts, file-editor.ts).
 * 4. The view of the result is compared with the edited view, and each difference is reported (losses.ts).
 *
 * If the view's `#20=APPROVAL_STATUS('not_yet_approved')` becomes `'approved'`, only the record #20 changes. If the
 * approval gets an approver, the file gets an approval_person_organization and an approval_role under new ids.
 */
import type { Dataset } from '../../dataset/dataset.ts';
import type { Edit } from '../../dataset/edit.ts';
import { headerFieldsOf } from '../../dataset/header.ts';
import { partOf, type Work } from '../../dataset/work.ts';
import { counted } from '../../text/counted.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { oversizeOf } from '../map.ts';
import type { Mapping } from '../model.ts';
import { MimPopulation } from '../to-arm/population.ts';
import { Writer } from '../to-mim/writer.ts';
import type { Protocol } from '../view/protocol.ts';
import { readView } from '../view/view.ts';
import { ChangeWriter } from './change-writer.ts';
import { changesBetween, isRelated } from './changes.ts';
import { editorFor } from './editor-context.ts';
import { FileEditor, type RecordIdsByChange } from './file-editor.ts';
import { LossReasons } from './loss-reasons.ts';
import { lossesOf } from './losses.ts';
import { RecordWriter } from './record-writer.ts';
import { TargetSchema } from './target-schema.ts';

export interface WriteBackResult {
  records: RecordIdsByChange;
  /** What was not written, and the rules of the file's schema that the changes break. */
  diagnostics: Diagnostic[];
  /** True if nothing could be written at all. An error then says why, and the file is as it was. */
  isRefused: boolean;
  /** Applying it to the file takes the changes back. */
  undo: Edit;
}

/**
 * Edits `file` so that its ARM view becomes `edited`, as far as its protocol allows.
 * @param protocol Undefined for a file under the mapping's own MIM.
 * @throws if `edited` is not under the mapping's ARM.
 */
export function* writeViewInto(
  file: Dataset,
  edited: Dataset,
  mapping: Mapping,
  protocol: Protocol | undefined,
): Work<WriteBackResult> {
  if (edited.view !== mapping.arm) throw new Error(`The view is not under the mapping's ${mapping.arm.name}`);
  const oversize = oversizeOf(edited, 'mim');
  if (oversize) return unchanged(oversize);
  const before = yield* partOf(readView(file, mapping, protocol), 0, 0.15);
  if (!isViewOf(before.dataset, edited))
    return unchanged(
      refusal(edited, `This is not the ARM view of ${file.file ?? 'the file'}: they have too few instances in common`),
    );

  const changes = changesBetween(before, edited, Math.max(file.nextId, before.dataset.nextId));
  const { created, deleted, changed, rewritten } = changes;
  if (created.length + deleted.length + changed.size + rewritten.size === 0) {
    const written = { file, edited, changes, before, after: before, counterparts: before.counterparts };
    return { ...unchanged(), diagnostics: lossesOf(written, new LossReasons()) };
  }
  if (!file.view && !protocol?.outline)
    return unchanged(refusal(file, `The schema ${file.schemaName} must be loaded to write into this file`));

  const target = new TargetSchema(file, mapping.mim, protocol);
  const freshId = idsFrom(changes.nextId, file);
  const reasons = new LossReasons();
  const writer = new Writer(mapping, changes.wanted, {
    freshId,
    whyUnwritable: target.whyNot,
    onLoss: reasons.addOfArm,
  });
  const editor = editorFor(file, before, changes.wanted, freshId, reasons);
  const population = new MimPopulation(before.extract, protocol && file);
  const changeWriter = new ChangeWriter(mapping, before, changes, writer, editor, population);
  yield* partOf(changeWriter.write(protocol?.contexts ?? []), 0.15, 0.3);
  const records = new RecordWriter(file, before.extractor, editor, target, changes.wanted, reasons).write();

  const fileEditor = new FileEditor(file, target, freshId);
  yield* partOf(fileEditor.noteFaults(), 0.3, 0.8);
  fileEditor.put(records);
  protocol?.complete(fileEditor, [...fileEditor.records.added]);

  const after = yield* partOf(readView(file, mapping, protocol), 0.8, 0.9);
  const counterparts = new Map(
    [...before.counterparts, ...writer.counterparts].filter(([id]) => changes.wanted.has(id)),
  );
  const losses = lossesOf({ file, edited, changes, before, after, counterparts }, reasons);
  const brokenRules = yield* partOf(fileEditor.brokenRules(), 0.9, 1);
  return {
    records: fileEditor.records,
    diagnostics: [...losses, ...brokenRules],
    isRefused: false,
    undo: fileEditor.undo,
  };
}

/** A sentence such as "1 record changed, 3 added". */
export function describeRecords(records: RecordIdsByChange): string {
  const parts = (['changed', 'added', 'deleted'] as const)
    .filter((kind) => records[kind].length > 0)
    .map(
      (kind, at) =>
        `${at === 0 ? counted(records[kind].length, 'record') : records[kind].length.toLocaleString('en')} ${kind}`,
    );
  return parts.join(', ') || 'No record changed';
}

/**
 * Guards against writing the view of another file, which would replace all of this one's data. A view carries its
 * file's header. If that differs, most of the file's view must at least be there under the same ids.
 */
function isViewOf(own: Dataset, edited: Dataset): boolean {
  const [a, b] = [own, edited].map(({ header }) => headerFieldsOf(header));
  if (own.size === 0 || (a!.name === b!.name && a!.time_stamp === b!.time_stamp)) return true;
  const common = [...own.instances()].filter(({ id, type }) => {
    const other = edited.typeOf(id);
    return other && isRelated(type!, other);
  });
  return common.length * 2 > own.size;
}

function idsFrom(first: number, { sections }: Dataset): () => number {
  let next = first;
  return () => {
    while (sections.externalIds.has(next)) next++;
    return next++;
  };
}

function refusal({ file }: Dataset, message: string): Diagnostic {
  return { severity: 'error', code: 'write-back', message, ...(file !== undefined && { file }) };
}

function unchanged(error?: Diagnostic): WriteBackResult {
  return {
    records: { added: [], changed: [], deleted: [] },
    diagnostics: error ? [error] : [],
    isRefused: error !== undefined,
    undo: { kind: 'batch', edits: [] },
  };
}
