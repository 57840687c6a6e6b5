import type { CycleCheck, Link, ModuleFinding, PlacedFinding } from '../validation/module-check.ts';
import type { ModulePopulation } from './population.ts';
import type { VocabularyTerm } from './terms.ts';

/**
 * Something that a module's prose demands or advises about the instances of its `terms`, in every schema that has one
 * of them. As with `ModuleCheck`, it checks each instance alone, some instances together, or the cycles among them.
 */
export type Guidance = { terms: readonly VocabularyTerm[]; code: 'informal' | 'advice'; rule?: string } & (
  | { ofEach(population: ModulePopulation, id: number): Iterable<ModuleFinding> }
  | {
      selects(population: ModulePopulation, id: number): boolean;
      ofAll(population: ModulePopulation, ids: readonly number[]): Iterable<PlacedFinding>;
    }
  | { linksOf(population: ModulePopulation, id: number): Link[]; ofComponent: CycleCheck['checkComponent'] }
);
