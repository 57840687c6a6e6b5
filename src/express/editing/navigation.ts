import type { Source } from '../../text/source.ts';
import type { Compilation } from '../compile.ts';
import type { Attribute, Declaration, Schema } from '../model.ts';
import { viewOf } from '../view.ts';
import { declarationAt, homeOf, occurrenceAt, occurrencesOf, schemaAt } from './occurrences.ts';
import { placeIn, type SourceLocation } from './place.ts';

/** A schema, one of its declarations, or an attribute of that, by name, so that it outlives a compilation. */
export interface DeclarationPath {
  schema: string;
  declaration?: string;
  attribute?: string;
}

/** An offset into the source that has this name. */
export interface Spot {
  file: string;
  offset: number;
}

export interface Uses {
  name: string;
  /** The declaration comes first. Each note names the declaration or schema in which the place stands. */
  places: SourceLocation[];
}

/** Where the name at the offset is declared: in several places if it is an attribute that could be any of several. */
export function definitionsAt(compilation: Compilation, source: Source, offset: number): SourceLocation[] {
  const occurrence = occurrenceAt(compilation, source, offset);
  if (!occurrence) return [];
  return occurrence.meanings.map((meaning) => {
    const home = homeOf(meaning, occurrence.schema);
    return placeIn(home.source, meaning.nameSpan, 'owner' in meaning ? meaning.owner.name : home.name);
  });
}

export function usesAt(compilation: Compilation, source: Source, offset: number): Uses | undefined {
  const [meaning, ...others] = occurrenceAt(compilation, source, offset)?.meanings ?? [];
  if (!meaning || others.length > 0) return undefined;
  const places = occurrencesOf(compilation, meaning)
    .sort((a, b) => Number(b.role === 'declaration') - Number(a.role === 'declaration'))
    .map((use) => {
      const { name } = use.within ?? use.schema;
      return placeIn(use.schema.source, use, use.meanings.length > 1 ? `${name} (possibly)` : name);
    });
  return { name: meaning.name, places };
}

/** The innermost of schema, declaration and attribute whose text holds the offset. */
export function pathAt(compilation: Compilation, source: Source, offset: number): DeclarationPath | undefined {
  const schema = schemaAt(compilation, source, offset);
  if (!schema) return undefined;
  const declaration = declarationAt(schema, offset);
  const attributes = declaration?.kind === 'entity' ? declaration.attributes : [];
  // In `a, b : T` both attributes have the same span.
  const around = attributes.filter(({ start, end }) => start <= offset && offset <= end);
  const attribute = around.findLast(({ nameSpan }) => nameSpan.start <= offset) ?? around[0];
  return { schema: schema.name, declaration: declaration?.name, attribute: attribute?.name };
}

/** The declaration may be one that the schema imports. Takes any letter case. */
export function meaningAtPath(
  compilation: Compilation,
  path: DeclarationPath,
): Schema | Declaration | Attribute | undefined {
  const schema = compilation.schemaNamed(path.schema);
  if (!schema || path.declaration === undefined) return schema;
  const declaration = viewOf(schema).declarationNamed(path.declaration);
  if (path.attribute === undefined) return declaration;
  const key = path.attribute.toLowerCase();
  return declaration?.kind === 'entity' ? declaration.attributes.find((own) => own.key === key) : undefined;
}

/** Where the name of what a path leads to is declared. */
export function placeOfPath(compilation: Compilation, path: DeclarationPath): SourceLocation | undefined {
  const meaning = meaningAtPath(compilation, path);
  return meaning && placeIn(homeOf(meaning, compilation.schemaNamed(path.schema)!).source, meaning.nameSpan);
}
