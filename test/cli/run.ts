import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { afterAll } from 'vitest';

const root = join(import.meta.dirname, '../..');

/** A package of this test file's own, built from the sources as they are now. The commands run in it. */
export const folder = mkdtempSync(join(tmpdir(), 'step-modeler-'));
export const bin = join(folder, 'dist/node/cli.js');
// The commands inherit this, so no test reads or changes the store of the person who runs it.
process.env.STEP_MODELER_HOME = join(folder, 'home');
afterAll(() => rmSync(folder, { recursive: true }));

symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
file('package.json', '{ "type": "module" }');
await build({
  root,
  configFile: join(root, 'vite.node.config.ts'),
  logLevel: 'error',
  build: { outDir: dirname(bin) },
});

/** Writes a file into that folder, and gives its name there. */
export function file(name: string, content: string | Uint8Array) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
  return name;
}

/** Runs the command line. The timeout only ends a hang. */
export function stepModeler(args: string[], { nodeOptions = [] as string[], timeout = 120_000 } = {}) {
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: Infinity, timeout } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeOptions, bin, ...args], options);
  return { status, stdout, stderr };
}
