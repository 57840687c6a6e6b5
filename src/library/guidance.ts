import type { ModuleFinding } from '../validation/module-check.ts';
import type { Population } from './population.ts';
import type { Term } from './terms.ts';

export type PlacedFinding = ModuleFinding & { id: number };

/** Something that a module's prose demands or advises. It is in force in every schema that has its `term`. */
export type Guidance = { term: Term; code: 'informal' | 'advice'; rule?: string } & (
  | { ofEach(population: Population, id: number): Iterable<ModuleFinding> }
  /** For what would take quadratic time if each instance were asked alone. */
  | { ofAll(population: Population): Iterable<PlacedFinding> }
);
