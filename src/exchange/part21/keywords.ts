import { isDigit, isLetter, textOf } from '../ascii.ts';

const CACHE_SIZE = 4096;

/** Reads keywords without making a new string for each, since a file has millions of a few hundred kinds. */
export class Keywords {
  /** Where the last keyword ended. */
  end = 0;

  private readonly cache = new Array<string>(CACHE_SIZE).fill('');

  constructor(private readonly bytes: Uint8Array) {}

  /** The letters and digits from `start`, in upper case. */
  read(start: number): string {
    const { bytes } = this;
    let end = start;
    let hash = 0;
    for (let byte = bytes[end] ?? 0; isLetter(byte) || isDigit(byte); byte = bytes[++end] ?? 0)
      hash = (Math.imul(hash, 31) + byte) | 0;
    this.end = end;

    const cell = (hash ^ (hash >>> 15)) & (CACHE_SIZE - 1);
    const cached = this.cache[cell]!;
    let same = cached.length === end - start;
    for (let at = start; same && at < end; at++) {
      const byte = bytes[at]!;
      same = cached.charCodeAt(at - start) === (byte >= 0x61 ? byte - 0x20 : byte);
    }
    return same ? cached : (this.cache[cell] = textOf(bytes, start, end).toUpperCase());
  }
}
