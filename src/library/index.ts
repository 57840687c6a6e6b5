/** The bundled schemas and examples. A page that needs only titles imports `modules.ts`, which holds no schema text. */
export { moduleChecksFor } from './checks.ts';
export { EXAMPLES, type Example } from './examples.ts';
export { COMBINED, DEFAULT_SCHEMA, MODULES, moduleOf, type Module } from './modules.ts';
export { BUNDLED_SCHEMAS, bundledSchemaOf, LIBRARY_SOURCES, type BundledKind, type BundledSchema } from './schemas.ts';
export { SHORT_NAMES } from './short-names.ts';
