/** Draws the timeline. The app draws only the rows in view, so each part has a function of its own. */
import type { Point } from '../../diagram/geometry.ts';
import { spanAround, type Tick, type TimeSpan } from '../../library/event/time-axis.ts';
import { mainMarkOf, type Mark, type Timeline, type TimelineRow } from '../../library/event/timeline.ts';
import type { Figure, FigureShape } from '../figure.ts';
import { withHeading } from '../heading.ts';
import { measureText, shortenText } from '../text.ts';
import { AXIS_HEIGHT, isInView, positionOf, ROW_HEIGHT, ROW_PADDING, scaleOf, type TimelineScale } from './scale.ts';

export const MARK_NAMES: Record<Mark['kind'], string> = { planned: 'Planned', actual: 'Actual', expected: 'Expected' };

const NAME = { size: 12.5, bold: true };
const SMALL = { size: 11, fill: 'muted' } as const;
const MIDDLE = ROW_HEIGHT / 2;
const MARK_RADIUS = 6;
const FIGURE_WIDTH = 1000;
const MARGIN = 12;

/** The span that holds every mark of the rows, if they have any. */
export function spanOfRows(rows: readonly TimelineRow[]): TimeSpan | undefined {
  const times = rows.flatMap(({ marks }) => marks.map(({ at }) => at));
  return times.length > 0 ? spanAround(times) : undefined;
}

/** The whole timeline with its legend. Without a `span`, the axis holds every mark. */
export function timelineFigureOf(title: string, { rows, total }: Timeline, span = spanOfRows(rows)): Figure {
  const whole = scaleOf(span ?? { from: 0, to: 1 }, FIGURE_WIDTH - 2 * MARGIN);
  const scale = span ? whole : { ...whole, axis: { ...whole.axis, ticks: [] } };
  const at = (y: number, shapes: FigureShape[], data = {}): FigureShape => ({
    kind: 'group',
    data,
    offset: { x: MARGIN, y },
    shapes,
  });
  const rule = (y: number): FigureShape => ({
    kind: 'line',
    points: [MARGIN + ROW_PADDING, FIGURE_WIDTH - MARGIN - ROW_PADDING].map((x) => ({ x, y: y + 0.5 })),
    stroke: 'muted-border',
  });
  const top = 6 + AXIS_HEIGHT;
  const bottom = top + rows.length * ROW_HEIGHT;
  const shapes = [
    at(top - AXIS_HEIGHT, axisShapesOf(scale)),
    at(top, gridShapesOf(scale, bottom - top)),
    rule(top),
    rule(bottom),
    ...rows.flatMap((row, index) => (row.base ? at(top + index * ROW_HEIGHT, linkShapesOf(rows, index, scale)) : [])),
    ...rows.map((row, index) => at(top + index * ROW_HEIGHT, rowShapesOf(row, scale), { id: row.id })),
    at(bottom + 20, legendShapesOf(rows)),
  ];
  const notes = total > rows.length ? [`The first ${rows.length} of ${total} events`] : [];
  return withHeading({ title, width: FIGURE_WIDTH, height: bottom + 42, shapes }, notes);
}

/** The headings of the columns, and the labels of the ticks. */
export function axisShapesOf(scale: TimelineScale): FigureShape[] {
  const y = AXIS_HEIGHT / 2;
  const { ticks } = scale.axis;
  return [
    { kind: 'text', x: ROW_PADDING, y, text: 'Event', ...SMALL },
    ...(ticks.length > 0
      ? [
          {
            kind: 'text',
            x: scale.track.left - 26,
            y,
            text: `${periodOf(ticks)} UTC`.trim(),
            anchor: 'end',
            ...SMALL,
            bold: true,
          } as const,
        ]
      : []),
    ...ticks.map(({ at, label }): FigureShape => ({
      kind: 'text',
      x: positionOf(scale, at),
      y,
      text: label,
      anchor: 'middle',
      ...SMALL,
    })),
    { kind: 'text', x: scale.width - ROW_PADDING, y, text: 'Start', anchor: 'end', ...SMALL },
  ];
}

