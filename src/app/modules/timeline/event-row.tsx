import { Spline } from 'lucide-react';
import type { PointerEvent, ReactNode } from 'react';
import type { FigureShape } from '../../../figures/figure.ts';
import { isInView, positionOf, type TimelineScale } from '../../../figures/timeline/scale.ts';
import { MARK_NAMES, rowShapesOf, startTextOf, summaryOf } from '../../../figures/timeline/shapes.ts';
import { mainMarkOf, type Mark, type TimelineRow } from '../../../library/event/timeline.ts';
import { FigureShapes } from '../../figures/index.ts';

/** From the last mark of a row to the handle from which a link is dragged. */
const CONNECTOR_GAP = 22;

interface EventRowProps {
  row: TimelineRow;
  scale: TimelineScale;
  /** The arrow from its base event. */
  link: FigureShape[];
  /** Whether a link that is being dragged would end here. */
  isTarget: boolean;
  /** Undefined if the timeline is only to be read. */
  onPress: ((event: PointerEvent, mark: Mark, handle: 'mark' | 'connector') => void) | undefined;
}

/** Draws a row from the figure's shapes, with its words for screen readers and its handles for the pointer on top. */
export function EventRow({ row, scale, link, isTarget, onPress }: EventRowProps): ReactNode {
  const { id, name, slip, unplaced } = row;
  const marks = row.marks.filter(({ at }) => isInView(scale, at));
  const last = marks.at(-1);
  return (
    <div className="timeline-row" data-event={id} data-target={isTarget}>
      <svg aria-hidden>
        <FigureShapes shapes={[...link, ...rowShapesOf(row, scale)]} />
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
