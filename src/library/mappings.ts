import type { Schema } from '../express/model.ts';
import { MappingCatalog } from '../mapping/catalog.ts';
import type { Source } from '../text/source.ts';
import { CONVERTERS } from './mapping-converters.ts';

const texts = import.meta.glob<string>('./*/*.mapping', { query: '?raw', import: 'default', eager: true });

/** One file for each module, beside its schemas. */
export const MAPPING_SOURCES: readonly Source[] = Object.entries(texts).map(([path, text]) => ({
  name: path.replace('.', 'library'),
  text,
}));

/** The bundled mappings, and over them a user's own, for the schemas of one compilation. */
export function mappingCatalogOf(
  compilation: { schemaNamed(name: string): Schema | undefined },
  own: readonly Source[] = [],
): MappingCatalog {
  return new MappingCatalog([...MAPPING_SOURCES, ...own], (name) => compilation.schemaNamed(name), CONVERTERS);
}
