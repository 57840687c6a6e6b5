import type { Span } from '../../text/source.ts';
import type { Token } from '../lexer.ts';
import type { Attribute, Declaration, Entity, Reference, Schema } from '../model.ts';
import { subtypesIn } from '../references.ts';
import { tokensIn, wholeLinesOf } from './lines.ts';
import { inTextOrder, replacement, type SourceEdit } from './text-edit.ts';

/** Ordered from the most tightly binding, so that what is left of `a ANDOR b AND c` keeps its meaning. */
const SEPARATORS = ['AND', 'ANDOR', ','];

export function removeDeclaration(declaration: Declaration): SourceEdit {
  const { schema } = declaration;
  const isOnlyConstant =
    declaration.kind === 'constant' &&
    !schema.declarations.some((other) => other !== declaration && other.kind === 'constant');
  const before = schema.declarations[schema.declarations.indexOf(declaration) - 1] ?? schema;
  if (!isOnlyConstant) return removeLines(schema, declaration, before.start);
  const tokens = tokensIn(schema.source.text, { start: before.start, end: schema.end });
  const first = tokens.findIndex(({ text }) => text === 'CONSTANT');
  const last = tokens.findIndex(({ text }) => text === 'END_CONSTANT') + 1;
  return removeLines(schema, spanOf(tokens, first, last), before.start);
}

export function removeAttribute(attribute: Attribute): SourceEdit[] {
  const { owner, start, kind, nameSpan, redeclares } = attribute;
  const { schema } = owner;
  const tokens = tokensIn(schema.source.text, owner);
  const others = owner.attributes.filter((other) => other !== attribute);
  if (others.some((other) => other.start === start)) {
    // A redeclaration starts with SELF and a backslash.
    const first = redeclares ? indexAt(tokens, redeclares.entity) - 2 : indexAt(tokens, nameSpan);
    return removeFromList(schema, tokens, first, indexAt(tokens, nameSpan));
  }
  const emptiesClause = kind !== 'explicit' && !others.some((other) => other.kind === kind);
  const first = tokens[indexAt(tokens, attribute) - Number(emptiesClause)]!;
  return [removeLines(schema, { start: first.start, end: attribute.end }, owner.start)];
}

/** Takes a declaration out of the schema's imports, and out of its lists of supertypes, subtypes and select members. */
export function removeFromLists(schema: Schema, removed: Declaration): SourceEdit[] {
  const { text } = schema.source;
  const imports = schema.interfaces.flatMap((specification) =>
    (specification.items ?? []).flatMap(({ reference, alias }) => {
      if (reference.target !== removed) return [];
      if (specification.items!.length === 1) return removeLines(schema, specification, schema.start);
      const tokens = tokensIn(text, specification);
      return removeFromList(schema, tokens, indexAt(tokens, reference), indexAt(tokens, alias ?? reference));
    }),
  );
  const mentions = schema.declarations.flatMap((declaration) =>
    declaration === removed ? [] : removeMentions(declaration, listedBy(declaration), removed),
  );
  return [...imports, ...mentions];
}

/** The subtype no longer names the supertype, nor do the supertype's constraints name the subtype. */
export function removeSupertype(entity: Entity, supertype: Entity): SourceEdit[] {
  const constraints = supertype.schema.declarations.filter(
    (declaration) => declaration.kind === 'constraint' && declaration.for.target === supertype,
  );
  return [
    ...removeMentions(entity, entity.subtypeOf, supertype),
    ...removeMentions(supertype, subtypesIn(supertype.supertypeOf), entity),
    ...constraints.flatMap((constraint) => removeMentions(constraint, listedBy(constraint), entity)),
  ];
}

export function removeMember(select: Declaration, member: Declaration): SourceEdit[] {
  return removeMentions(select, listedBy(select), member);
}

function listedBy(declaration: Declaration): Reference<Declaration>[] {
  if (declaration.kind === 'entity') return [...subtypesIn(declaration.supertypeOf), ...declaration.subtypeOf];
  if (declaration.kind === 'constraint') return [...declaration.totalOver, ...subtypesIn(declaration.expression)];
  if (declaration.kind !== 'type' || declaration.underlying.kind !== 'select') return [];
  const { members, extensible, basedOn } = declaration.underlying;
  // A closed select cannot be empty, so its last member stays, and shows as broken.
  return members.some(({ key }) => key !== members[0]!.key) || extensible || basedOn ? members : [];
}

