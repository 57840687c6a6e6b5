/** Finds the statement at a cursor in a mapping file that is being typed, and so seldom parses. */
import type { Slot } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import type { FileScope } from '../catalog.ts';
import { elementEntitiesOf } from '../checker/ends.ts';
import { PathChecker } from '../checker/path-checker.ts';
import { expandCalls } from '../notation/expansion.ts';
import { tokenize, type MappingToken } from '../notation/lexer.ts';
import { parsePath } from '../notation/path-parser.ts';
import type { PathSyntax } from '../notation/syntax.ts';
import { Tokens } from '../notation/tokens.ts';

export interface TypedStatement {
  /** The tokens before the colon, or all of them if there is none yet. */
  head: MappingToken[];
  /** The tokens after the colon. */
  path: MappingToken[] | undefined;
  /** The name after the last ENTITY up to here. */
  entityName: string | undefined;
}

const STARTERS = ['ENTITY', 'PATH', 'SHARED', 'SUBTYPE_CONSTRAINT', 'DEFAULT', 'FIX', 'CHOICE'];
const CLOSERS: Record<string, string> = { '{': '}', '!{': '}', '?{': '}', '(': ')', '[': ']', '<': '>' };

/** The statement that the offset lies in. It ends at its semicolon, or where the next one visibly starts. */
export function statementAt(text: string, offset: number): TypedStatement {
  const tokens = tokenize(text).slice(0, -1);
  const start = tokens.findLastIndex((token) => token.text === ';' && token.end <= offset) + 1;
  const colon = tokens.findIndex((token, at) => at >= start && (token.text === ':' || token.text === ';'));
  const isEnd = ({ text }: MappingToken, at: number): boolean =>
    at >= start &&
    (text === ';' || (at > start && STARTERS.includes(text)) || (at > colon && tokens[at + 1]?.text === ':'));
  const end = tokens.findIndex(isEnd);
  const own = tokens.slice(start, end < 0 ? undefined : end);
  const headLength = own.findIndex(({ text }) => text === ':');
  const entity = tokens.slice(0, start + 1).findLastIndex(({ text }) => text === 'ENTITY');
  return {
    head: headLength < 0 ? own : own.slice(0, headLength),
    path: headLength < 0 ? undefined : own.slice(headLength + 1),
    entityName: entity < 0 ? undefined : tokens[entity + 1]?.text,
  };
}

/** The ARM entity that the statement belongs to, and its attribute if it maps one. A PATH belongs to none. */
export function subjectOf(
  { mapping }: FileScope,
  { head, entityName }: TypedStatement,
): { entity?: Entity; slot?: Slot } {
  const entity = head[0]?.text === 'PATH' ? undefined : mapping.arm.entityNamed(entityName ?? '');
  return {
    entity,
    slot: entity && head[0]?.kind === 'name' ? mapping.arm.typeOf(entity).slotNamed(head[0].text) : undefined,
  };
}

/** A checker for the statement's path. The path of an attribute must start at its entity's MIM element. */
export function checkerFor(scope: FileScope, statement: TypedStatement): PathChecker {
  const { entity } = subjectOf(scope, statement);
  const starts = entity && statement.head[0]?.text !== 'ENTITY' ? elementEntitiesOf(scope.mapping, entity) : [];
  return new PathChecker(scope.mapping.mim, starts, scope.longForm);
}

/**
 * Parses the start of a path, with the brackets that are still open closed, and expands its calls.
 * @throws ClauseFault
 */
export function parseUnfinished(tokens: readonly MappingToken[], { paths }: FileScope): PathSyntax {
  const open: string[] = [];
  for (const { text, kind } of tokens) {
    if (kind !== 'symbol') continue;
    if (text in CLOSERS) open.push(CLOSERS[text]!);
    else if (text === open.at(-1)) open.pop();
  }
  const end = tokens.at(-1)?.end ?? 0;
  const closers = open.reverse().map((text): MappingToken => ({ kind: 'symbol', text, start: end, end }));
  return expandCalls(parsePath(new Tokens([...tokens, ...closers, { kind: 'end', text: '', start: end, end }])), paths);
}
