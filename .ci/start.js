// `npm start`: installs, builds and serves the app. Its arguments go to `step-modeler serve`.
import { build, installPackages, run } from './setup.js';

installPackages();
build();
run(process.execPath, ['dist/node/cli.js', 'serve', ...process.argv.slice(2)]);
