import { grown, type Rect, type Size } from '../geometry.ts';
import type { PageHeading, TextBlock } from '../model.ts';
import { SMALL_SIZE, textBlock } from './font.ts';

/** The sides of a sheet on which 11-unit text is legible when it is printed on A4. */
const LONG_SIDE = 1400;
const SHORT_SIDE = 1000;
export const MARGIN = 16;
const CAPTION_GAP = 6;

export function fitsPaper({ width, height }: Size): boolean {
  return Math.max(width, height) <= LONG_SIDE && Math.min(width, height) <= SHORT_SIDE;
}

/** Returns the caption that numbers a page, so that printed page references can be followed. A single page has none. */
export function captionOf({ schema, number, count }: PageHeading): TextBlock | undefined {
  if (count === 1) return undefined;
  return textBlock(`${schema}, page ${number} of ${count}`, SMALL_SIZE, SHORT_SIDE - 2 * MARGIN, 'start');
}

function footOf(heading: PageHeading): Size {
  const caption = captionOf(heading);
  return caption ? { width: caption.width, height: caption.height + CAPTION_GAP } : { width: 0, height: 0 };
}

/** The room for symbols and lines: in landscape, then in portrait. */
export function roomOn(heading: PageHeading): Size[] {
  const foot = footOf(heading).height;
  const room = (width: number, height: number): Size => ({
    width: width - 2 * MARGIN,
    height: height - 2 * MARGIN - foot,
  });
  return [room(LONG_SIDE, SHORT_SIDE), room(SHORT_SIDE, LONG_SIDE)];
}

/** The sheet that holds a drawing, its margin and its caption. */
export function sheetAround(drawing: Rect, heading: PageHeading): Rect {
  const foot = footOf(heading);
  return grown(
    { ...drawing, width: Math.max(drawing.width, foot.width), height: drawing.height + foot.height },
    MARGIN,
  );
}
