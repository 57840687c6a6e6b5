/** Writes an opened Part 21 file back with its edits, and with every other byte as it came. */
import type { Dataset } from '../dataset/dataset.ts';
import { Byte } from './ascii.ts';
import { pack } from './packing.ts';
import { replacementsIn, type TextReplacement } from './part21/in-place.ts';
import { headerToWrite } from './part21/writer.ts';
import { sourceFiles, type SourceFile } from './source-file.ts';

export interface InPlaceOptions {
  /** Makes FILE_SCHEMA name the governing schema, if it does not. Otherwise the header changes only by edits. */
  renameSchema?: boolean;
  /** Gives the plain text even if the file came in an archive. */
  unpacked?: boolean;
  /** Is told the fraction done before each piece. */
  onProgress?: (fraction: number) => void;
}

const PIECE_BYTES = 1 << 20;

/** Whether the dataset was read from Part 21, so that `writeInPlace` can write it. */
export function canWriteInPlace(dataset: Dataset): boolean {
  return sourceFiles.has(dataset);
}

/**
 * Gives the file in pieces, in its own encoding and in the kind of archive that it came in. Without edits, or with all of
 * them undone, that is the input itself. The dataset must not be edited meanwhile.
 */
export function* writeInPlace(dataset: Dataset, options: InPlaceOptions = {}): Generator<Uint8Array> {
  const source = sourceFiles.get(dataset);
  if (!source) throw new TypeError('The dataset was not read from a Part 21 file');
  const replacements = [
    ...replacementsIn(dataset, options.renameSchema ? headerToWrite(dataset) : dataset.header, source),
  ];
  const packing = options.unpacked ? undefined : source.packing;
  if (packing && replacements.length === 0) return yield source.input;
  const pieces = inLargePieces(replaced(source, replacements, options.onProgress));
  yield* packing ? pack(pieces, packing) : pieces;
}

function* replaced(
  source: SourceFile,
  replacements: readonly TextReplacement[],
  onProgress: InPlaceOptions['onProgress'],
): Generator<Uint8Array> {
  const { bytes, offsetOf, encode } = originalTextOf(source);
  let copied = 0;
  function* copyUpTo(end: number): Generator<Uint8Array> {
    for (; copied < end; copied = Math.min(end, copied + PIECE_BYTES)) {
      onProgress?.(copied / bytes.length);
      yield bytes.subarray(copied, Math.min(end, copied + PIECE_BYTES));
    }
  }
  for (const { start, end, text } of replacements) {
    yield* copyUpTo(offsetOf(start));
    yield encode(text);
    copied = offsetOf(end);
  }
  yield* copyUpTo(bytes.length);
}

/** Joins small pieces, since each piece may cost its receiver a system call. */
function* inLargePieces(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  let buffer = new Uint8Array(PIECE_BYTES);
  let length = 0;
  for (const piece of pieces) {
    if (length + piece.length > buffer.length) {
      if (length > 0) yield buffer.subarray(0, length);
      buffer = new Uint8Array(Math.max(PIECE_BYTES, piece.length));
      length = 0;
    }
    buffer.set(piece, length);
    length += piece.length;
  }
  yield buffer.subarray(0, length);
}

interface OriginalText {
  readonly bytes: Uint8Array;
  /** Translates an offset in the UTF-8 text that was parsed. It must be asked in ascending order. */
  readonly offsetOf: (offset: number) => number;
  readonly encode: (ascii: string) => Uint8Array;
}

/**
 * A file in another encoding was parsed from a UTF-8 copy, whose offsets differ. Blanks and most punctuation are never
 * part of a multi-byte character, so the nth of these delimiters in the copy is the nth in the file. Every replacement
 * starts and ends beside a delimiter, and is found by counting them in both texts.
 */
function originalTextOf({ encoded, encoding, store: { bytes: utf8 } }: SourceFile): OriginalText {
  const encoder = new TextEncoder();
  const encodeUtf8 = (text: string): Uint8Array => encoder.encode(text);
  if (utf8.buffer === encoded.buffer)
    return { bytes: encoded, offsetOf: (offset) => offset + encoded.length - utf8.length, encode: encodeUtf8 };
  // In this one encoding, delimiters do occur inside characters. Such a file is written as UTF-8.
  if (encoding === 'iso-2022-jp') return { bytes: utf8, offsetOf: (offset) => offset, encode: encodeUtf8 };

  const width = encoding.startsWith('utf-16') ? 2 : 1;
  const low = encoding === 'utf-16be' ? 1 : 0;
  const isDelimiterAt = (at: number): boolean =>
    isDelimiter(encoded[at + low]) && (width === 1 || encoded[at + 1 - low] === 0);
  const nextDelimiter = (from: number): number => {
    while (from < encoded.length && !isDelimiterAt(from)) from += width;
    return from;
  };
  let counted = 0;
  let afterDelimiter = 0;
  return {
    bytes: encoded,
    offsetOf(offset) {
      if (offset >= utf8.length) return encoded.length;
      for (; counted < offset; counted++)
        if (isDelimiter(utf8[counted])) afterDelimiter = nextDelimiter(afterDelimiter) + width;
      return isDelimiter(utf8[offset - 1]) ? afterDelimiter : nextDelimiter(afterDelimiter);
    },
    encode(text) {
      const bytes = new Uint8Array(text.length * width);
      for (let at = 0; at < text.length; at++) bytes[at * width + low] = text.charCodeAt(at);
      return bytes;
    },
  };
}

/** Blanks and the punctuation before the digits, and ";" and "=". Some decoders swap the other control characters. */
function isDelimiter(byte: number | undefined): boolean {
  if (byte === undefined) return false;
  const isPunctuation = byte >= Byte.space && byte < Byte.zero;
  return isPunctuation || byte <= Byte.carriageReturn || byte === Byte.semicolon || byte === Byte.equals;
}
