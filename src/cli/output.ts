import { rmSync, writeFileSync } from 'node:fs';
import { realpath, rename, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { explained } from './status.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes a command's result to standard output, or to the file `out`, which gets all of it or stays as it was. */
export async function writeResult(text: string | Iterable<string | Uint8Array>, out?: string): Promise<void> {
  const pieces = typeof text === 'string' ? [text] : text;
  try {
    await (out === undefined ? print(pieces) : save(pieces, out));
  } catch (error) {
    // A reader that has seen enough, such as `head`, is no failure.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw explained(error, `write ${out ?? 'the result'}`);
  }
}

async function print(pieces: Iterable<string | Uint8Array>): Promise<void> {
  for (const piece of pieces)
    await new Promise<void>((resolve, reject) =>
      process.stdout.write(piece, (error) => (error ? reject(error) : resolve())),
    );
}

async function save(pieces: Iterable<string | Uint8Array>, path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe must not be replaced.
  if (existing && !existing.isFile()) return writeFile(path, pieces);

  const target = existing ? await realpath(path) : path;
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, abandon);
  try {
    // Made synchronously, so that it cannot appear after a signal has removed it.
    writeFileSync(draft, '', { flag: 'wx', mode: existing?.mode });
    await writeFile(draft, pieces, { flag: 'r+' });
    await rename(draft, target);
  } finally {
    rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, abandon);
  }
}