function removeMentions(
  within: Declaration,
  list: readonly Reference<Declaration>[],
  removed: Declaration,
): SourceEdit[] {
  const mentions = list.filter(({ target }) => target === removed);
  const { source } = within.schema;
  let tokens = mentions.length > 0 ? tokensIn(source.text, within) : [];
  const cuts: SourceEdit[] = [];
  // A name may be listed twice. Each removal sees only the tokens that the earlier ones have left.
  for (const reference of mentions.toReversed()) {
    const index = indexAt(tokens, reference);
    cuts.push(...removeFromList(within.schema, tokens, index, index));
    tokens = tokens.filter((token) => !cuts.some(({ start, end }) => start <= token.start && token.end <= end));
  }
  return withoutOverlaps(cuts);
}

function withoutOverlaps(cuts: readonly SourceEdit[]): SourceEdit[] {
  const merged: SourceEdit[] = [];
  for (const cut of inTextOrder(cuts)) {
    const last = merged.at(-1);
    if (last && cut.start < last.end) last.end = Math.max(last.end, cut.end);
    else merged.push({ ...cut });
  }
  return merged;
}

/** Removes tokens with a separator beside them. If they are alone in their brackets, the brackets go too, and so on. */
function removeFromList(schema: Schema, tokens: readonly Token[], first: number, last: number): SourceEdit[] {
  const textAt = (index: number): string | undefined => tokens[index]?.text;
  for (const separator of SEPARATORS) {
    if (textAt(last + 1) === separator) return removeTokens(schema, tokens, first, last + 1, 'after');
    if (textAt(first - 1) === separator) return removeTokens(schema, tokens, first - 1, last, 'before');
  }
  if (textAt(first - 1) === '(') return removeFromList(schema, tokens, first - 1, last + 1);
  if (['ONEOF', 'WITH', 'TOTAL_OVER', 'OF'].includes(textAt(first - 1)!)) {
    return removeFromList(schema, tokens, first - 1, last);
  }
  if (textAt(first - 1) === ';') return [removeLines(schema, spanOf(tokens, first, last + 1), tokens[0]!.start)];
  const takesKeyword =
    textAt(first) === 'OF' && !(textAt(first - 1) === 'SUPERTYPE' && textAt(first - 2) === 'ABSTRACT');
  return removeTokens(schema, tokens, first - Number(takesKeyword), last, 'before');
}

/** Removes the tokens and the blanks on one side of them. Remarks among or beside the tokens are kept. */
function removeTokens(
  { source }: Schema,
  tokens: readonly Token[],
  first: number,
  last: number,
  side: 'before' | 'after',
): SourceEdit[] {
  const isBlank = (start: number, end: number): boolean => source.text.slice(start, end).trim() === '';
  return tokens.slice(first, last + 1).map(({ start, end }, index) => {
    const [previous, next] = [tokens[first + index - 1]!.end, tokens[first + index + 1]!.start];
    if (side === 'before') return replacement(source, { start: isBlank(previous, start) ? previous : start, end }, '');
    const blanks = /^\s*(?![\s-]|\(\*)/.exec(source.text.slice(end, next + 1))?.[0] ?? '';
    return replacement(source, { start, end: end + blanks.length }, '');
  });
}

/** `from` is the start of some token before the span. */
function removeLines({ source }: Schema, span: Span, from: number): SourceEdit {
  const floor = tokensIn(source.text, { start: from, end: span.start }).at(-1)!.end;
  return replacement(source, wholeLinesOf(source.text, span, floor), '');
}

function indexAt(tokens: readonly Token[], { start }: Span): number {
  return tokens.findIndex((token) => token.start === start);
}

function spanOf(tokens: readonly Token[], first: number, last: number): Span {
  return { start: tokens[first]!.start, end: tokens[last]!.end };
}
