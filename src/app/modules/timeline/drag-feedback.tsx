import type { ReactNode } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import { MARK_NAMES } from '../../../figures/timeline/shapes.ts';
import { offsetText } from '../../../library/event/gestures.ts';
import type { Timeline } from '../../../library/event/timeline.ts';
import { FigureShapes } from '../../figures/index.ts';
import { DragLabel } from '../in-place.tsx';
import type { DragMeaning, MarkPress } from './mark-drag.ts';

export interface MarkDrag {
  press: MarkPress;
  /** The pointer, in the window. */
  at: Point;
  meaning: DragMeaning;
}

interface DragFeedbackProps {
  drag: MarkDrag;
  /** The timeline as the drag would leave it, or why the drag cannot end here. */
  outcome: Timeline | { fault: string } | undefined;
}

/** Says in words what releasing the pointer would do, and draws the arrow that is being dragged. */
export function DragFeedback({ drag, outcome }: DragFeedbackProps): ReactNode {
  const { press, at, meaning } = drag;
  const fault = outcome && 'fault' in outcome ? outcome.fault : undefined;
  return (
    <>
      {meaning.kind !== 'shift' && (
        <svg className="timeline-band" aria-hidden>
          <FigureShapes
            shapes={[{ kind: 'line', points: [press.from, at], arrow: true, stroke: 'accent', dash: 'dashed' }]}
          />
        </svg>
      )}
      <DragLabel at={at} isRefused={fault !== undefined}>
        {fault ?? wordsFor(drag, outcome && 'rows' in outcome ? outcome : undefined)}
      </DragLabel>
    </>
  );
}

function wordsFor({ press, meaning }: MarkDrag, after: Timeline | undefined): string {
  if (meaning.kind === 'add')
    return `A new event, ${offsetText(Math.abs(meaning.offset))} ${meaning.offset < 0 ? 'before' : 'after'} ${press.row.name}`;
  const row = after?.rows.find(({ id }) => id === meaning.id);
  if (meaning.kind === 'link') return row?.base ? `${row.name}: ${row.base.text}` : 'Make it relative';
  const { kind, text } = row?.marks.find((mark) => mark.kind === press.mark.kind) ?? press.mark;
  return meaning.source === 'offset' && row?.base ? `${row.base.text}: ${text}` : `${MARK_NAMES[kind]} ${text}`;
}
