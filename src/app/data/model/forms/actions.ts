/** What the user can do to a dataset, each as one step of its history. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Edit } from '../../../../dataset/edit.ts';
import { withHeaderFields, type HeaderFields } from '../../../../dataset/header.ts';
import { forEachReference, isKind, reference, type Value } from '../../../../dataset/value.ts';
import type { Slot } from '../../../../express/entity-type.ts';
import type { SchemaView } from '../../../../express/view.ts';
import { quickEntryFor } from '../../../../library/data-entry.ts';
import { entitiesNamed } from './entities.ts';
import { fieldTypeOf } from './field-type.ts';
import {
  linkableEntitiesOf,
  valueAt,
  withoutReferencesTo,
  withReferenceTo,
  withValueAt,
  type ValuePath,
} from './field-value.ts';
import type { UndoStep } from '../workbench/history.ts';
import { replacingEdits, type Replacement } from '../workbench/lost-names.ts';
import { namingSlotsOf } from '../naming.ts';

/** Where a value stands: in an attribute of an instance, or deeper inside it. */
export interface ValueLocation {
  id: number;
  attribute: string;
  path: ValuePath;
}

export type Action =
  /** The keystrokes in one visit to a field share a `run`, and make one step. */
  | { kind: 'set'; id: number; attribute: string; value: Value; run?: string }
  /** `referring` makes one attribute of the new instance refer to an existing one. */
  | { kind: 'create'; entity: string; referring?: { attribute: string; target: number } }
  | { kind: 'create-in-place'; place: ValueLocation; entity: string; label?: string }
  | { kind: 'quick-entry'; place: ValueLocation; accepted: string[]; text: string }
  | { kind: 'link'; id: number; attribute: string; target: number }
  | { kind: 'move-stray'; id: number; stray: string; attribute: string }
  | { kind: 'replace-names'; replacements: Replacement[] }
  | { kind: 'retype'; id: number; entities: string[] }
  | { kind: 'duplicate'; id: number }
  | { kind: 'delete'; id: number; clearReferences: boolean }
  | { kind: 'header'; fields: Partial<HeaderFields> }
  /** Edits that were worked out elsewhere. `subject` is the instance to select after them, and after their undoing. */
  | { kind: 'edits'; label: string; edits: Edit[]; subject?: number };

/** `created` is the instance that the step adds. Undefined if a quick entry cannot be read, or a link does not fit. */
export function stepFor(dataset: Dataset, action: Action): (UndoStep & { created?: number }) | undefined {
  const created = dataset.nextId;
  switch (action.kind) {
    case 'set':
      return { ...setting(dataset, { ...action, path: [] }, action.value), run: action.run };
    case 'create':
      return { label: `new ${action.entity}`, edit: creation(dataset, action), subject: created, created };
    case 'create-in-place': {
      const step = setting(dataset, action.place, reference(created));
      return { ...step, label: `new ${action.entity}`, edit: batch(creation(dataset, action), step.edit), created };
    }
    case 'quick-entry':
      return quickEntry(dataset, action.place, action.accepted, action.text);
    case 'link': {
      const { id, attribute, target } = action;
      const type = fieldTypeOf(dataset.view!, dataset.typeOf(id)!.slotNamed(attribute)!.type);
      if (!entitiesNamed(dataset.view!, linkableEntitiesOf(type)).some((entity) => dataset.typeOf(target)?.has(entity)))
        return undefined;
      const value = withReferenceTo(type, dataset.attributeOf(id, attribute)!, target);
      return setting(dataset, { id, attribute, path: [] }, value);
    }
    case 'move-stray': {
      const { id, stray, attribute } = action;
      const step = setting(dataset, { id, attribute, path: [] }, dataset.get(id)!.strays!.get(stray)!);
      return { ...step, edit: batch(step.edit, { kind: 'set', id, attribute: stray, value: null }) };
    }
    case 'replace-names':
      return {
        label: 'rename in the data',
        edit: { kind: 'batch', edits: replacingEdits(dataset, action.replacements) },
      };
    case 'retype':
      return { label: `change the entity of #${action.id}`, edit: action, subject: action.id };
    case 'duplicate': {
      // A record's text has its old id in it.
      const { shape, values } = dataset.recordAt(dataset.indexOf(action.id));
      const edit: Edit = { kind: 'put', id: created, record: { shape, values } };
      return { label: `duplicate #${action.id}`, edit, subject: created, created };
    }
    case 'delete': {
      const { id } = action;
      const clearing = action.clearReferences ? clearingOf(dataset, id) : [];
      return {
        label: `delete #${id}`,
        edit: { kind: 'batch', edits: [...clearing, { kind: 'delete', id }] },
        subject: id,
      };
    }
    case 'edits': {
      const { label, edits, subject } = action;
      return edits.length > 0 ? { label, edit: { kind: 'batch', edits }, subject, created: subject } : undefined;
    }
    case 'header':
      return {
        label: 'edit the header',
        edit: { kind: 'header', header: withHeaderFields(dataset.header, action.fields) },
      };
  }
}

