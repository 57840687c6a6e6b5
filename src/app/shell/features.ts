import { feature as backup } from '../backup/feature.ts';
import { feature as data } from '../data/feature.ts';
import { feature as figures } from '../figures/feature.ts';
import { feature as help } from '../help/feature.ts';
import { feature as mapping } from '../mapping/feature.ts';
import { feature as schemaEditor } from '../schema-editor/feature.ts';
import { feature as schemas } from '../schemas/feature.ts';
import type { Feature } from './contributions.ts';

/** The features by folder, in the order in which their commands and their parts of the page are shown. */
const FEATURES = new Map<string, Feature>([
  ['schema-editor', schemaEditor],
  ['data', data],
  ['figures', figures],
  ['mapping', mapping],
  ['schemas', schemas],
  ['backup', backup],
  ['help', help],
]);

export const features: readonly Feature[] = [...FEATURES.values()];

export function featureNamed(name: string): Feature | undefined {
  return FEATURES.get(name);
}
