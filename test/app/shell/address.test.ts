import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hrefOf, parseAddress } from '../../../src/app/shell/address.ts';

test('an address has a workspace, a path and a query', () => {
  const hash = '#/schemas/Event_arm?select=Date_time_arm:Date_time&hide=simple,inverse';
  const address = parseAddress(hash);
  expect(address).toEqual({
    workspace: 'schemas',
    path: ['Event_arm'],
    query: { select: 'Date_time_arm:Date_time', hide: 'simple,inverse' },
  });
  expect(hrefOf(address)).toBe(hash);
});

test.each(['', '#', '#/', '#/nowhere/x?a=b', '#%'])('%j is the start', (hash) => {
  expect(parseAddress(hash)).toEqual({ workspace: 'schemas', path: [], query: {} });
});

test('an undefined value is left out', () => {
  expect(hrefOf({ workspace: 'data', path: [], query: { select: undefined } })).toBe('#/data');
});

test('any text survives in a path and in a value', () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 });
  const survives = fc.property(text, text, (segment, value) => {
    const address = { workspace: 'data' as const, path: [segment], query: { value } };
    expect(parseAddress(hrefOf(address))).toEqual(address);
  });
  fc.assert(survives, { seed: 1 });
});
