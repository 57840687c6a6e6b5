/** The layout around a stretch of text: its tokens, its line, and the remarks that belong to it. */
import { startsLine, type Span } from '../../text/source.ts';
import { lex, Lexer, type Token } from '../lexer.ts';

/** With offsets into the whole text. The span must start outside any remark or string. */
export function tokensIn(text: string, { start, end }: Span): Token[] {
  return lex(text.slice(start, end))
    .tokens.slice(0, -1)
    .map((token) => ({ ...token, start: token.start + start, end: token.end + start }));
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  return start;
}

export function lineEndAt(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isLineBreak(text[end])) end++;
  return end;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))![0];
}

/** The end of the line, if only blanks and remarks follow `offset` on it. */
export function endOfTrailingRemarks(text: string, offset: number): number | undefined {
  const lexer = new Lexer(text.slice(offset));
  const next = offset + lexer.next().start;
  let end = lineEndAt(text, offset);
  for (const remark of lexer.remarks) if (offset + remark.start < end) end = lineEndAt(text, offset + remark.end);
  return next >= end ? end : undefined;
}

/**
 * What to cut in order to remove a span. If it has its lines to itself, that is those lines with the remarks on and
 * directly above them, back to `floor` at most, which is the end of a token.
 */
export function wholeLinesOf(text: string, span: Span, floor: number): Span {
  const lineEnd = endOfTrailingRemarks(text, span.end);
  const start = startOfRemarksAbove(text, span.start, floor);
  if (lineEnd === undefined || !startsLine(text, start)) {
    return { start: span.start, end: span.end + /^[ \t]*/.exec(text.slice(span.end))![0].length };
  }
  const first = lineStartAt(text, start);
  const followsEmptyLine = /(\r\n|\r(?!\n)|\n)[ \t]*(\r\n?|\n)$/.test(text.slice(floor, first));
  const breaks = followsEmptyLine ? /^(\r\n?|\n)?([ \t]*(\r\n?|\n))?/ : /^(\r\n?|\n)?/;
  return { start: first, end: lineEnd + breaks.exec(text.slice(lineEnd))![0].length };
}

function startOfRemarksAbove(text: string, offset: number, floor: number): number {
  let start = offset;
  for (const remark of lex(text.slice(floor, offset)).remarks.toReversed()) {
    const isAdjacent = /^[ \t]*(\r\n?|\n)?[ \t]*$/.test(text.slice(floor + remark.end, start));
    if (!isAdjacent || !startsLine(text, floor + remark.start)) break;
    start = floor + remark.start;
    if (remark.kind === 'embedded') break;
  }
  return start;
}

function isLineBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}
