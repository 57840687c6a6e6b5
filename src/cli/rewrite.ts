import { isUtf8 } from 'node:buffer';
import { decodeSource } from '../text/decode.ts';
import { CannotRun } from './status.ts';

const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

/**
 * Changes the blanks and the letter case of a file's text, and keeps its encoding and byte-order mark.
 *
 * Node can write no legacy encoding, so such a file is read and written as Latin-1, which keeps each byte. That is safe
 * for EXPRESS: other characters than ASCII stand only in strings and remarks, and the bytes that end those are never
 * part of a longer character.
 *
 * @throws CannotRun if the file's text would change in any other way.
 */
export function rewriteText(
  name: string,
  bytes: Buffer,
  chosenEncoding: string | undefined,
  rewrite: (text: string) => string,
): Buffer {
  const { encoding, source } = decodeSource(name, bytes, chosenEncoding);
  const markLength = BYTE_ORDER_MARK.exec(bytes.toString('latin1', 0, 3))?.[0].length ?? 0;
  const body = bytes.subarray(markLength);
  const refusal = new CannotRun(`${name} cannot be written as ${encoding} without loss. Convert it to UTF-8 first`);
  const isUtf16 = encoding.startsWith('utf-16');
  if (isUtf16 && body.length % 2 !== 0) throw refusal;

  const codec = isUtf16 ? 'utf16le' : encoding === 'utf-8' && isUtf8(body) ? 'utf8' : 'latin1';
  const inByteOrder = (part: Buffer): Buffer => (encoding === 'utf-16be' ? Buffer.from(part).swap16() : part);
  const text = rewrite(inByteOrder(body).toString(codec));
  const result = Buffer.concat([bytes.subarray(0, markLength), inByteOrder(Buffer.from(text, codec))]);
  if (substanceOf(decodeSource(name, result, encoding).source.text) !== substanceOf(source.text)) throw refusal;
  return result;
}

/** The text without its blanks and letter case. A DOS file ends in the character 0x1A, which counts as a blank. */
function substanceOf(text: string): string {
  return text.replaceAll('\x1a', '').replace(/\s+/g, '').toLowerCase();
}