function batch(...edits: Edit[]): Edit {
  return { kind: 'batch', edits };
}

function setting(dataset: Dataset, { id, attribute, path }: ValueLocation, value: Value): UndoStep {
  const whole = withValueAt(dataset.attributeOf(id, attribute) ?? null, path, value);
  return { label: `set ${attribute} of #${id}`, edit: { kind: 'set', id, attribute, value: whole }, subject: id };
}

function creation(dataset: Dataset, action: Extract<Action, { kind: 'create' | 'create-in-place' }>): Edit {
  const view = dataset.view!;
  const type = view.typeOf(view.entityNamed(action.entity)!);
  const attributes: Record<string, Value> = {};
  for (const slot of type.slots) if (startsEmpty(view, slot)) attributes[slot.name] = [];
  const [naming] = namingSlotsOf(type);
  if (action.kind === 'create-in-place' && action.label && naming) attributes[naming.name] = action.label;
  if (action.kind === 'create' && action.referring) {
    const { attribute, target } = action.referring;
    attributes[attribute] = withReferenceTo(fieldTypeOf(view, type.slotNamed(attribute)!.type), null, target);
  }
  return { kind: 'create', id: dataset.nextId, entities: [action.entity], attributes };
}

/** A mandatory aggregate that may have no members needs nothing from the user. */
function startsEmpty(view: SchemaView, slot: Slot): boolean {
  if (slot.optional || slot.derivedBy) return false;
  const type = fieldTypeOf(view, slot.type);
  return type.kind === 'aggregate' && type.least === 0;
}

function clearingOf(dataset: Dataset, target: number): Edit[] {
  return dataset.referrersOf(target).flatMap(({ id, slot }): Edit[] => {
    if (!slot || id === target) return [];
    const type = fieldTypeOf(dataset.view!, slot.type);
    const value = withoutReferencesTo(target, type, dataset.attributeOf(id, slot.name)!);
    return [{ kind: 'set', id, attribute: slot.name, value }];
  });
}

function quickEntry(dataset: Dataset, place: ValueLocation, accepted: string[], text: string): UndoStep | undefined {
  const view = dataset.view!;
  const read = quickEntryFor(view, entitiesNamed(view, accepted))?.read(text.trim(), dataset);
  if (!read || 'fault' in read) return undefined;
  const step = setting(dataset, place, reference(read.id));
  const reused = new Set([read.id]);
  for (const edit of read.edits)
    if (edit.kind === 'create') forEachReference(Object.values(edit.attributes ?? {}), (id) => reused.add(id));
  const deletions = leftOver(dataset, place, reused).map((id): Edit => ({ kind: 'delete', id }));
  return { ...step, edit: batch(...read.edits, step.edit, ...deletions) };
}

/** The instances behind the quick entry that stands in a place, as far as nothing else uses them. */
function leftOver(dataset: Dataset, place: ValueLocation, reused: ReadonlySet<number>): number[] {
  const old = valueAt(dataset.attributeOf(place.id, place.attribute) ?? null, place.path);
  if (!isKind(old, 'reference') || reused.has(old.id)) return [];
  const type = dataset.typeOf(old.id);
  let uses = 0;
  dataset.forEachReferrer(old.id, () => uses++);
  if (uses > 1 || !type || !quickEntryFor(dataset.view!, type.leaves)) return [];
  const unused = new Set([old.id]);
  for (const id of unused) {
    forEachReference(dataset.get(id)!.values, (part) => {
      if (reused.has(part) || !dataset.has(part)) return;
      if (dataset.referrersOf(part).every((referrer) => unused.has(referrer.id))) unused.add(part);
    });
  }
  return [...unused];
}
