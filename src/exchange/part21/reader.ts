import { Dataset } from '../../dataset/dataset.ts';
import { schemaNamesOf, type Header, type HeaderEntity } from '../../dataset/header.ts';
import { PLAIN_SECTIONS, type DataSection } from '../../dataset/sections.ts';
import { forEachReference } from '../../dataset/value.ts';
import type { Work } from '../../dataset/work.ts';
import { Byte, isBlank, isLetter, isLineEnd, textOf } from '../ascii.ts';
import { attempt, ReadFault, FatalReadFault, refuseIfOversize, type FaultLog } from '../faults.ts';
import { checkHeader, withEmptyListsFilled } from '../header-check.ts';
import { objectIdentifierFault } from '../object-identifier.ts';
import { BYTES_PER_SLICE, type ReaderInput } from '../reader-input.ts';
import type { ByteRange } from '../source-file.ts';
import { Parser } from './parser.ts';
import { AFTER_BROKEN_ENTRY, AFTER_BROKEN_HEADER_ENTITY, skipBroken } from './recovery.ts';
import { SectionChecks } from './section-checks.ts';
import { Part21Store } from './store.ts';

const START = 'ISO-10303-21';
const END = 'END-ISO-10303-21';

export function readPart21(reading: ReaderInput): Work<Dataset> {
  return new SectionReader(reading).exchangeFile();
}

/** The sections of an exchange file. Whatever is wrong after its first word is reported, and reading goes on. */
class SectionReader {
  private readonly parser: Parser;
  private readonly log: FaultLog;
  private readonly leading: string[] = [];
  private readonly data: DataSection[] = [];
  private readonly headerRanges: ByteRange[] = [];
  private headerEnd = 0;
  /** The offset of the word that ends the last data section so far. */
  private dataEnd: number | undefined;
  private fileEnd: number | undefined;

  constructor(private readonly reading: ReaderInput) {
    this.parser = new Parser(reading.bytes);
    this.log = reading.log;
    this.parser.onWarning = (offset, message) => this.log.add('warning', 'syntax', offset, message);
  }

  /** "ISO-10303-21;" header_section [ anchor_section ] [ reference_section ] { data_section } "END-ISO-10303-21;" */
  *exchangeFile(): Work<Dataset> {
    const { bytes, file } = this.reading;
    if (!this.acceptWord(START)) {
      const { offset, message } = this.parser.unexpected(`"${START};"`);
      throw new FatalReadFault(new ReadFault(offset, `this is neither a Part 21 file nor a JSON dataset: ${message}`));
    }
    this.semicolon();
    const header = this.headerSection();
    const { view, longNameOf } = this.reading.chooseSchema(schemaNamesOf(header), header);
    const wrongIdentifier = view && objectIdentifierFault(header, view.schema);
    const fileSchema = this.headerRanges[header.findIndex(({ name }) => name === 'FILE_SCHEMA')];
    if (wrongIdentifier) this.log.add('warning', 'header', fileSchema?.start ?? 0, wrongIdentifier);
    const store = new Part21Store(bytes, this.log, longNameOf);
    const checks = new SectionChecks(header, this.log);
    const trailing = (yield* this.sections(store, checks)) ? this.signatureSections() : [];
    checks.conclude((id) => store.ids.indexOf(id) >= 0);

    const { leading, headerRanges, headerEnd } = this;
    const hasData = this.data.length > 0 || store.ids.length > 0;
    const dataEnd = this.dataEnd ?? this.fileEnd ?? bytes.length;
    this.reading.onOutline({ store, header, headerRanges, headerEnd, dataEnd, hasData });
    const externalIds = new Set(checks.externalIds.keys());
    const data = this.data.length > 0 ? this.data : PLAIN_SECTIONS.data;
    const sections = { leading, data, fragments: store.fragments, trailing, externalIds };
    return new Dataset(view, { header, sections, store, file });
  }

