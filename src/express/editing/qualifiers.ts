/** Follows a chain such as `SELF\a.b[1].c` through declared types, on tokens alone. */
import type { Token } from '../lexer.ts';
import type { Attribute, Declaration, Entity, EnumerationItem, NamedType, Schema, Variable } from '../model.ts';
import { walkDeclaration } from '../references.ts';
import { namedTypeIn } from '../types.ts';
import { viewOf, type SchemaView } from '../view.ts';

/** The place where something is being typed. */
export interface TypingContext {
  schema: Schema;
  within: Declaration | undefined;
  /** From the start of `within` up to the place. */
  tokens: readonly Token[];
}

/** What may follow a dot after the tokens. */
export function membersAfter(tokens: readonly Token[], around: TypingContext): (Attribute | EnumerationItem)[] {
  const view = viewOf(around.schema);
  const named = namedTypeAtEndOf(tokens, around);
  if (!named) return [];
  const isTypeName = named.kind === 'type' && view.typeNamed(tokens.at(-1)!.key) === named;
  return [...attributesOf(named, view), ...(isTypeName ? view.itemsOf(named) : [])];
}

/** The attributes, parameters and local variables that a bare name can mean. */
export function valuesIn(within: Declaration | undefined): (Attribute | Variable)[] {
  if (within?.kind === 'entity') return attributesWithInherited(within);
  const variables: Variable[] = [];
  if (within) walkDeclaration(within, { variable: (variable) => variable.type && variables.push(variable) });
  return variables;
}

/** The variables of QUERY, REPEAT and ALIAS, each by the index of its token. */
export function implicitVariablesIn(tokens: readonly Token[]): number[] {
  return [...tokens.keys()].filter(
    (index) =>
      tokens[index]!.kind === 'name' &&
      (tokens[index + 1]?.text === '<*' || ['REPEAT', 'ALIAS'].includes(tokens[index - 1]?.text ?? '')),
  );
}

/** Aggregates are looked through, so an index changes nothing. */
function namedTypeAtEndOf(tokens: readonly Token[], around: TypingContext): NamedType | undefined {
  const view = viewOf(around.schema);
  const [sign, last] = [tokens.at(-2)?.text, tokens.at(-1)];
  if (!last) return undefined;
  if (last.text === ']' || last.text === ')') return namedTypeAtEndOf(tokens.slice(0, openerOfLast(tokens)), around);
  if (last.text === 'SELF') return asNamedType(around.within);
  if (sign === '\\') return view.entityNamed(last.key);
  if (sign !== '.') return namedTypeOfName(last, around);
  const base = namedTypeAtEndOf(tokens.slice(0, -2), around);
  const attribute = base && attributesOf(base, view).find(({ key }) => key === last.key);
  return attribute && namedTypeIn(attribute.type);
}

function namedTypeOfName({ key, start }: Token, around: TypingContext): NamedType | undefined {
  const tokens = around.tokens.filter((token) => token.start < start);
  const declared = implicitVariablesIn(tokens).findLast((index) => tokens[index]!.key === key);
  const sourceEnd = tokens.findIndex(({ text }, index) => index > (declared ?? 0) && (text === '|' || text === ';'));
  if (declared !== undefined && sourceEnd >= 0) return namedTypeAtEndOf(tokens.slice(declared + 2, sourceEnd), around);

  const value = valuesIn(around.within).find((candidate) => candidate.key === key);
  if (value?.type) return namedTypeIn(value.type);
  const declaration = viewOf(around.schema).declarationNamed(key);
  if (declaration?.kind === 'function') return namedTypeIn(declaration.returns);
  return declaration?.kind === 'constant' ? namedTypeIn(declaration.type) : asNamedType(declaration);
}

/** An entity's, or those of all that a select can hold. The nearest declaration of a name comes first. */
function attributesOf(named: NamedType, view: SchemaView): Attribute[] {
  // A set, since a type may hold itself through an aggregate.
  const reached = new Set([named]);
  for (const member of reached) {
    if (member.kind === 'entity' || member.underlying.kind === 'enumeration') continue;
    const inner = member.underlying.kind === 'select' ? view.membersOf(member) : [namedTypeIn(member.underlying)];
    for (const held of inner) if (held) reached.add(held);
  }
  return [...reached].flatMap((member) => (member.kind === 'entity' ? attributesWithInherited(member) : []));
}

function attributesWithInherited(entity: Entity): Attribute[] {
  return entity.lineage.toReversed().flatMap(({ attributes }) => attributes);
}

function openerOfLast(tokens: readonly Token[]): number {
  let depth = 0;
  const index = tokens.findLastIndex(({ text }) => {
    depth += text === ')' || text === ']' ? 1 : text === '(' || text === '[' ? -1 : 0;
    return depth === 0;
  });
  return Math.max(index, 0);
}

function asNamedType(declaration: Declaration | undefined): NamedType | undefined {
  return declaration?.kind === 'entity' || declaration?.kind === 'type' ? declaration : undefined;
}
