import { expect, test } from 'vitest';
import {
  initialChoice,
  clashesOf,
  needsReview,
  prefer,
  setMending,
  outcomeOf,
} from '../../../src/app/schema-editor/files/file-choice.ts';
import { candidateOf } from '../../../src/app/schema-editor/files/reading.ts';

const file = (name: string, text: string) => candidateOf(name, new TextEncoder().encode(text));
const open = { name: 's.exp', text: 'SCHEMA s; END_SCHEMA;', schemas: [{ name: 's' }] };

function settled(choice) {
  const { kept, closed } = outcomeOf(choice);
  return { kept: kept.map(({ name }) => name), closed };
}

test('sound files that declare other schemas need no question, even under a name that is taken', () => {
  const choice = initialChoice([file('s.exp', 'SCHEMA t; END_SCHEMA;'), file('same.exp', open.text)], [open]);
  expect(needsReview(choice)).toBe(false);
  expect(settled(choice)).toEqual({ kept: ['s (2).exp', 's.exp'], closed: [] });
});

test('of the files that declare one schema the latest edition is proposed, and any can be chosen', () => {
  const editions = [1, 2].map((n) => file(`e${n}.exp`, `SCHEMA S '{ version(${n}) }'; END_SCHEMA;`));
  const choice = initialChoice(editions, [open]);
  expect(clashesOf(choice)).toEqual([{ schemas: ['s'], declaring: [...editions, open] }]);
  expect(settled(choice)).toEqual({ kept: ['e2.exp'], closed: ['s.exp'] });
  expect(settled(prefer(choice, open))).toEqual({ kept: ['s.exp'], closed: [] });
});

test('a file that loses one schema stays for its others', () => {
  const choice = initialChoice([file('both.exp', 'SCHEMA s; END_SCHEMA; SCHEMA t; END_SCHEMA;')], [open]);
  expect(settled(prefer(choice, open))).toEqual({ kept: ['s.exp', 'both.exp'], closed: [] });
});

test('a broken file displaces nothing unless it is opened to be mended', () => {
  const broken = file('broken.exp', 'SCHEMA s; ENTITY; END_SCHEMA;');
  const choice = initialChoice([broken], [open]);
  expect(needsReview(choice)).toBe(true);
  expect(settled(choice)).toEqual({ kept: ['s.exp'], closed: [] });
  expect(settled(setMending(choice, broken, true))).toEqual({ kept: ['broken.exp'], closed: ['s.exp'] });
});
