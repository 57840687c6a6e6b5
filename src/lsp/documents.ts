import type { Location, Range, TextDocumentPositionParams, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { remember } from '../collections/maps.ts';
import type { SourceLocation } from '../express/editing/place.ts';
import type { Project } from '../express/editing/project.ts';
import type { SourceEdit } from '../express/editing/text-edit.ts';
import { positionAt, type Source, type Span } from '../text/source.ts';
import { isMappingFile, type FileHost } from './host.ts';
import type { Workspace } from './workspace.ts';

/** An EXPRESS file in the project that it is compiled in. */
interface CompiledFile {
  project: Project;
  source: Source;
}

export interface FilePosition extends CompiledFile {
  offset: number;
}

const textDocuments = new WeakMap<Source, TextDocument>();

export function rangeOf(source: Source, span: Span): Range {
  const [start, end] = [positionAt(source, span.start), positionAt(source, span.end)];
  return {
    start: { line: start.line - 1, character: start.column - 1 },
    end: { line: end.line - 1, character: end.column - 1 },
  };
}

export function offsetOf(source: Source, position: Range['start']): number {
  return remember(textDocuments, source, () => TextDocument.create('', '', 0, source.text)).offsetAt(position);
}

/** Translates between the protocol's URIs and positions and the compiler's sources and offsets. */
export class Documents {
  /** Clients spell a path in a URI in different ways, and expect their own spelling back. */
  private readonly clientUris = new Map<string, string>();
  /** The bundled schemas that the editor has been given a copy of, by the name of that copy. */
  private readonly copies = new Map<string, Source>();

  constructor(
    private readonly host: FileHost,
    private readonly workspace: Workspace,
  ) {}

  nameOf(uri: string): string {
    const name = this.host.nameOf(uri);
    this.clientUris.set(name, uri);
    return name;
  }

  uriOf(name: string): string {
    return this.clientUris.get(name) ?? this.host.uriOf(name);
  }

  isBundledCopy(uri: string): boolean {
    return this.copies.has(this.nameOf(uri));
  }

  /** Returns undefined for a mapping file, and for a file that is neither open nor in a folder. */
  fileAt(uri: string): CompiledFile | undefined {
    const name = this.nameOf(uri);
    const source = this.copies.get(name) ?? this.workspace.fileNamed(name);
    return source && !isMappingFile(name) ? { source, project: this.workspace.project(name) } : undefined;
  }

  mappingFileAt(uri: string): Source | undefined {
    const name = this.nameOf(uri);
    return isMappingFile(name) ? this.workspace.fileNamed(name) : undefined;
  }

  positionAt({ textDocument, position }: TextDocumentPositionParams): FilePosition | undefined {
    const file = this.fileAt(textDocument.uri);
    return file && { ...file, offset: offsetOf(file.source, position) };
  }

  locationOf(place: Pick<SourceLocation, 'file' | 'start' | 'end'>): Location {
    const own = this.workspace.fileNamed(place.file);
    if (own) return { uri: this.uriOf(own.name), range: rangeOf(own, place) };
    const bundled = this.workspace.project().library.find(({ name }) => name === place.file)!;
    const copy = this.host.copyOf(bundled);
    this.copies.set(copy, bundled);
    return { uri: this.uriOf(copy), range: rangeOf(bundled, place) };
  }

  workspaceEditOf(edits: readonly SourceEdit[]): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {};
    for (const edit of edits) {
      const { uri, range } = this.locationOf(edit);
      (changes[uri] ??= []).push({ range, newText: edit.text });
    }
    return { changes };
  }
}
