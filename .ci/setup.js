// What a fresh clone needs before it can run. Plain JavaScript, because nothing is installed yet when it starts.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export function say(message) {
  console.log(`\n> ${message}`);
}

/** Whether the command succeeded. npm and npx are batch files on Windows, and need a shell there. */
export function succeeds(command, args, options = {}) {
  const shell = process.platform === 'win32' && /^np[mx]$/.test(command);
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', shell, ...options }).status === 0;
}

export function stop(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

export function run(command, args, options) {
  if (!succeeds(command, args, options)) stop(`Failed: ${[command, ...args].join(' ')}`);
}

/** These are the versions that Vite runs on. */
function requireNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)))
    stop(`Building needs Node 20.19 or a later 20, or 22.12 or later, but this is ${process.version}.`);
}

/** Installs again only when the lock file has changed. */
export function installPackages() {
  requireNode();
  const stamp = join(root, 'node_modules', '.lock-hash');
  const hash = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  say('Installing the packages');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  writeFileSync(stamp, hash);
}

export function build() {
  say('Building the app and the command line');
  run('npm', ['run', '--silent', 'build']);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) installPackages();
