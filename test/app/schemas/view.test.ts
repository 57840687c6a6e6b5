import { expect, test } from 'vitest';
import { parseSelection, selectionText } from '../../../src/documentation/schema/selection.ts';
import { listWith, viewAt } from '../../../src/app/schemas/view.ts';
import { parseAddress } from '../../../src/app/shell/address.ts';

const viewOf = (hash: string) => viewAt(parseAddress(hash));
const ALL = { simple: true, derived: true, inverse: true };

test('a first visit shows the Event ARM', () => {
  expect(viewOf('')).toEqual({ schema: 'Event_arm', request: { level: 'entity', filters: ALL } });
});

test.each([
  ['level=schema', { level: 'schema' }],
  ['level=imports', { level: 'imports', reduced: true }],
  ['level=imports&links=all', { level: 'imports', reduced: false }],
  ['hide=simple,inverse', { level: 'entity', filters: { simple: false, derived: true, inverse: false } }],
  [
    'focus=a&depth=2&grown=s.b,s.c&unfolded=s.d',
    { level: 'focus', declaration: 'a', depth: 2, grown: ['s.b', 's.c'], unfolded: ['s.d'], filters: ALL },
  ],
])('?%s', (query, request) => {
  expect(viewOf(`#/schemas/s?${query}`).request).toEqual(request);
});

test('values that make no sense are taken as absent', () => {
  expect(viewOf('#/schemas/s?page=-1&level=x&focus=a&depth=99')).toMatchObject({
    page: undefined,
    request: { level: 'focus', depth: 1 },
  });
});

test.each([
  ['a', { schema: 's', name: 'a' }],
  ['a.b', { schema: 's', name: 'a', attribute: 'b' }],
  ['t:a.b', { schema: 't', name: 'a', attribute: 'b' }],
  ['t:', { schema: 't' }],
])('select=%s', (text, subject) => {
  expect(parseSelection(text, 's')).toEqual(subject);
  expect(selectionText(subject, 'S')).toBe(text);
});

test('a list holds an item once, and goes when it is empty', () => {
  expect(listWith('a,b', 'a', true)).toBe('b,a');
  expect(listWith('a', 'a', false)).toBeUndefined();
});
