import { Tooltip as Radix } from 'radix-ui';
import type { FocusEvent, ReactElement, ReactNode } from 'react';

interface TooltipProps {
  text: ReactNode;
  shortcut?: string;
  children: ReactElement;
}

/** Focus that a closing menu or dialog hands back should not raise a tooltip over what the user reads next. */
function ignoreUnlessTabbedTo(event: FocusEvent): void {
  if (!event.relatedTarget) event.preventDefault();
}

export function Tooltip({ text, shortcut, children }: TooltipProps): ReactNode {
  return (
    <Radix.Root>
      <Radix.Trigger asChild onFocus={ignoreUnlessTabbedTo}>
        {children}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="tooltip" sideOffset={6} collisionPadding={8}>
          {text}
          {shortcut && <kbd>{shortcut}</kbd>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
