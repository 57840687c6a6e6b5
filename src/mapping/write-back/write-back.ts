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
import { append, remember } from '../../collections/maps.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import type { Edit } from '../../dataset/edit.ts';
import { headerFieldsOf } from '../../dataset/header.ts';
import { forEachReference } from '../../dataset/value.ts';
import { partOf, type Work } from '../../dataset/work.ts';
import { counted } from '../../text/counted.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import type { ValidationOptions } from '../../validation/index.ts';
import { oversizeOf } from '../map.ts';
import type { Mapping } from '../model.ts';
import { MimPopulation } from '../to-arm/population.ts';
import { Writer } from '../to-mim/writer.ts';
import type { Protocol } from '../view/protocol.ts';
import { byKind } from '../view/summary.ts';
import { readView, type ViewReading } from '../view/view.ts';
import { ChangeWriter } from './change-writer.ts';
import { changesBetween, isRelated, type ViewChanges } from './changes.ts';
import { FileEditor } from './file-editor.ts';
import { lossesOf } from './losses.ts';
import { MimEditor } from './mim-editor.ts';
import { RecordWriter } from './record-writer.ts';
import { TargetSchema } from './target-schema.ts';

export interface WriteBackResult {
  /** The ids of the file's records that were added, changed and deleted. */
  records: Record<'added' | 'changed' | 'deleted', number[]>;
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
  validationOptions: ValidationOptions = {},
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
  const reasons = new Map<number, { attribute: string | undefined; reason: string }[]>();
  const context = { file, edited, changes, before };
  if (created.length + deleted.length + changed.size + rewritten.size === 0) {
    const none = { ofInstance: () => undefined, userOf: () => undefined };
    return {
      ...unchanged(),
      diagnostics: lossesOf({ ...context, after: before, counterparts: before.counterparts }, none),
    };
  }
  if (!file.view && !protocol?.outline)
    return unchanged(refusal(file, `The schema ${file.schemaName} must be loaded to write into this file`));

  const target = new TargetSchema(file, mapping.mim, protocol);
  let { nextId } = changes;
  const freshId = (): number => {
    while (file.sections.externalIds.has(nextId)) nextId++;
    return nextId++;
  };
  const writer = new Writer(mapping, changes.wanted, {
    freshId,
    whyUnwritable: target.whyNot,
    onLoss: (id, attribute, reason) => append(reasons, id, { attribute, reason }),
  });
  const editor = editorFor(file, before, changes, freshId);
  const population = new MimPopulation(before.extract, protocol && file);
  const changeWriter = new ChangeWriter(mapping, before, changes, writer, editor, population);
  yield* partOf(changeWriter.write(protocol?.contexts ?? []), 0.15, 0.3);
  const recordWriter = new RecordWriter(file, before.extractor, editor, target, (id) => changes.wanted.has(id));
  const records = recordWriter.write();

  const fileEditor = new FileEditor(file, target.view, freshId, validationOptions);
  yield* partOf(fileEditor.noteFaults(), 0.3, 0.8);
  const isNew = (id: number): boolean => !file.has(id);
  const ids = [...records.keys()].sort((a, b) => a - b);
  const [added, kept] = [ids.filter(isNew), ids.filter((id) => !isNew(id))];
  const firstCompletion = nextId;
  fileEditor.put(records);
  protocol?.complete(fileEditor, added);
  for (let id = firstCompletion; id < nextId; id++) if (file.has(id)) added.push(id);

  const after = yield* partOf(readView(file, mapping, protocol), 0.8, 0.9);
  const counterparts = new Map(
    [...changes.userIds.keys()].flatMap((id) => {
      const carriers = writer.counterparts.get(id) ?? before.counterparts.get(id);
      return carriers ? [[id, carriers]] : [];
    }),
  );
  const losses = lossesOf(
    { ...context, after, counterparts },
    {
      ofInstance: (id, attribute) =>
        (attribute === undefined ? recordWriter.refusals.get(id) : undefined) ??
        reasons.get(id)?.find((loss) => !attribute || !loss.attribute || loss.attribute === attribute)?.reason ??
        [...(counterparts.get(id) ?? []), ...before.extract.referrersOf(id).map((step) => step.id)]
          .filter((carrier) => carrier === id || !changes.wanted.has(carrier))
          .map((carrier) => recordWriter.losses.get(carrier))
          .find(Boolean),
      userOf: (id) => editor.kept.get(id),
    },
  );
  const faults = yield* partOf(fileEditor.newFaults(), 0.9, 1);
  return {
    records: { added, changed: kept.filter((id) => file.has(id)), deleted: kept.filter(isNew) },
    diagnostics: [...losses, ...brokenRules(file, target, faults, records.size > 0)],
    isRefused: false,
    undo: fileEditor.undo,
  };
}

/** A sentence such as "1 record changed, 3 added". */
export function describeRecords(records: WriteBackResult['records']): string {
  const parts = (['changed', 'added', 'deleted'] as const)
    .filter((kind) => records[kind].length > 0)
    .map(
      (kind, at) =>
        `${at === 0 ? counted(records[kind].length, 'record') : records[kind].length.toLocaleString('en')} ${kind}`,
    );
  return parts.join(', ') || 'No record changed';
}

function editorFor(file: Dataset, view: ViewReading, { wanted }: ViewChanges, freshId: () => number): MimEditor {
  const { extract, extractor, counterparts } = view;
  const extracted = new Set(Array.from(extract.instances(), ({ id }) => id));
  const used = new Set([...counterparts.values()].flat());
  const elements = new Set([...counterparts].flatMap(([id, [element]]) => (wanted.has(id) ? [element!] : [])));
  const outsideReferrers = new Map<number, number | undefined>();
  // A record of the extract may also refer to it by an attribute that only the protocol's own subtype has.
  const isInExtract = (referrer: number, id: number): boolean => {
    let isFound = false;
    if (extracted.has(referrer))
      forEachReference(extractor.valuesAt(file.indexOf(referrer)), (each) => (isFound ||= each === id));
    return isFound;
  };
  return new MimEditor(extract, {
    freshId,
    isElement: (id) => elements.has(id) || wanted.has(id),
    wasUsed: (id) => used.has(id),
    outsideReferrerOf: (id) =>
      remember(outsideReferrers, id, () => file.referrersOf(id).find((referrer) => !isInExtract(referrer.id, id))?.id),
  });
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

function brokenRules(
  file: Dataset,
  target: TargetSchema,
  faults: readonly Diagnostic[],
  isChanged: boolean,
): Diagnostic[] {
  const broken = faults
    .filter(({ severity }) => severity !== 'info')
    .map(({ message, code, ...rest }): Diagnostic => {
      const isUnchecked = code === 'not-evaluated';
      return {
        ...rest,
        severity: 'warning',
        code: isUnchecked ? code : 'invalid-result',
        message: `In ${target.name}, ${message}`,
      };
    });
  if (file.view || !isChanged) return byKind(broken);
  const message = `The schema ${file.schemaName} is not loaded, so only the main rules of ${target.name} were checked`;
  return [...byKind(broken), { ...refusal(file, message), severity: 'info', code: 'not-evaluated' }];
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
