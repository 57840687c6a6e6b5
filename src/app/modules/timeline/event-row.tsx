import { Spline } from 'lucide-react';
import type { PointerEvent, ReactNode } from 'react';
import { isInView, positionOf, type TimelineScale } from '../../../figures/timeline/scale.ts';
import { linkShapeOf, MARK_NAMES, rowShapesOf, startTextOf, summaryOf } from '../../../figures/timeline/shapes.ts';
import type { Mark, TimelineRow } from '../../../library/event/timeline.ts';
import { FigureShapes } from '../../figures/index.ts';

/** From the last mark of a row to the handle from which a link is dragged. */
const CONNECTOR_GAP = 22;

interface EventRowProps {
  row: TimelineRow;
  scale: TimelineScale;
  /** How many rows further down its base event is. */
  rowsToBase: number;
  /** Whether a link that is being dragged would end here. */
  isTarget: boolean;
  /** Undefined if the timeline is only to be read. */
  onPress: ((event: PointerEvent, mark: Mark, handle: 'mark' | 'connector') => void) | undefined;
}

/** The mark that stands for the event as a whole: its planned start, if it has one. */
export function mainMarkOf({ marks }: TimelineRow): Mark | undefined {
  return marks.find(({ kind }) => kind === 'planned') ?? marks[0];
}

/** Draws a row from the figure's shapes, with its words for screen readers and its handles for the pointer on top. */
export function EventRow({ row, scale, rowsToBase, isTarget, onPress }: EventRowProps): ReactNode {
  const { id, name, slip, unplaced } = row;
  const marks = row.marks.filter(({ at }) => isInView(scale, at));
  const last = marks.at(-1);
  return (
    <div className="timeline-row" data-event={id} data-target={isTarget}>
      <svg aria-hidden>
        <FigureShapes shapes={[...linkShapeOf(row, rowsToBase, scale), ...rowShapesOf(row, scale)]} />
      </svg>
      <span className="timeline-name" style={{ width: scale.track.left }} title={`${name}\n${summaryOf(row)}`} />
      <span className="visually-hidden">
        {[name, summaryOf(row), unplaced, startTextOf(row), slip?.text].filter(Boolean).join(', ')}
      </span>
      {last && onPress && (
        <span
          className="timeline-connector"
          title="Drag to another event to count that from this one, or into the open for a new event"
          style={{ left: positionOf(scale, last.at) + CONNECTOR_GAP }}
          onPointerDown={(event) => onPress(event, mainMarkOf(row)!, 'connector')}
        >
          <Spline aria-hidden />
        </span>
      )}
      {marks.map((mark, index) => (
        <span
          key={index}
          className="timeline-handle"
          role="img"
          title={`${MARK_NAMES[mark.kind]} ${mark.text}`}
          style={{ left: positionOf(scale, mark.at) }}
          onPointerDown={(event) => onPress?.(event, mark, 'mark')}
        />
      ))}
    </div>
  );
}
