import type { Span } from '../../text/source.ts';

export interface MappingToken extends Span {
  kind: 'keyword' | 'name' | 'string' | 'number' | 'item' | 'symbol' | 'unclosed-string' | 'unknown' | 'end';
  text: string;
}

/** Keywords are upper case, so that `path` and `default` stay free as names. */
export const KEYWORDS = new Set(
  'FORMAT MAPPING TO SHARED PATH ENTITY WHEN DEFAULT VIA FIX CHOICE SELF INDEX TRUE FALSE SUPERTYPE SUBTYPE SUBTYPE_CONSTRAINT IDENTICAL'.split(
    ' ',
  ),
);

const PATTERNS: [MappingToken['kind'] | 'space', RegExp][] = [
  ['space', /[\s\\]+|--.*/y],
  ['name', /[a-z]\w*/iy],
  // Only a note, which starts with its keyword, may run over lines: a lost quote in a path then spoils one line only.
  ['string', /(?<=\b(?:FIX|CHOICE|ASSUME|REJECT)\s{0,200})'[^']*(?:''[^']*)*'|'[^'\r\n]*(?:''[^'\r\n]*)*'/y],
  ['unclosed-string', /'[^;\r\n]*/y],
  ['number', /-?\d+(?:\.\d*)?(?:e[+-]?\d+)?/iy],
  ['item', /(?<!\w)\.[a-z]\w*\./iy],
  ['symbol', /->|<-|=>|<=|\*>|<\*|[!?]\{|[=.,:;@|/*(){}[\]<>]/y],
  ['unknown', /[^]/uy],
];

/** The last token is `end`. */
export function tokenize(text: string): MappingToken[] {
  const tokens: MappingToken[] = [];
  for (let start = 0; start < text.length;) {
    const [kind, pattern] = PATTERNS.find(([, pattern]) => {
      pattern.lastIndex = start;
      return pattern.test(text);
    })!;
    const end = pattern.lastIndex;
    const word = text.slice(start, end);
    if (kind !== 'space') tokens.push({ kind: KEYWORDS.has(word) ? 'keyword' : kind, text: word, start, end });
    start = end;
  }
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}
