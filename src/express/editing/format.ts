/**
 * Lays a schema out by changing only the blanks between its tokens and remarks, and the case of its keywords. It adds
 * line breaks but takes none away, since an author's breaks in a long rule show its structure.
 */
import type { Span } from '../../text/source.ts';
import { EDITION_2_KEYWORDS } from '../keywords.ts';
import { lex, type Token } from '../lexer.ts';
import { Indentation } from './indentation.ts';
import { isSpaceBefore } from './spacing.ts';
import { lineEndOf, type TextEdit } from './text-edit.ts';

const INDENT = '  ';
const WIDTH = 100;
const BREAK_BEFORE = new Set(['AND', 'OR', 'XOR', 'ANDOR', 'BASED_ON', '||']);
const BREAK_AFTER = new Set([',', '|']);

/** A token or a remark. */
interface Piece extends Span {
  /** Its index among the tokens; undefined for a remark. */
  index: number | undefined;
  breaksBefore: number;
  /** Its line has a remark after a token. Such a line is not split, so that the remark stays with what it describes. */
  remarked: boolean;
}

/** The text must have no syntax error. */
export function formatEdits(text: string): TextEdit[] {
  const { tokens, remarks } = lex(text);
  const pieces = piecesOf(text, tokens.slice(0, -1), remarks);
  const layout = new Layout(tokens, pieces);
  const lineEnd = lineEndOf(text);
  const edits: TextEdit[] = [];
  const write = (start: number, end: number, wanted: string): void => {
    if (text.slice(start, end) !== wanted) edits.push({ start, end, text: wanted });
  };

  let written = 0;
  for (const [position, { start, end, index }] of pieces.entries()) {
    write(written, start, layout.blanksBefore(position).replaceAll('\n', lineEnd));
    if (index !== undefined && isKeyword(tokens, index)) write(start, end, tokens[index]!.text);
    written = end;
  }
  write(written, text.length, lineEnd);
  return edits;
}

function piecesOf(text: string, tokens: readonly Token[], remarks: readonly Span[]): Piece[] {
  const piece = ({ start, end }: Span, index?: number): Piece => ({
    start,
    end,
    index,
    breaksBefore: 0,
    remarked: false,
  });
  const pieces = [...tokens.map(piece), ...remarks.map((remark) => piece(remark))].sort((a, b) => a.start - b.start);
  const lines: Piece[][] = [];
  for (const [position, current] of pieces.entries()) {
    current.breaksBefore = text.slice(pieces[position - 1]?.end ?? 0, current.start).match(/\r\n?|\n/g)?.length ?? 0;
    if (position === 0 || current.breaksBefore > 0) lines.push([]);
    lines.at(-1)!.push(current);
  }
  for (const line of lines) {
    const remarked = line.some(({ index }, position) => index === undefined && line[position - 1]?.index !== undefined);
    for (const member of line) member.remarked = remarked;
  }
  return pieces;
}

/** The words that the 2004 edition added may be names, and are left as written where they could be. */
function isKeyword(tokens: readonly Token[], index: number): boolean {
  const [token, next] = [tokens[index]!, tokens[index + 1]!];
  if (!EDITION_2_KEYWORDS.has(token.text)) return token.kind === 'keyword';
  return next.kind === 'name' || ['(', 'SELECT', 'ENUMERATION', 'GENERIC_ENTITY'].includes(next.text);
}

class Layout {
  private readonly indentation = new Indentation();
  private level = 0;
  private column = 0;
  private wantsEmptyLine = false;
  private clauseKeyword = '';

  constructor(
    private readonly tokens: readonly Token[],
    private readonly pieces: readonly Piece[],
  ) {}

  /** Returns the blanks that belong before a piece. It must be called for each piece in turn. */
  blanksBefore(position: number): string {
    const piece = this.pieces[position]!;
    const token = piece.index === undefined ? undefined : this.tokens[piece.index];
    const blanks = position === 0 ? '' : this.startsLine(position) ? this.newLine(piece, token) : this.space(position);
    this.column += piece.end - piece.start;
    if (token) this.pass(token, this.tokens[piece.index! + 1]!);
    return blanks;
  }

  private startsLine(position: number): boolean {
    const { index, breaksBefore, remarked } = this.pieces[position]!;
    if (breaksBefore > 0) return true;
    if (index === undefined || remarked) return false;
    if (this.indentation.atClauseStart || this.startsSubsuper(index)) return true;
    return this.mayBreakBefore(index) && this.column + this.widthUpToNextBreak(position) > WIDTH;
  }

  private startsSubsuper(index: number): boolean {
    const { text } = this.tokens[index]!;
    return (
      text === 'SUBTYPE' || text === 'ABSTRACT' || (text === 'SUPERTYPE' && this.tokens[index - 1]!.text !== 'ABSTRACT')
    );
  }

  private mayBreakBefore(index: number): boolean {
    return BREAK_BEFORE.has(this.tokens[index]!.text) || BREAK_AFTER.has(this.tokens[index - 1]?.text ?? '');
  }

  private widthUpToNextBreak(position: number): number {
    let width = 0;
    for (let next = position; next < this.pieces.length; next++) {
      const { index, start, end, breaksBefore } = this.pieces[next]!;
      if (index === undefined) break;
      if (next > position && (breaksBefore > 0 || this.mayBreakBefore(index) || this.startsSubsuper(index))) break;
      width += end - start + Number(isSpaceBefore(this.tokens, index, undefined));
      if ([';', 'THEN', 'BEGIN', 'OF'].includes(this.tokens[index]!.text)) break;
    }
    return width;
  }

  private newLine({ breaksBefore }: Piece, token: Token | undefined): string {
    const breaks = this.wantsEmptyLine || breaksBefore > 1 ? '\n\n' : '\n';
    this.wantsEmptyLine = false;
    this.level = this.indentation.levelOf(token);
    this.column = this.level * INDENT.length;
    return breaks + INDENT.repeat(this.level);
  }

  private space(position: number): string {
    const { index } = this.pieces[position]!;
    const isBesideRemark = index === undefined || this.pieces[position - 1]!.index === undefined;
    const space = isBesideRemark || isSpaceBefore(this.tokens, index, this.indentation.bracket) ? ' ' : '';
    this.column += space.length;
    return space;
  }

  private pass(token: Token, next: Token): void {
    const { indentation } = this;
    if (indentation.atClauseStart) this.clauseKeyword = token.text;
    indentation.pass(token, this.level);
    const isAmongInterfaces = [this.clauseKeyword, next.text].every((text) => text === 'USE' || text === 'REFERENCE');
    this.wantsEmptyLine = indentation.atClauseStart && indentation.block === undefined && !isAmongInterfaces;
  }
}
