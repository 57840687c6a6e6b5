/**
 * Packs rectangles on a sheet by first fit: each goes to the leftmost, then highest, free corner of those placed before
 * it. This is tried for several orders of the rectangles and several heights of sheet, and the cheapest result wins.
 */
import { maxOf, sortedBy, sumOf } from '../collections.ts';
import { bottomOf, boundsOf, grown, overlap, rightOf, type Point, type Rect, type Size } from '../geometry.ts';

const GAP = 26;
/** The fractions of the available height that are tried, in the search for the best proportions. */
const HEIGHT_FRACTIONS = [1, 0.9, 0.8, 0.7, 0.6, 0.52, 0.44, 0.36, 0.28, 0.2];
const ASPECT = 1.5;
/** The fraction by which each column raises a packing's cost. A column that starts below the top counts twice. */
const COLUMN_COST = 0.06;

export function canPack(sizes: readonly Size[], rooms: readonly Size[]): boolean {
  return !packings(sizes, rooms, 'gaps').next().done;
}

/**
 * Places the rectangles within one of the `rooms`, preferring a compact result with few columns and the shape of a
 * landscape sheet. Succeeds whenever `canPack` is true. `penalty` adds to a packing's cost, in units of area.
 */
export function pack(
  sizes: readonly Size[],
  rooms: readonly Size[],
  penalty?: (places: readonly Rect[]) => number,
): Rect[] | undefined {
  return sortedBy([...packings(sizes, rooms, 'columns'), ...packings(sizes, rooms, 'gaps')], (places) => {
    const { width, height } = boundsOf(places);
    const sheet = Math.max(width, ASPECT * height) ** 2 / ASPECT;
    const edges = new Set(places.map(({ x }) => x)).size;
    const lowColumns = edges - places.filter(({ y }) => y === 0).length;
    return (2 * sheet + width * height) * (1 + COLUMN_COST * (edges + lowColumns)) + (penalty?.(places) ?? 0);
  })[0];
}

/** Places the rectangles on a sheet that is as large as they need. */
export function packFreely(sizes: readonly Size[]): Rect[] {
  const area = sumOf(sizes, ({ width, height }) => (width + GAP) * (height + GAP));
  const height = Math.max(
    1.5 * Math.sqrt(area),
    maxOf(sizes, (size) => size.height),
  );
  return pack(sizes, [{ width: Infinity, height }])!;
}

/** With `columns`, every column starts at the top. With `gaps`, a rectangle may also go directly right of another. */
type Filling = 'columns' | 'gaps';

function* packings(sizes: readonly Size[], rooms: readonly Size[], filling: Filling): Generator<Rect[]> {
  const given = sizes.map((_, index) => index);
  const orders = [
    given,
    given.toSorted((a, b) => sizes[b]!.width - sizes[a]!.width),
    given.toSorted((a, b) => sizes[b]!.height - sizes[a]!.height),
  ];
  for (const fraction of HEIGHT_FRACTIONS) {
    let found = false;
    for (const { width, height } of rooms)
      for (const order of orders) {
        const places = inColumns(sizes, order, { width, height: height * fraction }, filling);
        if (!places) continue;
        found = true;
        yield places;
      }
    if (!found) return;
  }
}

/** Puts each size under or beside an earlier one, as far left and then as high as there is room. */
function inColumns(sizes: readonly Size[], order: readonly number[], room: Size, filling: Filling): Rect[] | undefined {
  const places = new Array<Rect>(sizes.length);
  const taken: Rect[] = [];
  const corners = [{ x: 0, y: 0 }];
  for (const index of order) {
    const place = firstPlace(sizes[index]!, corners, taken, room);
    if (!place) return undefined;
    places[index] = place;
    taken.push(grown(place, GAP));
    const [right, bottom] = [rightOf(place) + GAP, bottomOf(place) + GAP];
    addCorner(corners, place.x, bottom);
    addCorner(corners, right, 0);
    addCorner(corners, 0, bottom);
    if (filling === 'gaps') addCorner(corners, right, place.y);
  }
  return places;
}

function firstPlace(
  { width, height }: Size,
  corners: readonly Point[],
  taken: readonly Rect[],
  room: Size,
): Rect | undefined {
  for (const { x, y } of corners) {
    if (x + width > room.width || y + height > room.height) continue;
    const place = { x, y, width, height };
    if (!taken.some((other) => overlap(other, place))) return place;
  }
  return undefined;
}

/** Keeps the corners distinct and in order: from the left, then from the top. */
function addCorner(corners: Point[], x: number, y: number): void {
  let index = corners.length;
  while (index > 0 && (corners[index - 1]!.x - x || corners[index - 1]!.y - y) >= 0) index--;
  if (corners[index]?.x !== x || corners[index]?.y !== y) corners.splice(index, 0, { x, y });
}