  /** "HEADER;" { keyword "(" [ parameter_list ] ")" ";" } "ENDSEC;" */
  private headerSection(): Header {
    const { parser, log } = this;
    const start = parser.at;
    if (this.acceptWord('HEADER')) this.semicolon();
    else log.addFault(parser.unexpected('"HEADER;"'));

    const header: HeaderEntity[] = [];
    while (!this.atHeaderEnd()) {
      const offset = parser.at;
      const entity = attempt(() => this.headerEntity());
      if (entity instanceof ReadFault) {
        log.addFault(entity);
        skipBroken(parser, offset, AFTER_BROKEN_HEADER_ENTITY);
      } else {
        header.push(entity);
        // Where the semicolon is missing, the parser has gone on to the next token.
        let end = parser.at;
        while (isBlank(parser.bytes[end - 1]!)) end--;
        this.headerRanges.push({ start: offset, end });
      }
      refuseIfOversize(start, parser.at);
    }
    this.headerEnd = parser.at;
    for (const { severity, message, entity } of checkHeader(header))
      log.add(severity, 'header', entity === undefined ? parser.at : this.headerRanges[entity]!.start, message);
    if (this.acceptWord('ENDSEC')) this.semicolon();
    else if (this.peek() !== Byte.end) log.addFault(parser.unexpected('"ENDSEC;"'));
    return withEmptyListsFilled(header);
  }

  private atHeaderEnd(): boolean {
    const byte = this.peek();
    return byte === Byte.end || byte === Byte.hash || this.isAtWord(['ENDSEC', 'DATA', END]);
  }

  private isAtWord(words: readonly string[]): boolean {
    const start = this.parser.at;
    const found = words.some((word) => this.acceptWord(word));
    this.parser.at = start;
    return found;
  }

  private headerEntity(): HeaderEntity {
    const entity = { name: this.parser.keyword('a header entity'), values: this.parser.parameters() };
    this.semicolon();
    return entity;
  }

  /** Gives whether the file's last word was found. */
  private *sections(store: Part21Store, checks: SectionChecks): Work<boolean> {
    const { parser, log } = this;
    const { length } = parser.bytes;
    let inData = false;
    let sliceEnd = BYTES_PER_SLICE;
    for (let byte = this.peek(); byte !== Byte.end; byte = this.peek()) {
      const start = parser.at;
      const word = isLetter(byte)
        ? ['ENDSEC', 'DATA', 'ANCHOR', 'REFERENCE', END].find((word) => this.acceptWord(word))
        : undefined;
      if (word === undefined) {
        if (!inData && byte === Byte.hash) log.addFault(parser.unexpected('"DATA;"'));
        inData ||= byte === Byte.hash;
        parser.at = store.index(start);
        this.dataEnd = undefined;
      } else {
        if (inData !== (word === 'ENDSEC'))
          log.add(
            'error',
            'syntax',
            start,
            inData ? `expected "ENDSEC;" before ${word}` : 'this ENDSEC closes no section',
          );
        if (inData || word === 'DATA') this.dataEnd = word === 'DATA' ? undefined : start;
        if (word === END) this.fileEnd = start;
        inData = word === 'DATA';
        if (word === 'DATA') this.dataHeading(start, store, checks);
        else if (word === 'ANCHOR' || word === 'REFERENCE') this.keptSection(start, word, checks);
        else this.semicolon();
        if (word === END) return true;
      }
      if (parser.at < sliceEnd) continue;
      sliceEnd = parser.at + BYTES_PER_SLICE;
      yield parser.at / length;
    }
    log.add('error', 'syntax', length, `the file ends without ${END}, so it may have been cut short`);
    return false;
  }

  /** "DATA" [ "(" parameter_list ")" ] ";" */
  private dataHeading(offset: number, store: Part21Store, checks: SectionChecks): void {
    const parsed = this.peek() === Byte.open ? attempt(() => this.parser.parameters()) : undefined;
    if (parsed instanceof ReadFault) this.log.addFault(parsed);
    else this.semicolon();
    const parameters = parsed instanceof ReadFault ? undefined : parsed;
    this.data.push({ parameters, start: this.data.length && store.ids.length });
    store.enterSection(checks.addDataSection(offset, parameters));
  }

