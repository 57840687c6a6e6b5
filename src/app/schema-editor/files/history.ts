import { applyEdits, invertEdits, type SourceEdit } from '../../../express/editing/text-edit.ts';

/** One thing that the user did, in any number of files. */
export interface TextUndoStep {
  label: string;
  /** The edits that take it back, as lists to be applied one after the other. */
  reversal: SourceEdit[][];
  /** When the last key was pressed, if the step is a run of typing that more keys may join. */
  typedAt?: number;
}

export interface TextHistory {
  done: readonly TextUndoStep[];
  undone: readonly TextUndoStep[];
}

/**
 * The texts of a set by file name, with the history of the edits to them, from the editor and from the canvas alike.
 */
export interface EditedTexts {
  texts: ReadonlyMap<string, string>;
  history: TextHistory;
  /** The edits that led to these texts from the ones before, for an editor to follow. */
  applied: readonly SourceEdit[][];
}

export const NO_HISTORY: TextHistory = { done: [], undone: [] };

const TYPING_PAUSE_MS = 700;
const KEPT_STEPS = 500;

export function perform(
  { texts, history }: EditedTexts,
  label: string,
  edits: SourceEdit[],
  typedAt?: number,
): EditedTexts {
  const result = apply(texts, [edits]);
  const last = history.done.at(-1);
  const step = { label, reversal: result.reversal, typedAt };
  const done =
    last && continuesTyping(last, step)
      ? history.done.with(-1, { ...step, reversal: [...step.reversal, ...last.reversal] })
      : [...history.done, step].slice(-KEPT_STEPS);
  return {
    texts: result.texts,
    history: { done, undone: stillRedoable(history.undone, filesOf(step)) },
    applied: [edits],
  };
}

/** An edit makes the undone steps of its files unusable, and with them the steps that have to be redone after those. */
function stillRedoable(undone: readonly TextUndoStep[], edited: readonly string[]): TextUndoStep[] {
  const changed = new Set(edited);
  const kept: TextUndoStep[] = [];
  for (const step of undone.toReversed()) {
    if (filesOf(step).some((file) => changed.has(file))) for (const file of filesOf(step)) changed.add(file);
    else kept.unshift(step);
  }
  return kept;
}

function filesOf({ reversal }: TextUndoStep): string[] {
  return [...new Set(reversal.flat().map(({ file }) => file))];
}

export function lastStepIn(steps: readonly TextUndoStep[], file: string | undefined): TextUndoStep | undefined {
  return steps.findLast((step) => filesOf(step).some((other) => other === file));
}

/** A file that the step shares with a later one. The later step has to be reversed first, or the offsets would not fit. */
export function laterFileOf(steps: readonly TextUndoStep[], step: TextUndoStep): string | undefined {
  const later = steps.slice(steps.indexOf(step) + 1).flatMap(filesOf);
  return filesOf(step).find((file) => later.includes(file));
}

/** Undoes the last step of `done` in a file, or redoes the last of `undone`, unless `laterFileOf` forbids it. */
export function reverse(state: EditedTexts, from: keyof TextHistory, file: string | undefined): EditedTexts {
  const { history } = state;
  const step = lastStepIn(history[from], file);
  if (!step || laterFileOf(history[from], step) !== undefined) return state;
  const { texts, reversal } = apply(state.texts, step.reversal);
  const to = from === 'done' ? 'undone' : 'done';
  return {
    texts,
    history: {
      ...history,
      [from]: history[from].filter((other) => other !== step),
      [to]: [...history[to], { label: step.label, reversal }],
    },
    applied: step.reversal,
  };
}

/** Drops the edits of files that were removed or replaced, since their offsets no longer fit any text. */
export function forget({ done, undone }: TextHistory, files: readonly string[]): TextHistory {
  const without = (steps: readonly TextUndoStep[]): TextUndoStep[] =>
    steps.flatMap((step) => {
      const reversal = step.reversal
        .map((edits) => edits.filter((edit) => !files.includes(edit.file)))
        .filter((edits) => edits.length > 0);
      return reversal.length > 0 ? [{ ...step, reversal }] : [];
    });
  return { done: without(done), undone: without(undone) };
}

function continuesTyping(last: TextUndoStep, next: TextUndoStep): boolean {
  if (last.typedAt === undefined || next.typedAt === undefined) return false;
  return next.typedAt - last.typedAt < TYPING_PAUSE_MS && last.reversal[0]?.[0]?.file === next.reversal[0]?.[0]?.file;
}

function apply(
  before: EditedTexts['texts'],
  lists: SourceEdit[][],
): { texts: EditedTexts['texts']; reversal: SourceEdit[][] } {
  const texts = new Map(before);
  const reversal = lists.map((edits) =>
    [...new Set(edits.map((edit) => edit.file))].flatMap((file) => {
      const text = texts.get(file)!;
      const own = edits.filter((edit) => edit.file === file);
      texts.set(file, applyEdits(text, own));
      return invertEdits(text, own).map((edit) => ({ ...edit, file }));
    }),
  );
  return { texts, reversal: reversal.reverse() };
}
