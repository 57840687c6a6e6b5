/**
 * Works out what may be written at the cursor. It uses the tokens before it, since text that is being typed seldom
 * parses.
 */
import type { Token } from '../lexer.ts';

export type Context =
  | { kind: 'nothing' }
  | { kind: 'keywords'; keywords: readonly string[] }
  | { kind: 'schema' }
  | { kind: 'import'; from: string; by: 'use' | 'reference' }
  | { kind: 'entity'; keywords: readonly string[] }
  | { kind: 'type'; keywords: readonly string[] }
  | { kind: 'extensible' }
  /** After a dot: an attribute or enumeration item of the expression that the tokens in `of` spell. */
  | { kind: 'member'; of: Token[] }
  | { kind: 'supertype' }
  | { kind: 'own-attribute' }
  | { kind: 'value'; keywords: readonly string[] };

const phrases = (list: string): string[] => list.split(/,\s*/);

const DECLARING = phrases('SCHEMA, ENTITY, TYPE, FUNCTION, PROCEDURE, RULE, SUBTYPE_CONSTRAINT');
const SECTIONS = phrases('DERIVE, INVERSE, UNIQUE, WHERE, LOCAL, END_LOCAL, CONSTANT');
const IN_SCHEMA = [...DECLARING.slice(1), ...phrases('USE FROM, REFERENCE FROM, CONSTANT, END_SCHEMA')];
const IN_ENTITY = phrases('DERIVE, INVERSE, UNIQUE, WHERE, END_ENTITY');
const TYPES = phrases('STRING, INTEGER, REAL, NUMBER, BOOLEAN, LOGICAL, BINARY, SET, LIST, BAG, ARRAY, OF');
const CONSTRUCTED = phrases('SELECT, ENUMERATION OF, EXTENSIBLE, GENERIC_ENTITY');
const IN_EXPRESSION = phrases('SELF, QUERY, AND, OR, XOR, NOT, IN, LIKE, DIV, MOD, TRUE, FALSE, UNKNOWN, PI, CONST_E');
const IN_ALGORITHM = phrases(`IF, THEN, ELSE, END_IF, REPEAT, TO, BY, WHILE, UNTIL, END_REPEAT, CASE, OF, OTHERWISE,
  END_CASE, BEGIN, END, RETURN, ESCAPE, SKIP, ALIAS, END_ALIAS, LOCAL`);

/** `tokens` run from the start of the enclosing declaration, or of the schema, up to the word being typed. */
export function contextAfter(tokens: readonly Token[]): Context {
  const last = tokens.at(-1)?.text;
  if (last === undefined) return { kind: 'keywords', keywords: ['SCHEMA'] };
  if ([...DECLARING, 'AS', 'RENAMED'].includes(last)) return { kind: 'nothing' };
  if (last === '.') return { kind: 'member', of: tokens.slice(0, -1) };
  if (last === '\\') return tokens.at(-2)?.text === 'SELF' ? { kind: 'supertype' } : { kind: 'entity', keywords: [] };

  const { within, section, clause } = whereabouts(tokens);
  switch (within) {
    case undefined:
      return { kind: 'keywords', keywords: ['SCHEMA'] };
    case 'SCHEMA':
      return section === 'CONSTANT' ? inTypedClause(clause, [], ['END_CONSTANT']) : inSchema(clause);
    case 'ENTITY':
      return inEntity(section, clause);
    case 'TYPE':
      return inType(section, clause);
    case 'SUBTYPE_CONSTRAINT':
      return {
        kind: 'entity',
        keywords: phrases('FOR, ABSTRACT SUPERTYPE, TOTAL_OVER, ONEOF, AND, ANDOR, END_SUBTYPE_CONSTRAINT'),
      };
    default:
      return inAlgorithm(within, section, clause);
  }
}

interface Whereabouts {
  /** The keyword of the innermost open declaration. */
  within: string | undefined;
  section: string | undefined;
  /** The tokens since the last semicolon or section keyword. */
  clause: Token[];
}

function whereabouts(tokens: readonly Token[]): Whereabouts {
  const open = ['SCHEMA'];
  let section: string | undefined;
  let clause: Token[] = [];
  for (const token of tokens) {
    const { text } = token;
    const isInParameters = isInBrackets(clause) && ['FUNCTION', 'PROCEDURE'].includes(clause[0]!.text);
    if (text === ';' && !isInParameters) clause = [];
    else if (clause.length === 0 && SECTIONS.includes(text)) section = text;
    else clause.push(token);

    if (DECLARING.includes(text)) open.push(text);
    else if (text === 'END_SCHEMA') open.length = 0;
    else if (text === `END_${open.at(-1)}`) open.pop();
    else if (text !== 'END_CONSTANT') continue;
    section = undefined;
  }
  return { within: open.at(-1), section, clause };
}

