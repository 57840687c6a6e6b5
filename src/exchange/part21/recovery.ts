import { Byte, isBlank, isDigit, isLetter, isLineEnd, textOf } from '../ascii.ts';
import { refuseIfOversize } from '../faults.ts';
import type { Scanner } from './scanner.ts';

/** The start of a record, even one whose own id is malformed (`#1,001=POINT(`), or of a section's end. */
export const AFTER_BROKEN_INSTANCE =
  /^(?:#\d+\s*=|#?[\w.,+ -]*=\s*(?:\(\s*)?[A-Z!]\w*\s*(?:\(|$)|ENDSEC\b|END-ISO-|DATA\s*;)/i;
export const AFTER_BROKEN_HEADER_ENTITY = /^(?:#\d+\s*=|ENDSEC\b|DATA\b|FILE_\w+\s*\()/i;
export const AFTER_BROKEN_ENTRY = /^(?:[#@]\d+\s*=|<|ENDSEC\b|DATA\b|REFERENCE\b)/i;

const LOOKAHEAD = 40;

/**
 * Moves past the broken text at `start`, and gives the offset at which it ends. Its apostrophes cannot be trusted, so this looks for the next
 * `landmark` that opens a line or follows `;` or `)`.
 */
export function skipBroken(scanner: Scanner, start: number, landmark: RegExp): number {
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
    const mayBeLandmark =
      isLetter(byte) || isDigit(byte) || byte === Byte.hash || byte === Byte.at || byte === Byte.less;
    if (atBoundary && mayBeLandmark && landmark.test(textOf(bytes, at, at + LOOKAHEAD))) break;
    atBoundary = byte === Byte.semicolon || byte === Byte.close;
    end = at + 1;
  }
  scanner.at = at;
  return end;
}
