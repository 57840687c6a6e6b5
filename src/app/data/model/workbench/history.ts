import type { Dataset } from '../../../../dataset/dataset.ts';
import { applyEdit, type AppliedEdit, type Edit } from '../../../../dataset/edit.ts';

/** An edit as the user sees it. */
export interface UndoStep {
  /** The words after "Undo" and "Redo" on the buttons, as in `set name of #4`. */
  label: string;
  edit: Edit;
  /** The instance to select when the step is undone or redone. */
  subject?: number;
  /** Consecutive steps of one run, such as the keystrokes in one field, are undone together. */
  run?: string;
  /** For a step that also moves boxes in the graph: the positions to store when it is undone, and when it is redone. */
  graphPositions?: Record<'undo' | 'redo', unknown>;
}

export class UndoHistory {
  private readonly stacks: Record<'undo' | 'redo', UndoStep[]> = { undo: [], redo: [] };
  private run: string | undefined;

  constructor(private readonly dataset: Dataset) {}

  get labels(): { undo: string | undefined; redo: string | undefined } {
    return { undo: this.stacks.undo.at(-1)?.label, redo: this.stacks.redo.at(-1)?.label };
  }

  clear(): void {
    this.stacks.undo = [];
    this.stacks.redo = [];
    this.run = undefined;
  }

  apply(step: UndoStep): AppliedEdit {
    const change = applyEdit(this.dataset, step.edit);
    // The first inverse of a run restores the whole record, so the later ones add nothing.
    if (step.run === undefined || step.run !== this.run) this.stacks.undo.push({ ...step, edit: change.inverse });
    this.stacks.redo = [];
    this.run = step.run;
    return change;
  }

  /** Undefined if there is nothing to undo, or to redo. */
  revert(direction: 'undo' | 'redo'): { step: UndoStep; change: AppliedEdit } | undefined {
    const step = this.stacks[direction].pop();
    if (!step) return undefined;
    const change = applyEdit(this.dataset, step.edit);
    this.stacks[direction === 'undo' ? 'redo' : 'undo'].push({ ...step, edit: change.inverse });
    this.run = undefined;
    return { step, change };
  }
}
