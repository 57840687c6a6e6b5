/** Ties an editor to the compiler's findings and to the selection on the canvas. */
import { useEffect, useState } from 'react';
import type { SchemaProblem } from '../../../express/editing/problems.ts';
import { selectionText } from '../../../documentation/schema/selection.ts';
import type { SelectedDeclaration } from '../../schemas/index.ts';
import { navigate, useAddress } from '../../shell/navigation.ts';
import { attempt } from '../../ui/toast.ts';
import { schemaEditor } from '../client.ts';
import { useOpenedFiles } from '../files/store.ts';
import { useWantedSpan } from '../views.ts';
import type { TextEditor } from './text-editor.ts';

const FAILURE = 'The editor could not reach the compiler';

function isCompiled(): boolean {
  const { texts, surveyed } = useOpenedFiles.getState();
  return texts.size === 0 || texts === surveyed;
}

/** Fetches the file's problems and marks them in the editor. An answer for a text that has changed since is dropped. */
export function useProblems(editor: TextEditor | undefined): SchemaProblem[] {
  const surveyed = useOpenedFiles((state) => state.surveyed);
  const [problems, setProblems] = useState<SchemaProblem[]>([]);
  useEffect(() => {
    let wanted = editor !== undefined;
    void attempt(FAILURE, async () => {
      const found = editor && (await schemaEditor.problems(editor.file));
      if (!found || !wanted || !isCompiled()) return;
      editor.showProblems(found);
      setProblems(found);
    });
    return () => {
      wanted = false;
    };
  }, [editor, surveyed]);
  return problems;
}

/** Selects on the canvas what the cursor is in. `moves` counts the user's moves, and is 0 before the first. */
export function useCursorSelects(editor: TextEditor | undefined, moves: number): void {
  const surveyed = useOpenedFiles((state) => state.surveyed);
  useEffect(() => {
    if (!editor?.hasFocus || moves === 0 || !isCompiled()) return;
    const timer = setTimeout(() => void attempt(FAILURE, () => selectAtCursor(editor)), 120);
    return () => clearTimeout(timer);
  }, [editor, moves, surveyed]);
}

async function selectAtCursor(editor: TextEditor): Promise<void> {
  const path = await schemaEditor.selectionAt(editor.spot);
  if (!path || !editor.hasFocus) return;
  const { schema, declaration: name, attribute } = path;
  const address = useAddress.getState();
  const select = selectionText({ schema, name, attribute }, schema);
  if (select === address.query.select && schema === address.path[0]) return;
  navigate(
    { ...address, path: [schema], query: { ...address.query, select, page: undefined, file: undefined } },
    { replace: true },
  );
}

/** Shows in the text what is selected on the canvas, unless the user is in the text. */
export function useSelectionReveals(editor: TextEditor | undefined, selected: SelectedDeclaration | undefined): void {
  const { schema, name, attribute } = selected ?? {};
  useEffect(() => {
    if (!editor || schema === undefined) return;
    let wanted = true;
    void attempt(FAILURE, async () => {
      const place = await schemaEditor.placeOf({ schema, declaration: name, attribute });
      if (wanted && place?.file === editor.file && !editor.hasFocus) editor.reveal(place, false);
    });
    return () => {
      wanted = false;
    };
  }, [editor, schema, name, attribute]);
}

export function useWantedStretchReveals(editor: TextEditor | undefined): void {
  const { wanted } = useWantedSpan();
  useEffect(() => {
    if (!editor || wanted?.file !== editor.file) return;
    editor.focus();
    editor.reveal(wanted, true);
    useWantedSpan.setState({ wanted: undefined });
  }, [editor, wanted]);
}
