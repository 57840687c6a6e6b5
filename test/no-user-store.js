// Importing this points the command line at a folder that does not exist, so that no test reads the user's own store.
import { tmpdir } from 'node:os';
import { join } from 'node:path';

process.env.STEP_MODELER_HOME = join(tmpdir(), `step-modeler-no-store-${process.pid}`);
