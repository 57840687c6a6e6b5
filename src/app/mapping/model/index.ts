/** What the services of other features may use of the mappings in the model worker. */
export { armViewOfOpen } from './open-comparison.ts';
export { catalogOf } from './catalogs.ts';
