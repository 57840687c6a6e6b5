import { useEffect, useEffectEvent, useId, useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import type { CSSProperties, KeyboardEvent, ReactNode, Ref } from 'react';
import { classes } from '../../ui/classes.ts';
import { indexAfter } from '../../ui/virtual-list.tsx';
import { RowWindow } from './row-window.ts';

interface RowGridProps {
  label: string;
  className: string;
  style?: CSSProperties;
  count: number;
  rowHeight: number;
  /** The index of the selected row, which is kept in view; -1 for none. */
  selected: number;
  /** The cells of a row of headings that stays at the top. */
  headings?: ReactNode;
  onChoose?: (index: number) => void;
  /** For a grid whose owner moves from cell to cell: the row to keep in view, the active cell's id, and the keys. */
  cells?: { row: number; activeId: string; ref: Ref<HTMLDivElement>; onKeyDown: (event: KeyboardEvent) => void };
  onRange: (start: number, end: number) => void;
  /** A row's cells. */
  children: (index: number) => ReactNode;
}

/** A grid of millions of rows, of which only those in view exist. The arrow keys move in it, and Enter chooses. */
export function RowGrid(props: RowGridProps): ReactNode {
  const { label, className, style, count, rowHeight, selected, headings, cells, onChoose, onRange, children } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  const [scrollTop, setScrollTop] = useState(0);
  const [cursor, setCursor] = useState(0);
  const active = Math.min(cells?.row ?? cursor, count - 1);
  const headingRows = headings ? 1 : 0;
  const rows = new RowWindow(count, rowHeight, Math.max(0, height - headingRows * rowHeight));
  const { start, end, top } = rows.at(scrollTop);

  function goTo(row: number): void {
    setCursor(row);
    scroller.current!.scrollTop = rows.revealing(row, scroller.current!.scrollTop);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (count === 0 || event.target !== event.currentTarget) return;
    if (cells) return cells.onKeyDown(event);
    const target = indexAfter(event.key, active, count);
    if (target !== undefined) goTo(target);
    else if (event.key === 'Enter' || event.key === ' ') onChoose?.(active);
    else return;
    event.preventDefault();
  }

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setHeight(entry!.contentRect.height));
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, []);
  const measured = height > 0;
  const wanted = cells?.row ?? selected;
  const goToWanted = useEffectEvent(() => measured && wanted >= 0 && goTo(wanted));
  useEffect(() => void goToWanted(), [wanted, measured]);
  useImperativeHandle(cells?.ref, () => scroller.current!, []);
  useEffect(() => onRange(start, end), [onRange, start, end]);

  return (
    <div
      ref={scroller}
      className={classes('row-grid scroll', className)}
      style={{ ...style, '--row-height': `${rowHeight}px` } as CSSProperties}
      role="grid"
      aria-label={label}
      aria-rowcount={count + headingRows}
      aria-activedescendant={active >= start && active < end ? (cells?.activeId ?? `${id}-${active}`) : undefined}
      tabIndex={0}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      {headings && (
        <div role="row" className="grid-headings" aria-rowindex={1}>
          {headings}
        </div>
      )}
      <div role="rowgroup" style={{ height: rows.height }}>
        {Array.from({ length: end - start }, (_, offset) => start + offset).map((index) => (
          <div
            key={index}
            id={`${id}-${index}`}
            role="row"
            aria-rowindex={index + 1 + headingRows}
            aria-selected={index === selected}
            data-active={!cells && index === active}
            style={{ top }}
            onClick={() => onChoose?.(index)}
          >
            {children(index)}
          </div>
        ))}
      </div>
    </div>
  );
}
