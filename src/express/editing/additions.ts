/** Insertions that follow the layout around them. Names and types come spelled as the schema needs them. */
import { startsLine } from '../../text/source.ts';
import { lex } from '../lexer.ts';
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

/** Adds the attribute after the other explicit ones, so that those keep their places in exchange files. */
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

/** The rule goes last in its clause. If there is no such clause yet, one is started where the grammar has it. */
export function addRule(
  owner: Entity | DefinedType,
  clause: 'WHERE' | 'UNIQUE',
  label: string,
  body: string,
): SourceEdit {
  const { source } = owner.schema;
  const { text } = source;
  if (clause === 'UNIQUE' && owner.kind !== 'entity') refuse(`${owner.name} is no entity, so it has no UNIQUE rules`);
  const rule = `${label === '' ? '' : `${label} : `}${ruleBody(body)};`;
  const last = (clause === 'UNIQUE' && owner.kind === 'entity' ? owner.uniqueRules : owner.whereRules).at(-1);

  const tokens = tokensIn(text, owner);
  const where = clause === 'UNIQUE' ? tokens.findIndex((token) => token.text === 'WHERE') : -1;
  // The last two tokens are the closing keyword and its semicolon.
  const { end } = last ?? tokens.at(where > 0 ? where - 1 : -3)!;
  const lineEnd = endOfTrailingRemarks(text, end);
  if (lineEnd === undefined) return insertion(source, end, `${last ? '' : ` ${clause}`} ${rule}`);
  const outer = indentAt(text, owner.start);
  const indent = last && startsLine(text, last.start) ? indentAt(text, last.start) : outer + INDENT;
  return insertion(source, lineEnd, `${last ? '' : `\n${outer}${clause}`}\n${indent}${rule}`);
}

/** The text of one rule, without the semicolon that the user may have typed after it. */
function ruleBody(typed: string): string {
  const body = typed.trim().replace(/\s*;$/, '');
  if (body === '') refuse('The rule is empty');
  if (lex(body).tokens.some(({ text }) => text === ';')) refuse('Add one rule at a time');
  return body;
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
