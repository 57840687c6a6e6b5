/** What the user can do to a dataset, each as one step of its history. */
import { remember } from '../../../../collections/maps.ts';
import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Edit } from '../../../../dataset/edit.ts';
import { withHeaderFields, type HeaderFields } from '../../../../dataset/header.ts';
import { reference, type Value } from '../../../../dataset/value.ts';
import type { EntityType, Slot } from '../../../../express/entity-type.ts';
import type { SchemaView } from '../../../../express/view.ts';
import { quickEntryFor } from '../../../../library/data-entry.ts';
import { EditBuilder } from '../../../../library/edit-builder.ts';
import { attributesForName } from '../../../../library/labels/typed-name.ts';
import { entitiesNamed } from './entities.ts';
import { fieldTypeOf } from './field-type.ts';
import {
  linkableEntitiesOf,
  withoutReferencesTo,
  withReferenceTo,
  withValueAt,
  type ValuePath,
} from './field-value.ts';
import type { UndoStep } from '../workbench/history.ts';
import { replacingEdits, type Replacement } from '../workbench/lost-names.ts';
import { deletionsOfUnusedValues } from './unused-values.ts';

/** Where a value stands: in an attribute of an instance, or deeper inside it. */
export interface ValueLocation {
  id: number;
  attribute: string;
  path: ValuePath;
}

export type Action =
  /** The keystrokes typed while a field keeps the focus share a `run`, and are undone together. */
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
  /** Changes no instance. It is the step under which the graph's boxes are moved. */
  | { kind: 'arrange'; moved?: number }
  /** Edits that were worked out elsewhere. `subject` is the instance to select after them, and after their undoing. */
  | { kind: 'edits'; label: string; edits: Edit[]; subject?: number };

type CreatingAction = Extract<Action, { kind: 'create' | 'create-in-place' }>;

/** `created` is the instance that the step adds. Undefined if a quick entry cannot be read, or a link does not fit. */
export function stepFor(dataset: Dataset, action: Action): (UndoStep & { created?: number }) | undefined {
  switch (action.kind) {
    case 'set':
      return { ...setting(dataset, { ...action, path: [] }, action.value), run: action.run };
    case 'create': {
      const { edits, created } = creation(dataset, action);
      return { label: `new ${action.entity}`, edit: batch(...edits), subject: created, created };
    }
    case 'create-in-place': {
      const { edits, created } = creation(dataset, action);
      const step = setting(dataset, action.place, reference(created));
      return { ...step, label: `new ${action.entity}`, edit: batch(...edits, step.edit), created };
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
      const created = dataset.nextId;
      // The record's text is left out, because it has the old id in it.
      const { shape, values } = dataset.recordAt(dataset.indexOf(action.id));
      const edit: Edit = { kind: 'put', id: created, record: { shape, values } };
      return { label: `duplicate #${action.id}`, edit, subject: created, created };
    }
    case 'delete': {
      const { id } = action;
      const edits: Edit[] = [...(action.clearReferences ? clearingOf(dataset, id) : []), { kind: 'delete', id }];
      return {
        label: `delete #${id}`,
        edit: { kind: 'batch', edits: [...edits, ...deletionsOfUnusedValues(dataset, edits)] },
        subject: id,
      };
    }
    case 'arrange': {
      const { moved } = action;
      return { label: moved === undefined ? 'arrange the graph' : `move #${moved}`, edit: batch(), subject: moved };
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

/** The edits that add an instance, and before it whatever its typed name stands for. */
function creation(dataset: Dataset, action: CreatingAction): { edits: Edit[]; created: number } {
  const view = dataset.view!;
  const type = view.typeOf(view.entityNamed(action.entity)!);
  const builder = new EditBuilder(dataset);
  const attributes = initialAttributesOf(view, type);
  if (action.kind === 'create-in-place' && action.label)
    Object.assign(attributes, attributesForName(builder, type, action.label));
  if (action.kind === 'create' && action.referring) {
    const { attribute, target } = action.referring;
    attributes[attribute] = withReferenceTo(fieldTypeOf(view, type.slotNamed(attribute)!.type), null, target);
  }
  const created = dataset.nextId + builder.edits.length;
  return { edits: [...builder.edits, { kind: 'create', id: created, entities: [action.entity], attributes }], created };
}

const emptyAggregates = new WeakMap<EntityType, Slot[]>();

/** The values that a new instance has before the user enters any. */
export function initialAttributesOf(view: SchemaView, type: EntityType): Record<string, Value> {
  const slots = remember(emptyAggregates, type, () => type.slots.filter((slot) => startsEmpty(view, slot)));
  return Object.fromEntries(slots.map(({ name }) => [name, []]));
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
  const edits = [...read.edits, step.edit];
  return { ...step, edit: batch(...edits, ...deletionsOfUnusedValues(dataset, edits)) };
}
