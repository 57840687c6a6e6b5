import { Fragment, useEffect, type ReactNode } from 'react';
import { create } from 'zustand';

const useDialogs = create<readonly { id: number; element: ReactNode }[]>(() => []);
let lastId = 0;
/** What had the focus before the first of a run of dialogs, such as a menu and the form that it leads to. */
let opener: HTMLElement | null = null;

/** Shows a dialog or menu, after any that is waiting before it, until it calls `close`. */
export function ask<Answer = void>(
  render: (close: (answer?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  const id = ++lastId;
  if (useDialogs.getState().length === 0) opener = focusHolder();
  return new Promise((resolve) => {
    const element = render((answer) => {
      useDialogs.setState((all) => all.filter((other) => other.id !== id), true);
      resolve(answer);
    });
    useDialogs.setState((all) => [...all, { id, element }], true);
  });
}

export function Dialogs(): ReactNode {
  const [first] = useDialogs();
  useEffect(() => {
    if (!first && document.activeElement === document.body) opener?.focus();
  }, [first]);
  return first && <Fragment key={first.id}>{first.element}</Fragment>;
}

/**
 * Returns the focused element. For a menu item, which is about to vanish, it returns the menu's button. The editor's is
 * in a shadow root.
 */
function focusHolder(): HTMLElement | null {
  const active = document.activeElement;
  const button = active?.closest('[role=menu]')?.getAttribute('aria-labelledby');
  return button
    ? document.getElementById(button)
    : ((active?.shadowRoot?.activeElement ?? active) as HTMLElement | null);
}
