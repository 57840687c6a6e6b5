import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { file, folder, stepModeler } from './run.ts';

const bytesOf = (name: string) => readFileSync(join(folder, name));

test('check warns of a wrong type, and --strict makes that an error', () => {
  const name = file('typed.exp', "SCHEMA s; ENTITY e; n : INTEGER; WHERE n > 'a'; END_ENTITY; END_SCHEMA;");
  expect(stepModeler(['check', name])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1:40: warning [type]'),
  });
  const strict = stepModeler(['check', name, '--strict', '--format', 'json']);
  expect([strict.status, JSON.parse(strict.stdout).diagnostics]).toMatchObject([
    1,
    [{ severity: 'error', code: 'type' }],
  ]);
});

describe('format', () => {
  const untidy = (remark: string, end = '\n') => `schema s; (* ${remark} *)${end}entity e;end_entity;end_schema;`;
  const tidy = (remark: string, end = '\n') =>
    `SCHEMA s; (* ${remark} *)\n\nENTITY e;\nEND_ENTITY;\n\nEND_SCHEMA;\n`.replaceAll('\n', end);

  test('--check only lists what would change, and a file with a syntax error is left alone', () => {
    const [name, broken] = [file('some/untidy.exp', untidy('a')), 'schema s; entity'];
    file('some/tidy.exp', tidy('b'));
    expect(stepModeler(['format', 'some', '--check'])).toEqual({
      status: 1,
      stdout: `${join(name)}\n1 file would be formatted, 1 unchanged\n`,
      stderr: '',
    });
    expect(String(bytesOf(name))).toBe(untidy('a'));

    file('some/broken.exp', broken);
    expect(stepModeler(['format', 'some'])).toMatchObject({ status: 1, stderr: expect.stringContaining('[syntax]') });
    expect([name, 'some/broken.exp'].map((each) => String(bytesOf(each)))).toEqual([tidy('a'), broken]);
    expect(stepModeler(['format', '--check', name]).status).toBe(0);
  });

  test('keeps the encoding, the byte-order mark and the line ends', () => {
    const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const bytes = (text: string) => Buffer.from(text, 'latin1');
    const variants = {
      'utf-8': [(text) => Buffer.from(text), 'Größe 𝔸', '\r'],
      marked: [(text) => Buffer.from(`\ufeff${text}`), 'Größe', '\r\n'],
      'utf-16le': [utf16, 'Größe 𝔸', '\r\n'],
      'utf-16be': [(text) => utf16(text).swap16(), 'Größe', '\n'],
      'windows-1252': [bytes, 'Gr\xf6\xdfe \x80', '\r\n'],
      // The second bytes of these characters are a backslash, a letter and a no-break space in Latin-1.
      'shift-jis': [bytes, '\x95\x5c\x83\x65\x82\xa0', '\n'],
      damaged: [bytes, '\xc3\xb6\xc3\xb6\xc3\xb6 \xff', '\n'],
    };
    for (const [name, [encode, remark, end]] of Object.entries(variants))
      file(`all/${name}.exp`, encode(untidy(remark, end)));
    expect(stepModeler(['format', 'all'])).toMatchObject({ status: 0, stderr: '' });
    for (const [name, [encode, remark, end]] of Object.entries(variants)) {
      expect(bytesOf(`all/${name}.exp`), name).toEqual(encode(tidy(remark, end)));
    }
  });
});
