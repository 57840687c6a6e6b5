/** Reads zip and gzip files. A member is expanded only on request, and never kept in memory beyond a size limit. */
import { Gunzip, Inflate } from 'fflate';

/** Why an archive, or one of its members, cannot be read. */
export interface ArchiveFault {
  readonly fault: 'too-large' | 'damaged' | 'encrypted' | 'unknown-method';
}

export interface ArchiveMember {
  /** The path in a zip, with forward slashes. The one member of a gzip file has an empty name. */
  readonly name: string;
  /** The expanded size that the archive claims. It may be false. */
  readonly size: number;
  /** Returns the member's bytes, or the fault `too-large` if there are more than `limit`. */
  expand(limit: number): Uint8Array | ArchiveFault;
}

type Decompressor = new (onData: (chunk: Uint8Array) => void) => { push(chunk: Uint8Array, final: boolean): void };

const DAMAGED: ArchiveFault = { fault: 'damaged' };
const TOO_LARGE: ArchiveFault = { fault: 'too-large' };

/** Deflate expands about a thousandfold at most, so one slice of input gives at most 16 MB. */
const SLICE_BYTES = 16 * 1024;

const Signature = { member: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 } as const;
const Method = { stored: 0, deflate: 8 } as const;
const SEE_ZIP64 = 0xffffffff;

/** Tells an archive by its first bytes, whatever the file is called. */
export function archiveKindOf(bytes: Uint8Array): 'zip' | 'gzip' | undefined {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'gzip';
  return ['PK\x03\x04', 'PK\x05\x06'].includes(String.fromCharCode(...bytes.subarray(0, 4))) ? 'zip' : undefined;
}

/** Lists the files in an archive without expanding them. Folders and the resource forks of macOS are left out. */
export function membersOf(bytes: Uint8Array): ArchiveMember[] | ArchiveFault {
  try {
    if (archiveKindOf(bytes) === 'gzip') return [gzipMember(bytes)];
    return zipMembers(bytes).filter(({ name }) => !/\/$|(^|\/)(__MACOSX\/|\._)/.test(name));
  } catch (error) {
    // An offset in the archive points beyond its end.
    if (error instanceof RangeError) return DAMAGED;
    throw error;
  }
}

export function isArchiveFault(result: object): result is ArchiveFault {
  return 'fault' in result;
}

/** Completes a sentence that starts with the archive's name. `limit` is the size limit in words. */
export function describeArchiveFault({ fault }: ArchiveFault, limit: string): string {
  switch (fault) {
    case 'too-large':
      return `expands to more than the size limit of ${limit}`;
    case 'damaged':
      return 'is damaged or cut short';
    case 'encrypted':
      return 'is encrypted. Unpack it first';
    case 'unknown-method':
      return 'is packed by a method other than deflate. Unpack it first';
  }
}

function gzipMember(bytes: Uint8Array): ArchiveMember {
  const view = viewOf(bytes);
  const checksum = view.getUint32(bytes.length - 8, true);
  const size = view.getUint32(bytes.length - 4, true);
  const expand = (limit: number): Uint8Array | ArchiveFault => {
    const expanded = decompress(Gunzip, bytes, size, limit);
    if (isArchiveFault(expanded)) return expanded;
    // Gzip files can be joined end to end. The size and checksum are then those of the last part.
    const lastPart = expanded.subarray(Math.max(0, expanded.length - size));
    return lastPart.length === size && crc32(lastPart) === checksum ? expanded : DAMAGED;
  };
  return { name: '', size, expand };
}

/** Reads the central directory at the end of the zip (PKWARE's APPNOTE.TXT, 4.3.12 to 4.3.16). */
function zipMembers(bytes: Uint8Array): ArchiveMember[] {
  const view = viewOf(bytes);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (u32(end) !== Signature.end) end--;
  const zip64End = end >= 20 && u32(end - 20) === Signature.zip64Locator ? u64(end - 12) : undefined;
  const count = zip64End === undefined ? u16(end + 10) : u64(zip64End + 32);
  let entry = zip64End === undefined ? u32(end + 16) : u64(zip64End + 48);

  const members: ArchiveMember[] = [];
  const decoder = new TextDecoder();
  while (members.length < count) {
    if (u32(entry) !== Signature.entry) throw new RangeError('The directory has fewer entries than it claims');
    const [flags, method, checksum] = [u16(entry + 8), u16(entry + 10), u32(entry + 16)];
    const extraStart = entry + 46 + u16(entry + 28);
    const extraEnd = extraStart + u16(entry + 30);
    // Values that do not fit in 32 bits stand, in this order, in the extra field with the tag 1.
    let field = extraStart;
    while (field < extraEnd && u16(field) !== 1) field += 4 + u16(field + 2);
    const widened = (value: number): number => (value === SEE_ZIP64 ? u64((field += 8) - 4) : value);
    const size = widened(u32(entry + 24));
    const packedSize = widened(u32(entry + 20));
    const header = widened(u32(entry + 42));

    const expand = (limit: number): Uint8Array | ArchiveFault => {
      if (flags & 1) return { fault: 'encrypted' };
      if (method !== Method.stored && method !== Method.deflate) return { fault: 'unknown-method' };
      if (size > limit) return TOO_LARGE;
      if (header + 30 > bytes.length || u32(header) !== Signature.member) return DAMAGED;
      const start = header + 30 + u16(header + 26) + u16(header + 28);
      const packed = bytes.subarray(start, start + packedSize);
      const expanded = method === Method.stored ? new Uint8Array(packed) : decompress(Inflate, packed, size, limit);
      if (isArchiveFault(expanded)) return expanded;
      return expanded.length === size && crc32(expanded) === checksum ? expanded : DAMAGED;
    };
    members.push({ name: decoder.decode(bytes.subarray(entry + 46, extraStart)).replaceAll('\\', '/'), size, expand });
    entry = extraEnd + u16(entry + 32);
  }
  return members;
}

/**
 * Keeps no more bytes than the archive claims, and only counts any further ones. If there are more, but within the limit,
 * it runs again with the true size. So an archive that lies about its size is refused without taking the memory.
 */
function decompress(
  Stream: Decompressor,
  packed: Uint8Array,
  claimed: number,
  limit: number,
): Uint8Array | ArchiveFault {
  const kept = new Uint8Array(claimed <= limit ? claimed : 0);
  let size = 0;
  const stream = new Stream((chunk) => {
    if (size + chunk.length <= kept.length) kept.set(chunk, size);
    size += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length && size <= limit; at += SLICE_BYTES)
      stream.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
  } catch {
    // fflate throws on a stream that is malformed or ends early.
    return DAMAGED;
  }
  if (size > limit) return TOO_LARGE;
  return size <= kept.length ? kept.subarray(0, size) : decompress(Stream, packed, size, limit);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** fflate does not verify checksums, so without this a damaged archive could give wrong values in silence. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
