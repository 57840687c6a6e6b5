import type { PlacedLine, PlacedPage, PlacedSymbol, Subject } from '../../diagram/model.ts';
import { sameName } from '../../text/names.ts';

/** Reads the address's `select`: `[SCHEMA:]NAME[.ATTRIBUTE]`, or `SCHEMA:` for a schema itself. */
export function parseSelection(text: string, schemaInView: string): Subject {
  const [, schema, name, attribute] = /^(?:([^:]*):)?([^.]*)\.?(.*)$/s.exec(text)!;
  return { schema: schema || schemaInView, name: name || undefined, attribute: attribute || undefined };
}

export function selectionText({ schema, name, attribute }: Subject, schemaInView: string): string {
  if (name === undefined) return `${schema}:`;
  return `${sameName(schema, schemaInView) ? '' : `${schema}:`}${name}${attribute ? `.${attribute}` : ''}`;
}

function sameDeclaration(a: Subject | undefined, b: Subject): boolean {
  return a !== undefined && sameName(a.schema, b.schema) && sameName(a.name, b.name);
}

/** What a click selects. A simple type is no declaration, and a line other than an attribute's stands for its start. */
export function subjectOf(part: PlacedLine | Pick<PlacedSymbol, 'kind' | 'name' | 'schema'>): Subject | undefined {
  if ('points' in part) return { ...part.from, attribute: part.attribute };
  if (!part.schema) return undefined;
  return part.kind === 'schema' ? { schema: part.schema } : { schema: part.schema, name: part.name };
}

export function standsFor(symbol: Pick<PlacedSymbol, 'kind' | 'name' | 'schema'>, subject: Subject): boolean {
  return sameDeclaration(subjectOf(symbol), subject);
}

/** The ids of all that draws a subject on a page: an attribute's line, or else symbols, the defining one first. */
export function partsFor(page: PlacedPage, subject: Subject | undefined): { symbols: string[]; lines: string[] } {
  if (!subject) return { symbols: [], lines: [] };
  const lines = page.lines.filter((line) => subject.attribute && drawsAttribute(line, subject));
  const symbols = lines.length > 0 ? [] : page.symbols.filter((symbol) => standsFor(symbol, subject));
  symbols.sort((a, b) => Number(a.link !== undefined) - Number(b.link !== undefined));
  return { symbols: symbols.map(({ id }) => id), lines: lines.map(({ id }) => id) };
}

function drawsAttribute({ from, to, attribute, inverses = [] }: PlacedLine, subject: Subject): boolean {
  if (sameDeclaration(from, subject) && sameName(attribute, subject.attribute)) return true;
  return sameDeclaration(to, subject) && inverses.some((inverse) => sameName(inverse, subject.attribute));
}
