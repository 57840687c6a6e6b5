export type { ValidationOptions } from './checks.ts';
export type { ValueRead } from './evaluator/trace.ts';
export { explanationOf, type Explanation } from './finding.ts';
export { entityFits, writtenTypeOf } from './fitting.ts';
export type { DatasetReader, ModuleCheck, ModuleFinding } from './module-check.ts';
export { boundsOf, computedValueOf, instanceFits, whyIllegal, type Computed } from './queries.ts';
export { MOST_DIAGNOSTICS } from './reports.ts';
export type { Bounds } from './structure/bounds.ts';
export { Validator, validate, validation } from './validator.ts';
