import { createConnection } from 'vscode-languageserver/node';
import { startLanguageServer } from '../lsp/server.ts';
import { DiskHost } from './disk-host.ts';

export function serveOverStdio(): void {
  startLanguageServer(createConnection(process.stdin, process.stdout), new DiskHost());
}
