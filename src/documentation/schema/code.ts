import type { Subject } from '../../diagram/model.ts';
import { lex, type TokenKind } from '../../express/lexer.ts';
import type { Declaration, Schema } from '../../express/model.ts';
import type { Span } from '../../text/source.ts';
import { entryOf } from './entry.ts';

/** A stretch of EXPRESS text with its colour, and for a name what it leads to. */
export interface Run {
  text: string;
  style?: 'keyword' | 'string' | 'number' | 'comment';
  target?: Subject;
}

const STYLES: Partial<Record<TokenKind, Run['style']>> = {
  keyword: 'keyword',
  string: 'string',
  'encoded-string': 'string',
  integer: 'number',
  real: 'number',
  binary: 'number',
};

/** `targetAt` says what a name stands for, given its key and its offset in the text. */
export function runsOf(
  text: string,
  targetAt: (key: string, offset: number) => Declaration | Subject | undefined,
): Run[] {
  const { tokens, remarks } = lex(text);
  const marked: (Span & Omit<Run, 'text'>)[] = remarks.map(({ start, end }) => ({ start, end, style: 'comment' }));
  for (const { kind, key, start, end } of tokens) {
    const target = kind === 'name' ? targetAt(key, start) : undefined;
    if (target) marked.push({ start, end, target: 'key' in target ? entryOf(target) : target });
    else if (STYLES[kind]) marked.push({ start, end, style: STYLES[kind] });
  }
  const runs: Run[] = [];
  let offset = 0;
  for (const { start, end, ...marks } of marked.sort((a, b) => a.start - b.start)) {
    runs.push({ text: text.slice(offset, start) }, { text: text.slice(start, end), ...marks });
    offset = end;
  }
  return [...runs, { text: text.slice(offset) }].filter((run) => run.text !== '');
}

/** Printed text, in which a name leads to whatever has that name in the schema. */
export function runsIn(schema: Schema, text: string): Run[] {
  return runsOf(text, (key) => schema.scope.get(key)?.declaration);
}
