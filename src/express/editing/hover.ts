import { clipped } from '../../text/clipped.ts';
import type { Source, Span } from '../../text/source.ts';
import type { Compilation } from '../compile.ts';
import type { Entity, Variable } from '../model.ts';
import { printAttribute, printType } from '../print.ts';
import { BUILT_IN_HELP } from './built-ins.ts';
import { lineEndAt, lineStartAt, tokensIn } from './lines.ts';
import { homeOf, occurrenceAt, type Meaning } from './occurrences.ts';

export interface Hover extends Span {
  /** The declaration in brief, as EXPRESS. */
  code: string;
  /** Where it is declared. */
  origin: string;
  description: string | undefined;
}

const MAX_LINES = 14;
const MAX_LINE_LENGTH = 240;

export function hoverAt(compilation: Compilation, source: Source, offset: number): Hover | undefined {
  const occurrence = occurrenceAt(compilation, source, offset);
  if (!occurrence) return builtInAt(source.text, offset);
  const { start, end, meanings, schema, within } = occurrence;
  if (meanings.length > 1) {
    const code = brief(meanings.map(signatureOf));
    return { start, end, code, origin: 'One of these, depending on the instance', description: undefined };
  }
  const meaning = meanings[0]!;
  return {
    start,
    end,
    code: signatureOf(meaning),
    origin: meaning.kind === 'variable' ? within!.name : homeOf(meaning, schema).name,
    description: 'description' in meaning ? meaning.description : undefined,
  };
}

function signatureOf(meaning: Meaning): string {
  const { name } = meaning;
  switch (meaning.kind) {
    case 'schema':
      return `SCHEMA ${name}${meaning.version ? ` '${meaning.version}'` : ''};`;
    case 'entity':
      return entitySignature(meaning);
    case 'type':
      return brief([`TYPE ${name} = ${printType(meaning.underlying)};`]);
    case 'constraint':
      return `SUBTYPE_CONSTRAINT ${name} FOR ${meaning.for.text};`;
    case 'constant':
      return `CONSTANT ${name} : ${printType(meaning.type)};`;
    case 'function':
      return `FUNCTION ${name}${parameterList(meaning.parameters)} : ${printType(meaning.returns)};`;
    case 'procedure':
      return `PROCEDURE ${name}${parameterList(meaning.parameters)};`;
    case 'rule':
      return `RULE ${name} FOR (${meaning.for.map(({ text }) => text).join(', ')});`;
    case 'explicit':
    case 'derived':
    case 'inverse':
      return brief([`${meaning.owner.name}.${printAttribute({ ...meaning, redeclares: undefined })};`]);
    case 'item':
      return `${meaning.owner.name}.${name}`;
    case 'variable':
      return variableSignature(meaning);
  }
}

/**
 * Prints the entity in brief. Its inherited explicit attributes are included, since its own text does not show them.
 */
function entitySignature(entity: Entity): string {
  const supertypes = entity.subtypeOf.map(({ text }) => text).join(', ');
  const head = `ENTITY ${entity.name}${entity.abstract ? ' ABSTRACT' : ''}${supertypes && ` SUBTYPE OF (${supertypes})`};`;
  const attributes = entity.lineage.flatMap((owner) =>
    owner.attributes
      .filter(({ kind }) => kind === 'explicit')
      .map((attribute) => `  ${printAttribute(attribute)};${owner === entity ? '' : ` -- from ${owner.name}`}`),
  );
  return brief([head, ...attributes]);
}

function parameterList(parameters: readonly Variable[]): string {
  return parameters.length === 0 ? '' : `(${parameters.map(variableSignature).join('; ')})`;
}

function variableSignature({ name, role, type }: Variable): string {
  if (!type) return `${name} -- ${role.toUpperCase()} variable`;
  return `${role === 'var-parameter' ? 'VAR ' : ''}${name} : ${printType(type)}`;
}

function brief(lines: readonly string[]): string {
  const shown = lines.slice(0, MAX_LINES).map((line) => clipped(line, MAX_LINE_LENGTH));
  if (lines.length > MAX_LINES) shown.push(`  -- and ${lines.length - MAX_LINES} more`);
  return shown.join('\n');
}

function builtInAt(text: string, offset: number): Hover | undefined {
  const tokens = tokensIn(text, { start: lineStartAt(text, offset), end: lineEndAt(text, offset) });
  const index = tokens.findIndex(({ kind, start, end }) => kind === 'keyword' && start <= offset && offset <= end);
  const token = tokens[index];
  if (!token || !Object.hasOwn(BUILT_IN_HELP, token.text) || tokens[index + 1]?.text !== '(') return undefined;
  const [signature, description] = BUILT_IN_HELP[token.text as keyof typeof BUILT_IN_HELP];
  return { start: token.start, end: token.end, code: token.text + signature, origin: 'Built in', description };
}
