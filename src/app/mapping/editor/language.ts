import { StreamLanguage } from '@codemirror/language';
import { KEYWORDS } from '../../../mapping/notation/lexer.ts';

/** Highlights a mapping file line by line. Only the text of a note may run on over lines. */
export const mappingLanguage = StreamLanguage.define({
  name: 'mapping',
  startState: () => ({ isInNote: false, isAfterNoteKeyword: false }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    if (state.isInNote || stream.eat("'")) {
      const isClosed = Boolean(stream.match(/^(?:[^']|'')*'(?!')/));
      if (!isClosed) stream.skipToEnd();
      state.isInNote = !isClosed && (state.isInNote || state.isAfterNoteKeyword);
      state.isAfterNoteKeyword = false;
      return 'string';
    }
    if (stream.match(/^--.*/)) return 'comment';
    if (stream.match(/^\d+(?:\.\d*)?/)) return 'number';
    if (stream.match(/^@\w*/)) return 'typeName';
    if (!stream.match(/^\w+/)) stream.next();
    state.isAfterNoteKeyword = /^(FIX|CHOICE|ASSUME|REJECT)$/.test(stream.current());
    return state.isAfterNoteKeyword || KEYWORDS.has(stream.current()) ? 'keyword' : null;
  },
  languageData: { commentTokens: { line: '--' } },
});
