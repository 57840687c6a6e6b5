import { Popover } from 'radix-ui';
import { useEffect, useId, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { Input } from '../../ui/field.tsx';

export interface Option {
  key: string;
  content: ReactNode;
  /** For screen readers, where the content shows a description that is hidden from them. */
  description?: string;
  choose: () => void;
}

interface ComboboxProps extends ComponentProps<'input'> {
  options: readonly Option[];
  /** Under the options. */
  note?: ReactNode;
  open: boolean;
  onOpenChange: (open: boolean) => void;
  /** Whether the first option is marked as the one that Enter takes. */
  suggestsFirst?: boolean;
  /** Enter, while the arrow keys have gone to no option. */
  onEnter: () => void;
  onEscape?: () => void;
}

/** A text field with a list under it, which opens on a click, a keystroke or the down arrow. */
export function Combobox(props: ComboboxProps): ReactNode {
  const { options, note, open, onOpenChange, suggestsFirst, onEnter, onEscape, onChange, onBlur, onKeyDown, ...rest } =
    props;
  const id = useId();
  const [pointed, setPointed] = useState<string>();
  const pointedAt = options.findIndex(({ key }) => key === pointed);
  const active = pointedAt < 0 && suggestsFirst ? 0 : pointedAt;
  const shown = open && (options.length > 0 || Boolean(note));

  function close(): void {
    onOpenChange(false);
    setPointed(undefined);
  }

  function choose(option: Option): void {
    close();
    option.choose();
  }

  function onKey(event: KeyboardEvent<HTMLInputElement>): void {
    onKeyDown?.(event);
    if (event.altKey || event.nativeEvent.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const step = event.key === 'ArrowDown' ? active + 1 : Math.max(active, 0) - 1;
      if (open) setPointed(options.at(step % options.length)?.key);
      else onOpenChange(true);
    } else if (event.key === 'Enter' && shown && pointedAt >= 0) choose(options[pointedAt]!);
    else if (event.key === 'Enter') {
      close();
      onEnter();
    } else if (event.key === 'Escape') {
      close();
      onEscape?.();
    } else return;
    event.preventDefault();
  }

  return (
    <Popover.Root open={shown}>
      <Popover.Anchor asChild>
        <Input
          role="combobox"
          aria-autocomplete="list"
          aria-expanded={shown}
          aria-controls={shown ? id : undefined}
          aria-activedescendant={shown && options[active] ? `${id}-${active}` : undefined}
          onClick={() => onOpenChange(true)}
          onChange={(event) => {
            setPointed(undefined);
            onOpenChange(true);
            onChange?.(event);
          }}
          onBlur={(event) => {
            close();
            onBlur?.(event);
          }}
          onKeyDown={onKey}
          {...rest}
        />
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={id}
          className="floating menu combobox-list"
          role="listbox"
          aria-label="Suggestions"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={keepFocus}
          onCloseAutoFocus={keepFocus}
          onMouseDown={keepFocus}
        >
          {options.map((option, at) => (
            <OptionRow
              key={option.key}
              description={option.description}
              id={`${id}-${at}`}
              active={at === active}
              onChoose={() => choose(option)}
            >
              {option.content}
            </OptionRow>
          ))}
          {note && (
            <div className="combobox-note" role="option" aria-disabled aria-selected={false}>
              {note}
            </div>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function keepFocus(event: { preventDefault(): void }): void {
  event.preventDefault();
}

interface OptionRowProps {
  id: string;
  description?: string;
  active: boolean;
  onChoose: () => void;
  children: ReactNode;
}

export function OptionRow({ id, description, active, onChoose, children }: OptionRowProps): ReactNode {
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (active) row.current?.scrollIntoView({ block: 'nearest' });
  }, [active]);
  return (
    <div
      ref={row}
      id={id}
      className="menu-item"
      role="option"
      aria-description={description}
      aria-selected={active}
      data-selected={active}
      onClick={onChoose}
    >
      {children}
    </div>
  );
}
