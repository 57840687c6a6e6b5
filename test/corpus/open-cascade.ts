/** Loads Part 21 files with Open CASCADE's DRAW, an independent reader. Debian has it as occt-draw. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const hasOpenCascade = spawnSync('occt-draw', ['-b', '-c', 'exit']).error === undefined;

if (!hasOpenCascade) {
  if (process.env.CI) throw new Error('occt-draw is not installed.');
  console.warn('occt-draw is not installed. The tests that need it are skipped.');
}

/** How many entities it read, and the failures and warnings of its check. */
export function loadInOpenCascade(bytes: Uint8Array, { checks = true } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'open-cascade-'));
  try {
    // DRAW asks for its plug-in by the name without a version, which only Debian's development package has.
    const libraries = execFileSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' });
    symlinkSync(/libTKXSDRAW\.so.* => (.*)/.exec(libraries)![1]!, join(folder, 'libTKXSDRAW.so'));
    writeFileSync(join(folder, 'part.stp'), bytes);
    const output = execFileSync(
      'occt-draw',
      ['-b', '-c', `pload XSDRAW; xload part.stp; puts [data ${checks ? 'c' : 'g'}]`],
      {
        cwd: folder,
        env: { ...process.env, LD_LIBRARY_PATH: folder },
        encoding: 'utf8',
      },
    );
    return {
      entities: Number(/Model : (\d+) Entities/.exec(output)![1]),
      failures: output.match(/\d+\t[FW]:.*/g) ?? [],
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
