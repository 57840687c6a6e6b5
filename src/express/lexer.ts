import type { Span } from '../text/source.ts';
import { RESERVED_WORDS } from './keywords.ts';

export type TokenKind =
  'name' | 'keyword' | 'symbol' | 'integer' | 'real' | 'string' | 'encoded-string' | 'binary' | 'invalid' | 'end';

export interface Token extends Span {
  kind: TokenKind;
  /** A keyword in upper case; anything else as written, quotes included. */
  text: string;
  /** A name or keyword in lower case; empty for other tokens. */
  key: string;
}

export interface Remark extends Span {
  kind: 'embedded' | 'tail';
  closed: boolean;
}

export interface Lexed {
  /** The last one is of kind `end`. */
  tokens: Token[];
  remarks: Remark[];
}

export function lex(text: string): Lexed {
  const lexer = new Lexer(text);
  const tokens = [lexer.next()];
  while (tokens.at(-1)!.kind !== 'end') tokens.push(lexer.next());
  return { tokens, remarks: lexer.remarks };
}

type Word = Omit<Token, keyof Span> & { written: string };

const RECENT_WORDS = 1 << 13;

function wordOf(written: string): Word {
  const upper = written.toUpperCase();
  const key = written.toLowerCase();
  return RESERVED_WORDS.has(upper)
    ? { kind: 'keyword', text: upper, key, written }
    : { kind: 'name', text: written, key, written };
}

const code = (character: string): number => character.charCodeAt(0);
const QUOTE = code("'");
const DOUBLE_QUOTE = code('"');
const OPEN = code('(');
const STAR = code('*');
const MINUS = code('-');
const PERCENT = code('%');

/** A table by character code. Reading one is several times faster than a call, until V8 has optimized the lexer. */
function characterSet(characters: string): Uint8Array {
  const set = new Uint8Array(1 << 16);
  for (const character of characters) set[code(character)] = 1;
  return set;
}

const ALPHABET = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const LETTERS = characterSet(ALPHABET);
const DIGITS = characterSet('0123456789');
const WORD_CHARACTERS = characterSet(`${ALPHABET}0123456789_`);
/** Text copied from a printed standard has no-break spaces; joined files have byte-order marks; DOS files end in ^Z. */
const BLANKS = characterSet(' \t\n\v\f\r\xa0\ufeff\x1a');

/** The symbols by their first character. Each list has the longest first, and ends with that character alone. */
const SYMBOLS: string[][] = [];
for (const symbol of ':<>: :=: := <= >= <> <* ** || . , ; : * + - = \\ / < > [ ] { } | ( ) ?'.split(' ')) {
  (SYMBOLS[code(symbol)] ??= []).push(symbol);
}

const NUMBER = /\d+(\.\d*(?:[eE][+-]?\d+)?)?/y;
const BINARY = /%[01]+/y;
const ENCODED_STRING = /"[^"\r\n]*"/y;
const REST_OF_LINE = /[^\r\n]*/y;
const FOREIGN_RUN = /[^\s -~]+|./suy;
const REMARK_BRACKET = /\(\*|\*\)/g;

/** Hands out tokens one by one, and collects the remarks between them (clause 7). */
export class Lexer {
  readonly remarks: Remark[] = [];
  private offset = 0;
  /**
   * A cache of words by their hash. Most words recur, so this saves case conversions and lets the tree share strings.
   */
  private readonly recentWords = new Array<Word | undefined>(RECENT_WORDS);

  constructor(private readonly text: string) {}

  next(): Token {
    const start = this.skipBlanksAndRemarks();
    if (start >= this.text.length) return this.token('end', start, start);
    const first = this.text.charCodeAt(start);
    if (LETTERS[first]) return this.word(start);
    if (DIGITS[first]) {
      const number = this.token('integer', start, this.endOf(NUMBER, start)!);
      if (number.text.includes('.')) number.kind = 'real';
      return number;
    }
    if (first === QUOTE) return this.string(start);
    if (first === DOUBLE_QUOTE) return this.literal('encoded-string', ENCODED_STRING, start);
    if (first === PERCENT) return this.literal('binary', BINARY, start);
    const symbols = SYMBOLS[first];
    if (!symbols) return this.token('invalid', start, this.endOf(FOREIGN_RUN, start)!);
    let choice = 0;
    while (choice < symbols.length - 1 && !this.text.startsWith(symbols[choice]!, start)) choice++;
    const text = symbols[choice]!;
    this.offset = start + text.length;
    return { kind: 'symbol', text, key: '', start, end: this.offset };
  }

  private skipBlanksAndRemarks(): number {
    const { text } = this;
    let offset = this.offset;
    while (offset < text.length) {
      const c = text.charCodeAt(offset);
      if (BLANKS[c]) offset++;
      else if (c === OPEN && text.charCodeAt(offset + 1) === STAR) offset = this.embeddedRemark(offset);
      else if (c === MINUS && text.charCodeAt(offset + 1) === MINUS) offset = this.tailRemark(offset);
      else break;
    }
    return offset;
  }

  private embeddedRemark(start: number): number {
    let depth = 1;
    REMARK_BRACKET.lastIndex = start + 2;
    while (depth > 0) {
      const bracket = REMARK_BRACKET.exec(this.text);
      if (!bracket) break;
      depth += bracket[0] === '(*' ? 1 : -1;
    }
    const end = depth === 0 ? REMARK_BRACKET.lastIndex : this.text.length;
    this.remarks.push({ kind: 'embedded', closed: depth === 0, start, end });
    return end;
  }

  private tailRemark(start: number): number {
    const end = this.endOf(REST_OF_LINE, start)!;
    this.remarks.push({ kind: 'tail', closed: true, start, end });
    return end;
  }

  private word(start: number): Token {
    const { text } = this;
    let end = start;
    let slot = 0;
    for (let c; end < text.length && WORD_CHARACTERS[(c = text.charCodeAt(end))]; end++)
      slot = (slot * 31 + c) & (RECENT_WORDS - 1);
    this.offset = end;
    const written = text.slice(start, end);
    let word = this.recentWords[slot];
    if (!word || word.written !== written) word = this.recentWords[slot] = wordOf(written);
    return { kind: word.kind, text: word.text, key: word.key, start, end };
  }

  private string(start: number): Token {
    const { text } = this;
    let close = text.indexOf("'", start + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf("'", close + 2);
    // A string may run over lines, but a quote on a later line with a word right after it opens the next string.
    const opensAnother = WORD_CHARACTERS[text.charCodeAt(close + 1)] && /[\r\n]/.test(text.slice(start, close));
    if (close < 0 || opensAnother) return this.token('invalid', start, this.endOf(REST_OF_LINE, start)!);
    return this.token('string', start, close + 1);
  }

  private literal(kind: TokenKind, pattern: RegExp, start: number): Token {
    const end = this.endOf(pattern, start);
    return end === undefined ? this.token('invalid', start, start + 1) : this.token(kind, start, end);
  }

  private endOf(pattern: RegExp, start: number): number | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  private token(kind: TokenKind, start: number, end: number): Token {
    this.offset = end;
    return { kind, text: this.text.slice(start, end), key: '', start, end };
  }
}
