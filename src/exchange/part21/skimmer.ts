import type { ReferenceVisitor } from '../../dataset/record-store.ts';
import { Byte, isBlank, isDigit, isExponentMark, isHexDigit, isLetter, isLowerCase, keywordEnd } from '../ascii.ts';
import type { StringCache } from '../string-cache.ts';
import type { IdSet } from './id-set.ts';

const GIVE_UP = -1;
/** Deeper lists, and numbers or ids that are longer, may be past a limit. */
const PLAIN_DEPTH = 8;
const PLAIN_DIGITS = 100;
const PLAIN_ID_DIGITS = 15;
const LETTER_D = 0x44;

/**
 * The fast path of reading. It checks the syntax of the simple records that make up nearly all of a file, without building
 * their values. It gives up on anything else, valid or not (a complex instance, a comment, most backslashes), and the full
 * parser then reads that record. So it must accept only what the parser accepts without a warning.
 */
export class Skimmer {
  /** Of the last record that was skimmed. */
  id = 0;
  name = '';
  count = 0;

  private visit: ReferenceVisitor | undefined;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly texts: StringCache,
    /** Collects the ids that `skim` finds references to. */
    private readonly referred: IdSet,
  ) {}

  /** The offset just past the record that starts at `start`, or -1. */
  skim(start: number): number {
    if (this.byteAt(start) !== Byte.hash) return GIVE_UP;
    let at = this.digitsEnd(start + 1);
    if (at === start + 1 || at > start + 1 + PLAIN_ID_DIGITS) return GIVE_UP;
    this.id = this.wholeNumber(start + 1, at);
    at = this.blanksEnd(at);
    if (this.id === 0 || this.byteAt(at) !== Byte.equals) return GIVE_UP;
    at = this.blanksEnd(at + 1);
    if (!isLetter(this.byteAt(at))) return GIVE_UP;
    const nameEnd = keywordEnd(this.bytes, at);
    this.name = this.texts.inUpperCase(at, nameEnd);
    at = this.blanksEnd(nameEnd);
    if (this.byteAt(at) !== Byte.open) return GIVE_UP;

    this.count = 0;
    at = this.listEnd(at, 0);
    if (at === GIVE_UP) return GIVE_UP;
    at = this.blanksEnd(at);
    return this.byteAt(at) === Byte.semicolon ? at + 1 : GIVE_UP;
  }

  /** Takes the offset of the parameters of a record that `skim` has accepted. */
  visitReferences(open: number, visit: ReferenceVisitor): void {
    this.count = 0;
    this.visit = visit;
    this.listEnd(open, 0);
    this.visit = undefined;
  }

  private listEnd(open: number, depth: number): number {
    let at = this.blanksEnd(open + 1);
    if (this.byteAt(at) === Byte.close) return at + 1;
    for (;;) {
      at = this.parameterEnd(at, depth);
      if (at === GIVE_UP) return GIVE_UP;
      if (depth === 0) this.count++;
      at = this.blanksEnd(at);
      const byte = this.byteAt(at);
      if (byte !== Byte.comma) return byte === Byte.close ? at + 1 : GIVE_UP;
      at = this.blanksEnd(at + 1);
    }
  }

  private parameterEnd(at: number, depth: number): number {
    const byte = this.byteAt(at);
    if (byte === Byte.hash) return this.referenceEnd(at + 1);
    if (byte === Byte.dollar || byte === Byte.star) return at + 1;
    if (isDigit(byte)) return this.numberEnd(at);
    if (byte === Byte.minus) return this.numberEnd(at + 1);
    if (byte === Byte.apostrophe) return this.stringEnd(at + 1);
    if (byte === Byte.dot) return this.enumerationEnd(at + 1);
    if (depth === PLAIN_DEPTH) return GIVE_UP;
    if (byte === Byte.open) return this.listEnd(at, depth + 1);
    return isLetter(byte) ? this.typedEnd(at, depth) : GIVE_UP;
  }

  private referenceEnd(start: number): number {
    let end = start;
    let id = 0;
    for (let byte = this.byteAt(end); isDigit(byte); byte = this.byteAt(++end)) id = id * 10 + (byte - Byte.zero);
    if (end === start || end > start + PLAIN_ID_DIGITS) return GIVE_UP;
    if (this.visit) this.visit(id, this.count);
    else this.referred.add(id);
    return end;
  }

  private numberEnd(start: number): number {
    let at = this.digitsEnd(start);
    if (at === start || at > start + PLAIN_DIGITS) return GIVE_UP;
    if (this.byteAt(at) !== Byte.dot) return at;
    at = this.digitsEnd(at + 1);
    if (!isExponentMark(this.byteAt(at))) return at;
    if (isLowerCase(this.byteAt(at))) this.texts.noteLowerCase(at);
    const sign = this.byteAt(++at);
    if (sign === Byte.minus || sign === Byte.plus) at++;
    const end = this.digitsEnd(at);
    return end > at && this.wholeNumber(at, end) <= PLAIN_DIGITS ? end : GIVE_UP;
  }

  private stringEnd(start: number): number {
    for (let at = start; ; at++) {
      const byte = this.byteAt(at);
      if (byte === Byte.apostrophe && this.byteAt(++at) !== Byte.apostrophe) return at;
      if (byte === Byte.backslash) at = this.directiveEnd(at) - 1;
      if (byte === Byte.end || at < 0) return GIVE_UP;
    }
  }

  /** Only `\X2\…\X0\`, in which most programs write all that is beyond ASCII. */
  private directiveEnd(start: number): number {
    if (!this.spells('\\X2\\', start)) return GIVE_UP;
    let at = start + 4;
    // A code from D800 on may be half of a surrogate pair.
    for (; isHexDigit(this.byteAt(at)); at++)
      if ((at - start) % 4 === 0 && this.byteAt(at) === LETTER_D) return GIVE_UP;
    return (at - start) % 4 === 0 && this.spells('\\X0\\', at) ? at + 4 : GIVE_UP;
  }

  private spells(text: string, start: number): boolean {
    for (let at = 0; at < text.length; at++) if (this.byteAt(start + at) !== text.charCodeAt(at)) return false;
    return true;
  }

  private enumerationEnd(start: number): number {
    if (!isLetter(this.byteAt(start))) return GIVE_UP;
    const end = this.nameEnd(start);
    return this.byteAt(end) === Byte.dot ? end + 1 : GIVE_UP;
  }

  private typedEnd(start: number, depth: number): number {
    const open = this.nameEnd(start);
    if (this.byteAt(open) !== Byte.open) return GIVE_UP;
    const close = this.parameterEnd(open + 1, depth + 1);
    return close !== GIVE_UP && this.byteAt(close) === Byte.close ? close + 1 : GIVE_UP;
  }

  private nameEnd(start: number): number {
    let at = start;
    for (let byte = this.byteAt(at); isLetter(byte) || isDigit(byte); byte = this.byteAt(++at))
      if (isLowerCase(byte)) this.texts.noteLowerCase(start);
    return at;
  }

  private digitsEnd(start: number): number {
    let at = start;
    while (isDigit(this.byteAt(at))) at++;
    return at;
  }

  private blanksEnd(start: number): number {
    let at = start;
    while (isBlank(this.byteAt(at))) at++;
    return at;
  }

  private wholeNumber(start: number, end: number): number {
    let number = 0;
    for (let at = start; at < end; at++) number = number * 10 + (this.bytes[at]! - Byte.zero);
    return number;
  }

  private byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at]! : Byte.end;
  }
}
