/**
 * Tells a misspelt type name from the name of a type that was pruned from a long form.
 *
 * A pruned name can be close to a declared one, as `axis2_placement_2d` is to `axis2_placement_3d`, but it is made of
 * real words. So a name counts as misspelt only if it is close to a declared name, and one of its words occurs in no
 * name of the schema, as in `axis2_placment_3d`. A name that differs only in its underscores is misspelt too.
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
  if (unknownWords.length === 0) return undefined;
  const closest = closestName(withoutUnderscores(key), types.keys());
  const type = closest === undefined ? undefined : types.get(closest);
  if (!type) return undefined;
  // The unknown word must itself be a slip. Neither `2d` for `3d` nor `ray` for `arc` is one.
  const isSlip = (word: string): boolean =>
    closestName(word, type.key.split('_')) !== undefined &&
    !type.key.split('_').some((other) => differInDigits(word, other));
  return unknownWords.every(isSlip) ? type : undefined;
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
