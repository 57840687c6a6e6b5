import { expect, test } from 'vitest';
import { matchesShortcut } from '../../../src/app/ui/shortcut.ts';

test.each([
  ['Ctrl+K', { key: 'k', ctrlKey: true }, true],
  ['Ctrl+K', { key: 'k', metaKey: true }, true],
  ['Ctrl+K', { key: 'k' }, false],
  ['Ctrl+Z', { key: 'Z', ctrlKey: true, shiftKey: true }, false],
  ['Ctrl+Shift+Z', { key: 'Z', ctrlKey: true, shiftKey: true }, true],
  ['+', { key: '+', shiftKey: true }, true],
  ['+', { key: '+', ctrlKey: true }, false],
  ['[', { key: '[', altKey: true }, true],
])('%s for %j is %s', (shortcut, pressed, expected) => {
  const event = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: false, ...pressed };
  expect(matchesShortcut(event, shortcut)).toBe(expected);
});
