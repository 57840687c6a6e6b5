/** What the timeline and the task flow show on top of their drawings while the user edits. */
import { Popover, Portal } from 'radix-ui';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Point } from '../../diagram/geometry.ts';
import { Button } from '../ui/button.tsx';
import { useFocusReturn } from '../ui/focus-return.ts';
import { messageOf } from '../ui/toast.ts';
import './in-place.css';

export const EDITOR_WIDTH = 280;

interface InPlaceEditorProps {
  label: string;
  /** The middle of its top edge, in the window. */
  at: Point;
  /** The label of the main button. */
  action: string;
  /** Returns the reason why the input is refused, if it is. Otherwise the editor closes. */
  onSubmit: () => Promise<string | undefined>;
  onClose: () => void;
  children: ReactNode;
}

/** A few fields that lie over the shape which they edit. Enter, or a click elsewhere, keeps what was typed. */
export function InPlaceEditor({ label, at, action, onSubmit, onClose, children }: InPlaceEditorProps): ReactNode {
  const restoreFocus = useFocusReturn();
  const form = useRef<HTMLFormElement>(null);
  const [isChanged, setChanged] = useState(false);
  const [isBusy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<string>();

  async function submit(): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    const reason = await onSubmit().catch(messageOf);
    setBusy(false);
    setRefusal(reason);
    if (reason === undefined) onClose();
  }

  function submitOnEnter(event: KeyboardEvent): void {
    const isInButton = event.target instanceof HTMLButtonElement;
    if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing || isInButton) return;
    event.preventDefault();
    form.current!.requestSubmit();
  }

  return (
    <Popover.Root open onOpenChange={onClose}>
      <Popover.Portal>
        <Popover.Anchor className="in-place-anchor" style={{ left: at.x, top: at.y }} />
      </Popover.Portal>
      <Popover.Portal>
        <Popover.Content
          className="floating in-place"
          aria-label={label}
          side="right"
          align="start"
          sideOffset={-EDITOR_WIDTH / 2}
          style={{ width: EDITOR_WIDTH }}
          collisionPadding={8}
          onCloseAutoFocus={restoreFocus}
          onFocusOutside={(event) => event.preventDefault()}
          onPointerDownOutside={(event) => {
            if (!isChanged) return;
            event.preventDefault();
            form.current!.requestSubmit();
          }}
        >
          <form
            ref={form}
            onKeyDown={submitOnEnter}
            onChange={() => {
              setChanged(true);
              setRefusal(undefined);
            }}
            onSubmit={(event) => {
              event.preventDefault();
              void submit();
            }}
          >
            {children}
            {refusal && <p role="alert">{refusal}</p>}
            <footer>
              <Button small variant="ghost" onClick={onClose}>
                Cancel
              </Button>
              <Button small variant="primary" type="submit">
                {action}
              </Button>
            </footer>
          </form>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** Follows the pointer during a drag, and says what releasing it would do. */
export function DragLabel({
  at,
  isRefused,
  children,
}: {
  at: Point;
  isRefused?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <Portal.Root
      className="floating drag-label"
      role="status"
      data-refused={isRefused}
      style={{ left: at.x, top: at.y }}
    >
      {children}
    </Portal.Root>
  );
}

/** The line under a view that tells its gestures. */
export function GestureHints({ children }: { children: string }): ReactNode {
  return (
    <p className="gesture-hints muted truncate" title={children}>
      {children}
    </p>
  );
}
