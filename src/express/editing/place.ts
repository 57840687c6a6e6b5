import { positionAt, type Position, type Source, type Span } from '../../text/source.ts';
import { lineEndAt, lineStartAt } from './lines.ts';

/** A span of a source as plain data, with enough of its line to show in a list. */
export interface SourceLocation extends Span, Position {
  file: string;
  excerpt: { before: string; text: string; after: string };
  /** Why it is listed. */
  note?: string;
}

const CONTEXT = 60;

export function placeIn(source: Source, { start, end }: Span, note?: string): SourceLocation {
  const { text } = source;
  const lineEnd = lineEndAt(text, start);
  const shownEnd = Math.min(end, lineEnd, start + CONTEXT);
  const excerpt = {
    before: text.slice(Math.max(lineStartAt(text, start), start - CONTEXT), start).trimStart(),
    text: text.slice(start, shownEnd),
    after: text.slice(shownEnd, Math.min(lineEnd, shownEnd + CONTEXT)).trimEnd(),
  };
  return { file: source.name, start, end, ...positionAt(source, start), excerpt, note };
}
