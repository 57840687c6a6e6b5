/**
 * Tells a misspelt type name from the name of a type that was pruned from a long form.
 *
 * A pruned name can be close to a declared one, as `axis2_placement_2d` is to `axis2_placement_3d` and `approved_item`
 * to `approval_item`. So a name counts as misspelt only in these cases:
 *
 * - It differs from a declared name only in its underscores.
 * - It has a word that occurs in no declared name, and one slip of the keyboard explains it: `axis2_placment_3d`.
 * - Each such word is close to a word of a declared name, and has the same first and last letter: `axis2_plasment_3d`.
 */
import { remember } from '../../collections/maps.ts';
import { closestName } from '../../text/suggestion.ts';
import type { NamedType, Schema } from '../model.ts';

interface Vocabulary {
  /** The entities and types, by their keys without underscores. */
  types: Map<string, NamedType>;
  words: Set<string>;
  answers: Map<string, NamedType | null>;
}

const vocabularies = new WeakMap<Schema, Vocabulary>();

/** Returns the type of the schema that `name` misspells, if it is a misspelling. */
export function misspeltTypeIn(schema: Schema, name: string): NamedType | undefined {
  const vocabulary = remember(vocabularies, schema, () => vocabularyOf(schema));
  const key = name.toLowerCase();
  return remember(vocabulary.answers, key, () => misspeltType(key, vocabulary) ?? null) ?? undefined;
}

function misspeltType(key: string, { types, words }: Vocabulary): NamedType | undefined {
  const same = types.get(withoutUnderscores(key));
  if (same) return same;
  const unknownWords = key.split('_').filter((word) => !words.has(word));
  const closest = unknownWords.length > 0 ? closestName(withoutUnderscores(key), types.keys()) : undefined;
  const type = closest === undefined ? undefined : types.get(closest);
  if (!type || differInDigits(key, type.key)) return undefined;
  const isGarbled = (word: string): boolean => {
    const meant = closestName(word, type.key.split('_'));
    return meant !== undefined && meant[0] === word[0] && meant.at(-1) === word.at(-1);
  };
  return differByOneSlip(key, type.key) || unknownWords.every(isGarbled) ? type : undefined;
}

/** Whether one character is added, dropped or changed, or two neighbours are swapped. */
function differByOneSlip(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [x, y] = [a.slice(at), b.slice(at)];
  const isSwap = x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2);
  return isSwap || x.slice(1) === y || x === y.slice(1) || x.slice(1) === y.slice(1);
}

function vocabularyOf({ scope }: Schema): Vocabulary {
  const vocabulary: Vocabulary = { types: new Map(), words: new Set(), answers: new Map() };
  for (const [key, { declaration }] of scope) {
    if (declaration.kind !== 'entity' && declaration.kind !== 'type') continue;
    vocabulary.types.set(withoutUnderscores(key), declaration);
    for (const word of key.split('_')) vocabulary.words.add(word);
  }
  return vocabulary;
}

function withoutUnderscores(key: string): string {
  return key.replaceAll('_', '');
}

function differInDigits(a: string, b: string): boolean {
  return a.replace(/\d/g, '') === b.replace(/\d/g, '');
}
