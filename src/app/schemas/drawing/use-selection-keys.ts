import { useEffect, useEffectEvent, useState } from 'react';
import type { Subject } from '../../../diagram/model.ts';
import { useShortcut } from '../../ui/shortcut.ts';
import { focusOn } from '../navigation.ts';
import { selectionText } from '../../../documentation/schema/selection.ts';
import type { CanvasExtension } from '../slots.ts';
import { valueFor } from './extension.ts';

type Action = (selected: Subject & { name: string }) => unknown;

/**
 * The keys that act on the selection. While `busy`, `selected` is still what was selected before, so a key pressed
 * straight after a click waits for the click's answer.
 */
export function useSelectionKeys(
  schema: string,
  selected: Subject | undefined,
  busy: boolean,
  extension: CanvasExtension,
): void {
  const actions = {
    F: (subject) => focusOn(selectionText({ ...subject, attribute: undefined }, schema)),
    I: ({ name }) => valueFor(extension.counts, name) && extension.onShowInstances?.(name),
    F2: ({ name, attribute }) => extension.onRename?.(name, attribute),
    Delete: ({ name, attribute }) => extension.onDelete?.(name, attribute),
  } satisfies Record<string, Action>;
  const [pressed, setPressed] = useState<keyof typeof actions>();
  useShortcut('F', () => setPressed('F'));
  useShortcut('I', () => setPressed('I'));
  useShortcut('F2', () => setPressed('F2'));
  useShortcut('Delete', () => setPressed('Delete'));

  const act = useEffectEvent((key: keyof typeof actions) => {
    setPressed(undefined);
    if (selected?.name) actions[key]({ ...selected, name: selected.name });
  });
  useEffect(() => {
    if (pressed && !busy) act(pressed);
  }, [pressed, busy]);
}
