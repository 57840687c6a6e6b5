// `npm start`: installs, builds, serves the app and opens it. Its arguments go to `step-modeler serve`.
import { spawn } from 'node:child_process';
import { build, installPackages, root } from './setup.js';

const OPENERS = { darwin: 'open', win32: 'explorer' };

/** Only for a person at a terminal. Where nothing opens, the printed address is enough. */
function openInBrowser(address) {
  if (!process.stdout.isTTY) return;
  const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true });
  opener.on('error', () => undefined).unref();
}

installPackages();
build();
const server = spawn(process.execPath, ['dist/node/cli.js', 'serve', ...process.argv.slice(2)], {
  cwd: root,
  stdio: ['inherit', 'pipe', 'inherit'],
});
server.stdout.pipe(process.stdout);
server.stdout.once('data', (greeting) => {
  const [address] = /http:\S+/.exec(String(greeting)) ?? [];
  if (address) openInBrowser(address);
});
server.on('exit', (status) => (process.exitCode = status ?? 0));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill(signal));
