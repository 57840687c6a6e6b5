/** Insertions that follow the layout around them. Names and types come spelled as the schema needs them. */
import { startsLine } from '../../text/source.ts';
import type { DefinedType, Entity, Schema } from '../model.ts';
import { endOfTrailingRemarks, indentAt, tokensIn } from './lines.ts';
import { refuse } from './refusal.ts';
import { insertion, type SourceEdit } from './text-edit.ts';

const INDENT = '  ';

export function emptySchemaText(name: string): string {
  return `SCHEMA ${name};\n\nEND_SCHEMA;\n`;
}

export function addEntity(schema: Schema, name: string, supertype: string | undefined): SourceEdit {
  const head =
    supertype === undefined ? [`ENTITY ${name};`] : [`ENTITY ${name}`, `${INDENT}SUBTYPE OF (${supertype});`];
  return addDeclaration(schema, 'entity', [...head, 'END_ENTITY;']);
}

export function addType(schema: Schema, name: string, underlying: string): SourceEdit {
  return addDeclaration(schema, 'type', [`TYPE ${name} = ${underlying};`, 'END_TYPE;']);
}

/** It goes last among the explicit attributes, so that those before it keep their places in exchange files. */
export function addAttribute(entity: Entity, name: string, type: string): SourceEdit {
  const { source } = entity.schema;
  const { text } = source;
  const last = entity.attributes.findLast(({ kind }) => kind === 'explicit');
  const end = last?.end ?? tokensIn(text, entity).find((token) => token.text === ';')!.end;
  const lineEnd = endOfTrailingRemarks(text, end);
  if (lineEnd === undefined) return insertion(source, end, ` ${name} : ${type};`);
  const indent =
    last && startsLine(text, last.start) ? indentAt(text, last.start) : indentAt(text, entity.start) + INDENT;
  return insertion(source, lineEnd, `\n${indent}${name} : ${type};`);
}

export function addSupertype(entity: Entity, supertype: string): SourceEdit {
  const { source } = entity.schema;
  if (entity.subtypeOf.some(({ key }) => key === supertype.toLowerCase())) {
    refuse(`${entity.name} is a subtype of ${supertype} already`);
  }
  const last = entity.subtypeOf.at(-1);
  if (last) return insertion(source, last.end, `, ${supertype}`);
  const tokens = tokensIn(source.text, entity);
  const semicolon = tokens.findIndex(({ text }) => text === ';');
  const isRemarked = source.text.slice(tokens[semicolon]!.end, tokens[semicolon + 1]!.start).match(/^[ \t]*\S/);
  const lead = isRemarked ? ' ' : `\n${indentAt(source.text, entity.start)}${INDENT}`;
  return insertion(source, tokens[semicolon - 1]!.end, `${lead}SUBTYPE OF (${supertype})`);
}

export function addMember(select: DefinedType, member: string): SourceEdit {
  const { underlying, schema } = select;
  if (underlying.kind !== 'select') refuse(`${select.name} is no select, so it has no members`);
  if (underlying.members.some(({ key }) => key === member.toLowerCase())) {
    refuse(`${member} is a member of ${select.name} already`);
  }
  const last = underlying.members.at(-1);
  if (last) return insertion(schema.source, last.end, `, ${member}`);
  return insertion(schema.source, underlying.end, `${underlying.basedOn ? ' WITH' : ''} (${member})`);
}

/** After the last declaration of its kind, or else at the end of the schema. */
function addDeclaration(schema: Schema, kind: 'entity' | 'type', lines: readonly string[]): SourceEdit {
  const { text } = schema.source;
  const model = schema.declarations.findLast((declaration) => declaration.kind === kind);
  const last = schema.declarations.at(-1) ?? schema;
  // The last two tokens are END_SCHEMA and its semicolon.
  const end = model?.end ?? tokensIn(text, { start: last.start, end: schema.end }).at(-3)!.end;
  const indent = model ? indentAt(text, model.start) : '';
  const declaration = lines.map((line) => `\n${indent}${line}`).join('');
  return insertion(schema.source, endOfTrailingRemarks(text, end) ?? end, `\n${declaration}`);
}
