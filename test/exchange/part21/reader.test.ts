import { describe, expect, it } from 'vitest';
import { DERIVED, enumeration, integer, reference, typed } from '../../../src/dataset/value.ts';
import { convert, datasetOf, faultsIn, HEADER, part21, read, recordsIn, workshop } from '../workshop.ts';
import { datasetText } from '../dataset-text.ts';

const valueOf = (text: string) => datasetOf(`#1=BOX(${text});`).get(1)!.values[0];
const raw = String.raw;

describe('strings', () => {
  it.each([
    [raw`'\X2\00C4\X0\S\X2\00D6\X0\'`, 'ÄSÖ'],
    [raw`'a\S\'b'`, 'a§b'],
    [raw`'a\S\''`, 'a§'],
    [raw`'\S\\'`, 'Ü'],
    [raw`'\\S\\'`, '\\S\\'],
    [raw`'\\X\\E9'`, raw`\X\E9`],
    [raw`'\PE\\S\0'`, 'А'],
    [raw`'\PE\''\S\0\PA\\S\0'`, "'А°"],
    [raw`'\PB\\S\1\PC\\S\1\PD\\S\1\PF\\S\G\PG\\S\A\PH\\S\a\PI\\S\P'`, 'ąħąاΑבĞ'],
    [raw`'\X\E9'`, 'é'],
    [raw`'\X4\0001F527\X0\'`, '🔧'],
    [raw`'\X2\D83DDD27\X0\'`, '🔧'],
    [`'it''s'`, "it's"],
    [`''''`, "'"],
    [`'/* ; */ #2=A('`, '/* ; */ #2=A('],
    [`'bro\r\nken'`, 'broken'],
    [`'\\X2\\00\nC4\\X\n0\\'`, 'Ä'],
    [`'\ufeffraw ä🔧'`, '\ufeffraw ä🔧'],
  ])('reads %s', (text, expected) => {
    expect(valueOf(text)).toBe(expected);
    expect(faultsIn(part21(`#1=BOX(${text});`))).toEqual([]);
  });

  it('decodes the directives in a path that is not escaped', () => {
    expect(valueOf(raw`'C:\parts\\X2\00C4\X0\'`)).toBe(raw`C:\parts` + '\\Ä');
  });

  it('starts every string on page A', () => {
    expect(valueOf(raw`('\PE\\S\0','\S\0')`)).toEqual(['А', '°']);
  });

  it.each([
    raw`C:\parts\a`,
    raw`\\server\F\a\b`,
    'C:\\parts\\',
    raw`\X2\00C\X0\.`,
    raw`\X4\00110000\X0\.`,
    raw`\X2\00C4`,
  ])('keeps the text of %s, warns, and loses no instance', (text) => {
    const file = part21(`#1=NOTE('${text}');\n#2=NOTE('next');`);
    expect([...read(file).dataset!.instances()].map(({ values }) => values)).toEqual([[text], ['next']]);
    expect(faultsIn(file)).toEqual(['8:9 warning syntax']);
  });
});

describe('other values', () => {
  it.each([
    ['$', null],
    ['*', DERIVED],
    ['()', []],
    ['((1),())', [[integer(1)], []]],
    ['+007', integer(7)],
    ['-12345678901234567890', { kind: 'integer', value: -12345678901234567000, digits: '-12345678901234567890' }],
    ['-2.E-11', -2e-11],
    ['0.1234567890123456789', 0.12345678901234568],
    ['-0.', -0],
    ['.FINE.', enumeration('FINE')],
    ['LENGTH_MEASURE ( 2. )', typed('LENGTH_MEASURE', 2)],
    ['"23B"', { kind: 'binary', bits: '111011' }],
    ['"0"', { kind: 'binary', bits: '' }],
    ['#7713823082', reference(7713823082)],
    ['(@12,#PI,<a.stp#b>)', ['@12', '#PI', '<a.stp#b>'].map((text) => ({ kind: 'verbatim', text }))],
  ])('reads %s', (text, expected) => {
    expect(valueOf(text)).toEqual(expected);
    expect(faultsIn(part21(`#1=BOX(${text});`))).toEqual([]);
  });

  it.each([
    ['2E-11', 2e-11],
    ['.5', 0.5],
    ['-.5', -0.5],
  ])('accepts the REAL %s, and warns', (text, expected) => {
    expect(valueOf(text)).toBe(expected);
    expect(faultsIn(part21(`#1=BOX(${text});`))).toEqual(['8:8 warning syntax']);
  });
});

