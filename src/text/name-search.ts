/** A space serves as well as an underscore. */
export function wordsOf(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[\s_]+/)
    .filter(Boolean);
}

/** How well a lower-case name matches: 0 whole, 1 at its start, 2 at the starts of words, 3 anywhere, or Infinity. */
export function matchOf(key: string, words: readonly string[]): number {
  if (!words.every((word) => key.includes(word))) return Infinity;
  const whole = words.join('_');
  if (key === whole || key === words.join('')) return 0;
  if (key.startsWith(whole)) return 1;
  return words.every((word) => `_${key}`.includes(`_${word}`)) ? 2 : 3;
}

/** The items whose names match, best first and otherwise in their order. */
export function filterByName<Item>(items: readonly Item[], nameOf: (item: Item) => string, text: string): Item[] {
  const words = wordsOf(text);
  return items
    .map((item) => ({ item, match: matchOf(nameOf(item).toLowerCase(), words) }))
    .filter(({ match }) => match < Infinity)
    .sort((a, b) => a.match - b.match)
    .map(({ item }) => item);
}
