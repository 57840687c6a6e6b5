import { textOf } from './ascii.ts';
import { refuseIfOversize } from './faults.ts';

const CELLS = 4096;
const LONGEST_REMEMBERED = 80;
/** Up to this length, joining characters is quicker than a call to the decoder. */
const SHORT = 12;

/** Turns bytes into strings, and remembers recent ones: a file has millions of names, but of a few hundred kinds. */
export class StringCache {
  /** The offset of the first keyword or exponent that had a lower-case letter, or -1. */
  lowerCaseAt = -1;

  private readonly texts = new Array<string>(CELLS).fill('');
  private readonly upperCase = new Array<string | undefined>(CELLS).fill(undefined);

  constructor(private readonly bytes: Uint8Array) {}

  of(start: number, end: number): string {
    if (end - start <= LONGEST_REMEMBERED) return this.texts[this.cellOf(start, end)]!;
    refuseIfOversize(start, end);
    return textOf(this.bytes, start, end);
  }

  inUpperCase(start: number, end: number): string {
    if (end - start > LONGEST_REMEMBERED) return this.of(start, end).toUpperCase();
    const cell = this.cellOf(start, end);
    let upper = this.upperCase[cell];
    if (upper === undefined) {
      upper = this.upperCase[cell] = this.texts[cell]!.toUpperCase();
      if (upper !== this.texts[cell]) this.noteLowerCase(start);
    }
    return upper;
  }

  noteLowerCase(offset: number): void {
    if (this.lowerCaseAt < 0) this.lowerCaseAt = offset;
  }

  /** Puts the text into its cell, unless it is there. */
  private cellOf(start: number, end: number): number {
    const { bytes } = this;
    let hash = 0;
    let bits = 0;
    for (let at = start; at < end; at++) {
      hash = (Math.imul(hash, 31) + bytes[at]!) | 0;
      bits |= bytes[at]!;
    }
    const cell = (hash ^ (hash >>> 15)) & (CELLS - 1);
    const isAscii = bits < 0x80;
    if (isAscii && this.spells(this.texts[cell]!, start, end)) return cell;

    let text = '';
    if (isAscii && end - start <= SHORT) for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]!);
    else text = textOf(bytes, start, end);
    this.texts[cell] = text;
    this.upperCase[cell] = undefined;
    return cell;
  }

  private spells(text: string, start: number, end: number): boolean {
    if (text.length !== end - start) return false;
    for (let at = start; at < end; at++) if (text.charCodeAt(at - start) !== this.bytes[at]) return false;
    return true;
  }
}
