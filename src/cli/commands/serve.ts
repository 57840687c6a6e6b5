import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { wholeNumberUpTo } from '../options.ts';
import { LOOPBACK, serveFolder } from '../server.ts';
import { CannotRun, explained } from '../status.ts';

/** The browser keeps saved work by port, so a taken port is an error and no reason to pick another. */
const DEFAULT_PORT = 10303;

export function define(command: Command): void {
  command
    .description('serve the app on the loopback address (the default command)')
    .option('--port <number>', 'the port; 0 takes a free one', wholeNumberUpTo(65535), DEFAULT_PORT)
    .action(serve);
}

async function serve({ port }: { port: number }): Promise<void> {
  // Once built, this module is in dist/node.
  const folder = join(fileURLToPath(import.meta.url), '../../app');
  if (!existsSync(join(folder, 'index.html'))) throw new CannotRun('The app is not built. Run npm run build');
  const server = await serveFolder(folder, port).catch((error: unknown) => {
    const failure = explained(error, `listen on port ${port}`);
    throw failure instanceof CannotRun ? new CannotRun(`${failure.message}. Choose another with --port N`) : failure;
  });
  console.log(`STEP Modeler is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}
