/** Draws a flow chart from its figure's shapes, and lays buttons over them for selecting and editing. */
import { Ellipsis, Plus } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import type { CSSProperties, PointerEvent, ReactNode } from 'react';
import type { Point, Rect } from '../../../diagram/geometry.ts';
import type { Card, Chart, Insertion } from '../../../figures/task-flow/chart.ts';
import { chartShapesOf } from '../../../figures/task-flow/shapes.ts';
import { selectInstance } from '../../data/index.ts';
import { FigureShapes } from '../../figures/index.ts';
import { IconButton } from '../../ui/button.tsx';
import { startDrag } from '../drag.ts';
import { DragLabel } from '../in-place.tsx';
import { PaletteCommands, runShortcut, type ShapeCommand } from '../shape-commands.tsx';
import { useWidth } from '../use-width.ts';
import { cardCommandsOf, destinationsOf } from './card-commands.ts';
import { moveFocus } from './focus.ts';
import { CalledTaskButton, InstanceButton } from './instance-button.tsx';
import type { FlowEditing } from './use-flow-editing.ts';

/** A wide chart shrinks to fit, but no further than this: beyond it, it scrolls. */
const LEAST_SCALE = 0.7;
/** How near to an arrow a dragged card must be for that arrow to take it. */
const DROP_REACH = 110;

interface FlowChartProps {
  chart: Chart;
  selection: number | undefined;
  /** Undefined if the chart is only to be read. */
  editing: FlowEditing | undefined;
}

interface CardDrag {
  card: Card;
  at: Point;
  destinations: Insertion[];
  target: Insertion | undefined;
}

/** It draws once its width is known, since the selected card can scroll into view only at its final scale. */
export function FlowChart(props: FlowChartProps): ReactNode {
  const [measure, room] = useWidth();
  const scale = Math.max(LEAST_SCALE, Math.min(1, Math.floor((room / props.chart.width) * 100) / 100));
  return (
    <div ref={measure} className="flow-chart scroll" role="group" aria-label="Flow chart">
      {room > 0 && <Sheet {...props} scale={scale} />}
    </div>
  );
}

function Sheet({ chart, selection, editing, scale }: FlowChartProps & { scale: number }): ReactNode {
  const sheet = useRef<HTMLDivElement>(null);
  const [drag, setDrag] = useState<CardDrag>();
  const shapes = useMemo(() => chartShapesOf(chart), [chart]);
  const placed = ({ x, y, width, height }: Point & Partial<Rect>): CSSProperties => ({
    left: x * scale,
    top: y * scale,
    width: width && width * scale,
    height: height && height * scale,
  });

  function inWindow({ x, y }: Point): Point {
    const { left, top } = sheet.current!.getBoundingClientRect();
    return { x: left + x * scale, y: top + y * scale };
  }

  const commandsOf = (card: Card): ShapeCommand[] => (editing ? cardCommandsOf(chart, card, editing, inWindow) : []);
  const showMenu = (card: Card, at: Point): void =>
    editing?.showMenu({ id: card.id, name: card.name, commands: commandsOf(card), at });

  const request = editing?.focusRequest;
  const focusCard = useEffectEvent((id: number | undefined) => {
    editing?.onFocused();
    // An edit that was confirmed by a click in some other field leaves the focus there.
    if (document.activeElement?.matches(':is(input, textarea):not(.in-place *)')) return;
    const wanted = sheet.current!.querySelector<HTMLElement>(`[data-card="${id}"]`);
    (wanted ?? sheet.current!.querySelector<HTMLElement>('[data-stop]'))?.focus();
  });
  useEffect(() => request && focusCard(request.id), [request]);

  function dragCard(press: PointerEvent, card: Card): void {
    const destinations = Object.values(destinationsOf(chart, card)).flat();
    if (!editing || destinations.length === 0 || press.pointerType === 'touch') return;
    const targetAt = (at: Point): Insertion | undefined => {
      const origin = inWindow({ x: 0, y: 0 });
      const distance = ({ x, y }: Point): number =>
        Math.hypot(origin.x + x * scale - at.x, origin.y + y * scale - at.y);
      // The card's own arrows take part, so that a card which is let go where it was stays there.
      const nearest = chart.insertions.reduce((best, other) => (distance(other) < distance(best) ? other : best));
      return distance(nearest) < DROP_REACH && destinations.includes(nearest) ? nearest : undefined;
    };
    startDrag(press, {
      scroller: sheet.current!.parentElement,
      onMove: (at) => setDrag({ card, at, destinations, target: targetAt(at) }),
      onDrop(at) {
        const target = targetAt(at);
        if (target) editing.move(card, target);
      },
      onEnd: () => setDrag(undefined),
    });
  }

  const selected = chart.cards.find(({ id }) => id === selection);
  const frames = chart.frames.filter(({ id }) => id === selection);
  const insertions = drag?.destinations ?? (editing ? chart.insertions.filter(({ isReachable }) => isReachable) : []);
  return (
    <div ref={sheet} style={placed({ ...chart, x: 0, y: 0 })} data-dragging={drag !== undefined} onKeyDown={moveFocus}>
      <svg viewBox={`0 0 ${chart.width} ${chart.height}`} aria-hidden>
        <FigureShapes shapes={shapes} />
      </svg>
      {frames.map((frame, index) => (
        <span key={index} className="flow-frame" style={placed(frame)} />
      ))}
      {chart.cards.map((card, index) => (
        <div key={index} className="flow-card" data-dragged={card === drag?.card} style={placed(card)}>
          <InstanceButton
            instance={card.id}
            selected={card.id === selection}
            data-stop
            data-card={card.id}
            title={card.textLines.at(-1)?.endsWith('…') ? card.text : undefined}
            onKeyDown={(event) => runShortcut(event, commandsOf(card), card.id === selection)}
            onPointerDown={(event) => dragCard(event, card)}
            onDoubleClick={() =>
              commandsOf(card)
                .find(({ shortcut }) => shortcut === 'F2')
                ?.run()
            }
            onContextMenu={(event) => {
              if (!editing) return;
              event.preventDefault();
              selectInstance(card.id);
              showMenu(card, { x: event.clientX, y: event.clientY });
            }}
          >
            <span className="visually-hidden">
              <strong>{card.name}</strong> {card.text}
            </span>
          </InstanceButton>
          {card.target !== undefined && <CalledTaskButton target={card.target} />}
          {editing && card === selected && !drag && (
            <IconButton
              small
              className="flow-more"
              icon={Ellipsis}
              label="More actions"
              onClick={() => showMenu(card, inWindow({ x: card.x + card.width, y: card.y + 12 }))}
            />
          )}
        </div>
      ))}
      {insertions.map((insertion, index) => (
        <button
          key={index}
          type="button"
          className="flow-insertion"
          aria-label={`Insert ${insertion.label}`}
          title={`Insert ${insertion.label}`}
          tabIndex={chart.cards.length > 0 ? -1 : 0}
          data-stop
          data-target={drag ? insertion === drag.target : chart.cards.length === 0}
          style={placed({ x: insertion.x, y: insertion.y })}
          onClick={() => editing?.chooseKind(insertion, inWindow(insertion))}
        >
          <Plus aria-hidden />
        </button>
      ))}
      {drag && (
        <DragLabel at={drag.at}>
          Move <strong>{drag.card.name}</strong> {drag.target?.label.replace(/^in /, 'into ') ?? 'to an arrow'}
        </DragLabel>
      )}
      {selected && <PaletteCommands group="Task flow" name={selected.name} commands={() => commandsOf(selected)} />}
    </div>
  );
}
