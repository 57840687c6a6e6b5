import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits, insertion, invertEdits, offsetAfter } from '../../../src/express/editing/text-edit.ts';

test('edits count their offsets in the text before any of them', () => {
  const edits = [
    { start: 8, end: 13, text: '3' },
    { start: 0, end: 3, text: 'first' },
  ];
  expect(applyEdits('one two three', edits)).toBe('first two 3');
  expect([0, 1, 4, 8, 13].map((offset) => offsetAfter(edits, offset))).toEqual([0, 0, 6, 10, 11]);
});

test('inverted edits lead back', () => {
  const pieces = fc.array(fc.record({ kept: fc.string(), cut: fc.string(), text: fc.string() }));
  const leadsBack = fc.property(pieces, (list) => {
    let before = '';
    const edits = list.map(({ kept, cut, text }) => {
      before += kept + cut;
      return { start: before.length - cut.length, end: before.length, text };
    });
    expect(applyEdits(applyEdits(before, edits), invertEdits(before, edits))).toBe(before);
  });
  fc.assert(leadsBack, { seed: 1 });
});

test('inserted text takes the line ends of the source', () => {
  expect(insertion({ name: 'a', text: 'x\r\ny' }, 1, '\nz').text).toBe('\r\nz');
});
