import { expect, test } from 'vitest';
import { forget, NO_HISTORY, perform, reverse } from '../../../src/app/schema-editor/files/history.ts';

const start = { texts: new Map(Object.entries({ a: 'one', b: 'two' })), history: NO_HISTORY, applied: [] };
const insert = (file: string, offset: number, text: string) => ({ file, start: offset, end: offset, text });
const textsOf = ({ texts }) => [...texts.values()];

test('a step over several files is undone and redone as one', () => {
  const edited = perform(start, 'renaming', [insert('a', 0, '1 '), insert('b', 3, ' 2')]);
  const undone = reverse(edited, 'done', 'a');
  expect([edited, undone, reverse(undone, 'undone', 'a')].map(textsOf)).toEqual([
    ['1 one', 'two 2'],
    ['one', 'two'],
    ['1 one', 'two 2'],
  ]);
});

test('keys pressed in a run are one step, and a pause or another edit ends the run', () => {
  let state = perform(start, 'typing', [insert('a', 3, 'x')], 0);
  state = perform(state, 'typing', [insert('a', 4, 'y')], 100);
  state = perform(state, 'typing', [insert('a', 5, 'z')], 5000);
  state = perform(state, 'adding', [insert('a', 0, '+')]);
  const seen = [];
  for (; state.history.done.length > 0; seen.push(state.texts.get('a'))) state = reverse(state, 'done', 'a');
  expect(seen).toEqual(['onexyz', 'onexy', 'one']);
  expect(reverse(state, 'undone', 'a').texts.get('a')).toBe('onexy');
});

test('an edit after an undo drops what was undone in its file', () => {
  const undone = reverse(perform(start, 'first', [insert('a', 0, 'x')]), 'done', 'a');
  expect(perform(undone, 'second', [insert('a', 0, 'y')]).history.undone).toEqual([]);
  expect(textsOf(reverse(perform(undone, 'second', [insert('b', 0, 'y')]), 'undone', 'a'))).toEqual(['xone', 'ytwo']);
});

test('undo in one file leaves later typing in another', () => {
  const state = perform(perform(start, 'typing', [insert('a', 0, 'x')]), 'typing', [insert('b', 0, 'y')]);
  const undone = reverse(state, 'done', 'a');
  expect(textsOf(undone)).toEqual(['one', 'ytwo']);
  expect(reverse(undone, 'done', 'a')).toBe(undone);
});

test('a step over several files waits for the later steps in any of them', () => {
  const state = perform(perform(start, 'both', [insert('a', 0, 'x'), insert('b', 0, 'x')]), 'b', [insert('b', 0, 'y')]);
  expect(reverse(state, 'done', 'a')).toBe(state);
  const undone = reverse(reverse(state, 'done', 'b'), 'done', 'a');
  expect(textsOf(undone)).toEqual(['one', 'two']);
  expect(reverse(perform(undone, 'a', [insert('a', 0, 'z')]), 'undone', 'b').texts.get('b')).toBe('two');
});

test('a removed file leaves the history of the others intact', () => {
  const state = perform(perform(start, 'both', [insert('a', 0, 'x'), insert('b', 0, 'x')]), 'b', [insert('b', 0, 'y')]);
  const history = forget(state.history, ['b']);
  expect(textsOf(reverse({ ...state, history }, 'done', 'a'))).toEqual(['one', 'yxtwo']);
});
