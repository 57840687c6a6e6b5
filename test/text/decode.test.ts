import { describe, expect, it } from 'vitest';
import { BytePositions } from '../../src/text/byte-positions.ts';
import { decodeSource, encodingNamed, ENCODINGS } from '../../src/text/decode.ts';
import { positionAt } from '../../src/text/source.ts';

const quoted = (hex: string) => Buffer.concat([Buffer.from("x\n  '"), Buffer.from(hex, 'hex'), Buffer.from("'")]);

describe('decoding', () => {
  const text = 'SCHEMA größe; -- 🔧';

  it.each([
    ['utf-8', Buffer.from(text)],
    ['utf-8', Buffer.from(`\ufeff${text}`)],
    ['utf-16le', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['utf-16le', Buffer.from(text, 'utf16le')],
    ['utf-16be', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['utf-16be', Buffer.from(text, 'utf16le').swap16()],
  ])('reads %s, with or without a byte-order mark, and has nothing to say', (encoding, bytes) => {
    expect(decodeSource('a.exp', bytes)).toEqual({ source: { name: 'a.exp', text }, encoding, diagnostics: [] });
  });

  it.each([
    ['windows-1252', 'c4726765722080', 'Ärger €'],
    ['windows-1252', 'c72047729cdf65', 'Ç Grœße'],
    ['windows-1251', 'c4e5f2e0ebfc20e820e2e0eb', 'Деталь и вал'],
    ['windows-1251', 'c1eeebf2', 'Болт'],
    ['shift_jis', '95949569955c', '部品表'],
    ['shift_jis', '837b838b8367', 'ボルト'],
    ['gb18030', 'c1e3bcfe', '零件'],
    ['euc-kr', 'bacec7b0', '부품'],
    ['euc-kr', 'babcc6ae20c1b6b8b3', '볼트 조립'],
    ['euc-kr', 'beeebcc0baedb8ae', '어셈블리'],
    ['euc-kr', 'baa3beeeb8b520c7cfbfecc2a1', '베어링 하우징'],
    ['euc-kr', 'b1e2babb', '기본'],
    ['koi8-r', 'e4c5d4c1ccd820c920d7c1cc', 'Деталь и вал'],
    ['koi8-r', 'cbcfd2d0d5d320d2c5c4d5cbd4cfd2c1', 'корпус редуктора'],
    ['koi8-r', 'e2cfccd4', 'Болт'],
    ['ibm866', '84a5e2a0abec20a820a2a0ab', 'Деталь и вал'],
    ['ibm866', 'aaaee0afe3e120e0a5a4e3aae2aee0a0', 'корпус редуктора'],
    ['ibm866', '91a1aee0aaa0', 'Сборка'],
    ['windows-1251', 'eaeef0eff3f1', 'корпус'],
    ['windows-1251', 'caced0cfd3d120d0c5c4d3cad2ced0c0', 'КОРПУС РЕДУКТОРА'],
    ['windows-1251', 'c4c5d2c0cbdc', 'ДЕТАЛЬ'],
    ['windows-1251', 'e3e0e9eae0', 'гайка'],
    ['windows-1251', 'd8e0e9e1e0', 'Шайба'],
    ['gb18030', 'd7b0c5e4cce5', '装配体'],
    ['gb18030', 'c2ddcba8', '螺栓'],
    ['gb18030', 'b5d7d7f9', '底座'],
    ['gb18030', 'b3ddc2d6cfe4', '齿轮箱'],
  ])('assumes %s for %s, and warns at the first byte in doubt', (encoding, hex, expected) => {
    const decoded = decodeSource('a.exp', quoted(hex));
    expect(decoded.source.text).toBe(`x\n  '${expected}'`);
    expect(decoded.diagnostics).toEqual([
      {
        severity: 'warning',
        code: 'encoding',
        message: `The file is not UTF-8, so it was read as ${encoding}. If the text looks wrong, choose another encoding`,
        file: 'a.exp',
        line: 2,
        column: 4,
      },
    ]);
  });

  it('reads the syllables that code page 949 adds to EUC-KR', () => {
    expect(decodeSource('a', quoted('81418c63c652b0a1'), 'euc-kr')).toMatchObject({
      source: { text: "x\n  '갂똠힣가'" },
      diagnostics: [],
    });
    expect(decodeSource('a', quoted('b0'), 'euc-kr').source.text).toBe("x\n  '\ufffd'");
  });

  it('takes the chosen encoding without a warning', () => {
    expect(decodeSource('a', quoted('c1eeebf2'), 'latin1')).toMatchObject({
      source: { text: "x\n  'Áîëò'" },
      diagnostics: [],
    });
  });

  it.each([
    ['the chosen encoding does not fit', '61e9', 'utf-8', 5],
    ['UTF-8 has one damaged character', 'c3a4c3b6c3bce9', undefined, 7],
  ])('warns at the damage where %s', (_, hex, chosen, column) => {
    const { encoding, diagnostics } = decodeSource('a', quoted(hex), chosen);
    expect(encoding).toBe('utf-8');
    expect(diagnostics).toMatchObject([{ code: 'encoding', line: 2, column }]);
  });

  it('keeps characters whole in a long file', () => {
    const long = 'aé🔧'.repeat(200_000);
    for (const bytes of [Buffer.from(long), Buffer.from(`\ufeff${long}`, 'utf16le')]) {
      const { source, diagnostics } = decodeSource('a', bytes);
      expect([source.text === long, diagnostics]).toEqual([true, []]);
    }
  });

  it('knows the encodings that it offers, and their other names', () => {
    for (const { name } of ENCODINGS) expect(encodingNamed(name)).toBe(name);
    expect(['cp1251', 'Shift-JIS', 'klingon'].map(encodingNamed)).toEqual(['windows-1251', 'shift_jis', undefined]);
  });
});

it('finds in bytes the positions that the text has', () => {
  const source = { name: 'a', text: `${'é🔧 '.repeat(300)}\r\nb\rc\n`.repeat(3) };
  const positions = new BytePositions(Buffer.from(source.text));
  for (const { index } of [...source.text.matchAll(/[ bc]/g)].reverse())
    expect(positions.at(Buffer.byteLength(source.text.slice(0, index)))).toEqual(positionAt(source, index));
});
