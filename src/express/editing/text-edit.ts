import type { Source, Span } from '../../text/source.ts';

/**
 * Replaces a span. The edits of one list do not overlap, and their offsets all count in the text before any of them.
 */
export interface TextEdit extends Span {
  text: string;
}

/** An edit of the source that has this name. */
export interface SourceEdit extends TextEdit {
  file: string;
}

/** The new text gets the line ends that the source already has. */
export function replacement(source: Source, { start, end }: Span, text: string): SourceEdit {
  return { file: source.name, start, end, text: text.replaceAll('\n', lineEndOf(source.text)) };
}

export function insertion(source: Source, offset: number, text: string): SourceEdit {
  return replacement(source, { start: offset, end: offset }, text);
}

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** Insertions at one offset keep the order in which they are given. */
export function inTextOrder<Edit extends Span>(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of inTextOrder(edits)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** The edits that lead back from `applyEdits(text, edits)` to `text`. */
export function invertEdits(text: string, edits: readonly TextEdit[]): TextEdit[] {
  let shift = 0;
  return inTextOrder(edits).map((edit) => {
    const start = edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
    return { start, end: start + edit.text.length, text: text.slice(edit.start, edit.end) };
  });
}

/** Where an offset comes to lie after the edits. One inside a replaced span goes to the start of the new text. */
export function offsetAfter(edits: readonly TextEdit[], offset: number): number {
  let shift = 0;
  for (const { start, end, text } of inTextOrder(edits)) {
    if (offset < end) return Math.min(offset, start) + shift;
    shift += text.length - (end - start);
  }
  return offset + shift;
}

/** A source that no edit names is returned as the same object. */
export function applySourceEdits(sources: readonly Source[], edits: readonly SourceEdit[]): Source[] {
  return sources.map((source) => {
    const own = edits.filter((edit) => edit.file === source.name);
    return own.length === 0 ? source : { name: source.name, text: applyEdits(source.text, own) };
  });
}
