import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';

const ROW_HEIGHT = 28;
const ROWS_IN_A_LEAP = 12;

interface VirtualListProps {
  label: string;
  count: number;
  /** The index of the selected row, which is kept in view; -1 for none. */
  selected?: number;
  /** Where the selected row is brought: by default, no further than into view. */
  align?: 'auto' | 'center';
  rowHeight?: number;
  /** A click, Enter or Space. */
  onChoose: (index: number) => void;
  /** The rows in view, `end` excluded, for a list whose rows are fetched as needed. */
  onRange?: (start: number, end: number) => void;
  children: (index: number) => ReactNode;
}

/** A list box of any length that fills its pane. It is one tab stop, and the arrow keys move within it. */
export function VirtualList(props: VirtualListProps): ReactNode {
  const { label, count, selected = -1, align = 'auto', rowHeight = ROW_HEIGHT, onChoose, onRange, children } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [cursor, setCursor] = useState(0);
  const active = Math.min(cursor, count - 1);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  const rows = virtualizer.getVirtualItems();
  const start = rows[0]?.index ?? 0;
  const end = start + rows.length;

  useEffect(() => onRange?.(start, end), [onRange, start, end]);
  useEffect(() => {
    if (selected < 0) return;
    setCursor(selected);
    virtualizer.scrollToIndex(selected, { align });
  }, [selected, align, virtualizer]);

  function onKeyDown(event: KeyboardEvent): void {
    if (count === 0 || event.target !== event.currentTarget) return;
    const target = indexAfter(event.key, active, count);
    if (target !== undefined) {
      setCursor(target);
      virtualizer.scrollToIndex(target);
    } else if (event.key === 'Enter' || event.key === ' ') onChoose(active);
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={scroller}
      className="virtual-list scroll"
      role="listbox"
      aria-label={label}
      aria-activedescendant={active >= start && active < end ? `${id}-${active}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: virtualizer.getTotalSize() }}>
        {rows.map(({ index, start: top }) => (
          <div
            key={index}
            id={`${id}-${index}`}
            className="row"
            role="option"
            aria-selected={index === selected}
            aria-posinset={index + 1}
            aria-setsize={count}
            data-active={index === active}
            style={{ top, height: rowHeight }}
            onClick={() => onChoose(index)}
          >
            {children(index)}
          </div>
        ))}
      </div>
    </div>
  );
}

export function indexAfter(key: string, index: number, count: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: ROWS_IN_A_LEAP,
    PageUp: -ROWS_IN_A_LEAP,
    End: count,
    Home: -count,
  };
  const step = steps[key];
  return step === undefined ? undefined : Math.max(0, Math.min(count - 1, index + step));
}
