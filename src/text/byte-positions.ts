import type { Position } from './source.ts';

const BLOCK = 512;
const LF = 0x0a;
const CR = 0x0d;

/** Lines and columns in UTF-8 bytes, as `positionAt` has them in a text. Nothing is counted until it is asked for. */
export class BytePositions {
  /** The line and column at the start of each block that has been reached. */
  private readonly marks: Uint32Array;
  private reached = 0;
  private readonly words: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.marks = new Uint32Array(2 * (Math.floor(bytes.length / BLOCK) + 1)).fill(1, 0, 2);
  }

  at(offset: number): Position {
    const end = Math.min(offset, this.bytes.length);
    const block = Math.floor(end / BLOCK);
    for (; this.reached < block; this.reached++) {
      const { line, column } = this.count(this.reached, (this.reached + 1) * BLOCK);
      this.marks[2 * this.reached + 2] = line;
      this.marks[2 * this.reached + 3] = column;
    }
    return this.count(block, end);
  }

  private count(block: number, end: number): Position {
    const { bytes, words } = this;
    let line = this.marks[2 * block]!;
    let column = this.marks[2 * block + 1]!;
    for (let at = block * BLOCK; at < end; at++) {
      for (; at + 4 < end && arePrintable(words.getInt32(at, true)); at += 4) column += 4;
      const byte = bytes[at]!;
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) {
        line++;
        column = 1;
      } else if (byte < 0x80) column++;
      else if (byte >= 0xc0) column += byte >= 0xf0 ? 2 : 1;
    }
    return { line, column };
  }
}

/** Whether four bytes are all from 0x20 to 0x7f: any other has its top bit set, or sets it when 0x20 is taken away. */
function arePrintable(word: number): boolean {
  return ((word | (word - 0x20202020)) & 0x80808080) === 0;
}
