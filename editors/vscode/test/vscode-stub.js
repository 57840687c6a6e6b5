import { pathToFileURL } from 'node:url';

/**
 * Stands in for the module `vscode`, as far as the extension and its client library use it. Whatever is not spelt out
 * here is a function or class that does nothing.
 */
export function vscodeStub(path, text) {
  const disposable = { dispose() {} };
  const withDefaults = (members) =>
    new Proxy(members, {
      get: (known, name) =>
        name in known || name === 'then'
          ? known[name]
          : function () {
              return new.target ? this : disposable;
            },
    });
  const uriOf = (href) => ({ scheme: 'file', toString: () => href });
  const document = {
    uri: uriOf(pathToFileURL(path).href),
    languageId: 'express',
    version: 1,
    getText: () => text,
  };
  const editor = { document, selection: { active: { line: 0, character: 0 } } };
  const seen = { commands: new Map(), diagnostics: [], selectionListeners: new Set(), panels: [] };

  class EventEmitter {
    listeners = new Set();
    event = (listener) => (this.listeners.add(listener), { dispose: () => this.listeners.delete(listener) });
    fire = (value) => this.listeners.forEach((listener) => listener(value));
    dispose() {}
  }
  const members = {
    version: '1.91.0',
    env: { appName: 'stub', language: 'en' },
    EventEmitter,
    Uri: { parse: uriOf },
    Diagnostic: class {
      constructor(range, message) {
        this.message = message;
      }
    },
    CancellationTokenSource: class {
      token = { isCancellationRequested: false };
      cancel() {}
    },
    CodeActionKind: withDefaults({}),
    commands: { registerCommand: (name, run) => (seen.commands.set(name, run), disposable) },
    languages: withDefaults({
      match: () => 1,
      createDiagnosticCollection: () => withDefaults({ set: (uri, list) => (seen.diagnostics = list ?? []) }),
    }),
    workspace: withDefaults({
      textDocuments: [document],
      notebookDocuments: [],
      workspaceFolders: undefined,
      rootPath: undefined,
      getConfiguration: () => ({ get: (name, fallback) => fallback }),
      createFileSystemWatcher: () => withDefaults({}),
    }),
    window: withDefaults({
      activeTextEditor: editor,
      visibleTextEditors: [editor],
      tabGroups: withDefaults({ all: [] }),
      createOutputChannel: () => withDefaults({ error: console.error }),
      onDidChangeTextEditorSelection(listener) {
        seen.selectionListeners.add(listener);
        return { dispose: () => seen.selectionListeners.delete(listener) };
      },
      createWebviewPanel() {
        const closing = new EventEmitter();
        seen.panels.push({ webview: {}, reveal() {}, onDidDispose: closing.event, dispose: closing.fire });
        return seen.panels.at(-1);
      },
    }),
  };
  return { vscode: withDefaults(members), editor, seen };
}
