import { ViewColumn, window, workspace, type Disposable, type WebviewPanel } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { DiagramAnswer } from '../../../src/lsp/diagram.ts';

/** How long the cursor and the text must rest before the diagram follows. */
const PAUSE_MS = 200;

/** Shows the EXPRESS-G of the declaration at the cursor. Between declarations, it keeps the last one. */
export class DiagramPanel implements Disposable {
  private panel: WebviewPanel | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private lastRequest = 0;

  constructor(private readonly client: LanguageClient) {}

  async show(): Promise<void> {
    if (this.panel) this.panel.reveal(undefined, true);
    else this.open();
    await this.draw();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private open(): void {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    this.panel = window.createWebviewPanel('stepModeler.diagram', 'EXPRESS-G', place);
    this.panel.webview.html = pageWith('<p>Put the cursor in an entity or a type.</p>');
    const follow = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.draw(), PAUSE_MS);
    };
    const listeners = [
      window.onDidChangeActiveTextEditor(follow),
      window.onDidChangeTextEditorSelection(follow),
      workspace.onDidChangeTextDocument(follow),
    ];
    this.panel.onDidDispose(() => {
      for (const listener of listeners) listener.dispose();
      this.panel = undefined;
    });
  }

  private async draw(): Promise<void> {
    const editor = window.activeTextEditor;
    if (!this.panel || editor?.document.languageId !== 'express') return;
    const request = ++this.lastRequest;
    const at = this.client.code2ProtocolConverter.asTextDocumentPositionParams(
      editor.document,
      editor.selection.active,
    );
    const answer = await this.client.sendRequest<DiagramAnswer | null>('stepModeler/diagram', at).catch((error) => {
      this.client.error('The diagram could not be drawn.', error, false);
    });
    if (!answer || !this.panel || request !== this.lastRequest) return;
    // The title is an EXPRESS name, so it has only letters, digits and underscores.
    const image = `data:image/svg+xml;base64,${Buffer.from(answer.svg).toString('base64')}`;
    this.panel.title = `EXPRESS-G: ${answer.title}`;
    this.panel.webview.html = pageWith(`<img alt="EXPRESS-G diagram of ${answer.title}" src="${image}">`);
  }
}

function pageWith(body: string): string {
  return `<!doctype html>
<html lang="en">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>img { display: block; margin: 16px auto; max-width: 100%; max-height: none; }</style>
<body>${body}</body>
</html>`;
}
