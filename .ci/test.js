// `npm test`: installs what is missing, builds, and runs the unit, corpus, command-line and browser tests.
import { provideBrowser } from './browser.js';
import { build, installPackages, run, say } from './setup.js';

installPackages();
const env = { ...process.env, CHROMIUM_PATH: await provideBrowser() };
build();
say('Running the unit, corpus and command-line tests');
run('npx', ['vitest', 'run'], { env });
say('Running the browser tests');
run('npx', ['playwright', 'test'], { env });
