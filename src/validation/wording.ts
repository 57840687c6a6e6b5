/** Phrases that messages share. */
import type { Named } from '../express/model.ts';

/** `a Duration`, `an Event`, `a Unit`. */
export function withArticle(name: string): string {
  return `${/^(?:[aeio]|u(?!ni|s[ae]|r[li]))/i.test(name) ? 'an' : 'a'} ${name}`;
}

/** `a, b or c` */
export function series(words: readonly string[], conjunction: 'and' | 'or', most = 8): string {
  if (words.length > most)
    return `${words.slice(0, most - 1).join(', ')} ${conjunction} ${words.length - most + 1} others`;
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : (words[0] ?? '');
}

/** `exactly 3 members`, `at least 1 member`, `2 to 3 members` */
export function range(lower: number, upper: number, noun: string): string {
  const counted = (count: number): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  if (lower === upper) return `exactly ${counted(lower)}`;
  if (upper === Infinity) return `at least ${counted(lower)}`;
  return lower <= 0 ? `at most ${counted(upper)}` : `${lower} to ${counted(upper)}`;
}

/** `Product_concept.UR1`. A rule without a label goes by its position in its clause. */
export function ruleName(owner: Named, label: string | undefined, position: number): string {
  return `${owner.name}.${label ?? position + 1}`;
}
