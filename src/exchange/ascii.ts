/** The bytes that the readers tell apart. */
export const Byte = {
  end: -1,
  tab: 0x09,
  lineFeed: 0x0a,
  carriageReturn: 0x0d,
  space: 0x20,
  exclamation: 0x21,
  quote: 0x22,
  hash: 0x23,
  dollar: 0x24,
  apostrophe: 0x27,
  open: 0x28,
  close: 0x29,
  star: 0x2a,
  plus: 0x2b,
  comma: 0x2c,
  minus: 0x2d,
  dot: 0x2e,
  slash: 0x2f,
  zero: 0x30,
  colon: 0x3a,
  semicolon: 0x3b,
  less: 0x3c,
  equals: 0x3d,
  greater: 0x3e,
  at: 0x40,
  openBracket: 0x5b,
  backslash: 0x5c,
  closeBracket: 0x5d,
  underscore: 0x5f,
  openBrace: 0x7b,
  closeBrace: 0x7d,
} as const;

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

export function isHexDigit(byte: number): boolean {
  return isDigit(byte) || (byte >= 0x41 && byte <= 0x46);
}

/** Part 21 counts the underscore among the letters. */
export function isLetter(byte: number): boolean {
  return (byte >= 0x41 && byte <= 0x5a) || byte === 0x5f || (byte >= 0x61 && byte <= 0x7a);
}

export function isLowerCase(byte: number): boolean {
  return byte >= 0x61 && byte <= 0x7a;
}

export function isExponentMark(byte: number): boolean {
  return byte === 0x45 || byte === 0x65;
}

export function isLineEnd(byte: number): boolean {
  return byte === 0x0a || byte === 0x0d;
}

/** The space, and control characters. */
export function isBlank(byte: number): boolean {
  return byte >= 0 && byte <= 0x20;
}

/** Where the letters and digits from `start` end. */
export function keywordEnd(bytes: Uint8Array, start: number): number {
  let end = start;
  while (end < bytes.length && (isLetter(bytes[end]!) || isDigit(bytes[end]!))) end++;
  return end;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  return start === end ? '' : decoder.decode(bytes.subarray(start, end));
}

/** What stands at an offset, for a message that says "but found …". */
export function describeAt(bytes: Uint8Array, offset: number): string {
  if (offset >= bytes.length) return 'the end of the file';
  const [found] = /^(?:[#\w][\w.-]*|[^])/u.exec(textOf(bytes, offset, offset + 40))!;
  if (!/[\p{C}\p{Z}]/u.test(found)) return found === '"' ? `'"'` : `"${found}"`;
  return `the character U+${found.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}
