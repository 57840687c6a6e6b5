import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { CannotRun, explained } from './status.ts';

const PIECE = 1 << 20;

/** Returns the file's bytes. If there are more than `limit`, it returns their number, or for a pipe the number so far. */
export function readUpTo(path: string, limit: number): Uint8Array | number {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const stats = fstatSync(file);
    if (stats.isDirectory()) throw new CannotRun(`Cannot read ${path}: it is a folder. Name a file in it`);
    if (!stats.isFile()) return readStream(file, limit);
    return stats.size > limit ? stats.size : readFileSync(file);
  } catch (error) {
    throw explained(error, `read ${path}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** A pipe does not tell its size, so it is read in pieces until it ends or passes the limit. */
function readStream(file: number, limit: number): Uint8Array | number {
  const piece = Buffer.allocUnsafe(PIECE);
  const pieces: Buffer[] = [];
  for (let size = 0; ;) {
    if (size > limit) return size;
    const length = readSync(file, piece);
    if (length === 0) return Buffer.concat(pieces);
    pieces.push(Buffer.from(piece.subarray(0, length)));
    size += length;
  }
}
