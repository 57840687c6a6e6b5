import { Byte, isBlank, isDigit, isLetter, isLineEnd, textOf } from '../ascii.ts';
import { refuseIfOversize } from '../faults.ts';
import type { Scanner } from './scanner.ts';

export const AFTER_BROKEN_INSTANCE = /^(?:#\d+\s*=|ENDSEC\b|END-ISO-|DATA\s*;)/i;
export const AFTER_BROKEN_HEADER_ENTITY = /^(?:#\d+\s*=|ENDSEC\b|DATA\b|FILE_\w+\s*\()/i;

const LOOKAHEAD = 40;

/**
 * Moves past the broken text at `start`, and gives it. Its apostrophes cannot be trusted, so this looks for the next
 * `landmark` that opens a line or follows `;` or `)`.
 */
export function skipBroken(scanner: Scanner, start: number, landmark: RegExp): string {
  const { bytes } = scanner;
  let end = start + 1;
  let atBoundary = false;
  let at = end;
  for (; at < bytes.length; at++) {
    refuseIfOversize(start, at);
    const byte = bytes[at]!;
    if (isBlank(byte)) {
      atBoundary ||= isLineEnd(byte);
      continue;
    }
    if (atBoundary && byte === Byte.slash && bytes[at + 1] === Byte.star && scanner.commentEnd(at) >= 0) {
      at = scanner.commentEnd(at) - 1;
      continue;
    }
    const mayBeLandmark = isLetter(byte) || (byte === Byte.hash && isDigit(bytes[at + 1] ?? Byte.end));
    if (atBoundary && mayBeLandmark && landmark.test(textOf(bytes, at, at + LOOKAHEAD))) break;
    atBoundary = byte === Byte.semicolon || byte === Byte.close;
    end = at + 1;
  }
  scanner.at = at;
  return textOf(bytes, start, end);
}
