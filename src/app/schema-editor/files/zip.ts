import { Unzip, UnzipInflate, unzipSync } from 'fflate';

export interface ZipEntry {
  name: string;
  bytes: Uint8Array;
}

export type Unzipped = { kind: 'entries'; entries: ZipEntry[] } | { kind: 'too-large' } | { kind: 'damaged' };

/** Deflate expands about a thousandfold at most, so a slice of this size overshoots the limit by 16 MB at worst. */
const SLICE_BYTES = 16 * 1024;

/** Expands the wanted entries, and gives up once they pass `limit` bytes, whatever sizes the zip claims for them. */
export function unzip(zip: Uint8Array, isWanted: (name: string) => boolean, limit: number): Unzipped {
  try {
    const claimed = claimedSizes(zip, isWanted);
    if (claimed.reduce((sum, size) => sum + size, 0) > limit) return { kind: 'too-large' };
    const entries = expand(zip, isWanted, limit);
    if (!entries) return { kind: 'too-large' };
    return entries.length < claimed.length ? { kind: 'damaged' } : { kind: 'entries', entries };
  } catch {
    // fflate throws on whatever is no zip, is cut short, is encrypted or is packed by a method other than deflate.
    return { kind: 'damaged' };
  }
}

function claimedSizes(zip: Uint8Array, isWanted: (name: string) => boolean): number[] {
  const sizes: number[] = [];
  unzipSync(zip, {
    filter({ name, originalSize }) {
      if (isWanted(name)) sizes.push(originalSize);
      return false;
    },
  });
  return sizes;
}

function expand(zip: Uint8Array, isWanted: (name: string) => boolean, limit: number): ZipEntry[] | undefined {
  const entries: ZipEntry[] = [];
  let size = 0;
  const reader = new Unzip((entry) => {
    if (!isWanted(entry.name)) return;
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, final) => {
      if (error) throw error;
      size += chunk.length;
      chunks.push(chunk);
      if (final) entries.push({ name: entry.name, bytes: joined(chunks) });
    };
    entry.start();
  });
  reader.register(UnzipInflate);
  for (let start = 0; start < zip.length; start += SLICE_BYTES) {
    reader.push(zip.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= zip.length);
    if (size > limit) return undefined;
  }
  return entries;
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