describe('the same file, saved otherwise', () => {
  const records = `#1=NOTE('Größe');\n#2=(BOUNDED_SURFACE(2.5)B_SPLINE_SURFACE(3)SURFACE('s'));\n#3=BOX(LENGTH_MEASURE(1.E-7));\n#4=SWITCH(.U.,.FINE.);\n#5=BOX(#1);`;
  const clean = part21(records);
  const betweenTokens = (separator: string) =>
    clean.replace(/'[^']*'|#\d+|[\w.-]+|[(),;=]/g, (token) => `${separator}${token}`);

  it.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['one line', clean.replaceAll('\n', '')],
    ['a line break after every character', [...clean].join('\n')],
    ['blanks between tokens', betweenTokens(' \t')],
    ['comments between tokens', betweenTokens("/* it's; /* here */")],
    ['lower case', clean.replace(/'[^']*'|\w+/g, (token) => (token[0] === "'" ? token : token.toLowerCase()))],
    ['an end-of-file mark', `${clean}\x1a`],
  ])('with %s gives the same result', (name, file) => {
    expect(faultsIn(file)).toEqual(name === 'lower case' ? ['8:4 warning syntax'] : []);
    expect(convert(file, 'stp')).toBe(convert(clean, 'stp'));
    expect(read(file).dataset!.referrersOf(1)).toMatchObject([{ id: 5 }]);
  });

  it('does not take the second byte of a Shift-JIS character for a backslash', () => {
    const file = Buffer.from(part21("#1=NOTE('\x95\x94\x95\x69\x95\x5c');"), 'latin1');
    expect(read(file).dataset!.attributeOf(1, 'text')).toBe('部品表');
    expect(faultsIn(file)).toEqual(['8:10 warning encoding']);
    expect(read(file, { encoding: 'shift_jis' }).diagnostics).toEqual([]);
  });
});

describe('instances', () => {
  it('keep their ids, order and lines', () => {
    const records = `#7713823082=BOX(#9007199254740991);\n#9007199254740991=BOX(#0);\n#0=NOTE('');`;
    const dataset = datasetOf(records);
    expect(recordsIn(datasetText(dataset, 'stp'))).toBe(records);
    expect([0, 1, 2].map((index) => dataset.lineAt(index))).toEqual([8, 9, 10]);
  });

  it('may have short names, which a name in the schema outranks', () => {
    const shortNames = () => new Map(Object.entries({ NT: 'Note', BOX: 'Note', LNM: 'length_measure' }));
    const { dataset } = read(part21(`#1=NT('a');\n#2=BOX(LNM(1.));`), { shortNames });
    expect(recordsIn(datasetText(dataset!, 'stp'))).toBe(`#1=NOTE('a');\n#2=BOX(LENGTH_MEASURE(1.));`);
  });

  it.each([
    [`#1=NOTES('a');`, 'unknown-entity', 'Workshop has no entity NOTES. Did you mean Note?'],
    [
      `#1=!OWN(1.50);`,
      'unknown-entity',
      '!OWN is a user-defined entity, which is outside the schema and is not checked',
    ],
    [`#1=NOTE( 'a', 1.50 );`, 'attribute-count', 'the record must have 1 value (text), but has 2'],
    [`#1=(LABEL()NOTE('a'));`, 'attribute-count', 'the part Label must have 1 value (name), but has 0'],
    [`#1=(NOTE('a')NOTE('b'));`, 'subtype-constraint', 'the complex instance has Note twice'],
    [`#1=(BOUNDED_SURFACE(1.)B_SPLINE_SURFACE(3));`, 'subtype-constraint', expect.stringMatching(/none for Surface$/)],
  ])('that do not fit are kept as they came: %s', (record, code, message) => {
    expect(datasetOf(record).get(1)!.misfit).toMatchObject({ code, message });
    expect(recordsIn(convert(part21(record), 'stp'))).toBe(record);
  });

  it('report a second use of an id, and keep both records', () => {
    const file = part21(`#1=NOTE('a');\n#1=NOTE('b');`);
    expect(read(file).diagnostics).toMatchObject([{ code: 'duplicate-id', line: 9, instance: 1 }]);
    expect(read(file).dataset!.attributeOf(1, 'text')).toBe('a');
    expect(convert(file, 'stp')).toBe(file);
  });
});

describe('a broken record', () => {
  it.each([
    [`#2=NOTE('never closed);`, 1],
    [`#2=NOTE('it's');`, 13],
    [`#2=NOTE('a')`, 1],
    [`#2=NOTE('a';`, 12],
    [`#2=NOTE('a',);`, 13],
    [`#2=NOTE(text);`, 9],
    [`#2=BOX(.FINE);`, 13],
    [`#2=BOX(1.E);`, 11],
    [`#2=BOX("4F");`, 8],
    [`#2=BOX(A(1,2));`, 11],
    [`#2=BOX(/* never closed);`, 8],
    [`#2=();`, 5],
    [`#2 NOTE('a');`, 4],
    [`NOTE('a');`, 1],
  ])('%s is one error at its place, costs no other instance, and is written back', (record, column) => {
    const file = part21(`#1=NOTE('a');\n${record}\n#3=NOTE('c');`);
    const { dataset } = read(file);
    expect(faultsIn(file)).toEqual([`9:${column} error syntax`]);
    expect([1, 3].map((id) => dataset!.attributeOf(id, 'text'))).toEqual(['a', 'c']);
    expect(convert(file, 'stp')).toContain(`\n${record}\n`);
  });

  it('does not bring a record in a comment to life', () => {
    expect(datasetOf(`#1=NOTE(;\n/*\n#2=NOTE('old');\n*/ #3=NOTE('c');`).idsOf(workshop.entityNamed('Note')!)).toEqual([
      3,
    ]);
  });

  it('says what was expected', () => {
    expect(read(part21(`#2=NOTE('a' 'b');`), { file: 'a.stp' }).diagnostics).toEqual([
      {
        severity: 'error',
        code: 'syntax',
        message: `#2: expected "," or ")", but found "'"`,
        file: 'a.stp',
        line: 8,
        column: 13,
        instance: 2,
      },
    ]);
  });

  it('in a file cut short anywhere is an error, and leaves the instances before it', () => {
    const file = part21(`#1=NOTE('a');\n#2=NOTE('b');`).trimEnd();
    for (let length = 0; length < file.length; length++) {
      const { dataset, diagnostics } = read(file.slice(0, length));
      expect(diagnostics).toContainEqual(expect.objectContaining({ severity: 'error', line: expect.any(Number) }));
      if (length >= file.indexOf('#2')) expect(dataset!.attributeOf(1, 'text')).toBe('a');
    }
  });
});

