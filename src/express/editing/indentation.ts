import type { Token } from '../lexer.ts';

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const OPENERS = words(
  'ENTITY TYPE FUNCTION PROCEDURE RULE SUBTYPE_CONSTRAINT CONSTANT LOCAL IF REPEAT CASE BEGIN ALIAS',
);
const SECTIONS = words('DERIVE INVERSE UNIQUE WHERE ELSE');
const LINE_ENDERS = words('THEN BEGIN LOCAL CONSTANT');
const OPENING_BRACKETS = words('( [ {');
const CLOSING_BRACKETS = words(') ] }');

interface Opened {
  text: string;
  /** Of the line on which it was opened. */
  level: number;
}

/** Follows the blocks and brackets of a text that parses, token by token, and tells how deep a line goes. */
export class Indentation {
  /** Whether the next token begins a declaration, an attribute, a rule or a statement. */
  atClauseStart = true;

  private readonly blocks: Opened[] = [];
  private readonly brackets: Opened[] = [];
  private clauseLevel = 0;

  get bracket(): string | undefined {
    return this.brackets.at(-1)?.text;
  }

  get block(): string | undefined {
    return this.blocks.at(-1)?.text;
  }

  /** For a line that starts with this token, or with a remark. */
  levelOf(token?: Token): number {
    const text = token?.text ?? '';
    const bracket = this.brackets.at(-1);
    if (bracket) return bracket.level + (CLOSING_BRACKETS.has(text) ? 0 : 1);
    if (!this.atClauseStart) return this.clauseLevel + (text === 'THEN' ? 0 : 1);
    const block = this.blocks.at(-1);
    if (!block) return 0;
    return block.level + (isCloser(token) || SECTIONS.has(text) ? 0 : 1);
  }

  /** `level` is that of the line on which the token stands. */
  pass(token: Token, level: number): void {
    const { text } = token;
    const isSection = this.atClauseStart && SECTIONS.has(text);
    if (this.atClauseStart) this.clauseLevel = this.levelOf(token);

    if (OPENING_BRACKETS.has(text)) this.brackets.push({ text, level });
    else if (CLOSING_BRACKETS.has(text)) this.brackets.pop();
    else if (OPENERS.has(text))
      this.blocks.push({ text, level: (this.clauseLevel = Math.max(level, this.clauseLevel)) });
    else if (isCloser(token)) this.blocks.pop();

    const endsClause = text === ';' || LINE_ENDERS.has(text) || (text === 'OF' && this.block === 'CASE');
    this.atClauseStart = isSection || (endsClause && this.brackets.length === 0);
  }
}

function isCloser(token: Token | undefined): boolean {
  return token?.kind === 'keyword' && token.text.startsWith('END');
}
