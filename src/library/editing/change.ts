import type { Dataset } from '../../dataset/dataset.ts';
import { isValueEntity, isValueInstance } from '../labels/value-entities.ts';
import { ModulePopulation } from '../population.ts';
import { DatasetDraft, RefusedChange } from './draft.ts';

/** What a gesture or a form did to a draft. */
export interface ChangeOutcome {
  /** Completes "Undo …", as in `add the step Drain`. */
  label: string;
  /** The instance to select afterwards. */
  subject?: number;
  /** The instance that the user asked to delete. */
  deleted?: number;
}

export type PlannedChange = (ChangeOutcome & { draft: DatasetDraft }) | { fault: string };

/**
 * Runs `change` on a draft of the dataset, and then deletes the dates, durations and units that it left unused. The
 * dataset is not touched: the caller applies the draft's edits as one step of undo, or only shows a preview of it.
 */
export function planChange(dataset: Dataset, change: (draft: DatasetDraft) => ChangeOutcome): PlannedChange {
  if (!dataset.view) return { fault: `The schema ${dataset.schemaName} is not loaded.` };
  const draft = new DatasetDraft(dataset);
  try {
    const outcome = change(draft);
    deleteUnusedValues(draft);
    return { ...outcome, draft };
  } catch (error) {
    if (error instanceof RefusedChange) return { fault: error.message };
    throw error;
  }
}

/**
 * Names what a change deletes besides the instance that the user chose, such as the steps in a decision or a link to an
 * event. Values and the parts that only hold a task together are left out, since the user never saw them.
 */
export function otherDeletionsOf({ draft, deleted }: ChangeOutcome & { draft: DatasetDraft }): string[] {
  const { dataset } = draft;
  const before = new ModulePopulation(dataset);
  return draft.edits.flatMap((edit) => {
    if (edit.kind !== 'delete' || edit.id === deleted || isValueInstance(dataset, edit.id)) return [];
    if (before.is(edit.id, 'Task_element_sequence', 'Condition', 'Advisory_note', 'Task_method_version')) return [];
    return before.text(edit.id, 'name') || `#${edit.id} ${dataset.typeOf(edit.id)?.name}`;
  });
}

function deleteUnusedValues(draft: DatasetDraft): void {
  const candidates = draft.released;
  for (const id of candidates) {
    const type = draft.typeOf(id);
    if (!type || !isValueEntity({ name: type.name, type }) || draft.referrersOf(id).length > 0) continue;
    candidates.push(...draft.targetsOf(id));
    draft.delete(id);
  }
}
