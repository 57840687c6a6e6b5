/** The language server for EXPRESS and mapping files. docs/editors.md lists what it offers. */
import {
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type InitializeResult,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../package.json';
import { LIBRARY_SOURCES } from '../library/schemas.ts';
import { DiagnosticPublisher } from './diagnostics.ts';
import { Documents } from './documents.ts';
import type { FileHost } from './host.ts';
import { answerEditRequests, answerQueries, REQUEST_CAPABILITIES } from './requests.ts';
import { Workspace } from './workspace.ts';

const INITIALIZE_RESULT: InitializeResult = {
  serverInfo: { name: 'step-modeler', version },
  capabilities: {
    ...REQUEST_CAPABILITIES,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },
};

export function startLanguageServer(connection: Connection, host: FileHost): void {
  const workspace = new Workspace(host, LIBRARY_SOURCES);
  const documents = new Documents(host, workspace);
  const publisher = new DiagnosticPublisher(connection, workspace, documents);
  const namesOf = (folders: readonly Pick<WorkspaceFolder, 'uri'>[]): string[] =>
    folders.map(({ uri }) => host.nameOf(uri));
  const followDisk = (): void => {
    workspace.readDisk();
    workspace.refresh();
    publisher.update();
  };

  let client: ClientCapabilities = {};
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }: InitializeParams) => {
    client = capabilities;
    workspace.changeFolders(namesOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
    return INITIALIZE_RESULT;
  });
  connection.onInitialized(() => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/*.{exp,EXP,express,mapping}' }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {
        connection.console.warn(
          'The editor does not watch files, so the folder is read again only on opening and saving',
        );
      });
    }
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        workspace.changeFolders(namesOf(added), namesOf(removed));
        followDisk();
      });
    }
    publisher.update();
  });
  connection.onDidChangeWatchedFiles(followDisk);

  const texts = new TextDocuments(TextDocument);
  texts.onDidOpen(({ document }) => {
    if (documents.isBundledCopy(document.uri)) return;
    workspace.edit(documents.nameOf(document.uri), document.getText());
    workspace.readDisk();
  });
  texts.onDidChangeContent(({ document }) => {
    if (documents.isBundledCopy(document.uri)) return;
    const name = documents.nameOf(document.uri);
    workspace.edit(name, document.getText());
    publisher.update({ name, version: document.version });
  });
  texts.onDidSave(followDisk);
  texts.onDidClose(({ document }) => {
    workspace.close(documents.nameOf(document.uri));
    publisher.update();
  });

  answerQueries(connection, workspace, documents);
  answerEditRequests(connection, workspace, documents);
  texts.listen(connection);
  connection.listen();
}
