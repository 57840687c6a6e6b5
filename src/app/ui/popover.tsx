import { Popover as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { classes } from './classes.ts';

interface PopoverProps extends Radix.PopoverContentProps {
  trigger: ReactElement;
  label: string;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
}

export function Popover({ trigger, label, open, onOpenChange, className, ...rest }: PopoverProps): ReactNode {
  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className={classes('floating popover', className)}
          aria-label={label}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          {...rest}
        />
      </Radix.Portal>
    </Radix.Root>
  );
}
