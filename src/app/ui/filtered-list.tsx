import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { SearchInput } from './field.tsx';
import { VirtualList } from './virtual-list.tsx';
import { filterByName } from '../../text/name-search.ts';

interface FilteredListProps<Item> {
  /** A plural, as in `'Pages'`. */
  label: string;
  items: readonly Item[];
  /** The same function on every render. */
  nameOf: (item: Item) => string;
  isSelected: (item: Item) => boolean;
  onChoose: (item: Item) => void;
  children: (item: Item) => ReactNode;
}

/** A long list under a field that narrows it. In the field, Enter chooses the best match and Down enters the list. */
export function FilteredList<Item>({
  label,
  items,
  nameOf,
  isSelected,
  onChoose,
  children,
}: FilteredListProps<Item>): ReactNode {
  const [text, setText] = useState('');
  const frame = useRef<HTMLDivElement>(null);
  const shown = useMemo(() => (text.trim() ? filterByName(items, nameOf, text) : items), [items, nameOf, text]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && shown[0]) onChoose(shown[0]);
    else if (event.key === 'ArrowDown') frame.current?.querySelector<HTMLElement>('[role=listbox]')?.focus();
    else return;
    event.preventDefault();
  }

  return (
    <div className="filtered-list" ref={frame}>
      <SearchInput
        label={`Filter ${label.toLowerCase()}`}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={onKeyDown}
      />
      {shown.length > 0 ? (
        <VirtualList
          key={text}
          label={label}
          count={shown.length}
          selected={shown.findIndex(isSelected)}
          onChoose={(index) => onChoose(shown[index]!)}
        >
          {(index) => children(shown[index]!)}
        </VirtualList>
      ) : (
        <p className="muted">{items.length > 0 ? `Nothing matches “${text.trim()}”.` : `No ${label.toLowerCase()}.`}</p>
      )}
    </div>
  );
}
