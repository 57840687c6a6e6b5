import { Byte, describeAt, isBlank, isDigit, isExponentMark, isLineEnd, textOf } from '../ascii.ts';
import { ReadFault, nestingFault, refuseIfOversize } from '../faults.ts';
import { LIMITS } from '../limits.ts';
import { StringCache } from '../string-cache.ts';

/** A JSON value with its place. A number keeps its text, which tells `3` from `3.0` and holds any integer. */
export type JsonNode = { offset: number } & (
  | { kind: 'null' }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'number'; text: string }
  | { kind: 'string'; value: string }
  | { kind: 'array'; items: JsonNode[] }
  | { kind: 'object'; members: Map<string, JsonNode> }
);

export type JsonOf<Kind extends JsonNode['kind']> = Extract<JsonNode, { kind: Kind }>;

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** The levels of a dataset around and inside a value, which do not count towards the nesting limit. */
const ENCLOSING_LEVELS = 5;

/** Parses JSON (RFC 8259) from UTF-8 bytes. Unlike `JSON.parse`, it says where a fault is and takes any length. */
export class JsonParser {
  at = 0;

  private readonly texts: StringCache;
  private valueStart = 0;
  private keepsMembers = true;

  constructor(readonly bytes: Uint8Array) {
    this.texts = new StringCache(bytes);
  }

  /** Moves to the next token, and gives its first byte. */
  peek(): number {
    while (isBlank(this.bytes[this.at] ?? Byte.end)) this.at++;
    return this.bytes[this.at] ?? Byte.end;
  }

  unexpected(wanted: string): ReadFault {
    return new ReadFault(this.at, `expected ${wanted}, but found ${describeAt(this.bytes, this.at)}`);
  }

  value(): JsonNode {
    this.valueStart = this.at;
    return this.node(0);
  }

  /** Checks a value without keeping its members, so that one of any length takes no memory. Gives its offset. */
  skip(): number {
    this.keepsMembers = false;
    const { offset } = this.value();
    this.keepsMembers = true;
    return offset;
  }

  /** Steps into an array or object, and gives whether it has a first member. */
  enter(opener: number, closer: number): boolean {
    if (!this.accept(opener)) throw this.unexpected(`"${String.fromCharCode(opener)}"`);
    return !this.accept(closer);
  }

  /** After a member, gives whether there is another. */
  hasNext(closer: number): boolean {
    if (this.accept(closer)) return false;
    if (!this.accept(Byte.comma)) throw this.unexpected(`"," or "${String.fromCharCode(closer)}"`);
    return true;
  }

  /** A member's name and its colon. The same name twice would lose a value in silence. */
  key(earlier: ReadonlyMap<string, unknown>): string {
    if (this.peek() !== Byte.quote) throw this.unexpected('a name in double quotes');
    const start = this.at;
    const key = this.string();
    if (earlier.has(key)) throw new ReadFault(start, `the object has ${JSON.stringify(key)} twice`);
    if (!this.accept(Byte.colon)) throw this.unexpected('":"');
    return key;
  }

  private accept(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  private node(depth: number): JsonNode {
    const byte = this.peek();
    const offset = this.at;
    if (depth > LIMITS.nesting + ENCLOSING_LEVELS) throw nestingFault(offset);
    refuseIfOversize(this.valueStart, offset);
    if (byte === Byte.quote) return { offset, kind: 'string', value: this.string() };
    if (byte === Byte.openBrace) return { offset, kind: 'object', members: this.members(depth + 1) };
    if (byte === Byte.openBracket) return { offset, kind: 'array', items: this.items(depth + 1) };
    if (isDigit(byte) || byte === Byte.minus) return { offset, kind: 'number', text: this.number() };
    if (this.acceptWord('null')) return { offset, kind: 'null' };
    if (this.acceptWord('true')) return { offset, kind: 'boolean', value: true };
    if (this.acceptWord('false')) return { offset, kind: 'boolean', value: false };
    throw this.unexpected('a JSON value');
  }

  private members(depth: number): Map<string, JsonNode> {
    const members = new Map<string, JsonNode>();
    for (let more = this.enter(Byte.openBrace, Byte.closeBrace); more; more = this.hasNext(Byte.closeBrace)) {
      const key = this.key(members);
      const node = this.node(depth);
      if (this.keepsMembers) members.set(key, node);
    }
    return members;
  }

  private items(depth: number): JsonNode[] {
    const items: JsonNode[] = [];
    for (let more = this.enter(Byte.openBracket, Byte.closeBracket); more; more = this.hasNext(Byte.closeBracket)) {
      const node = this.node(depth);
      if (this.keepsMembers) items.push(node);
    }
    return items;
  }

  private acceptWord(word: string): boolean {
    for (let at = 0; at < word.length; at++) if (this.bytes[this.at + at] !== word.charCodeAt(at)) return false;
    this.at += word.length;
    return true;
  }

  private number(): string {
    const start = this.at;
    while (isInNumber(this.bytes[this.at] ?? Byte.end)) this.at++;
    const text = this.texts.of(start, this.at);
    if (!NUMBER.test(text)) throw new ReadFault(start, 'this is no JSON number, such as 3, -0.5 or 2e-11');
    return text;
  }

  private string(): string {
    const { bytes } = this;
    const start = this.at;
    let escaped = false;
    let end = start + 1;
    for (let byte = bytes[end] ?? Byte.end; byte !== Byte.quote; byte = bytes[++end] ?? Byte.end) {
      if (byte === Byte.end || isLineEnd(byte)) throw new ReadFault(start, 'the string is not closed on its line');
      if (byte < Byte.space) throw new ReadFault(end, 'a control character in a string must be escaped, as in \\t');
      if (byte !== Byte.backslash) continue;
      escaped = true;
      end++;
    }
    this.at = end + 1;
    refuseIfOversize(start, end);
    if (!escaped) return this.texts.of(start + 1, end);
    try {
      return JSON.parse(textOf(bytes, start, this.at)) as string;
    } catch {
      throw new ReadFault(start, 'a backslash in this string begins no escape. Write it as \\\\');
    }
  }
}

function isInNumber(byte: number): boolean {
  return isDigit(byte) || isExponentMark(byte) || byte === Byte.dot || byte === Byte.minus || byte === Byte.plus;
}

const KIND_NAMES = {
  null: 'null',
  boolean: 'true or false',
  number: 'a number',
  string: 'a string',
  array: 'an array',
  object: 'an object',
};

/** Throws a `ReadFault` unless the node is of this kind. */
export function asKind<Kind extends JsonNode['kind']>(node: JsonNode, kind: Kind, subject: string): JsonOf<Kind> {
  if (node.kind === kind) return node as JsonOf<Kind>;
  throw new ReadFault(node.offset, `${subject} must be ${KIND_NAMES[kind]}, but is ${KIND_NAMES[node.kind]}`);
}

export function memberOf<Kind extends JsonNode['kind']>(
  object: JsonOf<'object'>,
  key: string,
  kind: Kind,
): JsonOf<Kind> | undefined {
  const node = object.members.get(key);
  return node && asKind(node, kind, `"${key}"`);
}

export function requiredMemberOf<Kind extends JsonNode['kind']>(
  object: JsonOf<'object'>,
  key: string,
  kind: Kind,
): JsonOf<Kind> {
  const node = memberOf(object, key, kind);
  if (!node) throw new ReadFault(object.offset, `"${key}" is missing`);
  return node;
}
