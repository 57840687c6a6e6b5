import type { EntityChoice } from './entities.ts';

/** The choices that have every word, a space standing for an underscore too. Exact names come first, then prefixes, then the most used. */
export function matchingChoices<Choice extends EntityChoice>(choices: readonly Choice[], search: string): Choice[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...choices];
  const whole = words.join('_');
  const rank = ({ entity }: Choice): number => {
    const name = entity.toLowerCase();
    return name === whole ? 0 : name.startsWith(whole) ? 1 : 2;
  };
  return choices
    .filter(({ entity, attribute = '' }) =>
      words.every((word) => `${entity}.${attribute}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => rank(a) - rank(b) || b.uses - a.uses || a.entity.length - b.entity.length);
}