describe('the header', () => {
  const withHeader = (from: string | RegExp, to: string) => part21('', HEADER.replace(from, to));

  it.each([`'workshop { 1 0 10303 214 1 1 1 1 }','OTHER'`, `'OTHER','Workshop{1}'`])(
    'finds the schema in %s',
    (names) => {
      const file = withHeader(`'WORKSHOP'`, names);
      expect(read(file).dataset!.view!.name).toBe('Workshop');
      expect(convert(file, 'stp')).toContain(`FILE_SCHEMA((${names}));`);
    },
  );

  it('gives way to a schema chosen by name', () => {
    const { dataset } = read(withHeader('WORKSHOP', 'OTHER'), { as: 'workshop' });
    expect(datasetText(dataset!, 'stp')).toContain(`FILE_SCHEMA(('WORKSHOP'));`);
  });

  it('may name a schema that is not loaded', () => {
    const file = part21(`#1=THING(1.5,#1);`, HEADER.replace('WORKSHOP', 'OTHER'));
    expect(read(file).dataset).toMatchObject({ view: undefined, schemaName: 'OTHER', size: 1 });
    expect(convert(file, 'stp')).toBe(file);
  });

  it.each([
    [`(''),('')`, `(),()`, ['4:1 warning header', '4:1 warning header']],
    [`(''),('')`, `$,('')`, ['4:1 error header']],
    [`(''),('')`, `(4,5),('')`, ['4:1 error header']],
    [`'2;1'`, `$`, ['3:1 error header']],
    [`,'2;1'`, ``, ['3:1 error header']],
    [`'WORKSHOP'`, ``, ['5:1 error header']],
    [/FILE_NAME.*/, ``, ['6:1 error header']],
    [/(.*)\n(.*)/, `$2\n$1`, ['3:1 error header']],
    [`'2;1'`, `2;1`, ['3:24 error syntax', '6:1 error header']],
  ])('with %s as %s has faults', (from, to, faults) => {
    expect(faultsIn(withHeader(from, to))).toEqual(faults);
  });
});

describe('sections', () => {
  const edition3 = `ISO-10303-21;
HEADER;
${HEADER.replace('2;1', '4;1')}
SECTION_LANGUAGE($,'eng');
ENDSEC;
ANCHOR;
<first> = #1 {note:'ENDSEC; it''s'};
ENDSEC;
REFERENCE;
#9 = <other.stp#it's;here>;
@8 = <other.stp#value>;
ENDSEC;
DATA('one',('WORKSHOP'));
#1=BOX(#9);
ENDSEC;
DATA('two',('WORKSHOP'));
#2=BOX(@8);
ENDSEC;
END-ISO-10303-21;
SIGNATURE
c2lnbmVk
ENDSEC;
`;

  it('of edition 3 are read, and survive both formats', () => {
    const { dataset, diagnostics } = read(edition3);
    expect([diagnostics, dataset!.size, [...dataset!.sections.externalIds]]).toEqual([[], 2, [9]]);
    expect(convert(edition3, 'stp')).toBe(edition3);
    expect(convert(convert(edition3, 'json'), 'stp')).toBe(edition3);
  });

  it.each([
    ['DATA;\n', '7:1 error syntax'],
    ['HEADER;\n', '2:1 error syntax'],
    [/ENDSEC;\n(?=DATA)/, '6:1 error syntax'],
    [/ENDSEC;\n(?=END-)/, '9:1 error syntax'],
  ])('that lack %s are reported and read', (word, fault) => {
    const file = part21(`#1=NOTE('a');`).replace(word, '');
    expect([faultsIn(file), read(file).dataset!.size]).toEqual([[fault], 1]);
  });
});

it.each([
  ['', 1, 1],
  ['\n  Dear colleague', 2, 3],
  ['\x89PNG\r\n', 1, 1],
  ['PK\x03\x04', 1, 1],
])('refuses %j, which is no dataset, with a line and column', (text, line, column) => {
  expect(read(text)).toMatchObject({
    dataset: undefined,
    diagnostics: [{ severity: 'error', code: 'syntax', line, column }],
  });
});
