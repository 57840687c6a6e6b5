/** Answers the client's requests with the services of express/editing, which the app's editor uses too. */
import {
  CodeActionKind,
  LSPErrorCodes,
  MarkupKind,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type Connection,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { Compilation } from '../express/compile.ts';
import { completionsAt } from '../express/editing/completion.ts';
import { hoverAt, type Hover } from '../express/editing/hover.ts';
import { definitionsAt, usesAt } from '../express/editing/navigation.ts';
import { occurrenceAt } from '../express/editing/occurrences.ts';
import { plan } from '../express/editing/operations.ts';
import { fixableOnLines, fixEditsOf, fixTitleOf } from '../express/editing/problems.ts';
import { findingsIn } from '../express/typing/check-types.ts';
import { counted } from '../text/counted.ts';
import type { Source } from '../text/source.ts';
import { diagnosticOf } from './diagnostics.ts';
import { offsetOf, rangeOf, type Documents } from './documents.ts';
import { MappingFiles } from './mapping-files.ts';
import { completionKindOf, documentSymbolsOf, workspaceSymbolsOf } from './symbols.ts';
import type { Workspace } from './workspace.ts';

export const REQUEST_CAPABILITIES: ServerCapabilities = {
  completionProvider: { triggerCharacters: ['.', '\\'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

const MOST_PLACES_NAMED = 5;

export function answerQueries(connection: Connection, workspace: Workspace, documents: Documents): void {
  const ask = <Answer>(
    params: TextDocumentPositionParams,
    service: (compilation: Compilation, source: Source, offset: number) => Answer,
  ): { answer: Answer; source: Source } | undefined => {
    const at = documents.positionAt(params);
    return at && { answer: service(at.project.compilation, at.source, at.offset), source: at.source };
  };

  connection.onCompletion((params) => {
    const mapping = documents.mappingFileAt(params.textDocument.uri);
    if (mapping) return new MappingFiles(workspace).completionsAt(mapping, offsetOf(mapping, params.position));
    return ask(params, completionsAt)?.answer.suggestions.map(({ label, kind, detail, description }) => ({
      label,
      kind: completionKindOf(kind),
      detail,
      documentation: description,
    }));
  });
  connection.onHover((params) => {
    const found = ask(params, hoverAt);
    if (!found?.answer) return undefined;
    const contents = { kind: MarkupKind.Markdown, value: markdownOf(found.answer) };
    return { contents, range: rangeOf(found.source, found.answer) };
  });
  connection.onDefinition((params) => ask(params, definitionsAt)?.answer.map((place) => documents.locationOf(place)));
  connection.onReferences((params) =>
    ask(params, usesAt)
      ?.answer?.places.slice(params.context?.includeDeclaration === false ? 1 : 0)
      .map((place) => documents.locationOf(place)),
  );
  connection.onPrepareRename((params) => {
    const found = ask(params, occurrenceAt);
    return found?.answer && rangeOf(found.source, found.answer);
  });
  connection.onDocumentSymbol(({ textDocument }) => {
    const file = documents.fileAt(textDocument.uri);
    return file && documentSymbolsOf(file.project.compilation, file.source);
  });
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbolsOf(workspace.project(), query, documents));
  connection.onRequest('stepModeler/diagram', async (params: TextDocumentPositionParams) => {
    const at = documents.positionAt(params);
    const { diagramAt } = await import('./diagram.ts');
    return (at && (await diagramAt(at))) ?? null;
  });
}

export function answerEditRequests(connection: Connection, workspace: Workspace, documents: Documents): void {
  const warn = (message: string): undefined =>
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });

  connection.onRenameRequest((params) => {
    const at = documents.positionAt(params);
    if (!at) return undefined;
    const subject = { file: at.source.name, offset: at.offset };
    const planned = plan(at.project, { kind: 'rename', subject, name: params.newName });
    if (planned.kind === 'refused') return new ResponseError(LSPErrorCodes.RequestFailed, planned.reason);
    const { edits, cautions } = planned;
    const places = cautions.slice(0, MOST_PLACES_NAMED).map(({ file, line, note }) => `${file}:${line} (${note})`);
    if (cautions.length > 0) warn(`The old name stays in ${counted(cautions.length, 'place')}: ${places.join(', ')}`);
    return documents.workspaceEditOf(edits);
  });
  connection.onDocumentFormatting(({ textDocument }) => {
    const file = documents.fileAt(textDocument.uri);
    if (!file) return undefined;
    const planned = plan(file.project, { kind: 'format', file: file.source.name });
    if (planned.kind === 'refused') return warn(`The file was not formatted. ${planned.reason}`);
    return planned.edits.map((edit) => ({ range: rangeOf(file.source, edit), newText: edit.text }));
  });
  connection.onCodeAction(({ textDocument: { uri }, range }) => {
    const mapping = documents.mappingFileAt(uri);
    const source = mapping ?? documents.fileAt(uri)?.source;
    if (!source || documents.isBundledCopy(uri)) return undefined;
    const { compilation } = workspace.project();
    const findings = mapping ? new MappingFiles(workspace).findingsIn(source) : findingsIn(compilation, source);
    const span = { start: offsetOf(source, range.start), end: offsetOf(source, range.end) };
    return fixableOnLines(findings, source, span).map((finding) => ({
      title: fixTitleOf(finding)!,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [diagnosticOf(finding)],
      edit: documents.workspaceEditOf(fixEditsOf(finding, compilation)),
    }));
  });
}

/** A description is the user's text, so it is escaped and never read as Markdown. */
function markdownOf({ code, description, origin }: Hover): string {
  const escaped = (text: string): string => text.replace(/[\\`*[\]<>#|~&]|\b_|_\b/g, '\\$&');
  return ['```express\n' + code + '\n```', ...(description ? [escaped(description)] : []), escaped(origin)].join(
    '\n\n',
  );
}
