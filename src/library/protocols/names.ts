import { AP214, AP242 } from '../standards/editions.ts';

/**
 * The protocols to which ARM data can be exported. `identifiers` has the end of each edition's object identifier, and
 * `usualEdition` is the edition that is written if no schema is loaded.
 */
export const EXPORT_PROTOCOLS = {
  ap242: { schema: AP242, identifiers: ['442 1 1 4', '442 3 1 4', '442 4 1 4', '442 7 1 4'], usualEdition: 1 },
  ap214: { schema: AP214, identifiers: ['214 1 1 1', '214 2 1 1', '214 3 1 1'], usualEdition: 3 },
} as const;

export type ExportProtocol = keyof typeof EXPORT_PROTOCOLS;
