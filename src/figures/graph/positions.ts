/**
 * Lays a graph out again with the positions that the user has set. Each box goes to its position, or to the nearest free
 * place below it. A box without a position goes beside one that it is linked to. A line keeps its automatic route if
 * nothing near it has moved, and is otherwise routed anew round the boxes.
 */
import { bottomOf, boundsOf, grown, overlap, rightOf, segmentsOf, simplified } from '../../diagram/geometry.ts';
import type { Point, Rect } from '../../diagram/geometry.ts';
import { route } from '../../diagram/routing/router.ts';
import { ARRIVAL } from './boxes.ts';
import type { GraphLayout, ReferenceLine } from './layout.ts';

/** The top left corner of each box, by the id of its instance. */
export type BoxPositions = Record<number, [x: number, y: number]>;

const GAP = { between: 8, beside: 48, below: 16 };
/** How far a line may stray from the two boxes that it joins. */
const DETOUR = 120;
/** With more lines than this to route, the search would hold up the page, and they take the plain way. */
const MOST_ROUTED = 120;

export function positionsOf({ boxes }: GraphLayout): BoxPositions {
  return Object.fromEntries([...boxes].map(([id, { x, y }]) => [id, [x, y]]));
}

export function withPositions(automatic: GraphLayout, positions: BoxPositions): GraphLayout {
  if (![...automatic.boxes.keys()].some((id) => positions[id])) return automatic;
  const boxes = placedBoxes(automatic, positions);
  const hasMoved = (id: number): boolean =>
    boxes.get(id)!.x !== automatic.boxes.get(id)!.x || boxes.get(id)!.y !== automatic.boxes.get(id)!.y;
  const moved = [...boxes].flatMap(([id, box]) => (hasMoved(id) ? grown(box, 4) : []));
  const stays = ({ from, to, points }: ReferenceLine): boolean =>
    !hasMoved(from) &&
    !hasMoved(to) &&
    !segmentsOf(points).some((segment) => moved.some((box) => overlap(box, segment)));
  const lines = automatic.lines.filter(stays);
  const others = automatic.lines.filter((line) => !stays(line));
  for (const line of others)
    lines.push({
      ...line,
      points: (others.length <= MOST_ROUTED && routeOf(line, boxes, lines)) || plainRouteOf(line, boxes),
    });
  return { boxes, lines };
}

function placedBoxes({ boxes: automatic, lines }: GraphLayout, positions: BoxPositions): Map<number, Rect> {
  const boxes = new Map<number, Rect>();
  const place = (id: number, { x, y }: Point, gap: number): void => {
    const box = { ...automatic.get(id)!, x, y };
    const others = [...boxes.values()].sort((a, b) => a.y - b.y);
    for (const other of others) if (overlap(grown(box, gap), other)) box.y = bottomOf(other) + gap;
    boxes.set(id, box);
  };
  const ids = [...automatic.keys()];
  for (const id of ids.filter((id) => positions[id]).sort((a, b) => positions[a]![1] - positions[b]![1]))
    place(id, { x: positions[id]![0], y: positions[id]![1] }, GAP.between);
  while (boxes.size < ids.length) {
    const line = lines.find(({ from, to }) => boxes.has(from) !== boxes.has(to));
    const [from, to] = line ? [boxes.get(line.from), boxes.get(line.to)] : [];
    const all = boundsOf([...boxes.values()]);
    if (from) place(line!.to, { x: rightOf(from) + GAP.beside, y: from.y + line!.offset - ARRIVAL }, GAP.below);
    else if (to)
      place(
        line!.from,
        { x: to.x - GAP.beside - automatic.get(line!.from)!.width, y: to.y + ARRIVAL - line!.offset },
        GAP.below,
      );
    else
      place(
        ids.find((id) => !boxes.has(id))!,
        { x: all.x, y: bottomOf(all) + GAP.below },
        GAP.below,
      );
  }
  return boxes;
}

function endsOf({ from, to, offset }: ReferenceLine, boxes: ReadonlyMap<number, Rect>): [Point, Point] {
  const [source, target] = [boxes.get(from)!, boxes.get(to)!];
  return [
    { x: rightOf(source), y: source.y + offset },
    { x: target.x, y: target.y + ARRIVAL },
  ];
}

/** It may run along the lines that share its start or its end, but not along others. */
function routeOf(
  line: ReferenceLine,
  boxes: ReadonlyMap<number, Rect>,
  lines: readonly ReferenceLine[],
): Point[] | undefined {
  const [start, end] = endsOf(line, boxes);
  const unrelated = lines.filter(
    ({ from, attribute, to }) => to !== line.to && (from !== line.from || attribute !== line.attribute),
  );
  const obstacles = { obstacles: [...boxes.values()], segments: unrelated.flatMap(({ points }) => segmentsOf(points)) };
  const window = grown(boundsOf([boxes.get(line.from)!, boxes.get(line.to)!]), DETOUR);
  return route([{ ...start, heading: 0, cost: 0 }], [{ ...end, heading: 2, cost: 0 }], obstacles, window);
}

/** A route that heeds no other box. It is quick enough to follow a drag. */
export function plainRouteOf(line: ReferenceLine, boxes: ReadonlyMap<number, Rect>): Point[] {
  const [start, end] = endsOf(line, boxes);
  const [out, back] = [start.x + 14, end.x - 14];
  const [source, target] = [boxes.get(line.from)!, boxes.get(line.to)!];
  const y = out <= back ? start.y : bottomOf(source) < target.y ? target.y - 8 : Math.min(source.y, target.y) - 8;
  return simplified([start, { x: out, y: start.y }, { x: out, y }, { x: back, y }, { x: back, y: end.y }, end]);
}
