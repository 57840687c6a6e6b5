// Installs the programs that some tests drive. Only .ci/run calls it; elsewhere those tests are skipped with a message.
import { programOnPath } from '../test/e2e/support/browser.js';
import { run, say, stop } from './setup.js';

/** Each program, with the Debian package that has it. */
const PACKAGES = {
  'firefox-esr': 'firefox-esr',
  WebKitWebDriver: 'webkit2gtk-driver',
  'xvfb-run': 'xvfb',
  xauth: 'xauth',
  'occt-draw': 'occt-draw',
  nvim: 'neovim',
};

const missing = Object.entries(PACKAGES).flatMap(([program, name]) => (programOnPath(program) ? [] : name));
if (missing.length > 0) {
  if (process.getuid?.() !== 0) stop(`The full test run needs these Debian packages: ${missing.join(' ')}`);
  say(`Installing ${missing.join(', ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['install', '-y', '-qq', ...missing], { env });
}
