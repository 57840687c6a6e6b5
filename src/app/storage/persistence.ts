/** Asks the browser not to evict the stored work. Only a page can ask, so this is not for workers. */
import { create } from 'zustand';
import { onAnyWrite } from './writes.ts';

/** `askedByUser` says that the last request came from the user, who should then hear of a refusal. */
export const usePersistence = create(() => ({ granted: false, askedByUser: false }));

export async function checkPersistence(): Promise<void> {
  // Plain HTTP has no `navigator.storage`.
  const granted = await navigator.storage?.persisted?.().catch(() => false);
  usePersistence.setState({ granted: granted ?? false });
}

export async function requestPersistence({ askedByUser = false } = {}): Promise<void> {
  const granted = await navigator.storage?.persist?.().catch(() => false);
  usePersistence.setState({ granted: granted ?? false, askedByUser });
}

/** Firefox puts the question to the user, who should not get it before there is anything to keep. */
export function requestPersistenceOnFirstWrite(): void {
  let asked = false;
  onAnyWrite(() => {
    if (!asked) void requestPersistence();
    asked = true;
  });
}
