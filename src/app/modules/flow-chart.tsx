import { useId, type CSSProperties, type ReactNode } from 'react';
import { pathOf, type Box, type Card, type Chart } from '../../library/task-specification/chart-shapes.ts';
import { CalledTaskButton, InstanceButton } from './instance-button.tsx';
import { TASK_ICONS } from './task-icons.ts';
import { useWidth } from './use-width.ts';

/** A wide chart shrinks to fit, but no further than this: beyond it, it scrolls. */
const LEAST_SCALE = 0.7;

const placed = ({ x, y, width, height }: Box): CSSProperties => ({ left: x, top: y, width, height });

interface FlowChartProps {
  chart: Chart;
  selection: number | undefined;
}

/** It draws once the room is known, since the selected card scrolls into view only at the scale that it then has. */
export function FlowChart({ chart, selection }: FlowChartProps): ReactNode {
  const [measure, room] = useWidth();
  const zoom = Math.max(LEAST_SCALE, Math.min(1, Math.floor((room / chart.width) * 100) / 100));
  return (
    <div ref={measure} className="flow-chart scroll" role="group" aria-label="Flow chart">
      {room > 0 && <Sheet chart={chart} selection={selection} zoom={zoom} />}
    </div>
  );
}

function Sheet({ chart, selection, zoom }: FlowChartProps & { zoom: number }): ReactNode {
  const { width, height } = chart;
  const arrow = useId();
  return (
    <div style={{ width, height, zoom }}>
      <svg width={width} height={height} aria-hidden>
        <marker
          id={arrow}
          refX="7"
          refY="3.5"
          markerWidth="7"
          markerHeight="7"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0,0 7,3.5 0,7Z" />
        </marker>
        {chart.frames.map(({ id, kind, ...box }, index) => (
          <rect key={index} data-kind={kind} data-selected={id === selection} rx="10" {...box} />
        ))}
        {chart.lines.map((line, index) => (
          <path
            key={index}
            d={pathOf(line)}
            data-style={line.style}
            markerEnd={line.arrow ? `url(#${arrow})` : undefined}
          />
        ))}
      </svg>
      {chart.labels.map(({ kind, text, x, y }, index) => (
        <span key={index} className="flow-label truncate" data-kind={kind} style={{ left: x, top: y }}>
          {text}
        </span>
      ))}
      {chart.cards.map((card, index) => (
        <FlowCard key={index} card={card} selected={card.id === selection} />
      ))}
    </div>
  );
}

function FlowCard({ card, selected }: { card: Card; selected: boolean }): ReactNode {
  const { id, kind, name, text, textLines, target } = card;
  const Icon = TASK_ICONS[kind];
  return (
    <div className="flow-card" data-kind={kind} style={placed(card)}>
      <InstanceButton instance={id} selected={selected} title={`${name}\n${text}`}>
        <Icon aria-hidden />
        <strong className="truncate">{name}</strong>
        <span style={{ WebkitLineClamp: textLines }}>{text}</span>
      </InstanceButton>
      {target !== undefined && <CalledTaskButton target={target} />}
    </div>
  );
}
