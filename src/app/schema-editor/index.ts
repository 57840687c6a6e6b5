/** What other features may use of the schema editor. */
import type { Extension } from '@codemirror/state';
export { hasUnsavedSchemas } from './files/saving.ts';
export { onSetsOpened, openSchemaFiles, pickSchemaFiles } from './opening.ts';

/** Loads the look of the text editor, for other editors to share. It is loaded on demand, since CodeMirror is large. */
export const loadEditorLook = async (): Promise<Extension> => (await import('./editor/look.ts')).look;
