import { gzipSync, strFromU8, strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { archiveKindOf, isArchiveFault, membersOf } from '../../src/text/archive.ts';

const TEXT = 'ISO-10303-21;\n'.repeat(500);

function contentsOf(archive: Uint8Array, limit = 1 << 20) {
  const members = membersOf(archive);
  if (isArchiveFault(members)) return members.fault;
  return members.map((member) => {
    const bytes = member.expand(limit);
    return [member.name, isArchiveFault(bytes) ? bytes.fault : strFromU8(bytes)];
  });
}

const entryOffset = (zip: Uint8Array) => Buffer.from(zip).indexOf('PK\x01\x02');

test('an archive is told by its first bytes', () => {
  const kinds = [zipSync({ a: strToU8('') }), zipSync({}), gzipSync(strToU8('')), strToU8('PK')].map(archiveKindOf);
  expect(kinds).toEqual(['zip', 'zip', 'gzip', undefined]);
});

test('a zip lists its files, deflated or stored, without folders and resource forks', () => {
  const bytes = strToU8(TEXT);
  const zip = zipSync({ d: { 'a.stp': bytes }, 'b.stp': [bytes, { level: 0 }], '__MACOSX/._b.stp': bytes });
  expect(contentsOf(zip)).toEqual([
    ['d/a.stp', TEXT],
    ['b.stp', TEXT],
  ]);
});

test('gzip files that were joined are one member', () => {
  expect(contentsOf(Buffer.concat([gzipSync(strToU8(TEXT)), gzipSync(strToU8('end'))]))).toEqual([['', `${TEXT}end`]]);
});

test('a member past the limit is refused, even if the archive claims that it is small', () => {
  const zip = Buffer.from(zipSync({ a: strToU8(TEXT) }));
  const gzip = Buffer.from(gzipSync(strToU8(TEXT)));
  const refusals = () => [contentsOf(zip, 1000), contentsOf(gzip, 1000)];
  expect(refusals()).toEqual([[['a', 'too-large']], [['', 'too-large']]]);
  zip.writeUInt32LE(10, entryOffset(zip) + 24);
  gzip.writeUInt32LE(10, gzip.length - 4);
  expect(refusals()).toEqual([[['a', 'too-large']], [['', 'too-large']]]);
});

test('an archive that is cut short anywhere is damaged', () => {
  for (const archive of [zipSync({ a: strToU8(TEXT) }), gzipSync(strToU8(TEXT))])
    for (let length = 4; length < archive.length; length++)
      expect(String(contentsOf(archive.subarray(0, length))), `${length} bytes`).toMatch(/damaged$/);
});

test('a changed byte fails the checksum', () => {
  const zip = zipSync({ a: [strToU8(TEXT), { level: 0 }] });
  zip[100] ^= 1;
  expect(contentsOf(zip)).toEqual([['a', 'damaged']]);
});

test('encryption and other methods are named', () => {
  const changed = (offset: number, byte: number) => {
    const zip = zipSync({ a: strToU8(TEXT) });
    zip[entryOffset(zip) + offset] = byte;
    return contentsOf(zip);
  };
  expect([changed(8, 1), changed(10, 14)]).toEqual([[['a', 'encrypted']], [['a', 'unknown-method']]]);
});
