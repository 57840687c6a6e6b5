/**
 * Highlights EXPRESS line by line, which is quick on a text of any size. Whatever needs the compiler is done in the
 * worker.
 */
import { HighlightStyle, indentOnInput, indentService, StreamLanguage, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { BUILT_IN_NAMES, RESERVED_WORDS } from '../../../express/keywords.ts';

interface State {
  /** How many embedded remarks are open. */
  remarks: number;
}

const TYPE_WORDS =
  /^(BINARY|BOOLEAN|INTEGER|LOGICAL|NUMBER|REAL|STRING|ARRAY|BAG|LIST|SET|AGGREGATE|GENERIC(_ENTITY)?)$/;
const DECLARING = /(?:^|\s)(?:SCHEMA|ENTITY|TYPE|FUNCTION|PROCEDURE|RULE|SUBTYPE_CONSTRAINT)\s+$/i;

function token(stream: StringStream, state: State): string | null {
  if (state.remarks > 0 || stream.match('(*', false)) return remark(stream, state);
  if (stream.match(/^--.*/)) return 'comment';
  if (stream.match(/^'(?:[^']|'')*'?|^"[^"]*"?/)) return 'string';
  if (stream.match(/^\d+(?:\.\d*(?:e[+-]?\d+)?)?|^%[01]+/i)) return 'number';
  if (!stream.match(/^[a-z]\w*/i)) {
    stream.next();
    return null;
  }
  const word = stream.current().toUpperCase();
  if (TYPE_WORDS.test(word) || BUILT_IN_NAMES.has(word)) return 'typeName';
  if (RESERVED_WORDS.has(word)) return 'keyword';
  return DECLARING.test(stream.string.slice(Math.max(0, stream.start - 30), stream.start)) ? 'strong' : null;
}

function remark(stream: StringStream, state: State): string {
  do {
    if (stream.match('(*')) state.remarks++;
    else if (stream.match('*)')) state.remarks--;
    else stream.next();
  } while (state.remarks > 0 && !stream.eol());
  return 'comment';
}

export const express = StreamLanguage.define<State>({
  name: 'express',
  startState: () => ({ remarks: 0 }),
  token,
  languageData: {
    commentTokens: { line: '--', block: { open: '(*', close: '*)' } },
    indentOnInput: /^\s*(END\w*;|DERIVE|INVERSE|UNIQUE|WHERE|ELSE)$/,
  },
});

const OPENS =
  /^\s*(ENTITY|TYPE|FUNCTION|PROCEDURE|RULE|SUBTYPE_CONSTRAINT|CONSTANT|LOCAL|IF|REPEAT|CASE|BEGIN|ALIAS)\b(?!.*\bEND)/i;
const PARTS = /^\s*(DERIVE|INVERSE|UNIQUE|WHERE|ELSE)\b/i;
const CLOSES = /^\s*END(_\w+)?\b/i;

/** Indents a new line by looking only at the line above, since the text seldom parses while it is typed. */
export const indenting = [
  indentOnInput(),
  indentService.of((context, offset) => {
    const line = context.lineAt(offset, 1);
    const above =
      context.simulatedBreak === offset ? context.lineAt(offset, -1) : context.lineAt(Math.max(line.from - 1, 0));
    if (above.text.trim() === '') return null;
    const steps =
      Number(OPENS.test(above.text) || PARTS.test(above.text)) -
      Number(CLOSES.test(line.text) || PARTS.test(line.text));
    return Math.max(0, context.countColumn(above.text, above.text.search(/\S/)) + steps * context.unit);
  }),
];

export const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--syntax-keyword)' },
  { tag: tags.typeName, color: 'var(--syntax-type)' },
  { tag: tags.string, color: 'var(--syntax-string)' },
  { tag: tags.number, color: 'var(--syntax-number)' },
  { tag: tags.comment, color: 'var(--syntax-comment)' },
  { tag: tags.strong, fontWeight: '650' },
]);
