/** Compares the object identifier in FILE_SCHEMA with the one that the governing schema declares. */
import { headerFieldsOf, withHeaderFields, type Header } from '../dataset/header.ts';
import type { Schema } from '../express/model.ts';
import { sameName } from '../text/names.ts';

const NAMED_ARCS: Record<string, string> = { iso: '1', standard: '0' };
/** In `{ iso standard 10303 part(1064) … }`, the position of the part's number. */
const PART = 3;

/** The warning, if the header gives the schema the identifier of another part of the standard, or of another module edition. */
export function objectIdentifierFault(header: Header, schema: Schema): string | undefined {
  const identifier = identifierOf(header, schema);
  const [given, own] = [arcsOf(identifier ?? ''), arcsOf(schema.version ?? '')];
  const at = given.findIndex((arc, index) => index < own.length && arc !== own[index]);
  // Files of a long form often name another edition than the one that checks them, which is reported elsewhere.
  if (at < 0 || (at > PART && schema.interfaces.length === 0)) return undefined;
  const whose = at === PART ? `that of part ${given[PART]}` : 'that of another schema or edition';
  return `FILE_SCHEMA: the object identifier is ${whose}. ${schema.name} has ${schema.version}`;
}

/** Replaces a wrong identifier in FILE_SCHEMA by the one that the module declares. With `addMissing`, a bare name gets it too. */
export function withObjectIdentifier(header: Header, schema: Schema, addMissing: boolean): Header {
  const identifier = identifierOf(header, schema);
  const isRight = identifier?.includes('{') ? !objectIdentifierFault(header, schema) : !addMissing;
  if (!identifier || isRight || schema.interfaces.length === 0 || arcsOf(schema.version ?? '').length === 0)
    return header;
  const right = `${schema.name.toUpperCase()} ${schema.version}`;
  const schema_identifiers = headerFieldsOf(header).schema_identifiers.map((each) =>
    each === identifier ? right : each,
  );
  const corrected = withHeaderFields([], { schema_identifiers }).at(-1)!;
  return header.map((entity) => (entity.name === corrected.name ? corrected : entity));
}

function identifierOf(header: Header, { name }: Schema): string | undefined {
  return headerFieldsOf(header).schema_identifiers.find((each) => sameName(each.replace(/\{[^]*/, '').trim(), name));
}

/** `{ iso standard 10303 part(1064) }` gives 1, 0, 10303 and 1064. */
function arcsOf(text: string): string[] {
  const arcs = /\{([^]*)\}/.exec(text)?.[1]!.match(/[\w-]+\s*\(\s*\d+\s*\)|[\w-]+/g) ?? [];
  return arcs.map((arc) => /\(\s*(\d+)/.exec(arc)?.[1] ?? NAMED_ARCS[arc.toLowerCase()] ?? arc);
}
