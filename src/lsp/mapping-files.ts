/** The services for mapping files, which the app's mapping editor uses too. */
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import type { CompilerFinding } from '../express/finding.ts';
import { mappingCatalogOf } from '../library/mappings.ts';
import type { MappingCatalog } from '../mapping/catalog.ts';
import { completionsAt } from '../mapping/editing/completion.ts';
import { mappingFaultsOf } from '../mapping/editing/faults.ts';
import type { MappingFile } from '../mapping/notation/syntax.ts';
import type { Source } from '../text/source.ts';
import { offsetOf, rangeOf } from './documents.ts';
import { isMappingFile } from './host.ts';
import type { Workspace } from './workspace.ts';

/** The workspace's mapping files over the bundled ones, checked against its schemas as they are now. */
export class MappingFiles {
  private readonly catalog: MappingCatalog;

  constructor(workspace: Workspace) {
    const sources = workspace.files.filter(({ name }) => isMappingFile(name));
    this.catalog = mappingCatalogOf(workspace.project().compilation, sources);
  }

  findingsIn(source: Source): CompilerFinding[] {
    return mappingFaultsOf(this.catalog, this.fileOf(source)).map(({ length, correction, ...diagnostic }) => {
      const start = offsetOf(source, { line: (diagnostic.line ?? 1) - 1, character: (diagnostic.column ?? 1) - 1 });
      const fix = correction === undefined ? undefined : ({ kind: 'replace', text: correction } as const);
      return { diagnostic, source, span: { start, end: start + length }, fix };
    });
  }

  completionsAt(source: Source, offset: number): CompletionItem[] {
    const scope = this.catalog.scopeOf(this.fileOf(source));
    if (!scope) return [];
    const { start, suggestions } = completionsAt(scope, source.text, offset);
    const range = rangeOf(source, { start, end: offset });
    return suggestions.map(({ label, detail, isLikely }) => ({
      label,
      detail,
      kind: CompletionItemKind.Reference,
      sortText: `${isLikely ? 0 : 1}${label}`,
      textEdit: { range, newText: label },
    }));
  }

  private fileOf(source: Source): MappingFile {
    return this.catalog.files.find((file) => file.source === source)!;
  }
}
