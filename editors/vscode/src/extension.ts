import { commands, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { DiagramPanel } from './diagram-panel.ts';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.stdio };
  const documentSelector = ['express', 'step-mapping'].flatMap((language) =>
    ['file', 'untitled'].map((scheme) => ({ language, scheme })),
  );
  client = new LanguageClient('stepModeler', 'STEP Modeler', server, { documentSelector });
  const panel = new DiagramPanel(client);
  context.subscriptions.push(
    panel,
    commands.registerCommand('stepModeler.showDiagram', () => panel.show()),
  );
  await client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