function inSchema(clause: readonly Token[]): Context {
  const [first, , from] = clause;
  if (!first) return { kind: 'keywords', keywords: IN_SCHEMA };
  if (first.text !== 'USE' && first.text !== 'REFERENCE') return { kind: 'nothing' };
  if (clause.length === 1) return { kind: 'keywords', keywords: ['FROM'] };
  if (!from) return { kind: 'schema' };
  if (!isInBrackets(clause)) return { kind: 'nothing' };
  return { kind: 'import', from: from.key, by: first.text === 'USE' ? 'use' : 'reference' };
}

function inEntity(section: string | undefined, clause: readonly Token[]): Context {
  if (has(clause, 'ENTITY')) {
    if (!isInBrackets(clause)) {
      return { kind: 'keywords', keywords: phrases('SUBTYPE OF, ABSTRACT SUPERTYPE, SUPERTYPE OF, OF') };
    }
    return { kind: 'entity', keywords: has(clause, 'SUBTYPE') ? [] : phrases('ONEOF, ANDOR, AND') };
  }
  if (section === 'WHERE') return inDomainRule(clause, 'END_ENTITY');
  if (section === 'UNIQUE' && clause.length > 0) return { kind: 'own-attribute' };
  if (section !== 'INVERSE' || !has(clause, ':')) {
    return inTypedClause(clause, section ? [] : ['OPTIONAL'], IN_ENTITY.slice(IN_ENTITY.indexOf(section ?? '') + 1));
  }
  if (clause.at(-1)?.text === 'FOR') return { kind: 'member', of: clause.slice(-2, -1) };
  return { kind: 'entity', keywords: phrases('SET, BAG, OF, FOR') };
}

function inType(section: string | undefined, clause: readonly Token[]): Context {
  if (section === 'WHERE') return inDomainRule(clause, 'END_TYPE');
  if (clause.length === 0) return { kind: 'keywords', keywords: ['WHERE', 'END_TYPE'] };
  if (clause.at(-1)?.text === 'BASED_ON') return { kind: 'extensible' };
  if (has(clause, 'SELECT') && isInBrackets(clause)) return { kind: 'type', keywords: [] };
  if (isInBrackets(clause)) return { kind: 'nothing' };
  if (has(clause, 'BASED_ON')) return { kind: 'keywords', keywords: ['WITH'] };
  if (has(clause, 'SELECT')) return { kind: 'keywords', keywords: ['BASED_ON'] };
  if (has(clause, 'ENUMERATION')) return { kind: 'keywords', keywords: ['OF', 'BASED_ON'] };
  return { kind: 'type', keywords: [...TYPES, ...CONSTRUCTED] };
}

function inAlgorithm(within: string, section: string | undefined, clause: readonly Token[]): Context {
  const generalized = phrases('GENERIC, GENERIC_ENTITY, AGGREGATE');
  if (has(clause, 'RULE')) return { kind: 'entity', keywords: ['FOR'] };
  if (has(clause, within)) {
    const parameter = clause.slice(clause.findLastIndex(({ text }) => text === ';') + 1);
    return inTypedClause(parameter, generalized, []);
  }
  if (section === 'LOCAL' || section === 'CONSTANT') return inTypedClause(clause, generalized, [`END_${section}`]);
  if (section === 'WHERE') return inDomainRule(clause, 'END_RULE');
  const closing = within === 'RULE' ? 'WHERE' : `END_${within}`;
  return { kind: 'value', keywords: [...IN_EXPRESSION, ...IN_ALGORITHM, closing] };
}

/** `name : type [ := expression ]` */
function inTypedClause(clause: readonly Token[], inType: readonly string[], instead: readonly string[]): Context {
  if (has(clause, ':=')) return { kind: 'value', keywords: IN_EXPRESSION };
  if (has(clause, ':')) return { kind: 'type', keywords: [...TYPES, ...inType] };
  return { kind: 'keywords', keywords: clause.length === 0 ? instead : [] };
}

function inDomainRule(clause: readonly Token[], closing: string): Context {
  return { kind: 'value', keywords: clause.length === 0 ? [...IN_EXPRESSION, closing] : IN_EXPRESSION };
}

function has(clause: readonly Token[], text: string): boolean {
  return clause.some((token) => token.text === text);
}

function isInBrackets(clause: readonly Token[]): boolean {
  return clause.reduce((depth, { text }) => depth + (text === '(' ? 1 : text === ')' ? -1 : 0), 0) > 0;
}
