import { NumberColumn } from '../../dataset/column.ts';
import type { RecordStore, ReferenceVisitor } from '../../dataset/record-store.ts';
import { BROKEN_SHAPE, type RecordShape, type SectionSchema } from '../../dataset/shape.ts';
import { forEachReference, type Value } from '../../dataset/value.ts';
import { Byte, textOf } from '../ascii.ts';
import { attempt, ReadFault, refuseIfOversize, type FaultLog } from '../faults.ts';
import { IndexedRecords } from '../indexed-records.ts';
import { LIMITS } from '../limits.ts';
import type { ByteRange } from '../source-file.ts';
import { IdSet } from './id-set.ts';
import { Parser } from './parser.ts';
import { AFTER_BROKEN_INSTANCE, skipBroken } from './recovery.ts';
import { Skimmer } from './skimmer.ts';

/** The instances of a Part 21 file. Indexing checks their syntax, so that parsing one later cannot fail. */
export class Part21Store extends IndexedRecords implements RecordStore {
  /** See `Sections.fragments`. */
  readonly fragments: string[] = [];

  private readonly parser: Parser;
  private readonly skimmer: Skimmer;
  private readonly referred = new IdSet();
  /** The codes of the shapes of plain records, by keyword and then by number of values. */
  private readonly plainCodes = new Map<string, number[]>();
  /** For each index, 1 if the skimmer can read the record. */
  private readonly plain = new NumberColumn(Uint8Array);
  /** By index, where each record that could not be parsed ends. */
  private readonly brokenEnds = new Map<number, number>();
  /** Set while the records belong to a section that names one of several schemas. */
  private section: SectionSchema | undefined;
  private hasReportedLowerCase = false;

  constructor(
    readonly bytes: Uint8Array,
    log: FaultLog,
    longNameOf: (name: string) => string,
  ) {
    super(log);
    this.parser = new Parser(bytes, longNameOf);
    this.skimmer = new Skimmer(bytes, this.parser.texts, this.referred);
  }

  /** Indexes the record at `start`, sound or not, and gives the offset at which to go on. */
  index(start: number): number {
    const end = this.skimmer.skim(start);
    if (end < 0) return this.indexIrregular(start);
    refuseIfOversize(start, end);
    if (this.parser.texts.lowerCaseAt >= 0) this.reportLowerCase(this.skimmer.id);
    if (this.add(this.skimmer.id, this.plainCode(), start)) this.plain.push(1);
    else this.fragments.push(textOf(this.bytes, start, end));
    return end;
  }

  valuesAt(index: number): Value[] {
    if (!this.plain.items[index]) return this.brokenEnds.has(index) ? [] : this.parseWhole(index);
    this.parser.at = this.parametersOffsetAt(index);
    return this.parser.parameters();
  }

  textAt(index: number): string {
    const { start, end } = this.rangeAt(index);
    return textOf(this.bytes, start, end);
  }

  rangeAt(index: number): ByteRange {
    if (!this.brokenEnds.has(index)) this.parseWhole(index);
    return { start: this.offsetAt(index), end: this.brokenEnds.get(index) ?? this.parser.at };
  }

  /** Undefined for a record with a syntax error. */
  parseAt(index: number): ReturnType<Parser['recordWithRanges']> | undefined {
    if (this.brokenEnds.has(index)) return undefined;
    this.parser.at = this.offsetAt(index);
    this.parser.instanceName();
    return this.parser.recordWithRanges();
  }

  /** The records that are indexed from now on are governed by this schema, or by the file's if it is undefined. */
  enterSection(section: SectionSchema | undefined): void {
    this.section = section;
    this.plainCodes.clear();
  }

  forEachReference(index: number, visit: ReferenceVisitor): void {
    if (this.plain.items[index]) this.skimmer.visitReferences(this.parametersOffsetAt(index), visit);
    else this.valuesAt(index).forEach((value, position) => forEachReference(value, (id) => visit(id, position)));
  }

  mayReferTo(test: (id: number) => boolean): boolean {
    return this.referred.some(test);
  }

  private parseWhole(index: number): Value[] {
    this.parser.at = this.offsetAt(index);
    this.parser.instanceName();
    return this.parser.record().values;
  }

  /** A plain record has no comment, so its first bracket opens its parameters. */
  private parametersOffsetAt(index: number): number {
    let at = this.offsetAt(index);
    while (this.bytes[at] !== Byte.open) at++;
    return at;
  }

  private plainCode(): number {
    const { name, count } = this.skimmer;
    let codes = this.plainCodes.get(name);
    if (!codes) this.plainCodes.set(name, (codes = []));
    return (codes[count] ??= this.codeInSection({
      parts: [{ name: this.parser.longNameOf(name), count }],
      complex: false,
    }));
  }

  private codeInSection(shape: RecordShape): number {
    return this.codeOf(this.section ? { ...shape, section: this.section } : shape);
  }

  private indexIrregular(start: number): number {
    const { parser, log } = this;
    let id: number | undefined;
    const warnings: [offset: number, message: string][] = [];
    parser.at = start;
    parser.onWarning = (...warning) => warnings.length < LIMITS.reportedFaults && warnings.push(warning);
    parser.onReference = (id) => this.referred.add(id);
    const shape = attempt(() => {
      id = parser.instanceName();
      return parser.shape();
    });
    parser.onWarning = parser.onReference = undefined;

    if (shape instanceof ReadFault) {
      // What looked like a lower-case name in a broken record is mostly text that lacks its apostrophes.
      if (parser.texts.lowerCaseAt >= start) parser.texts.lowerCaseAt = -1;
      const end = skipBroken(parser, start, AFTER_BROKEN_INSTANCE);
      log.addFault(withinRecord(shape, start, parser.at), id);
      if (id !== undefined && this.addIrregular(id, BROKEN_SHAPE, start)) this.brokenEnds.set(this.ids.length - 1, end);
      else this.fragments.push(textOf(this.bytes, start, end));
      return parser.at;
    }
    for (const [offset, message] of warnings) log.add('warning', 'syntax', offset, message, id);
    if (id === 0) log.add('warning', 'syntax', start, 'an id must be greater than zero', id);
    this.reportLowerCase(id);
    if (!this.addIrregular(id!, shape, start)) this.fragments.push(textOf(this.bytes, start, parser.at));
    return parser.at;
  }

  /** A program that writes lower case does so everywhere, so it is reported once for the file. */
  private reportLowerCase(id: number | undefined): void {
    const { texts } = this.parser;
    if (texts.lowerCaseAt < 0 || this.hasReportedLowerCase) return;
    this.hasReportedLowerCase = true;
    const message =
      'names, enumeration items and the E of an exponent must be in upper case. This is the first that is not; all are read as if they were';
    this.log.add('warning', 'syntax', texts.lowerCaseAt, message, id);
  }

  private addIrregular(id: number, shape: RecordShape, start: number): boolean {
    const added = this.add(id, this.codeInSection(shape), start);
    if (added) this.plain.push(0);
    return added;
  }
}

/** A record that lacks its end runs into the next one, but the fault is its own. */
function withinRecord(fault: ReadFault, start: number, next: number): ReadFault {
  if (fault.offset < next) return fault;
  return new ReadFault(start, 'the record is not finished: look for a missing apostrophe, ")" or ";"');
}
