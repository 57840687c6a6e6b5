import { BytePositions } from './byte-positions.ts';
import { guessEncoding, nextNonAscii } from './decode-guess.ts';
import type { Diagnostic } from './diagnostic.ts';
import { KoreanDecoder } from './korean.ts';
import type { Source } from './source.ts';

/** The encodings to offer. Any other name of the WHATWG Encoding Standard is taken too. */
export const ENCODINGS = [
  { name: 'utf-8', label: 'UTF-8' },
  { name: 'utf-16le', label: 'UTF-16, little-endian' },
  { name: 'utf-16be', label: 'UTF-16, big-endian' },
  { name: 'windows-1252', label: 'Western European (Windows-1252)' },
  { name: 'windows-1250', label: 'Central European (Windows-1250)' },
  { name: 'windows-1251', label: 'Cyrillic (Windows-1251)' },
  { name: 'koi8-r', label: 'Cyrillic (KOI8-R)' },
  { name: 'ibm866', label: 'Cyrillic (DOS, CP866)' },
  { name: 'shift_jis', label: 'Japanese (Shift-JIS)' },
  { name: 'gb18030', label: 'Simplified Chinese (GB18030)' },
  { name: 'big5', label: 'Traditional Chinese (Big5)' },
  { name: 'euc-kr', label: 'Korean (EUC-KR, CP949)' },
] as const;

export interface Decoded {
  /** The standard name of the encoding that was chosen, found or assumed. */
  encoding: string;
  /** An `encoding` warning, if it was assumed or some bytes make no character in it. */
  diagnostics: Diagnostic[];
}

const BYTE_ORDER_MARKS = [
  { encoding: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];

const CHUNK = 1 << 20;

/** The standard name for a name such as `cp1251` or `Shift-JIS`, if it is an encoding's. */
export function encodingNamed(name: string): string | undefined {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

/**
 * A file's text, without a byte-order mark.
 * @throws if `encoding` is given and `encodingNamed` does not know it.
 */
export function decodeSource(name: string, bytes: Uint8Array, encoding?: string): Decoded & { source: Source } {
  const { utf8, ...decoded } = decodeToUtf8(name, bytes, encoding);
  return { source: { name, text: new TextDecoder().decode(utf8) }, ...decoded };
}

/** The same for a text that may be too long for a string. UTF-8 is not copied. */
export function decodeToUtf8(
  file: string | undefined,
  bytes: Uint8Array,
  chosen?: string,
): Decoded & { utf8: Uint8Array } {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, at) => bytes[at] === byte));
  const skipped = marked?.mark.length ?? 0;
  const body = new Uint8Array(bytes.buffer, bytes.byteOffset + skipped, bytes.length - skipped);
  const known = knownEncoding(chosen, marked?.encoding ?? unmarkedUtf16(body));
  if ((known ?? 'utf-8') === 'utf-8' && isUtf8(body)) return { utf8: body, encoding: 'utf-8', diagnostics: [] };

  const encoding = known ?? guessEncoding(body);
  const { utf8, firstDamage } = transcode(body, encoding);
  const warn = (offset: number, message: string): Diagnostic[] => [
    { severity: 'warning', code: 'encoding', message, ...(file && { file }), ...new BytePositions(utf8).at(offset) },
  ];
  const advice = 'If the text looks wrong, choose another encoding';
  if (!known && encoding !== 'utf-8') {
    const message = `The file is not UTF-8, so it was read as ${encoding}. ${advice}`;
    return { utf8, encoding, diagnostics: warn(nextNonAscii(utf8, 0), message) };
  }
  const message = `The file was read as ${encoding}, but some bytes are not ${encoding} and became U+FFFD. ${advice}`;
  return { utf8, encoding, diagnostics: firstDamage === undefined ? [] : warn(firstDamage, message) };
}

/** The user's choice wins, but plain `utf-16` leaves the byte order to the file. */
function knownEncoding(chosen: string | undefined, evident: string | undefined): string | undefined {
  if (chosen === undefined || (/^utf-16$/i.test(chosen) && evident?.startsWith('utf-16'))) return evident;
  return new TextDecoder(chosen).encoding;
}

/** Our formats start with ASCII, which in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = [...bytes.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('');
  return start === 'x0x0' ? 'utf-16le' : start === '0x0x' ? 'utf-16be' : undefined;
}

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let at = nextNonAscii(bytes, 0); at < bytes.length;) {
      let end = Math.min(at + 4096, bytes.length);
      for (const last = end + 3; end < last && (bytes[end]! & 0xc0) === 0x80;) end++;
      decoder.decode(bytes.subarray(at, end));
      at = nextNonAscii(bytes, end);
    }
    return true;
  } catch {
    return false;
  }
}

function transcode(bytes: Uint8Array, encoding: string): { utf8: Uint8Array; firstDamage: number | undefined } {
  const decoder = encoding === 'euc-kr' ? new KoreanDecoder() : new TextDecoder(encoding);
  const encoder = new TextEncoder();
  let utf8 = new Uint8Array(bytes.length + 1024);
  let length = 0;
  let firstDamage: number | undefined;
  const append = (text: string): void => {
    const damage = firstDamage === undefined ? text.indexOf('\ufffd') : -1;
    if (damage >= 0) firstDamage = length + encoder.encode(text.slice(0, damage)).length;
    const encoded = encoder.encode(text);
    if (length + encoded.length > utf8.length) {
      const grown = new Uint8Array(Math.ceil((length + encoded.length) * 1.25));
      grown.set(utf8);
      utf8 = grown;
    }
    utf8.set(encoded, length);
    length += encoded.length;
  };
  // Streaming also avoids the shortcut by which some versions of Node read Windows-1252 as Latin-1.
  for (let at = 0; at < bytes.length; at += CHUNK)
    append(decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true }));
  append(decoder.decode());
  return { utf8: utf8.subarray(0, length), firstDamage };
}
