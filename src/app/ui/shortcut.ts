import { useEffect, useEffectEvent } from 'react';

/** Whether the key press is `shortcut`, written as `'Ctrl+Shift+Z'`, `'F2'` or `'+'`. Ctrl stands for ⌘ as well. */
export function matchesShortcut(
  event: Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>,
  shortcut: string,
): boolean {
  const parts = shortcut.split(/\+(?!$)/);
  const key = parts.at(-1)!;
  // Which signs take Shift, or AltGr, depends on the keyboard's layout.
  const isSign = key.length === 1 && !/[a-z]/i.test(key);
  return (
    event.key.toLowerCase() === key.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === parts.includes('Ctrl') &&
    (isSign || (event.altKey === parts.includes('Alt') && event.shiftKey === parts.includes('Shift')))
  );
}

const TAKES_KEYS = 'input, textarea, select, [contenteditable], [role=dialog], [role=menu]';

/** A key that works throughout the window while the component is mounted; but not in a field or dialog, unless `anywhere`. */
export function useShortcut(shortcut: string, action: () => void, { anywhere = false } = {}): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.defaultPrevented || !event.key || !matchesShortcut(event, shortcut)) return;
    const [target] = event.composedPath();
    if (!anywhere && target instanceof Element && target.closest(TAKES_KEYS)) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);
}
