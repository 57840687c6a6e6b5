import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

/** Starts `step-modeler lsp` on a folder, and talks to it as an editor does. */
export async function startClient(bin: string, folder: string | undefined, ...options: string[]) {
  const server = spawn(process.execPath, [bin, 'lsp', '--stdio', ...options], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const events = new EventEmitter();
  const published = new Map();
  const messages: string[] = [];
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(params.uri, params);
    events.emit('published');
  });
  for (const method of ['window/showMessage', 'window/logMessage']) {
    connection.onNotification(method, ({ message }) => void messages.push(message));
  }
  connection.listen();
  const uriOf = (path: string) => pathToFileURL(path).href;
  const rootUri = folder ? uriOf(folder) : null;
  await connection.sendRequest('initialize', { processId: process.pid, rootUri, capabilities: {} });
  await connection.sendNotification('initialized', {});

  /** Waits until the file has been given diagnostics of which `isWanted` holds. */
  async function diagnosticsOf(path: string, isWanted = (params) => Boolean(params)) {
    while (!published.has(uriOf(path)) || !isWanted(published.get(uriOf(path)))) await once(events, 'published');
    return published.get(uriOf(path)).diagnostics;
  }

  const open = new Set<string>();
  let lastVersion = 0;
  return {
    uriOf,
    messages,
    diagnosticsOf,
    request: (method: string, params) => connection.sendRequest(method, params),
    notify: (method: string, params) => connection.sendNotification(method, params),

    /** Opens or changes a document, and returns the diagnostics of that very text. */
    async type(path: string, text: string) {
      const [uri, version] = [uriOf(path), ++lastVersion];
      await (open.has(path)
        ? this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] })
        : this.notify('textDocument/didOpen', { textDocument: { uri, version, languageId: 'express', text } }));
      open.add(path);
      return diagnosticsOf(path, (params) => params.version === version);
    },

    async close(path: string) {
      open.delete(path);
      await this.notify('textDocument/didClose', { textDocument: { uri: uriOf(path) } });
    },

    /** Returns the server's exit status. */
    async stop() {
      await connection.sendRequest('shutdown');
      const exited = once(server, 'exit');
      await connection.sendNotification('exit');
      const [status] = await exited;
      connection.dispose();
      return status;
    },
  };
}
