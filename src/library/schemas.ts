import type { LibrarySource } from '../express/subsets.ts';
import type { Source } from '../text/source.ts';

/**
 * - `module`: the ARM or MIM of one of the five modules, complete.
 * - `combined`: the product's own schema, not ISO's.
 * - `supporting`, `resource`: an imported module or integrated resource, under its ISO name but only a subset of it.
 */
export type BundledKind = 'module' | 'combined' | 'supporting' | 'resource';

export interface BundledSchema {
  name: string;
  kind: BundledKind;
  /** It holds only what the five modules need. A user's full copy replaces it. */
  subset: boolean;
  iso: boolean;
  source: LibrarySource;
}

const KINDS_BY_FOLDER: Record<string, BundledKind> = {
  combined: 'combined',
  supporting: 'supporting',
  resources: 'resource',
};

const texts = import.meta.glob<string>('./*/*.exp', { query: '?raw', import: 'default', eager: true });

/** Each file holds one schema and is named after it. */
export const BUNDLED_SCHEMAS: readonly BundledSchema[] = Object.entries(texts).map(([path, text]) => {
  const [, folder, file] = path.split('/') as [string, string, string];
  const kind = KINDS_BY_FOLDER[folder] ?? 'module';
  const subset = kind === 'supporting' || kind === 'resource';
  return {
    name: file.replace(/\.exp$/, ''),
    kind,
    subset,
    iso: kind !== 'combined',
    source: { name: `library/${folder}/${file}`, text, subset },
  };
});

/** The second argument of `compile`. */
export const LIBRARY_SOURCES: Source[] = BUNDLED_SCHEMAS.map(({ source }) => source);

/** Which bundled schema a compiled schema's `source` is; none for a user's file, even one of the same schema name. */
export function bundledSchemaOf(source: Source): BundledSchema | undefined {
  return BUNDLED_SCHEMAS.find((bundled) => bundled.source === source);
}
