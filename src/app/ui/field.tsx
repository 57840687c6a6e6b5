import { Search } from 'lucide-react';
import { useId, useImperativeHandle, useLayoutEffect, useRef, type ComponentProps, type ReactNode } from 'react';
import { classes } from './classes.ts';

export function Input({ className, ...rest }: ComponentProps<'input'>): ReactNode {
  return <input className={classes('input', className)} autoComplete="off" spellCheck={false} {...rest} />;
}

/** A text field that is as high as its text, up to its `max-height`. */
export function TextArea({ className, ref, ...rest }: ComponentProps<'textarea'>): ReactNode {
  const own = useRef<HTMLTextAreaElement>(null);
  useImperativeHandle(ref, () => own.current!);
  useLayoutEffect(() => fitToText(own.current!), [rest.value]);
  useLayoutEffect(() => {
    if (GROWS_BY_ITSELF) return;
    const field = own.current!;
    // Text wraps anew when the width changes. Resizing the field inside the observer's own call would be an error.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => fitToText(field)));
    observer.observe(field);
    return () => observer.disconnect();
  }, []);
  return <textarea ref={own} className={classes('input growing', className)} rows={1} spellCheck={false} {...rest} />;
}

/** Not all browsers have `field-sizing` yet. */
const GROWS_BY_ITSELF = CSS.supports('field-sizing', 'content');

function fitToText(field: HTMLTextAreaElement): void {
  if (GROWS_BY_ITSELF || field.clientWidth === 0) return;
  field.style.height = 'auto';
  field.style.height = `${field.scrollHeight + field.offsetHeight - field.clientHeight}px`;
}

export function Select({ className, ...rest }: ComponentProps<'select'>): ReactNode {
  return <select className={classes('input', className)} {...rest} />;
}

export function SearchInput({ label, ...rest }: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <div className="search-input">
      <Search aria-hidden />
      <Input type="search" aria-label={label} placeholder={label} {...rest} />
    </div>
  );
}

export function Checkbox({ children, ...rest }: ComponentProps<'input'>): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" {...rest} />
      {children}
    </label>
  );
}

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: ReactNode;
  /** Spread the argument on the control, which ties it to the label and the note. */
  children: (control: { id: string; 'aria-describedby'?: string; 'aria-invalid': boolean }) => ReactNode;
}

export function Field({ label, hint, error, children }: FieldProps): ReactNode {
  const id = useId();
  const note = error || hint;
  const noteId = note ? `${id}-note` : undefined;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': noteId, 'aria-invalid': Boolean(error) })}
      {note && (
        <div id={noteId} className={classes('field-note', Boolean(error) && 'error')}>
          {note}
        </div>
      )}
    </div>
  );
}
