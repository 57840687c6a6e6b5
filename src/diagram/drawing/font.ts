import type { TextBlock } from '../model.ts';

export const NAME_SIZE = 12;
export const SMALL_SIZE = 11;

/** These faces share their metrics, and `geometricPrecision` stops a browser from rounding them to pixels. */
export const TEXT_ATTRIBUTES = {
  'font-family': "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif",
  'text-rendering': 'geometricPrecision',
};

/** The advance of each character from space to tilde, in thousandths of an em. */
const ADVANCES = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556,
  556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833,
  722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556,
  556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334,
  260, 334, 584,
];
const WIDEST_ADVANCE = 1100;

/** Where a line may end, best first: after a word or a schema's name, between the words of a name, anywhere. */
const BREAKS = [/(?<=[ .])/, /(?<=[ ._,])|(?<=[a-z])(?=[A-Z])/, /(?:)/u];

export function textWidth(text: string, size: number): number {
  let advance = 0;
  for (let index = 0; index < text.length; index++) advance += ADVANCES[text.charCodeAt(index) - 32] ?? WIDEST_ADVANCE;
  return (advance * size) / 1000;
}

export function lineHeight(size: number): number {
  return size + 2;
}

/** From the top of a line of text. */
export function baseline(size: number): number {
  return size - 1;
}

/** Text at the origin, in lines of at most `limit` units. A line feed in the text always ends a line. */
export function textBlock(text: string, size: number, limit: number, align: TextBlock['align']): TextBlock {
  const lines = text.includes('\n')
    ? text.split('\n').flatMap((line) => wrap(line, size, limit))
    : wrap(text, size, limit);
  const width = Math.ceil(lines.reduce((most, line) => Math.max(most, textWidth(line, size)), 0));
  return { x: 0, y: 0, width, height: lines.length * lineHeight(size), lines, size, align };
}

function wrap(text: string, size: number, limit: number): string[] {
  const width = textWidth(text, size);
  if (width <= limit) return [text];
  const pieces = piecesOf(text, size, limit, 0);
  const fewest = fill(pieces, size, limit);
  for (let narrower = width / fewest.length; narrower < limit; narrower += size) {
    const even = fill(pieces, size, narrower);
    if (even.length <= fewest.length) return even;
  }
  return fewest;
}

function piecesOf(text: string, size: number, limit: number, level: number): string[] {
  const pattern = BREAKS[level];
  if (!pattern || textWidth(text, size) <= limit) return [text];
  return text.split(pattern).flatMap((piece) => piecesOf(piece, size, limit, level + 1));
}

function fill(pieces: readonly string[], size: number, limit: number): string[] {
  const lines: string[] = [];
  let room = -Infinity;
  for (const piece of pieces) {
    const width = textWidth(piece, size);
    if (width > room) {
      lines.push('');
      room = limit;
    }
    lines[lines.length - 1] += piece;
    room -= width;
  }
  return lines;
}
