import type { SourceLocation } from '../../../express/editing/place.ts';
import { toast } from '../../ui/toast.ts';
import { renameAt } from '../canvas/modelling.tsx';
import { schemaEditor } from '../client.ts';
import { edit, planned } from '../editing.ts';
import { compiled } from '../files/compiling.ts';
import { showSpan } from '../views.ts';
import type { EditorCommand, TextEditor } from './text-editor.ts';

/** Places to be listed under the editor. */
export interface Listing {
  title: string;
  places: SourceLocation[];
}

const NO_NAME = { title: 'Put the cursor on a declared name first' };

export async function runCommand(
  command: EditorCommand,
  editor: TextEditor,
  list: (listing: Listing) => void,
): Promise<void> {
  const { spot, wordAtCursor, file } = editor;
  await compiled();
  switch (command) {
    case 'definition': {
      const places = (await schemaEditor.definitions(spot)) ?? [];
      if (places.length > 1) return list({ title: `Declarations of ${wordAtCursor}`, places });
      return places[0] ? showSpan(places[0]) : toast(NO_NAME);
    }
    case 'uses': {
      const uses = await schemaEditor.uses(spot);
      return uses ? list({ title: `Uses of ${uses.name}`, places: uses.places }) : toast(NO_NAME);
    }
    case 'rename':
      return wordAtCursor ? renameAt(spot, wordAtCursor) : toast(NO_NAME);
    case 'fix': {
      const plan = await planned({ kind: 'fix', at: spot });
      return plan.kind === 'refused' ? toast({ title: plan.reason }) : edit('the quick fix', plan.edits);
    }
    case 'format': {
      const plan = await planned({ kind: 'format', file });
      if (plan.kind === 'refused') return toast({ tone: 'warning', title: 'Not formatted', detail: plan.reason });
      return edit('formatting', plan.edits);
    }
  }
}
