import { Fragment, type ReactNode } from 'react';
import { create } from 'zustand';

const useDialogs = create<readonly { id: number; element: ReactNode }[]>(() => []);
let lastId = 0;

/** Shows a dialog or menu, after any that is waiting before it, until it calls `close`. */
export function ask<Answer = void>(
  render: (close: (answer?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  const id = ++lastId;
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
  return first && <Fragment key={first.id}>{first.element}</Fragment>;
}
