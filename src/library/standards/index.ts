export { schemasInArchive, type ArchivedSchemaFile, type ArchivedSchemas } from './archives.ts';
export { chooseSchemaFor, readWithBestSchema, type SchemaCandidate, type SchemaChoice } from './choice.ts';
export { declaredStandardOf, standardOfIdentifier, type DeclaredStandard } from './declared.ts';
export { editionWithId, PUBLISHED_EDITIONS, type PublishedEdition } from './editions.ts';
export { editionOfSchema, sketchSchemas, type SchemaSketch } from './recognition.ts';
