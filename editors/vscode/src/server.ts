/** The server that `step-modeler lsp` runs, as a program of its own. */
import { serveOverStdio } from '../../../src/cli/language-server.ts';

serveOverStdio();
