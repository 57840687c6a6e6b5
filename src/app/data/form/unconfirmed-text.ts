import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useAddress } from '../../shell/navigation.ts';
import { toast } from '../../ui/toast.ts';
import { countUnconfirmed } from '../client.ts';
import type { ValueLocation } from '../model/forms/actions.ts';

interface Typed {
  text: string;
  /** Why the text could not be entered when the user left the field. */
  fault?: string;
}

interface UnconfirmedText extends Partial<Typed> {
  setText: (text: string | undefined) => void;
  leave: () => Promise<void>;
}

/**
 * Text that stands in a field but not yet in the dataset. Leaving the field or the view tries to `enter` it, which
 * gives the fault if that fails. The text then stays in the field, and if the field goes, a warning repeats it.
 */
export function useUnconfirmedText(
  { id, attribute }: ValueLocation,
  target: number | undefined,
  enter: (text: string) => Promise<string | undefined>,
): UnconfirmedText {
  const [shown, show] = useState<Typed>();
  // The worker's answer can come after the field's last rendering.
  const field = useRef<{ typed?: Typed; gone?: boolean }>({});

  function hold(typed: Typed | undefined): void {
    field.current.typed = typed;
    show(typed);
  }

  function warn(typed: Typed | undefined): void {
    if (!typed?.text) return;
    toast({ tone: 'warning', title: `“${typed.text}” was not entered in ${attribute} of #${id}`, detail: typed.fault });
  }

  async function leave(): Promise<void> {
    const { typed } = field.current;
    if (!typed || typed.fault) return;
    hold(undefined);
    const fault = await enter(typed.text);
    if (!fault) return;
    if (field.current.gone) warn({ ...typed, fault });
    else hold(field.current.typed ?? { ...typed, fault });
  }

  const onViewChange = useEffectEvent(leave);
  const onGone = useEffectEvent(() => {
    field.current.gone = true;
    warn(field.current.typed);
  });
  useEffect(() => () => onGone(), []);

  // Refused text must not hide a reference that was set in another way, such as undo.
  useEffect(() => void (field.current.typed?.fault && hold(undefined)), [target]);

  const holds = shown !== undefined;
  useEffect(() => (holds ? countUnconfirmed() : undefined), [holds]);
  // The browser's Back button removes the field without a blur event.
  useEffect(() => (holds ? useAddress.subscribe(() => void onViewChange()) : undefined), [holds]);

  return { ...shown, setText: (text) => hold(text === undefined ? undefined : { text }), leave };
}