  /** An anchor or reference section is checked, and kept as text. */
  private keptSection(start: number, word: 'ANCHOR' | 'REFERENCE', checks: SectionChecks): void {
    const { parser } = this;
    checks.requireEdition(3, start, `the ${word} section`);
    this.semicolon();
    while (this.peek() !== Byte.end && !this.acceptWord('ENDSEC')) {
      const entry = parser.at;
      if (this.isAtWord(['DATA', 'REFERENCE', END])) {
        this.log.addFault(parser.unexpected('"ENDSEC;"'));
        return void this.leading.push(textOf(parser.bytes, start, entry).trimEnd());
      }
      const fault = attempt(() => (word === 'ANCHOR' ? this.anchor(checks) : this.reference(checks)));
      if (fault instanceof ReadFault) {
        this.log.addFault(fault);
        skipBroken(parser, entry, AFTER_BROKEN_ENTRY);
      }
      refuseIfOversize(start, parser.at);
    }
    if (this.peek() !== Byte.end) this.semicolon();
    this.leading.push(textOf(parser.bytes, start, parser.at).trimEnd());
  }

  /** ANCHOR_NAME "=" anchor_item { "{" TAG_NAME ":" anchor_item "}" } ";" */
  private anchor(checks: SectionChecks): void {
    const { parser } = this;
    const start = parser.at;
    checks.addAnchor(start, this.resource('an anchor, such as "<name>=#1;"'));
    parser.expect(Byte.equals);
    const items = [parser.value()];
    while (parser.accept(Byte.openBrace)) {
      parser.peek();
      parser.keyword('the name of a tag');
      parser.expect(Byte.colon);
      items.push(parser.value());
      parser.expect(Byte.closeBrace);
    }
    parser.expect(Byte.semicolon);
    forEachReference(items, (id) => checks.addAnchoredInstance(start, id));
  }

  /** ( ENTITY_INSTANCE_NAME | VALUE_INSTANCE_NAME ) "=" RESOURCE ";" */
  private reference(checks: SectionChecks): void {
    const { parser } = this;
    const start = parser.at;
    const sign = parser.accept(Byte.hash) ? '#' : parser.accept(Byte.at) ? '@' : undefined;
    if (!sign) throw parser.unexpected('a reference, such as "#1=<other.stp#name>;"');
    checks.addExternal(start, sign, parser.id());
    parser.expect(Byte.equals);
    this.resource('an address in angle brackets');
    parser.expect(Byte.semicolon);
  }

  private resource(wanted: string): string {
    if (this.parser.peek() !== Byte.less) throw this.parser.unexpected(wanted);
    return this.parser.through(Byte.greater);
  }

  private signatureSections(): string[] {
    const { parser } = this;
    if (this.peek() === Byte.end) return [];
    const start = parser.at;
    if (!this.acceptWord('SIGNATURE')) {
      this.log.add('warning', 'syntax', start, `the text after ${END} is not read`);
      return [];
    }
    refuseIfOversize(start, parser.bytes.length);
    return [textOf(parser.bytes, start, parser.bytes.length).trimEnd()];
  }

  private semicolon(): void {
    if (this.peek() === Byte.semicolon) this.parser.at++;
    else this.log.addFault(this.parser.unexpected('";"'));
  }

  private acceptWord(word: string): boolean {
    return this.peek() !== Byte.end && this.parser.acceptWord(word);
  }

  /** A comment that is never closed is reported, and taken to end with its line. */
  private peek(): number {
    const { parser } = this;
    for (;;) {
      try {
        return parser.peek();
      } catch (thrown) {
        if (!(thrown instanceof ReadFault)) throw thrown;
        this.log.addFault(thrown);
        while (parser.at < parser.bytes.length && !isLineEnd(parser.bytes[parser.at]!)) parser.at++;
      }
    }
  }
}
