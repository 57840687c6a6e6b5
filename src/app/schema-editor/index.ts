/** What other features may use of the schema editor. */
export { pickSchemaFiles } from './opening.ts';
