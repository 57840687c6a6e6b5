import { DiagnosticSeverity, type Connection, type Diagnostic as ProtocolDiagnostic } from 'vscode-languageserver';
import type { Compilation } from '../express/compile.ts';
import { finding, type CompilerFinding } from '../express/finding.ts';
import { findingsIn } from '../express/typing/check-types.ts';
import type { Severity } from '../text/diagnostic.ts';
import type { Source } from '../text/source.ts';
import { rangeOf, type Documents } from './documents.ts';
import { isMappingFile } from './host.ts';
import { MappingFiles } from './mapping-files.ts';
import type { Workspace } from './workspace.ts';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** Keystrokes that come sooner than this after one another are compiled together. */
const PAUSE_MS = 5;
/** How long other files are checked before waiting messages get their turn. */
const SLICE_MS = 5;

/**
 * Keeps the client's diagnostics up to date: first those of the edited file, then those of all others in the
 * background.
 */
export class DiagnosticPublisher {
  /** By file, the JSON of what the client has. A file without diagnostics has no entry. */
  private readonly published = new Map<string, string>();
  /** The edited files with their versions. Each gets an answer even if its diagnostics are the same as before. */
  private readonly edited = new Map<string, number>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
  ) {}

  /** Starts over, and abandons the files that the last round has not reached yet. */
  update(edit?: { name: string; version: number }): void {
    if (edit) {
      this.edited.delete(edit.name);
      this.edited.set(edit.name, edit.version);
    }
    this.resume(this.round(), PAUSE_MS);
  }

  private resume(round: Generator<void>, delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const end = performance.now() + SLICE_MS;
      try {
        while (!round.next().done) if (this.edited.size === 0 && performance.now() > end) return this.resume(round, 0);
      } catch (error) {
        this.connection.console.error(`Checking failed, which is a bug: ${(error as Error).stack}`);
      }
    }, delay);
  }

  private *round(): Generator<void> {
    const { workspace, edited } = this;
    const { compilation } = workspace.project([...edited.keys()].at(-1));
    const { files } = workspace;
    let mappings: MappingFiles | undefined;
    const diagnosticsOf = (source: Source | undefined): ProtocolDiagnostic[] => {
      if (!source) return [];
      if (!isMappingFile(source.name)) return schemaDiagnostics(source, compilation);
      return (mappings ??= new MappingFiles(workspace)).findingsIn(source).map(diagnosticOf);
    };
    for (const name of new Set([...edited.keys(), ...this.published.keys(), ...files.map((file) => file.name)])) {
      const version = edited.get(name);
      edited.delete(name);
      this.publish(name, diagnosticsOf(workspace.fileNamed(name)), version);
      yield;
    }
  }

  private publish(name: string, diagnostics: ProtocolDiagnostic[], version: number | undefined): void {
    const json = JSON.stringify(diagnostics);
    if (version === undefined && json === (this.published.get(name) ?? '[]')) return;
    if (diagnostics.length > 0) this.published.set(name, json);
    else this.published.delete(name);
    void this.connection.sendDiagnostics({ uri: this.documents.uriOf(name), version, diagnostics });
  }
}

function schemaDiagnostics(source: Source, compilation: Compilation): ProtocolDiagnostic[] {
  return [...otherEditionsOf(source, compilation), ...findingsIn(compilation, source)].map(diagnosticOf);
}

/** A folder often holds several editions of a schema, so that is worth a note but is no fault. */
function otherEditionsOf(source: Source, { alternatives }: Compilation): CompilerFinding[] {
  return [...alternatives.values()].flatMap((rivals) => {
    const own = rivals.find((rival) => rival.source === source);
    const others = rivals.filter((rival) => rival.source !== source).map((rival) => rival.source.name);
    if (!own || others.length === 0) return [];
    const message = `${own.name} is also declared in ${others.join(' and ')}. The file that you last worked in is used`;
    return finding(source, own.nameSpan, 'info', 'duplicate', message);
  });
}

export function diagnosticOf(found: CompilerFinding): ProtocolDiagnostic {
  const { severity, code, message } = found.diagnostic;
  const range = rangeOf(found.source, found.span);
  return { range, severity: SEVERITIES[severity], code, source: 'step-modeler', message };
}
