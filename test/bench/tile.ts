import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { scratchPath } from './measure.ts';

/** The path of a Part 21 file that has the instances of `path` so many times over, each copy with ids of its own. */
export function tiled(path: string, copies: number) {
  const result = scratchPath(`${copies}x-${basename(path)}`);
  if (existsSync(result)) return result;

  const [, head, data, tail] = /^([^]*?\bDATA;)([^]*)(ENDSEC;[^]*)$/.exec(readFileSync(path, 'latin1'))!;
  // Odd pieces are strings or ids; a `#` in a string is no id.
  const pieces = data!.split(/('[^']*'|#\d+)/);
  const ids = pieces.map((piece) => (/^#\d+$/.test(piece) ? Number(piece.slice(1)) : undefined));
  const stride = ids.reduce<number>((most, id) => Math.max(most, id ?? 0), 0);

  writeFileSync(result, head!, 'latin1');
  for (let copy = 0; copy < copies; copy++) {
    const shifted = pieces.map((piece, at) => (ids[at] === undefined ? piece : `#${ids[at] + copy * stride}`));
    appendFileSync(result, shifted.join(''), 'latin1');
  }
  appendFileSync(result, tail!, 'latin1');
  return result;
}
