import { Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu, Portal } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { classes } from './classes.ts';
import { useFocusReturn } from './focus-return.ts';

interface MenuProps {
  /** A Button or an IconButton. */
  trigger: ReactElement;
  align?: 'start' | 'end';
  children: ReactNode;
}

export function Menu({ trigger, align = 'start', children }: MenuProps): ReactNode {
  // A modal menu would inject a style sheet, which the content security policy forbids.
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="floating menu" align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  /** Shown at the right: a shortcut, a file extension. */
  hint?: ReactNode;
  danger?: boolean;
  disabled?: boolean;
  onSelect: () => void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, hint, danger, disabled, onSelect, children }: MenuItemProps): ReactNode {
  return (
    <DropdownMenu.Item
      className={classes('menu-item', danger && 'danger')}
      disabled={disabled}
      onSelect={() => onSelect()}
    >
      {Icon && <Icon aria-hidden />}
      <span className="truncate">{children}</span>
      {hint && <span className="menu-hint">{hint}</span>}
    </DropdownMenu.Item>
  );
}

interface MenuCheckboxProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

export function MenuCheckbox({ checked, onChange, children }: MenuCheckboxProps): ReactNode {
  return (
    <DropdownMenu.CheckboxItem className="menu-item" checked={checked} onCheckedChange={onChange}>
      <Check aria-hidden />
      {children}
    </DropdownMenu.CheckboxItem>
  );
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return <DropdownMenu.Label className="menu-label">{children}</DropdownMenu.Label>;
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="menu-separator" />;
}

interface MenuAtProps {
  label: string;
  /** In the window. */
  at: { x: number; y: number };
  onClose: () => void;
  children: ReactNode;
}

/** A menu at a point, as for a right click. Open for as long as it is mounted. */
export function MenuAt({ label, at, onClose, children }: MenuAtProps): ReactNode {
  const restoreFocus = useFocusReturn();
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <Portal.Root>
        <DropdownMenu.Trigger className="visually-hidden" tabIndex={-1} style={{ left: at.x, top: at.y }}>
          {label}
        </DropdownMenu.Trigger>
        <DropdownMenu.Content
          className="floating menu"
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={restoreFocus}
        >
          {children}
        </DropdownMenu.Content>
      </Portal.Root>
    </DropdownMenu.Root>
  );
}
