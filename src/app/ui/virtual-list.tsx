import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useRef, useState, type AriaAttributes, type KeyboardEvent, type ReactNode } from 'react';

const ROW_HEIGHT = 28;
const ROWS_IN_A_LEAP = 12;

/** Where a row stands in a tree. `position` counts from 1 among its siblings. */
interface TreeItem {
  depth: number;
  position: number;
  siblings: number;
  hasChildren: boolean;
  isOpen: boolean;
}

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
  /** Makes the list a tree, whose rows open and close with the Right and Left keys. */
  tree?: { itemAt: (index: number) => TreeItem; onToggle: (index: number) => void };
  children: (index: number) => ReactNode;
}

/** A list box of any length that fills its pane. It is one tab stop, and the arrow keys move within it. */
export function VirtualList(props: VirtualListProps): ReactNode {
  const {
    label,
    count,
    selected = -1,
    align = 'auto',
    rowHeight = ROW_HEIGHT,
    onChoose,
    onRange,
    tree,
    children,
  } = props;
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
    const item = tree?.itemAt(active);
    const toggles = item?.hasChildren && event.key === (item.isOpen ? 'ArrowLeft' : 'ArrowRight');
    const target = toggles
      ? active
      : (indexInTreeAfter(event.key, active, tree) ?? indexAfter(event.key, active, count));
    if (toggles) tree!.onToggle(active);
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
      role={tree ? 'tree' : 'listbox'}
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
            role={tree ? 'treeitem' : 'option'}
            aria-selected={index === selected}
            {...(tree ? treeAttributesOf(tree.itemAt(index)) : { 'aria-posinset': index + 1, 'aria-setsize': count })}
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

function treeAttributesOf({ depth, position, siblings, hasChildren, isOpen }: TreeItem): AriaAttributes {
  const place = { 'aria-level': depth + 1, 'aria-posinset': position, 'aria-setsize': siblings };
  return hasChildren ? { ...place, 'aria-expanded': isOpen } : place;
}

/** Right goes from an open row to its first child, and Left from a closed one to its parent. */
function indexInTreeAfter(key: string, index: number, tree: VirtualListProps['tree']): number | undefined {
  if (!tree) return undefined;
  const { depth, isOpen } = tree.itemAt(index);
  if (key === 'ArrowRight') return isOpen ? index + 1 : index;
  if (key !== 'ArrowLeft') return undefined;
  let parent = index;
  while (depth > 0 && tree.itemAt(parent).depth >= depth) parent--;
  return parent;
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
