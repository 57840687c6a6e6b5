/** A text and the name by which diagnostics call it. */
export interface Source {
  name: string;
  text: string;
}

/** Offsets into a text; `end` is just past the last character. */
export interface Span {
  start: number;
  end: number;
}

/** Both counted from 1. */
export interface Position {
  line: number;
  column: number;
}

const lineStartsBySource = new WeakMap<Source, number[]>();

function lineStartsOf(source: Source): number[] {
  let starts = lineStartsBySource.get(source);
  if (!starts) {
    starts = [0];
    for (const lineEnd of source.text.matchAll(/\r\n?|\n/g)) starts.push(lineEnd.index + lineEnd[0].length);
    lineStartsBySource.set(source, starts);
  }
  return starts;
}

/** CR, LF and CRLF each end one line. */
export function positionAt(source: Source, offset: number): Position {
  const starts = lineStartsOf(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low]! + 1 };
}

/** Whether only blanks stand before the offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return before < 0 || text[before] === '\n' || text[before] === '\r';
}
