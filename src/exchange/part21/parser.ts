import type { Part, RecordShape } from '../../dataset/shape.ts';
import { DERIVED, reference, type EnumerationValue, type TypedValue, type Value } from '../../dataset/value.ts';
import { Byte, isDigit, isLetter, isLineEnd } from '../ascii.ts';
import { nestingFault, refuseIfOversize } from '../faults.ts';
import { LIMITS } from '../limits.ts';
import type { ByteRange } from '../source-file.ts';
import { Scanner } from './scanner.ts';

export interface ParsedRecord {
  parts: Part[];
  complex: boolean;
  values: Value[];
}

/** The grammar of records and their parameters (ISO 10303-21, table 3). It throws a `ReadFault` at the first error. */
export class Parser extends Scanner {
  /** While this is set, it is told of each reference. */
  onReference: ((id: number) => void) | undefined;

  private readonly longNames = new Map<string, string>();
  private readonly items = new Map<string, EnumerationValue>();
  private recordStart = 0;
  private keepsValues = true;
  /** The length of the last list that was read. */
  private count = 0;
  /** While this is set, it collects the range of each value of a record. */
  private ranges: ByteRange[] | undefined;

  constructor(
    bytes: Uint8Array,
    private readonly resolveShortName: (name: string) => string = (name) => name,
  ) {
    super(bytes);
  }

  longNameOf(keyword: string): string {
    let name = this.longNames.get(keyword);
    if (name === undefined) this.longNames.set(keyword, (name = this.resolveShortName(keyword)));
    return name;
  }

  /** ENTITY_INSTANCE_NAME "=" */
  instanceName(): number {
    if (!this.accept(Byte.hash)) throw this.unexpected('an instance, such as "#1=NAME(…);"');
    const id = this.id();
    this.expect(Byte.equals);
    return id;
  }

  /** ( simple_record | "(" simple_record { simple_record } ")" ) ";" */
  record(): ParsedRecord {
    const record: ParsedRecord = { parts: [], complex: this.accept(Byte.open), values: [] };
    this.recordStart = this.at;
    do this.simpleRecord(record);
    while (record.complex && !this.accept(Byte.close));
    this.expect(Byte.semicolon);
    return record;
  }

  /** Like `record`, with the range of each value in the text. */
  recordWithRanges(): ParsedRecord & { ranges: ByteRange[] } {
    const ranges = (this.ranges = []);
    const record = this.record();
    this.ranges = undefined;
    return { ...record, ranges };
  }

  /** Checks a record without keeping its values, so that one of any length takes no memory. */
  shape(): RecordShape {
    this.keepsValues = false;
    try {
      const { parts, complex } = this.record();
      return { parts, complex };
    } finally {
      this.keepsValues = true;
    }
  }

  /** "(" [ parameter { "," parameter } ] ")" */
  parameters(): Value[] {
    this.recordStart = this.at;
    return this.list([], 0);
  }

  /** One value by itself, as an anchor has it. */
  value(): Value {
    this.recordStart = this.at;
    return this.parameter(0);
  }

  /** keyword "(" [ parameter_list ] ")" */
  private simpleRecord({ parts, values }: ParsedRecord): void {
    this.peek();
    const name = this.longNameOf(this.keyword('the name of an entity'));
    this.list(values, 0);
    parts.push({ name, count: this.count });
  }

  private list(values: Value[], depth: number): Value[] {
    this.expect(Byte.open);
    let count = 0;
    for (let more = this.peek() !== Byte.close; more; more = this.accept(Byte.comma)) {
      const value = this.ranges && depth === 0 ? this.rangedParameter(this.ranges) : this.parameter(depth);
      if (this.keepsValues) values.push(value);
      count++;
      refuseIfOversize(this.recordStart, this.at);
    }
    this.count = count;
    if (!this.accept(Byte.close)) throw this.unexpected('"," or ")"');
    return values;
  }

  private rangedParameter(ranges: ByteRange[]): Value {
    this.peek();
    const start = this.at;
    const value = this.parameter(0);
    // The scanner looks for the rest of a token on the next line, so it may have passed a line end.
    let end = this.at;
    while (isLineEnd(this.bytes[end - 1]!)) end--;
    ranges.push({ start, end });
    return value;
  }

  private parameter(depth: number): Value {
    if (depth > LIMITS.nesting) throw nestingFault(this.at);
    const byte = this.peek();
    switch (byte) {
      case Byte.hash:
        return isDigit(this.advance()) ? this.reference() : { kind: 'verbatim', text: `#${this.keyword('an id')}` };
      case Byte.dollar:
        this.at++;
        return null;
      case Byte.star:
        this.at++;
        return DERIVED;
      case Byte.apostrophe:
        return this.string();
      case Byte.open:
        return this.list([], depth + 1);
      case Byte.dot:
        return isDigit(this.bytes[this.at + 1] ?? Byte.end) ? this.number() : this.enumeration();
      case Byte.quote:
        return this.binary();
      case Byte.at:
        return { kind: 'verbatim', text: `@${isDigit(this.advance()) ? this.id() : this.keyword('an id')}` };
      case Byte.less:
        return { kind: 'verbatim', text: this.through(Byte.greater) };
      default:
        if (isDigit(byte) || byte === Byte.minus || byte === Byte.plus) return this.number();
        return this.typedParameter(depth);
    }
  }

  private reference(): Value {
    const id = this.id();
    this.onReference?.(id);
    return reference(id);
  }

  /** "." UPPER { UPPER | DIGIT } "." */
  private enumeration(): EnumerationValue {
    if (!isLetter(this.advance())) throw this.unexpected('an enumeration item');
    const item = this.keyword('an enumeration item');
    if (this.current() !== Byte.dot) throw this.unexpected(`the dot that closes .${item}`);
    this.at++;
    let value = this.items.get(item);
    if (!value) this.items.set(item, (value = { kind: 'enumeration', item }));
    return value;
  }

  /** keyword "(" parameter ")" */
  private typedParameter(depth: number): TypedValue {
    const start = this.at;
    const type = this.longNameOf(this.keyword('a value'));
    if (!this.accept(Byte.open)) {
      this.at = start;
      throw this.unexpected("a value ('text' needs apostrophes, an .ITEM. dots)");
    }
    const value = this.parameter(depth + 1);
    this.expect(Byte.close);
    return { kind: 'typed', type, value };
  }
}
