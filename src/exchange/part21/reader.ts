import { Dataset } from '../../dataset/dataset.ts';
import { schemaNamesOf, type Header, type HeaderEntity } from '../../dataset/header.ts';
import { PLAIN_SECTIONS, type DataSection } from '../../dataset/sections.ts';
import type { Work } from '../../dataset/work.ts';
import { Byte, isLetter, isLineEnd, textOf } from '../ascii.ts';
import { attempt, ReadFault, FatalReadFault, refuseIfOversize, type FaultLog } from '../faults.ts';
import { checkHeader, withEmptyListsFilled } from '../header-check.ts';
import { BYTES_PER_SLICE, type ReaderInput } from '../reader-input.ts';
import { Parser } from './parser.ts';
import { AFTER_BROKEN_HEADER_ENTITY, skipBroken } from './recovery.ts';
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
  private readonly externalIds = new Set<number>();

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
    const { view, longNameOf } = this.reading.chooseSchema(schemaNamesOf(header));
    const store = new Part21Store(bytes, this.log, longNameOf);
    const trailing = (yield* this.sections(store)) ? this.signatureSections() : [];
    const { leading, externalIds } = this;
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
    const offsets: number[] = [];
    while (!this.atHeaderEnd()) {
      const offset = parser.at;
      const entity = attempt(() => this.headerEntity());
      if (entity instanceof ReadFault) {
        log.addFault(entity);
        skipBroken(parser, offset, AFTER_BROKEN_HEADER_ENTITY);
      } else {
        header.push(entity);
        offsets.push(offset);
      }
      refuseIfOversize(start, parser.at);
    }
    for (const { severity, message, entity } of checkHeader(header))
      log.add(severity, 'header', entity === undefined ? parser.at : offsets[entity]!, message);
    if (this.acceptWord('ENDSEC')) this.semicolon();
    else if (this.peek() !== Byte.end) log.addFault(parser.unexpected('"ENDSEC;"'));
    return withEmptyListsFilled(header);
  }

  private atHeaderEnd(): boolean {
    const byte = this.peek();
    const start = this.parser.at;
    const atEnd =
      byte === Byte.end || byte === Byte.hash || ['ENDSEC', 'DATA', END].some((word) => this.acceptWord(word));
    this.parser.at = start;
    return atEnd;
  }

  private headerEntity(): HeaderEntity {
    const entity = { name: this.parser.keyword('a header entity'), values: this.parser.parameters() };
    this.semicolon();
    return entity;
  }

  /** Gives whether the file's last word was found. */
  private *sections(store: Part21Store): Work<boolean> {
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
      } else {
        if (inData !== (word === 'ENDSEC'))
          log.add(
            'error',
            'syntax',
            start,
            inData ? `expected "ENDSEC;" before ${word}` : 'this ENDSEC closes no section',
          );
        inData = word === 'DATA';
        if (word === 'DATA') this.dataHeading(store.ids.length);
        else if (word === 'ANCHOR' || word === 'REFERENCE') this.keptSection(start, word);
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
  private dataHeading(start: number): void {
    const parameters = this.peek() === Byte.open ? attempt(() => this.parser.parameters()) : undefined;
    if (parameters instanceof ReadFault) this.log.addFault(parameters);
    else this.semicolon();
    this.data.push({
      parameters: parameters instanceof ReadFault ? undefined : parameters,
      start: this.data.length && start,
    });
  }

  /** Of an anchor or reference section, only the ids that it declares are interpreted. */
  private keptSection(start: number, word: 'ANCHOR' | 'REFERENCE'): void {
    const { parser } = this;
    const body = parser.at;
    const fault = attempt(() => {
      parser.expect(Byte.semicolon);
      while (!parser.acceptWord('ENDSEC')) {
        if (word === 'REFERENCE' && parser.peek() === Byte.hash) this.externalIds.add(parser.instanceName());
        else if (parser.peek() !== (word === 'ANCHOR' ? Byte.less : Byte.at))
          throw parser.unexpected('an entry or "ENDSEC;"');
        this.skipEntry();
        refuseIfOversize(start, parser.at);
      }
      parser.expect(Byte.semicolon);
    });
    if (fault instanceof ReadFault) {
      this.log.addFault(fault);
      skipBroken(parser, body, /^(?:DATA|REFERENCE)\b/i);
    }
    this.leading.push(textOf(parser.bytes, start, parser.at).trimEnd());
  }

  private skipEntry(): void {
    const { parser } = this;
    for (let byte = parser.peek(); !parser.accept(Byte.semicolon); byte = parser.peek()) {
      if (byte === Byte.end) throw parser.unexpected('";"');
      if (byte === Byte.apostrophe) parser.string();
      else if (byte === Byte.less) parser.through(Byte.greater);
      else parser.at++;
    }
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
