/** Holds back the keys that are pressed while the worker prepares the next field, and types them into it afterwards. */

const HELD_KEYS = /^(.|Enter|Backspace)$/u;

let holders = 0;
const held: KeyboardEvent[] = [];

function hold(event: KeyboardEvent): void {
  if (!HELD_KEYS.test(event.key) || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  held.push(event);
}

/** Keeps back what is typed until the returned function is called, and then types it where the focus is. */
export function holdKeys(): () => void {
  if (holders++ === 0) window.addEventListener('keydown', hold, { capture: true });
  // The microtask runs after React has drawn, and after any following wait has begun to hold keys itself.
  return () => queueMicrotask(release);
}

export function holdingKeys(work: () => Promise<void>): Promise<void> {
  const done = holdKeys();
  return work().finally(done);
}

function release(): void {
  if (--holders > 0) return;
  window.removeEventListener('keydown', hold, { capture: true });
  held.splice(0).forEach(pressAgain);
}

/** An Enter among the keys may start other work, which then holds the rest again. */
function pressAgain({ key, shiftKey }: KeyboardEvent): void {
  const again = new KeyboardEvent('keydown', { key, shiftKey, bubbles: true, cancelable: true });
  if (!document.activeElement?.dispatchEvent(again) || key === 'Enter') return;
  // execCommand is the only way to type into a field so that React sees an input event.
  document.execCommand(key === 'Backspace' ? 'delete' : 'insertText', false, key);
}
