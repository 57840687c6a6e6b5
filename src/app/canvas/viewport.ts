import type { Viewport } from '@xyflow/react';
import { sortedBy, sumOf } from '../../diagram/collections.ts';
import { bottomOf, centreOf, rightOf, type Rect, type Size } from '../../diagram/geometry.ts';

/** Room for the tools that float over the canvas. */
const MARGIN = { x: 8, y: 44 };
const LARGEST_FIT = 1.25;
/** Below this, the smallest text of a diagram is under 7 pixels. */
const LEGIBLE_ZOOM = 0.6;
/** A page opens whole if that leaves its names about 10 pixels high. Otherwise it opens at its actual size. */
const LEAST_WHOLE_ZOOM = 0.8;
/** How many positions along each axis are tried for the part on which a page opens. */
const OPENING_STEPS = 16;
/** The zooms that a link may ask for. */
const PERCENTS = { least: 5, most: 400 };

function centredOn(rect: Rect, canvas: Size, zoom: number): Viewport {
  const { x, y } = centreOf(rect);
  return { x: Math.round(canvas.width / 2 - x * zoom), y: Math.round(canvas.height / 2 - y * zoom), zoom };
}

function fittingWithin(bounds: Rect, room: Size, minZoom: number): Viewport {
  const zoom = Math.min(
    LARGEST_FIT,
    (room.width - 2 * MARGIN.x) / (bounds.width || 1),
    (room.height - 2 * MARGIN.y) / (bounds.height || 1),
  );
  return centredOn(bounds, room, Math.max(minZoom, zoom));
}

/** The whole drawing, beside or above whatever covers the canvas's bottom right `corner`. */
export function fitting(bounds: Rect, canvas: Size, minZoom: number, corner?: Size): Viewport {
  const centred = fittingWithin(bounds, canvas, minZoom);
  if (!corner) return centred;
  const [left, top] = [canvas.width - corner.width, canvas.height - corner.height];
  const { x, y, zoom } = centred;
  if (rightOf(bounds) * zoom + x <= left || bottomOf(bounds) * zoom + y <= top) return centred;
  const beside = fittingWithin(bounds, { ...canvas, width: left }, minZoom);
  const above = fittingWithin(bounds, { ...canvas, height: top + MARGIN.y }, minZoom);
  return beside.zoom > above.zoom ? beside : above;
}

/**
 * The viewport in which a page opens. That is `whole` if the text can be read in it. Otherwise it is the part of the page
 * that shows the most of its symbols at actual size, and of equal parts the one nearest the top left.
 */
export function opening(bounds: Rect, symbols: readonly Rect[], canvas: Size, whole: Viewport): Viewport {
  if (whole.zoom >= LEAST_WHOLE_ZOOM || symbols.length === 0) return whole;
  const room = { width: canvas.width - 2 * MARGIN.x, height: canvas.height - 2 * MARGIN.y };
  const startsAlong = (axis: 'x' | 'y', length: 'width' | 'height'): number[] => {
    const excess = bounds[length] - room[length];
    if (excess <= 0) return [bounds[axis] + excess / 2];
    return Array.from({ length: OPENING_STEPS + 1 }, (_, step) => bounds[axis] + (excess * step) / OPENING_STEPS);
  };
  const parts = startsAlong('y', 'height').flatMap((y) => startsAlong('x', 'width').map((x) => ({ x, y, ...room })));
  const shownIn = (part: Rect): number =>
    sumOf(symbols, (symbol) => (encloses(part, symbol) ? symbol.width * symbol.height : 0));
  const { x, y } = sortedBy(parts, (part) => -shownIn(part))[0]!;
  return { x: Math.round(MARGIN.x - x), y: Math.round(MARGIN.y - y), zoom: 1 };
}

function encloses(outer: Rect, inner: Rect): boolean {
  return (
    inner.x >= outer.x && inner.y >= outer.y && rightOf(inner) <= rightOf(outer) && bottomOf(inner) <= bottomOf(outer)
  );
}

/** The same viewport if the target can be read in it; otherwise one in which it can. */
export function revealing(target: Rect, viewport: Viewport, canvas: Size): Viewport {
  const { x, y, zoom } = viewport;
  const inView =
    target.x * zoom + x >= 0 &&
    target.y * zoom + y >= 0 &&
    rightOf(target) * zoom + x <= canvas.width &&
    bottomOf(target) * zoom + y <= canvas.height;
  if (zoom < LEGIBLE_ZOOM) return centredOn(target, canvas, 0.85);
  return inView ? viewport : centredOn(target, canvas, zoom);
}

/** `X,Y,PERCENT`: the point of the drawing at the canvas's centre, and the zoom. So it suits a canvas of any size. */
export function viewportTextOf({ x, y, zoom }: Viewport, canvas: Size): string {
  return [(canvas.width / 2 - x) / zoom, (canvas.height / 2 - y) / zoom, 100 * zoom].map(Math.round).join();
}

/** None for a text that is no saved viewport. */
export function viewportAt(savedViewport: string | undefined, canvas: Size): Viewport | undefined {
  const [, x = 0, y = 0, percent = 0] = (/^(-?\d{1,6}),(-?\d{1,6}),(\d+)$/.exec(savedViewport ?? '') ?? []).map(Number);
  if (percent < PERCENTS.least || percent > PERCENTS.most) return undefined;
  const zoom = percent / 100;
  return { x: canvas.width / 2 - x * zoom, y: canvas.height / 2 - y * zoom, zoom };
}
