import { forEachReference, isKind, numberIn, type Value } from '../dataset/value.ts';
import type { DatasetReader } from '../validation/module-check.ts';
import { vocabularyOf, type VocabularyTerm, type Vocabulary } from './terms.ts';

/**
 * A dataset read in the modules' terms. The data may be invalid: whatever is unset, dangling or of the wrong kind reads
 * as undefined, and so does anything asked of an undefined id, so that questions can be chained.
 */
export class ModulePopulation {
  readonly vocabulary: Vocabulary;

  constructor(private readonly dataset: DatasetReader) {
    this.vocabulary = dataset.view ? vocabularyOf(dataset.view) : {};
  }

  all(term: VocabularyTerm): number[] {
    const entity = this.vocabulary[term];
    return entity ? this.dataset.idsOf(entity) : [];
  }

  /** Whether there is such an instance, of an entity that the schema has. */
  has(id: number): boolean {
    return this.dataset.typeOf(id) !== undefined;
  }

  /** Whether the instance is of any of these entities. */
  is(id: number | undefined, ...terms: VocabularyTerm[]): boolean {
    const type = id === undefined ? undefined : this.dataset.typeOf(id);
    return terms.some((term) => this.vocabulary[term] && type?.has(this.vocabulary[term]));
  }

  value(id: number | undefined, attribute: string): Value | undefined {
    return id === undefined ? undefined : this.dataset.attributeOf(id, attribute);
  }

  isSet(id: number | undefined, attribute: string): boolean {
    return (this.value(id, attribute) ?? null) !== null;
  }

  text(id: number | undefined, attribute: string): string | undefined {
    const value = this.value(id, attribute);
    return typeof value === 'string' ? value : undefined;
  }

  /** A string as it is compared with a recommended value: trimmed, and in lower case. */
  keyword(id: number | undefined, attribute: string): string | undefined {
    return this.text(id, attribute)?.trim().toLowerCase();
  }

  number(id: number | undefined, attribute: string): number | undefined {
    return numberIn(this.value(id, attribute));
  }

  /** An enumeration item, in lower case. */
  item(id: number | undefined, attribute: string): string | undefined {
    const value = this.value(id, attribute);
    return isKind(value, 'enumeration') ? value.item.toLowerCase() : undefined;
  }

  target(id: number | undefined, attribute: string): number | undefined {
    const value = this.value(id, attribute);
    return isKind(value, 'reference') && this.has(value.id) ? value.id : undefined;
  }

  /** Every id in the attribute's value, in order, dangling or not. */
  targets(id: number | undefined, attribute: string): number[] {
    const ids: number[] = [];
    forEachReference(this.value(id, attribute) ?? null, (target) => ids.push(target));
    return ids;
  }

  /** The instances of `term` whose `attribute` refers to `id`. */
  users(id: number, term: VocabularyTerm, attribute: string): number[] {
    return this.dataset
      .referrersOf(id)
      .filter((user) => this.is(user.id, term) && user.slot === this.dataset.typeOf(user.id)?.slotNamed(attribute))
      .map((user) => user.id);
  }

  /** What to call an instance in a view: its name, or else its number. */
  nameOf(id: number): string {
    return this.text(id, 'name')?.trim() || `#${id}`;
  }
}