/** What the labels of the ticks leave out: their day if they are all times, and their year if none has one. */
function periodOf(ticks: readonly Tick[]): string {
  const [first = '', last = ''] = [ticks[0]!, ticks.at(-1)!].map(({ at }) => new Date(at).toISOString().split('T')[0]);
  if (ticks.every(({ label }) => label.includes(':'))) return first;
  if (ticks.some(({ label }) => /\d{4}/.test(label))) return '';
  return [...new Set([first, last].map((day) => day.slice(0, -'-MM-DD'.length)))].join('–');
}

export function gridShapesOf(scale: TimelineScale, height: number): FigureShape[] {
  return scale.axis.ticks.map(({ at }) => {
    const x = Math.round(positionOf(scale, at)) + 0.5;
    return { kind: 'line', points: [0, height].map((y) => ({ x, y })), stroke: 'grid' };
  });
}

/**
 * The arrow from a base event to the relative event in the row at `index`, measured from the top of that row. It is
 * dashed if the event has only dates of its own, so that the length of the arrow is not its offset.
 */
export function linkShapesOf(rows: readonly TimelineRow[], index: number, scale: TimelineScale): FigureShape[] {
  const row = rows[index]!;
  const baseIndex = rows.findIndex(({ id }) => id === row.base?.id);
  if (baseIndex < 0 || baseIndex === index) return [];
  const counted = row.marks.filter(({ countedFrom }) => countedFrom !== undefined);
  const mark = counted.find(({ kind }) => kind === 'planned') ?? counted[0] ?? mainMarkOf(row);
  const origin = mark?.countedFrom ?? mainMarkOf(rows[baseIndex]!)?.at;
  if (!mark || origin === undefined) return [];

  const [from, to] = [positionOf(scale, origin), positionOf(scale, mark.at)];
  const gap = MARK_RADIUS + 2;
  const down = Math.sign(index - baseIndex);
  const start = isInView(scale, origin) ? [{ x: from, y: MIDDLE + (baseIndex - index) * ROW_HEIGHT + down * gap }] : [];
  const across = (y: number, end: number): Point[] => [from, end].map((x) => ({ x, y }));
  // The arrow meets the mark from above or below where there is no room beside it, or where other marks are in the way.
  const isBlocked = row.marks.some((other) => other !== mark && (other.at - mark.at) * (origin - mark.at) > 0);
  const end =
    isBlocked || Math.abs(to - from) < 2 * gap
      ? [...across(MIDDLE - (down * ROW_HEIGHT) / 2, to), { x: to, y: MIDDLE - down * gap }]
      : across(MIDDLE, to - Math.sign(to - from) * gap);
  const dash = counted.length === 0 ? 'dashed' : undefined;
  return start.length > 0 || from !== to
    ? [{ kind: 'line', points: [...start, ...end], radius: 6, dash, arrow: isInView(scale, mark.at) }]
    : [];
}

/** The words under an event's name, such as `Planned · 48 hours after Lift`. */
export function summaryOf({ reading, base }: TimelineRow): string {
  // Table F.1 reads an event without dates as a mere kind of event, which would mislead beside a computed start.
  if (!base) return reading.label;
  return reading.label === 'Kind of event' ? base.text : `${reading.label} · ${base.text}`;
}

/** The start that stands in the last column: the actual or expected one, or else the planned one. */
export function startTextOf({ marks }: TimelineRow): string {
  const occurrences = marks.filter(({ kind }) => kind === 'actual').length;
  if (occurrences > 1) return `${occurrences} occurrences`;
  return (marks.find(({ kind }) => kind !== 'planned') ?? marks[0])?.text ?? '';
}

