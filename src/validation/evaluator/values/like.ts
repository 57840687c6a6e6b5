import type { Budget } from '../budget.ts';

const CLASSES: Record<string, RegExp> = { '@': /\p{L}/u, '^': /\p{Lu}/u, '#': /[0-9]/, '?': /[^]/ };

/**
 * The LIKE operator (12.2.5). Like a simulated NFA, it keeps the set of positions in the text that the pattern
 * so far can reach, so no pattern makes it backtrack.
 */
export function isLike(text: string, pattern: string, budget: Budget): boolean {
  budget.spend(text.length + pattern.length);
  const characters = [...text];
  let places = [0];
  for (const [, negation, element] of pattern.matchAll(/(!?)(\\[^]|[^])/gu)) {
    budget.spend(element === '*' || element === '$' ? characters.length : places.length);
    places = advance(characters, places, element!, negation === '!');
    if (places.length === 0) return false;
  }
  return places.at(-1) === characters.length;
}

/** The positions after one more element of the pattern, in ascending order and each once. */
function advance(characters: string[], places: number[], element: string, negated: boolean): number[] {
  const { length } = characters;
  if (!negated) {
    if (element === '&') return [length];
    if (element === '*') return Array.from({ length: length - places[0]! + 1 }, (_, count) => places[0]! + count);
    if (element === '$') return endsOfWords(characters, places);
  }
  const literal = element.replace(/^\\(?=[^])/, '');
  const matches = (character: string): boolean => CLASSES[element]?.test(character) ?? character === literal;
  return places.filter((at) => at < length && matches(characters[at]!) !== negated).map((at) => at + 1);
}

/** A word runs up to the next space, and may take that along: `'red fox'` is like both `'$ $'` and `'$$'`. */
function endsOfWords(characters: string[], places: number[]): number[] {
  const ends = new Set<number>();
  let space = -1;
  for (const at of places) {
    if (at <= space) continue;
    space = characters.indexOf(' ', at);
    if (space < 0) return [...ends.add(characters.length)];
    ends.add(space).add(space + 1);
  }
  return [...ends];
}
