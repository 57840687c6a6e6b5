import { clipped } from '../../text/clipped.ts';
import type { Source, Span } from '../../text/source.ts';
import { finding, type CompilerFinding, type SchemaCode } from '../finding.ts';
import { BUILT_IN_NAMES, EDITION_2_KEYWORDS } from '../keywords.ts';
import { Lexer, type Remark, type Token } from '../lexer.ts';
import { SCHEMA_LIMITS } from '../limits.ts';
import type { Declaration, Name, Named, Reference, Schema } from '../model.ts';

/** Unwinds to the nearest `attempt` once a syntax error has been reported. It never leaves the parser. */
const ABANDON = Symbol('abandon');

const MAX_SYNTAX_ERRORS = 200;

/** Error recovery never skips one of these keywords. */
const BOUNDARIES: ReadonlySet<string> = new Set(
  ['SCHEMA', 'ENTITY', 'TYPE', 'FUNCTION', 'PROCEDURE', 'RULE', 'SUBTYPE_CONSTRAINT', 'CONSTANT'].flatMap((keyword) => [
    keyword,
    `END_${keyword}`,
  ]),
);

const AFTER_A_NAME: ReadonlySet<string> = new Set([':', ';', '=', ',', ')', 'SUBTYPE', 'SUPERTYPE', 'ABSTRACT']);

/** The parser's place in the tokens, and its means to report an error and go on. */
export class Cursor {
  readonly findings: CompilerFinding[] = [];
  /**
   * Declarations with a syntax error in them, and schemas that have lost a part. Names that they lack are not reported.
   */
  readonly damaged = new Set<Declaration | Schema>();
  token: Token;
  /** Where the last token taken ends. */
  end = 0;
  /** Counts unreported follow-on errors too. */
  errorCount = 0;
  /** In the expression being parsed. */
  operatorCount = 0;

  private readonly lexer: Lexer;
  private following: Token | undefined;
  private depth = 0;
  private lastErrorAt = -1;

  constructor(readonly source: Source) {
    this.lexer = new Lexer(source.text);
    this.token = this.lexer.next();
  }

  get remarks(): Remark[] {
    return this.lexer.remarks;
  }

  peek(): Token {
    return (this.following ??= this.lexer.next());
  }

  take(): Token {
    const taken = this.token;
    this.end = taken.end;
    this.token = this.following ?? this.lexer.next();
    this.following = undefined;
    return taken;
  }

  /**
   * Whether the token is this keyword or symbol. Comparing the text is enough, since no name or literal is spelt like
   * one.
   */
  at(text: string): boolean {
    return this.token.text === text;
  }

  atName(): boolean {
    return this.token.kind === 'name' || (this.token.kind === 'keyword' && EDITION_2_KEYWORDS.has(this.token.text));
  }

  /** At the start or end of a declaration or schema, or at the end of the text. */
  atBoundary(): boolean {
    if (this.token.kind !== 'keyword') return this.token.kind === 'end';
    // Before a colon it is a reserved word misused as an attribute's name.
    return BOUNDARIES.has(this.token.text) && this.peek().text !== ':';
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(/^\w/.test(text) ? text : `"${text}"`);
  }

  /** A semicolon missing at the end of a line is reported there, and the next line is still read. */
  semicolon(): void {
    if (this.accept(';')) return;
    const endsLine = /[\r\n]/.test(this.source.text.slice(this.end, this.token.start));
    if (!endsLine || this.token.kind === 'symbol' || this.token.kind === 'invalid') this.fail('";"');
    this.report({ start: this.end, end: this.end }, `Expected ";" before ${describe(this.token)}`);
  }

  /** `END_… ;`. Where it is missing, the construct ends all the same. */
  close(keyword: string): void {
    if (!this.accept(keyword)) this.reportExpected(keyword);
    else if (!this.accept(';'))
      this.attempt(
        () => this.semicolon(),
        () => true,
      );
  }

  name(what: string): Name {
    const { text, key, start, end } = this.takeName(what);
    return { text, key, start, end };
  }

  reference<Target>(what: string): Reference<Target> {
    const { text, key, start, end } = this.takeName(what);
    return { text, key, start, end, target: undefined };
  }

