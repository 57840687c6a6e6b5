import { integer, type BinaryValue, type IntegerValue } from '../../dataset/value.ts';
import {
  Byte,
  describeAt,
  isBlank,
  isDigit,
  isExponentMark,
  isLetter,
  isLineEnd,
  isLowerCase,
  keywordEnd,
  textOf,
} from '../ascii.ts';
import { ReadFault, refuseIfOversize } from '../faults.ts';
import { integerOf, realOf } from '../numbers.ts';
import { StringCache } from '../string-cache.ts';
import { StringDecoder } from './strings.ts';

/** A whole number of this many digits, and a power of ten up to the last of these, are exact as doubles. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Reads the tokens of Part 21 from UTF-8 bytes. A line end means nothing, even inside a token (5.2). A method that
 * reads a token starts on its first byte, and throws a `ReadFault` if it is malformed.
 */
export class Scanner {
  at = 0;
  /** Told of what is accepted although the standard does not allow it. */
  onWarning: ((offset: number, message: string) => void) | undefined;
  readonly texts: StringCache;

  /** The last search for the end of a comment, which recovery would otherwise repeat for each broken record. */
  private searched = { from: Infinity, end: -1 };

  constructor(readonly bytes: Uint8Array) {
    this.texts = new StringCache(bytes);
  }

  /** Moves to the next token, and gives its first byte. */
  peek(): number {
    const byte = this.bytes[this.at] ?? Byte.end;
    return byte > Byte.space && byte !== Byte.slash && byte !== Byte.backslash ? byte : this.skipSeparators();
  }

  accept(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  expect(byte: number): void {
    if (!this.accept(byte)) throw this.unexpected(`"${String.fromCharCode(byte)}"`);
  }

  /** Takes this word in any letter case, if the next token is that. */
  acceptWord(word: string): boolean {
    this.peek();
    const start = this.at;
    const matches = [...word].every((letter) => String.fromCharCode(this.take()).toUpperCase() === letter);
    const next = this.bytes[this.at] ?? Byte.end;
    if (matches && !isLetter(next) && !isDigit(next)) return true;
    this.at = start;
    return false;
  }

  unexpected(wanted: string): ReadFault {
    return new ReadFault(this.at, `expected ${wanted}, but found ${describeAt(this.bytes, this.at)}`);
  }

  /** The offset just past the comment that opens at `start`, or -1 if it is never closed. */
  commentEnd(start: number): number {
    const { bytes, searched } = this;
    if (start >= searched.from && (searched.end < 0 || start + 4 <= searched.end)) return searched.end;
    let slash = bytes.indexOf(Byte.slash, start + 3);
    while (slash >= 0 && bytes[slash - 1] !== Byte.star) slash = bytes.indexOf(Byte.slash, slash + 1);
    this.searched = { from: start, end: slash < 0 ? -1 : slash + 1 };
    return this.searched.end;
  }

  /** In upper case. A user-defined keyword keeps its `!`. */
  keyword(wanted: string): string {
    let keyword = '';
    if (this.current() === Byte.exclamation) keyword = String.fromCharCode(this.take());
    if (!isLetter(this.current())) throw this.unexpected(wanted);
    do {
      const start = this.at;
      this.at = keywordEnd(this.bytes, start);
      keyword += this.texts.inUpperCase(start, this.at);
    } while (isLetter(this.current()) || isDigit(this.current()));
    return keyword;
  }

  /** The digits after `#` or `@`. */
  id(): number {
    const start = this.at;
    if (!isDigit(this.current())) throw this.unexpected('the digits of an id');
    let id = 0;
    for (let byte = this.current(); isDigit(byte); byte = this.advance()) id = id * 10 + (byte - Byte.zero);
    if (id <= Number.MAX_SAFE_INTEGER) return id;
    throw new ReadFault(start, `the id is over the limit of ${Number.MAX_SAFE_INTEGER}`, 'limit');
  }

  number(): number | IntegerValue {
    const start = this.at;
    let byte = this.current();
    const sign = byte === Byte.minus ? -1 : 1;
    if (byte === Byte.minus || byte === Byte.plus) byte = this.advance();

    let significand = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; isDigit(byte) || (byte === Byte.dot && wholeDigits < 0); byte = this.advance()) {
      if (byte === Byte.dot) wholeDigits = digits;
      else {
        significand = significand * 10 + (byte - Byte.zero);
        digits++;
      }
    }
    if (digits === 0) throw this.unexpected('a digit');
    if (wholeDigits < 0 && !isExponentMark(byte))
      return digits <= EXACT_DIGITS ? integer(sign * significand || 0) : integerOf(this.textFrom(start));

    const power = (isExponentMark(byte) ? this.exponent() : 0) - (wholeDigits < 0 ? 0 : digits - wholeDigits);
    if (wholeDigits <= 0)
      this.onWarning?.(start, `the REAL ${this.textFrom(start)} needs a digit and then a decimal point`);
    const scale = POWERS_OF_TEN[Math.abs(power)];
    if (digits <= EXACT_DIGITS && scale) return sign * (power < 0 ? significand / scale : significand * scale);
    return realOf(this.textFrom(start), start);
  }

