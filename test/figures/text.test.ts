import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measureText, shortenText, wrapText } from '../../src/figures/text.ts';

const STYLE = { size: 10 };

test('text is broken between words, and cut short with an ellipsis', () => {
  expect(wrapText('Pump the old\noil down to the tank', STYLE, 70, 5)).toEqual([
    'Pump the old',
    'oil down to the',
    'tank',
  ]);
  expect(wrapText('Pump the old oil down to the tank', STYLE, 70, 2)).toEqual(['Pump the old', 'oil down to th…']);
  expect(shortenText('Pump', STYLE, 70)).toBe('Pump');
});

test('an accented letter is as wide as the plain one, and bold is wider', () => {
  expect(measureText('Öl prüfen', STYLE)).toBe(measureText('Ol prufen', STYLE));
  expect(measureText('Drain', { ...STYLE, bold: true })).toBeGreaterThan(measureText('Drain', STYLE));
});

test('no line of any text is wider than its room, or splits a character', () => {
  const fits = (text: string, bold: boolean) =>
    wrapText(text, { size: 12, bold }, 166, 3).every(
      (line) => measureText(line, { size: 12, bold }) <= 166.01 && line.isWellFormed(),
    );
  fc.assert(fc.property(fc.string({ unit: 'grapheme', maxLength: 200, size: 'max' }), fc.boolean(), fits), { seed: 1 });
});
