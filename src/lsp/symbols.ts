import { CompletionItemKind, SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import type { Compilation } from '../express/compile.ts';
import type { Suggestion } from '../express/editing/completion.ts';
import type { Meaning } from '../express/editing/occurrences.ts';
import type { Project } from '../express/editing/project.ts';
import { printType } from '../express/print-expression.ts';
import type { Source } from '../text/source.ts';
import { rangeOf, type Documents } from './documents.ts';

/** The protocol has two lists of kinds, which decide the icons in outlines and in completions. */
const KINDS: Record<Meaning['kind'], keyof typeof SymbolKind & keyof typeof CompletionItemKind> = {
  schema: 'Module',
  entity: 'Class',
  type: 'Struct',
  constraint: 'Interface',
  constant: 'Constant',
  function: 'Function',
  procedure: 'Method',
  rule: 'Event',
  variable: 'Variable',
  explicit: 'Field',
  derived: 'Property',
  inverse: 'Property',
  item: 'EnumMember',
};

const MOST_WORKSPACE_SYMBOLS = 500;

export function completionKindOf(kind: Suggestion['kind']): CompletionItemKind {
  return CompletionItemKind[kind === 'keyword' ? 'Keyword' : kind === 'built-in' ? 'Function' : KINDS[kind]];
}

export function documentSymbolsOf({ parsed }: Compilation, source: Source): DocumentSymbol[] {
  const symbolOf = (named: Meaning): DocumentSymbol => ({
    name: named.name,
    kind: SymbolKind[KINDS[named.kind]],
    detail: 'type' in named && named.type ? printType(named.type) : undefined,
    range: rangeOf(source, named),
    selectionRange: rangeOf(source, named.nameSpan),
    children: partsOf(named).map(symbolOf),
  });
  return parsed.find((file) => file.source === source)!.schemas.map(symbolOf);
}

function partsOf(named: Meaning): readonly Meaning[] {
  if (named.kind === 'entity') return named.attributes;
  if (named.kind === 'type') return named.underlying.kind === 'enumeration' ? named.underlying.items : [];
  return 'declarations' in named ? named.declarations : [];
}

/**
 * The schemas and declarations of the user's files whose names hold the query's letters in order, the shortest first.
 */
export function workspaceSymbolsOf(project: Project, query: string, documents: Documents): SymbolInformation[] {
  const letters = query.toLowerCase().replace(/\W/g, '');
  const matches = (key: string): boolean => {
    let next = 0;
    return [...letters].every((letter) => (next = key.indexOf(letter, next) + 1) > 0);
  };
  const own = new Set(project.sources);
  return project.compilation.schemas
    .filter(({ source }) => own.has(source))
    .flatMap((schema) => [schema, ...schema.declarations].map((named) => ({ schema, named })))
    .filter(({ named }) => matches(named.key))
    .sort((a, b) => a.named.key.length - b.named.key.length)
    .slice(0, MOST_WORKSPACE_SYMBOLS)
    .map(({ schema, named }) => ({
      name: named.name,
      kind: SymbolKind[KINDS[named.kind]],
      containerName: named === schema ? undefined : schema.name,
      location: documents.locationOf({ file: schema.source.name, ...named.nameSpan }),
    }));
}
