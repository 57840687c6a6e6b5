import fc from 'fast-check';
import { gunzipSync, gzipSync, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import type { Dataset } from '../../src/dataset/dataset.ts';
import { applyEdit, type Edit } from '../../src/dataset/edit.ts';
import { withHeaderFields } from '../../src/dataset/header.ts';
import { canWriteInPlace, writeInPlace } from '../../src/exchange/write-in-place.ts';
import { datasetText } from './dataset-text.ts';
import { convert, HEADER, part21, read, viewOfText } from './workshop.ts';

const bytesOf = (dataset: Dataset, options = {}) => Buffer.concat([...writeInPlace(dataset, options)]);

function edited(file: string | Uint8Array, ...edits: Edit[]) {
  const dataset = read(file).dataset!;
  applyEdit(dataset, { kind: 'batch', edits });
  return bytesOf(dataset);
}

const setText = (id: number, value: string): Edit => ({ kind: 'set', id, attribute: 'text', value });
const newNote = (id: number): Edit => ({ kind: 'create', id, entities: ['Note'], attributes: { text: 'new' } });

const RECORDS = `#1 = NOTE ( 'one' ) ; /* kept */
  #2=POINT((1.0E+000,
    2.50));
#3=(SURFACE('s') BOUNDED_SURFACE( 1.50 ) B_SPLINE_SURFACE(3));
#4=NOTE('a');#5=NOTE('b');
#6=BROKEN(;
#7=STRANGE(1.00);`;
const FILE = part21(RECORDS);

describe('writing a file back', () => {
  it('gives the same bytes without an edit, and when edits are undone', () => {
    const dataset = read(FILE).dataset!;
    expect(bytesOf(dataset).toString()).toBe(FILE);
    const deletions = [1, 2, 3, 6, 7].map((id): Edit => ({ kind: 'delete', id }));
    applyEdit(
      dataset,
      applyEdit(dataset, { kind: 'batch', edits: [setText(4, 'x'), newNote(8), ...deletions] }).inverse,
    );
    expect(bytesOf(dataset).toString()).toBe(FILE);
  });

  it.each<[string, Edit, string, string]>([
    ['one value', setText(1, 'ä'), "'one'", String.raw`'\X2\00E4\X0\'`],
    ['a value of a complex instance', { kind: 'set', id: 3, attribute: 'name', value: 't' }, "'s'", "'t'"],
    ['a deleted record and its lines', { kind: 'delete', id: 2 }, '  #2=POINT((1.0E+000,\n    2.50));\n', ''],
    ['a deleted record that shares its line', { kind: 'delete', id: 4 }, "#4=NOTE('a');", ''],
    ['a broken record that is deleted', { kind: 'delete', id: 6 }, '#6=BROKEN(;\n', ''],
    ['a record of another type', { kind: 'retype', id: 5, entities: ['Box'] }, "#5=NOTE('b')", '#5=BOX($)'],
    ['the end of the data for a new record', newNote(8), '1.00);\n', "1.00);\n#8=NOTE('new');\n"],
  ])('changes only %s', (_, edit, before, after) => {
    expect(edited(FILE, edit).toString()).toBe(FILE.replace(before, () => after));
  });

  it('changes only the header entity that was edited', () => {
    const file = FILE.replace("FILE_DESCRIPTION((''),", 'FILE_DESCRIPTION ( (), ');
    const header = withHeaderFields(read(file).dataset!.header, { name: 'x' });
    expect(edited(file, { kind: 'header', header }).toString()).toBe(file.replace("FILE_NAME(''", "FILE_NAME('x'"));
  });

  it("uses the file's line ends, and adds records to a file that is cut short or has no data", () => {
    expect(edited(FILE.replaceAll('\n', '\r\n'), newNote(8)).toString()).toContain("\r\n#8=NOTE('new');\r\nENDSEC;");
    const start = `ISO-10303-21;\nHEADER;\n${HEADER}\nENDSEC;\n`;
    expect(edited(`${start}DATA;#1=NOTE('');`, newNote(8)).toString()).toBe(
      `${start}DATA;#1=NOTE('');\n#8=NOTE('new');\n`,
    );
    expect(edited(`${start}END-ISO-10303-21;`, newNote(8)).toString()).toBe(
      `${start}DATA;\n#8=NOTE('new');\nENDSEC;\nEND-ISO-10303-21;`,
    );
  });

  it.each<[string, (text: string) => Buffer]>([
    ['UTF-8 with a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['Shift-JIS', (text) => Buffer.from(text.replace(/[äö]/g, '\x95\x5c\x83\x7b'), 'latin1')],
  ])('keeps %s', (_, encode) => {
    const file = part21("#1=NOTE('Köln');\n#2=NOTE('Bär');\n#3=NOTE('Bär');\n#4=NOTE('Köln');");
    expect(edited(encode(file), setText(2, 'x'), { kind: 'delete', id: 3 }, newNote(5))).toEqual(
      encode(part21("#1=NOTE('Köln');\n#2=NOTE('x');\n#4=NOTE('Köln');\n#5=NOTE('new');")),
    );
  });

  it('packs the file again if it came in an archive', () => {
    const expected = FILE.replace("'one'", "'x'");
    const gzip = Buffer.from(gzipSync(Buffer.from(FILE)));
    expect(edited(gzip)).toEqual(gzip);
    expect(Buffer.from(gunzipSync(edited(gzip, setText(1, 'x')))).toString()).toBe(expected);
    const zip = edited(zipSync({ 'a/b.stp': Buffer.from(FILE) }), setText(1, 'x'));
    expect(Buffer.from(unzipSync(zip)['a/b.stp']!).toString()).toBe(expected);
  });

  it('rewrites the records whose attributes another schema has moved, and names it only on request', () => {
    const dataset = read(part21("#1 = NOTE('a');\n#2 = LABEL('b');")).dataset!;
    dataset.rebind(
      viewOfText(`SCHEMA next; ENTITY Note; rank : OPTIONAL INTEGER; text : STRING; END_ENTITY;
        ENTITY Label; name : STRING; END_ENTITY; END_SCHEMA;`),
    );
    const expected = part21("#1 = NOTE('a');\n#2 = LABEL('b');").replace("#1 = NOTE('a')", "#1=NOTE($,'a')");
    expect(bytesOf(dataset).toString()).toBe(expected);
    expect(bytesOf(dataset, { renameSchema: true }).toString()).toBe(expected.replace('WORKSHOP', 'NEXT'));
  });

  it('is only for Part 21', () => {
    expect([FILE, convert(FILE, 'json')].map((file) => canWriteInPlace(read(file).dataset!))).toEqual([true, false]);
  });

  it('reads back as the edited dataset, after any edits', () => {
    const id = fc.integer({ min: 1, max: 9 });
    const step = fc.tuple(id, fc.constantFrom('delete', 'note', 'box'), fc.string({ unit: 'grapheme', maxLength: 3 }));
    const property = fc.property(fc.array(step), (steps) => {
      const dataset = read(FILE).dataset!;
      for (const [id, kind, text] of steps) {
        const type = dataset.view!.typeOf(dataset.view!.entityNamed(kind === 'box' ? 'Box' : 'Note')!);
        if (kind === 'delete') dataset.put(id, undefined);
        else dataset.add(type, [text], id);
      }
      expect(convert(bytesOf(dataset), 'stp')).toBe(datasetText(dataset, 'stp'));
    });
    fc.assert(property, { seed: 21, numRuns: 200 });
  });
});
