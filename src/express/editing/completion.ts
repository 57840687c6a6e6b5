import type { Source } from '../../text/source.ts';
import type { Compilation } from '../compile.ts';
import { lex } from '../lexer.ts';
import type { Declaration, Schema } from '../model.ts';
import { printType } from '../print.ts';
import { viewOf } from '../view.ts';
import { BUILT_IN_HELP } from './built-ins.ts';
import { contextAfter, type Context } from './completion-context.ts';
import { schemaAt, type Meaning } from './occurrences.ts';
import { implicitVariablesIn, membersAfter, valuesIn, type TypingContext } from './qualifiers.ts';

export interface Suggestion {
  label: string;
  kind: Meaning['kind'] | 'keyword' | 'built-in';
  /** Its type, or the schema that it comes from. */
  detail?: string;
  description?: string;
}

export interface Completions {
  /** Where the word being typed starts. */
  start: number;
  /** Everything that may be written there. The editor filters the list by what has been typed. */
  suggestions: Suggestion[];
}

export function completionsAt(compilation: Compilation, source: Source, offset: number): Completions {
  const { text } = source;
  let start = offset;
  while (/\w/.test(text[start - 1] ?? '')) start--;
  const schema = schemaAt(compilation, source, start);
  const within = schema?.declarations.findLast((other) => other.start < start && other.kind !== 'constant');

  // The text up to the word is lexed with an `x` appended. If that `x` is not a token, the cursor is in a remark or
  // string.
  const { tokens } = lex(`${text.slice((within ?? schema)?.start ?? 0, start)}x`);
  const [word] = tokens.splice(-2);
  if (word?.text !== 'x' || /\d/.test(text.slice(start, offset).charAt(0))) return { start, suggestions: [] };

  const context = contextAfter(tokens);
  const keywords = 'keywords' in context ? context.keywords : [];
  const suggestions: Suggestion[] = [
    ...(schema ? namesFor(context, { schema, within, tokens }, compilation) : []),
    ...keywords.map((label) => ({ label, kind: 'keyword' as const })),
  ];
  const seen = new Set<string>();
  return { start, suggestions: suggestions.filter(({ label }) => !seen.has(label) && seen.add(label)) };
}

function namesFor(context: Context, around: TypingContext, compilation: Compilation): Suggestion[] {
  const { schema, within } = around;
  switch (context.kind) {
    case 'nothing':
    case 'keywords':
      return [];
    case 'schema':
      return compilation.schemas.filter((other) => other !== schema).map(suggestionOf);
    case 'import':
      return importableFrom(compilation.schemaNamed(context.from), context.by);
    case 'entity':
      return visibleIn(schema, ({ kind }) => kind === 'entity');
    case 'type':
      return visibleIn(schema, ({ kind }) => kind === 'entity' || kind === 'type');
    case 'extensible':
      return visibleIn(schema, (type) => type !== within && isExtensible(type));
    case 'supertype':
      return visibleIn(schema, (entity) => entity.kind === 'entity' && isAbove(entity, within));
    case 'member':
      return membersAfter(context.of, around).map(suggestionOf);
    case 'own-attribute':
      return valuesIn(within).map(suggestionOf);
    case 'value':
      return valuesFor(around);
  }
}

function valuesFor({ schema, within, tokens }: TypingContext): Suggestion[] {
  const view = viewOf(schema);
  return [
    ...implicitVariablesIn(tokens).map((index): Suggestion => ({ label: tokens[index]!.text, kind: 'variable' })),
    ...valuesIn(within).map(suggestionOf),
    ...visibleIn(schema, (declaration) => {
      if (declaration.kind === 'type') return view.itemsOf(declaration).length > 0;
      return declaration.kind !== 'rule' && declaration.kind !== 'constraint';
    }),
    ...Object.entries(BUILT_IN_HELP).map(([label, [detail, description]]): Suggestion => ({
      label,
      kind: 'built-in',
      detail,
      description,
    })),
  ];
}

function importableFrom(schema: Schema | undefined, by: 'use' | 'reference'): Suggestion[] {
  const kinds = by === 'use' ? ['entity', 'type'] : ['entity', 'type', 'constant', 'function', 'procedure'];
  return [...(schema?.scope.values() ?? [])]
    .filter((visible) => visible.by !== 'reference' && kinds.includes(visible.declaration.kind))
    .map(({ declaration, name }) => ({ ...suggestionOf(declaration), label: name }));
}

function visibleIn(schema: Schema, isWanted: (declaration: Declaration) => boolean): Suggestion[] {
  return [...schema.scope.values()]
    .filter(({ declaration }) => isWanted(declaration))
    .map(({ declaration, name, by }) => ({
      ...suggestionOf(declaration),
      label: name,
      detail: by === 'declaration' ? undefined : declaration.schema.name,
    }));
}

function suggestionOf(meaning: Meaning): Suggestion {
  return {
    label: meaning.name,
    kind: meaning.kind,
    detail: 'type' in meaning && meaning.type ? printType(meaning.type) : undefined,
    description: 'description' in meaning ? meaning.description : undefined,
  };
}

function isExtensible(declaration: Declaration): boolean {
  return declaration.kind === 'type' && 'extensible' in declaration.underlying && declaration.underlying.extensible;
}

function isAbove(entity: Declaration, within: Declaration | undefined): boolean {
  return within?.kind === 'entity' && entity !== within && within.lineage.some((other) => other === entity);
}
