/** What ordinary text looks like in each encoding, with a character for each byte. On a tie the earlier one wins. */
const TYPICAL_TEXT: Record<string, RegExp> = {
  'utf-8': /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g,
  // A lone accented letter or sign, or up to three inside a Latin word.
  'windows-1252':
    /(?<![\x80-\xff])(?:[\x80\x85\x8a\x8c\x8e\x91-\x97\x99\x9a\x9c\x9e\xa0-\xff]|(?<=[A-Za-z])[\xc0-\xff]{2,3}|[\xc0-\xff]{2}(?=[a-z]))(?![\x80-\xff])/g,
  // A whole Cyrillic word, in one case or capitalised.
  'windows-1251': /(?<![A-Za-z\x80-\xff])(?:[\xa8\xc0-\xdf]?[\xb8\xe0-\xff]+|[\xa8\xc0-\xdf]+)(?![A-Za-z\x80-\xff])/g,
  // Punctuation, kana and the common kanji.
  shift_jis: /[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]/g,
  // Punctuation and the common hanzi.
  gb18030: /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/g,
};

const SAMPLE_BYTES = 1 << 16;
const CONTEXT = 64;

/** The offset of the first byte beyond ASCII at or after `from`, or the length if there is none. */
export function nextNonAscii(bytes: Uint8Array, from: number): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = from;
  while (at + 8 <= bytes.length && ((words.getInt32(at, true) | words.getInt32(at + 4, true)) & 0x80808080) === 0)
    at += 8;
  while (at < bytes.length && bytes[at]! < 0x80) at++;
  return at;
}

/** The encoding in which most of the bytes beyond ASCII make ordinary text. */
export function guessEncoding(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  const scores = Object.entries(TYPICAL_TEXT).map(([encoding, typical]) => ({
    encoding,
    unexplained: sample.replace(typical, '').replace(/[^\x80-\xff]/g, '').length,
  }));
  const best = scores.reduce((a, b) => (b.unexplained < a.unexplained ? b : a));
  return best.unexplained === sample.replace(/[^\x80-\xff]/g, '').length ? 'windows-1252' : best.encoding;
}

function sampleOf(bytes: Uint8Array): string {
  let sample = '';
  let taken = 0;
  for (
    let at = nextNonAscii(bytes, 0);
    at < bytes.length && sample.length < SAMPLE_BYTES;
    at = nextNonAscii(bytes, taken)
  ) {
    const start = Math.max(taken, at - 1);
    taken = at + CONTEXT;
    sample += String.fromCharCode(...bytes.subarray(start, taken));
  }
  return sample;
}
