/** Measures, shortens and wraps the text of figures without a DOM, from the metrics of the diagrams' font. */
import { textWidth } from '../diagram/drawing/font.ts';
import type { TextStyle } from './figure.ts';

/** The advance of each bold character from space to tilde, in thousandths of an em. */
const BOLD_ADVANCES = [
  278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556,
  556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667, 611, 778, 722, 278, 556, 722, 611, 833,
  722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 333, 278, 333, 584, 556, 333, 556, 611, 556, 611,
  556, 333, 611, 611, 278, 278, 556, 278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389,
  280, 389, 584,
];

/** No line is long enough to hold more characters than this, so the rest of a text need not be measured. */
const LONGEST_LINE = 400;

/** Replaces accented letters, Greek, Cyrillic and common punctuation with ASCII characters of about their width. */
function asAscii(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[‘’·]/g, '.')
    .replace(/[“”°]/g, '*')
    .replace(/[–−×±ßøłđ]|(?=\p{Ll})[\u0370-\u04ff]/gu, '+')
    .replace(/[\u0370-\u04ff]/g, 'O');
}

export function measureText(text: string, { size, bold }: TextStyle): number {
  const ascii = /[^ -~]/.test(text) ? asAscii(text) : text;
  if (!bold) return textWidth(ascii, size);
  let width = 0;
  for (const character of ascii) {
    const advance = BOLD_ADVANCES[character.charCodeAt(0) - 32];
    width += advance === undefined ? textWidth(character, size) : (advance * size) / 1000;
  }
  return width;
}

/** The text on one line, ending in an ellipsis if it is wider than `width`. */
export function shortenText(text: string, style: TextStyle, width: number): string {
  const line = text.slice(0, LONGEST_LINE).replace(/\s+/g, ' ').trim();
  if (measureText(line, style) <= width) return line;
  return `${startThatFits(line, style, width - measureText('…', style)).trimEnd()}…`;
}

/** Breaks a text between words into at most `mostLines` lines. The last ends in an ellipsis if text is left over. */
export function wrapText(text: string, style: TextStyle, width: number, mostLines: number): string[] {
  const lines: string[] = [];
  let rest = text
    .slice(0, LONGEST_LINE * mostLines)
    .replace(/\s+/g, ' ')
    .trim();
  while (rest && lines.length < mostLines - 1) {
    const fitting = startThatFits(rest, style, width);
    const space = fitting === rest ? -1 : rest.lastIndexOf(' ', fitting.length);
    const line = space > 0 ? rest.slice(0, space) : fitting;
    lines.push(line);
    rest = rest.slice(line.length).trimStart();
  }
  return rest ? [...lines, shortenText(rest, style, width)] : lines;
}

/** The longest start of the text that is at most `width` wide, but at least one character. */
function startThatFits(text: string, style: TextStyle, width: number): string {
  let start = '';
  let used = 0;
  for (const character of text) {
    used += measureText(character, style);
    if (used > width && start) break;
    start += character;
  }
  return start;
}
