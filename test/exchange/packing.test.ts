import { gzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { part21, read } from './workshop.ts';

const FILE = Buffer.from(part21("#1=NOTE('a');"));
const outcome = (bytes: string | Uint8Array, options = {}) => {
  const { dataset, diagnostics } = read(bytes, options);
  return [dataset?.size, ...diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`)];
};

it.each([
  ['gzip', gzipSync(FILE)],
  ['a zip of one file of any name', zipSync({ model: FILE })],
  ['a zip that is not compressed', zipSync({ 'a.ifc': FILE }, { level: 0 })],
  ['the one dataset among other files', zipSync({ 'readme.txt': FILE, 'meta.json': FILE, 'a/B.STEP': FILE })],
])('reads %s', (_, bytes) => expect(outcome(bytes)).toEqual([1]));

it('reads the root of a zip of several datasets, and otherwise names them', () => {
  expect(outcome(zipSync({ 'a.stp': FILE, 'ISO-10303.p21': FILE }))).toEqual([
    1,
    'warning syntax: Only ISO-10303.p21 is read from the zip archive, and not a.stp',
  ]);
  expect(outcome(zipSync({ 'a.stp': FILE, 'b.stp': FILE }))).toEqual([
    undefined,
    'error syntax: The zip archive holds 2 datasets (a.stp, b.stp). Unpack it, and open one',
  ]);
});

it.each([
  ['The zip archive holds no STEP or IFC file', zipSync({ 'a.txt': FILE, 'b.txt': FILE })],
  ['The gzip archive is damaged or cut short', gzipSync(FILE).subarray(0, 40)],
  ['The archive holds another archive', gzipSync(gzipSync(FILE))],
  ['This is XML (ISO 10303-28', '\ufeff<?xml version="1.0"?>\n<ifcXML/>'],
  ['This is XML (ISO 10303-28', zipSync({ 'a.ifcxml': Buffer.from('<ifcXML/>') })],
  ['This is a web page', '\n<!DOCTYPE html><html>'],
])('refuses with "%s"', (message, bytes) => {
  expect(outcome(bytes)).toEqual([undefined, expect.stringContaining(message)]);
});

it('refuses an archive that expands past the limit', () => {
  expect(outcome(gzipSync(new Uint8Array(3 << 20)), { maxBytes: 2 << 20 })).toEqual([
    undefined,
    'error limit: The gzip archive expands to more than the size limit of 2 MB',
  ]);
});
