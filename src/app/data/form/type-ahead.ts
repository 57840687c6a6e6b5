/** Keys that are pressed while the worker prepares the field that they are meant for. They would go astray otherwise. */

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
  // By then React has drawn, and whatever takes over the wait has begun to hold.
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
  // Nothing else types into a field so that React sees it as input.
  document.execCommand(key === 'Backspace' ? 'delete' : 'insertText', false, key);
}
