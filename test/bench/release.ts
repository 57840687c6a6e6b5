/** The first release as a peer, built from this repository's history. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchPath } from './measure.ts';

const RELEASE = 'd5d0a09';

/** Node's arguments for the release's command line. The first call in a run of the benchmark builds it. */
export function releaseCli(...args: string[]) {
  const root = scratchPath(`release-${RELEASE}`);
  const built = join(root, 'dist/node/cli.js');
  if (!existsSync(built)) {
    mkdirSync(root, { recursive: true });
    execFileSync('tar', ['-x', '-C', root], {
      input: execFileSync('git', ['archive', RELEASE], { maxBuffer: Infinity }),
    });
    symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction');
    const vite = resolve('node_modules/vite/bin/vite.js');
    execFileSync(process.execPath, [vite, 'build', '--config', 'vite.node.config.ts', '--logLevel', 'error'], {
      cwd: root,
    });
  }
  return [built, ...args];
}
