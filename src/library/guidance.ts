import type { CycleCheck, Link, ModuleFinding, PlacedFinding } from '../validation/module-check.ts';
import type { Population } from './population.ts';
import type { Term } from './terms.ts';

/**
 * Something that a module's prose demands or advises about the instances of its `terms`, in every schema that has one
 * of them. The three kinds are those of `ModuleCheck`.
 */
export type Guidance = { terms: readonly Term[]; code: 'informal' | 'advice'; rule?: string } & (
  | { ofEach(population: Population, id: number): Iterable<ModuleFinding> }
  | {
      selects(population: Population, id: number): boolean;
      ofAll(population: Population, ids: readonly number[]): Iterable<PlacedFinding>;
    }
  | { linksOf(population: Population, id: number): Link[]; ofTangle: CycleCheck['checkTangle'] }
);
