import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { classes } from './classes.ts';
import { useFocusReturn } from './focus-return.ts';

interface ModalProps extends Radix.DialogContentProps {
  onClose: () => void;
}

/** A bare modal box, open for as long as it is mounted. It gives the focus back to where it was. */
export function Modal({ onClose, className, ...rest }: ModalProps): ReactNode {
  const restoreFocus = useFocusReturn();
  // Radix's own overlay would inject a style sheet, which the content security policy forbids.
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <div className="scrim" />
        <Radix.Content className={classes('floating dialog', className)} onCloseAutoFocus={restoreFocus} {...rest} />
      </Radix.Portal>
    </Radix.Root>
  );
}

interface DialogProps {
  title: string;
  description?: ReactNode;
  wide?: boolean;
  /** The buttons at the foot, the main one last. With them, a stray click outside does not close the dialog. */
  actions?: ReactNode;
  onClose: () => void;
  children?: ReactNode;
}

/** Open for as long as it is mounted. */
export function Dialog({ title, description, wide, actions, onClose, children }: DialogProps): ReactNode {
  return (
    <Modal
      className={classes(wide && 'wide')}
      onClose={onClose}
      onPointerDownOutside={(event) => actions && event.preventDefault()}
      {...(!description && { 'aria-describedby': undefined })}
    >
      <header>
        <Radix.Title>{title}</Radix.Title>
        {description && <Radix.Description className="muted">{description}</Radix.Description>}
      </header>
      <div className="dialog-body">{children}</div>
      {actions && <footer>{actions}</footer>}
      <Button variant="ghost" className="icon-only dialog-close" icon={X} aria-label="Close" onClick={onClose} />
    </Modal>
  );
}
