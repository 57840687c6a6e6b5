import { afterEach, expect, test, vi } from 'vitest';
import { preference } from '../../../src/app/shell/preference.ts';

const KEY = 'step-modeler:theme';
const theme = preference('theme', 1, (value) => typeof value === 'string');

function storageWith(text: string) {
  const items = new Map([[KEY, text]]);
  vi.stubGlobal('localStorage', { getItem: items.get.bind(items), setItem: items.set.bind(items) });
  return items;
}

afterEach(() => vi.unstubAllGlobals());

test('version 1 is read and written', () => {
  const items = storageWith('{"version":1,"value":"dark"}');
  expect(theme.read()).toBe('dark');
  expect(theme.write('light')).toBe(true);
  expect(items.get(KEY)).toBe('{"version":1,"value":"light"}');
});

test('a newer version is neither read nor replaced', () => {
  const items = storageWith('{"version":2,"value":"sepia"}');
  expect(theme.read()).toBeUndefined();
  expect(theme.write('light')).toBe(false);
  expect(items.get(KEY)).toBe('{"version":2,"value":"sepia"}');
});

test.each(['{', 'null', '{"version":1,"value":7}'])('%s is no value', (text) => {
  storageWith(text);
  expect(theme.read()).toBeUndefined();
});

test('a browser that refuses storage has no value and takes none', () => {
  vi.stubGlobal('localStorage', undefined);
  expect(theme.read()).toBeUndefined();
  expect(theme.write('dark')).toBe(false);
});
