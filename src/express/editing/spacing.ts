/** Whether a space goes between two tokens on one line. */
import { BUILT_IN_NAMES } from '../keywords.ts';
import type { Token } from '../lexer.ts';

const TIGHT_BEFORE = new Set([',', ';', ')', ']', '}', '.', '\\']);
const TIGHT_AFTER = new Set(['(', '[', '{', '.', '\\']);
const CALLED = new Set([...BUILT_IN_NAMES, 'QUERY', 'STRING', 'BINARY', 'REAL']);
const OPERAND_ENDS = new Set([')', ']', '}', '?', 'SELF', 'PI', 'CONST_E', 'TRUE', 'FALSE', 'UNKNOWN']);

/** `bracket` is the innermost one that is open before `tokens[index]`. */
export function isSpaceBefore(tokens: readonly Token[], index: number, bracket: string | undefined): boolean {
  const [earlier, previous, token] = [tokens[index - 2], tokens[index - 1]!, tokens[index]!];
  if (TIGHT_BEFORE.has(token.text) || TIGHT_AFTER.has(previous.text)) return false;
  if (token.text === ':') return bracket !== '[' && !isGeneralized(previous);
  if (previous.text === ':') return bracket !== '[' && !isGeneralized(earlier);
  if (isSign(previous) && !endsOperand(earlier)) return isSign(token);
  if (token.text === '(') return !(CALLED.has(previous.text) || (previous.kind === 'name' && earlier?.text !== 'FROM'));
  if (token.text === '[') return !endsOperand(previous);
  return true;
}

function isGeneralized(token: Token | undefined): boolean {
  return token?.text === 'GENERIC' || token?.text === 'GENERIC_ENTITY' || token?.text === 'AGGREGATE';
}

function isSign({ text }: Token): boolean {
  return text === '-' || text === '+';
}

function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && (OPERAND_ENDS.has(token.text) || (token.kind !== 'symbol' && token.kind !== 'keyword'));
}