/** One event's row, measured from its top. */
export function rowShapesOf(row: TimelineRow, scale: TimelineScale): FigureShape[] {
  const { name, reading, marks, slip, unplaced } = row;
  const { nameWidth, track, showsDates } = scale;
  const x = ROW_PADDING;
  const summary = shortenText(summaryOf(row), SMALL, nameWidth);
  const shapes: FigureShape[] = [
    { kind: 'text', x, y: MIDDLE - 7, text: shortenText(name, NAME, nameWidth), ...NAME },
    {
      kind: 'text',
      x,
      y: MIDDLE + 8,
      text: summary,
      ...SMALL,
      ...(!reading.recommended && { fill: 'warning', bold: true }),
    },
  ];
  if (unplaced)
    shapes.push({
      kind: 'text',
      x: track.left + 6,
      y: MIDDLE,
      text: shortenText(unplaced, SMALL, scale.width - track.left - 14),
      ...SMALL,
    });

  const hue = slip && slip.milliseconds > 0 ? 'warning' : 'success';
  const planned = marks.find(({ kind }) => kind === 'planned');
  const real = marks.find(({ kind }) => kind !== 'planned');
  if (slip && planned && real) {
    const [from, to] = [positionOf(scale, planned.at), positionOf(scale, real.at)];
    shapes.push({
      kind: 'rect',
      x: Math.min(from, to),
      y: MIDDLE - 3,
      width: Math.abs(to - from),
      height: 6,
      fill: `${hue}-border`,
    });
  }
  // The planned mark is drawn first, so that it shows behind an actual one at the same time.
  for (const { kind, at } of marks.toSorted((a, b) => Number(b === planned) - Number(a === planned)))
    shapes.push(
      isInView(scale, at) ? markShapeOf(kind, { x: positionOf(scale, at), y: MIDDLE }) : pointerTo(at, scale),
    );

  const right = { kind: 'text', x: scale.width - ROW_PADDING, anchor: 'end', size: SMALL.size } as const;
  const date = showsDates ? startTextOf(row) : '';
  if (date) shapes.push({ ...right, y: slip ? MIDDLE - 7 : MIDDLE, text: date });
  if (slip) shapes.push({ ...right, y: date ? MIDDLE + 8 : MIDDLE, text: slip.text, bold: true, fill: hue });
  return shapes;
}

export function markShapeOf(kind: Mark['kind'], { x, y }: Point): FigureShape {
  if (kind !== 'planned')
    return {
      kind: 'circle',
      x,
      y,
      radius: 4.5,
      fill: kind === 'actual' ? 'accent' : 'surface',
      stroke: 'accent',
      strokeWidth: 2,
    };
  const reach = MARK_RADIUS + 0.5;
  const points = [
    { x, y: y - reach },
    { x: x + reach, y },
    { x, y: y + reach },
    { x: x - reach, y },
  ];
  return { kind: 'polygon', points, fill: 'surface', stroke: 'muted', strokeWidth: 1.5 };
}

/** A small arrowhead at the end of the track, which points to a mark that lies beyond it. */
function pointerTo(time: number, scale: TimelineScale): FigureShape {
  const x = positionOf(scale, time);
  const tip = x + (time < scale.axis.from ? -5 : 5);
  return {
    kind: 'polygon',
    points: [
      { x, y: MIDDLE - 4 },
      { x: tip, y: MIDDLE },
      { x, y: MIDDLE + 4 },
    ],
    fill: 'muted-border',
  };
}

/** Explains the symbols that the rows use. */
function legendShapesOf(rows: readonly TimelineRow[]): FigureShape[] {
  const shapes: FigureShape[] = [];
  let x = ROW_PADDING;
  const add = (text: string, width: number, symbol: FigureShape): void => {
    shapes.push(symbol, { kind: 'text', x: x + width + 6, y: 0, text, ...SMALL });
    x += width + 6 + measureText(text, SMALL) + 20;
  };
  const marks = rows.flatMap((row) => row.marks);
  for (const kind of ['planned', 'actual', 'expected'] as const)
    if (marks.some((mark) => mark.kind === kind)) add(MARK_NAMES[kind], 14, markShapeOf(kind, { x: x + 7, y: 0 }));
  if (rows.some((row) => row.base && row.marks.length > 0))
    add('From a base event', 22, {
      kind: 'line',
      points: [x, x + 22].map((end) => ({ x: end, y: 0 })),
      arrow: true,
    });
  for (const [text, hue, sign] of [
    ['Late', 'warning', 1],
    ['Early', 'success', -1],
  ] as const)
    if (rows.some(({ slip }) => Math.sign(slip?.milliseconds ?? 0) === sign))
      add(text, 18, { kind: 'rect', x, y: -3, width: 18, height: 6, fill: `${hue}-border` });
  return shapes;
}
