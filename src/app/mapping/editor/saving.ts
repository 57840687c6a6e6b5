import { attempt } from '../../ui/toast.ts';
import { mappings } from '../client.ts';

/** By file name, the newest text that has not been sent to the worker yet. */
const waiting = new Map<string, string>();
let isSaving = false;

/** Saves the text at once. While one save is under way, only the newest text of each file waits for its turn. */
export async function saveText(name: string, text: string): Promise<void> {
  waiting.set(name, text);
  if (isSaving) return;
  isSaving = true;
  for (const [file, newest] of waiting) {
    waiting.delete(file);
    await attempt(`${file} could not be saved`, () => mappings.edit(file, newest));
  }
  isSaving = false;
}

window.addEventListener('beforeunload', (event) => isSaving && event.preventDefault());
