import {
  ClauseFault,
  SIGNS,
  type CallSyntax,
  type ConstraintSyntax,
  type GroupSyntax,
  type PathItemSyntax,
  type Literal,
  type PathSyntax,
  type TermSyntax,
} from './syntax.ts';
import { unquote, type Tokens } from './tokens.ts';

const DEEPEST_NESTING = 32;
const CONSTRAINT_MODES = { '{': 'required', '!{': 'forbidden', '?{': 'preferred' } as const;
const CLOSERS = { '(': ')', '[': ']', '<': '>' } as const;

/** A reference path is a flat run of names and signs; the checker works out what each means in its place. */
export function parsePath(tokens: Tokens, depth = 0): PathSyntax {
  if (depth > DEEPEST_NESTING)
    throw new ClauseFault(tokens.peek(), `Brackets are nested more than ${DEEPEST_NESTING} deep`);
  const path: PathSyntax = [];
  for (let next = item(tokens, depth); next; next = item(tokens, depth)) path.push(next);
  return path.length > 0 ? path : tokens.fail('a reference path');
}

export function parseOperand(tokens: Tokens): TermSyntax | Literal {
  return literal(tokens) ?? term(tokens);
}

function item(tokens: Tokens, depth: number): PathItemSyntax | undefined {
  const token = tokens.peek();
  if (token.kind === 'unclosed-string') tokens.fail('a string');
  const sign = SIGNS.find((sign) => tokens.accept(sign));
  if (sign) return { kind: 'sign', sign, start: token.start, end: token.end };
  // A name before a colon starts the next clause, so it is the semicolon that is missing.
  if (token.kind === 'name') return tokens.peek(1).text === ':' ? undefined : term(tokens);
  switch (token.text) {
    case '{':
    case '!{':
    case '?{':
      return constraint(tokens, CONSTRAINT_MODES[token.text], depth);
    case '(':
    case '[':
    case '<':
      return group(tokens, token.text, depth);
    case '|':
      return supertype(tokens);
    case '@':
      return call(tokens);
    default:
      return literal(tokens);
  }
}

function term(tokens: Tokens): TermSyntax {
  const name = tokens.name('a name');
  const attribute = tokens.accept('.') && tokens.name(`an attribute of ${name.text}`);
  return { kind: 'term', name, attribute, member: attribute && member(tokens), start: name.start, end: tokens.end };
}

function member(tokens: Tokens): TermSyntax['member'] {
  const { text } = tokens.peek(1);
  if (!tokens.at('[') || !/^(?:[in]|\d+)$/.test(text) || tokens.peek(2).text !== ']') return undefined;
  ['[', text, ']'].forEach((part) => tokens.expect(part));
  return /\d/.test(text) ? Number(text) : 'i';
}

function supertype(tokens: Tokens): TermSyntax {
  tokens.take();
  const inner = term(tokens);
  tokens.expect('|', 'after the supertype');
  return inner;
}

function literal(tokens: Tokens): Literal | undefined {
  const token = tokens.peek();
  const taken = (type: Literal['type'], value: string): Literal => {
    tokens.take();
    return { kind: 'literal', type, value, start: token.start, end: token.end };
  };
  if (token.kind === 'string') return taken('string', unquote(token));
  if (token.kind === 'number') return taken('number', token.text);
  if (token.kind === 'item') return taken('item', token.text.slice(1, -1));
  if (tokens.at('TRUE', 'FALSE')) return taken('item', token.text);
  if (tokens.at('SELF')) return taken('self', token.text);
  return tokens.at('INDEX') ? taken('index', token.text) : undefined;
}

function constraint(tokens: Tokens, mode: ConstraintSyntax['mode'], depth: number): ConstraintSyntax {
  const { start } = tokens.take();
  const path = parsePath(tokens, depth + 1);
  return { kind: 'constraint', mode, path, start, end: tokens.expect('}', 'to close the constraint').end };
}

function group(tokens: Tokens, opener: keyof typeof CLOSERS, depth: number): GroupSyntax {
  const { start } = tokens.peek();
  const sections: PathSyntax[] = [];
  while (tokens.accept(opener)) {
    sections.push(parsePath(tokens, depth + 1));
    tokens.expect(CLOSERS[opener], 'to close the section');
  }
  const repeat = tokens.accept('*') !== undefined;
  return { kind: opener === '(' ? 'alternatives' : 'all', sections, repeat, start, end: tokens.end };
}

function call(tokens: Tokens): CallSyntax {
  const { start } = tokens.take();
  const name = tokens.name('the name of a PATH');
  // After a space, a parenthesis opens an alternative.
  const hasArguments = tokens.peek().start === name.end && tokens.accept('(');
  const values = hasArguments ? tokens.separated(() => parseOperand(tokens)) : [];
  if (hasArguments) tokens.expect(')', 'after the arguments');
  return { kind: 'call', name, arguments: values, start, end: tokens.end };
}
