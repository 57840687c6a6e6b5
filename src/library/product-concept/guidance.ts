import type { ModuleFinding } from '../../validation/module-check.ts';
import type { Guidance } from '../guidance.ts';
import type { ModulePopulation } from '../population.ts';

export const PRODUCT_CONCEPT_GUIDANCE: readonly Guidance[] = [
  { terms: ['Product_concept'], code: 'informal', rule: 'Product_concept.IP1', ofEach: namelessConcept },
];

/** The standard calls a string empty when it has no word in it. An unset string is reported as a missing value instead. */
const isEmpty = (text: string | undefined): boolean => text !== undefined && !/[\p{L}\p{N}]/u.test(text);

function* namelessConcept(population: ModulePopulation, id: number): Iterable<ModuleFinding> {
  if (isEmpty(population.text(id, 'id')) && isEmpty(population.text(id, 'name')))
    yield { attribute: 'name', message: 'id and name are both empty; put a word in at least one of them' };
}
