import type { Name } from '../../express/model.ts';
import type { MappingToken } from './lexer.ts';
import { ClauseFault } from './syntax.ts';

/** The parsers' place in a list of tokens. */
export class Tokens {
  private position = 0;

  constructor(private readonly tokens: readonly MappingToken[]) {}

  peek(ahead = 0): MappingToken {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)]!;
  }

  /** Where the last token taken ends. */
  get end(): number {
    return this.tokens[this.position - 1]?.end ?? 0;
  }

  take(): MappingToken {
    const token = this.peek();
    if (token.kind !== 'end') this.position++;
    return token;
  }

  at(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  accept(text: string): MappingToken | undefined {
    return this.at(text) ? this.take() : undefined;
  }

  expect(text: string, purpose = ''): MappingToken {
    return this.accept(text) ?? this.fail(`${text}${purpose && ` ${purpose}`}`);
  }

  name(what: string): Name {
    if (this.peek().kind !== 'name') this.fail(what);
    const { text, start, end } = this.take();
    return { text, key: text.toLowerCase(), start, end };
  }

  separated<Member>(member: () => Member): Member[] {
    const members = [member()];
    while (this.accept(',')) members.push(member());
    return members;
  }

  fail(expected: string): never {
    const token = this.peek();
    if (token.kind === 'unclosed-string') throw new ClauseFault(token, "This string has no closing '");
    const found = token.kind === 'end' ? 'the end of the file' : token.text.slice(0, 40);
    throw new ClauseFault(token, `Expected ${expected}, but found ${found}`);
  }
}

export function unquote({ text }: MappingToken): string {
  return text.slice(1, -1).replaceAll("''", "'");
}
