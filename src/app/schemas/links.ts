import type { Address } from '../shell/address.ts';

/** The address of a schema's diagram; with `select`, of the page that defines that `declaration` or `entity.attribute`. */
export function schemaAddress(schema: string, select?: string): Address {
  return { workspace: 'schemas', path: [schema], query: { select } };
}