  string(): string {
    const { bytes } = this;
    const start = this.at;
    let end = start + 1;
    let byte = bytes[end] ?? Byte.end;
    while (byte >= Byte.space && byte !== Byte.apostrophe && byte !== Byte.backslash) byte = bytes[++end] ?? Byte.end;
    this.at = end;
    if (byte !== Byte.apostrophe || this.advance() === Byte.apostrophe) return this.encodedString(start);
    return this.texts.of(start + 1, end);
  }

  binary(): BinaryValue {
    const start = this.at;
    const [, unused, hex] = /^"([0-3])([\dA-F]*)"$/i.exec(this.through(Byte.quote)) ?? [];
    if (hex === undefined || (hex === '' && unused !== '0'))
      throw new ReadFault(start, 'a binary is a digit from 0 to 3 and then hexadecimal digits, in double quotes');
    const bits = hex.replace(/./g, (digit) => parseInt(digit, 16).toString(2).padStart(4, '0'));
    return { kind: 'binary', bits: bits.slice(Number(unused)) };
  }

  /** The text from here to the next `closer`, which must come before any blank. */
  through(closer: number): string {
    const start = this.at;
    for (let byte = this.advance(); byte !== closer; byte = this.advance())
      if (byte <= Byte.space || byte === Byte.less) throw this.unexpected(`the closing ${String.fromCharCode(closer)}`);
    this.at++;
    return this.textFrom(start);
  }

  /** The byte here, inside a token. */
  current(): number {
    let byte = this.bytes[this.at] ?? Byte.end;
    while (isLineEnd(byte)) byte = this.bytes[++this.at] ?? Byte.end;
    return byte;
  }

  /** Moves on by a byte, and gives the new one. */
  advance(): number {
    this.at++;
    return this.current();
  }

  private take(): number {
    const byte = this.current();
    this.at++;
    return byte;
  }

  private textFrom(start: number, end = this.at): string {
    return this.texts.of(start, end).replace(/[\r\n]+/g, '');
  }

  private exponent(): number {
    if (isLowerCase(this.current())) this.texts.noteLowerCase(this.at);
    let byte = this.advance();
    const sign = byte === Byte.minus ? -1 : 1;
    if (byte === Byte.minus || byte === Byte.plus) byte = this.advance();
    if (!isDigit(byte)) throw this.unexpected('the digits of an exponent');
    let exponent = 0;
    for (; isDigit(byte); byte = this.advance()) exponent = exponent * 10 + (byte - Byte.zero);
    return sign * exponent;
  }

  private encodedString(start: number): string {
    const strict = this.decodeString(start, new StringDecoder('all'));
    if (strict.hasLoneSurrogate)
      this.onWarning?.(start, 'this string encodes half of a surrogate pair (D800 to DFFF), which is no character');
    if (!strict.hasStrayBackslash) return strict.text;
    this.onWarning?.(start, 'a backslash in this string begins no directive, so it is kept as text. Write it as \\\\');
    return this.decodeString(start, new StringDecoder('characters')).text;
  }

  private decodeString(start: number, decoder: StringDecoder): StringDecoder {
    this.at = start + 1;
    for (;;) {
      const apostrophe = this.bytes.indexOf(Byte.apostrophe, this.at);
      if (apostrophe < 0) throw new ReadFault(start, 'the string is never closed');
      refuseIfOversize(start, apostrophe);
      decoder.add(this.textFrom(this.at, apostrophe));
      this.at = apostrophe;
      const doubled = this.advance() === Byte.apostrophe;
      if (decoder.tookApostrophe) continue;
      if (!doubled) return decoder;
      decoder.text += "'";
      this.at++;
    }
  }

  private skipSeparators(): number {
    const { bytes } = this;
    for (;;) {
      const byte = bytes[this.at] ?? Byte.end;
      if (isBlank(byte)) this.at++;
      else if (byte === Byte.slash && bytes[this.at + 1] === Byte.star) {
        const end = this.commentEnd(this.at);
        if (end < 0) throw new ReadFault(this.at, 'the comment is never closed');
        this.at = end;
      } else if (byte === Byte.backslash && /^\\[NF]\\$/.test(textOf(bytes, this.at, this.at + 3))) this.at += 3;
      else return byte;
    }
  }
}