  /** The span is that of the name until the caller widens it. */
  named(what: string): Named {
    const { text, key, start, end } = this.takeName(what);
    return { name: text, key, nameSpan: { start, end }, start, end };
  }

  private takeName(what: string): Token {
    const { kind, text, start, end } = this.token;
    if (kind === 'name') return this.take();
    if (!this.atName()) {
      const standsAsName = BUILT_IN_NAMES.has(text) || AFTER_A_NAME.has(this.peek().text);
      if (kind !== 'keyword' || !standsAsName || this.atBoundary()) this.fail(what);
      this.report(this.token, `${text} is a reserved word, so it cannot be ${what}. Choose another name`);
    }
    return { ...this.take(), text: this.source.text.slice(start, end) };
  }

  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  bracketedList<Item>(item: () => Item): Item[] {
    this.expect('(');
    const items = this.list(item);
    if (!this.accept(')')) this.fail('"," or ")"');
    return items;
  }

  /** Counts one level of nesting. The caller calls `leave` at the end of it. */
  enter(): void {
    if (++this.depth > SCHEMA_LIMITS.nesting) {
      this.abandon(`The text is nested deeper than the limit of ${SCHEMA_LIMITS.nesting} levels`, 'limit');
    }
  }

  leave(): void {
    this.depth--;
  }

  /**
   * Runs `parse`. After an error in it, skips past the next semicolon, or up to a boundary or to where `stopsAt`
   * holds, and returns undefined.
   */
  attempt<Result>(parse: () => Result, stopsAt: () => boolean = () => false): Result | undefined {
    const { depth } = this;
    this.operatorCount = 0;
    try {
      return parse();
    } catch (thrown) {
      if (thrown !== ABANDON) throw thrown;
      this.depth = depth;
      while (!this.atBoundary() && !stopsAt() && this.take().text !== ';');
      return undefined;
    }
  }

  /** Parses one item after another, each with recovery, up to a boundary or one of `closers`. */
  until(closers: ReadonlySet<string>, item: () => void, onError?: (skipped: Span) => void): void {
    const atCloser = (): boolean => closers.has(this.token.text);
    while (!this.atBoundary() && !atCloser()) {
      const first = this.token;
      const parsed = this.attempt(() => (item(), true), atCloser);
      if (this.token === first) this.take();
      if (!parsed) onError?.({ start: first.start, end: this.end });
    }
  }

  fail(expected: string): never {
    this.reportExpected(expected);
    throw ABANDON;
  }

  abandon(message: string, code: SchemaCode): never {
    this.report(this.token, message, code);
    throw ABANDON;
  }

  reportExpected(expected: string): void {
    const { token } = this;
    const last = this.remarks.at(-1);
    if (token.kind === 'end' && last && !last.closed) this.reportUnclosed(last);
    else if (token.kind === 'invalid' && token.text.startsWith("'"))
      this.report(token, 'This string has no closing quote');
    else this.report(token, `Expected ${expected}, but found ${describe(token)}`);
  }

  reportUnclosed(remark: Remark): void {
    this.report({ start: remark.start, end: remark.start + 2 }, 'This remark has no closing "*)". Remarks nest');
  }

  /** A second error at the same token follows from the first, and is left out. */
  report(span: Span, message: string, code: SchemaCode = 'syntax'): void {
    this.errorCount++;
    if (this.lastErrorAt === this.token.start || this.findings.length > MAX_SYNTAX_ERRORS) return;
    this.lastErrorAt = this.token.start;
    this.findings.push(
      this.findings.length < MAX_SYNTAX_ERRORS
        ? finding(this.source, span, 'error', code, message)
        : finding(
            this.source,
            span,
            'error',
            'limit',
            `Syntax errors past the first ${MAX_SYNTAX_ERRORS} are not shown`,
          ),
    );
  }
}

function describe({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the file';
  if (kind === 'keyword') return text;
  const shown = clipped(text, 40);
  return kind === 'string' ? `the string ${shown.replace(/\s+/g, ' ')}` : JSON.stringify(shown);
}
