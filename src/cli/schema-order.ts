/** The schemas that can govern a dataset, in the order in which they count: `--schema`, the bundled ones, the store. */
import { remember } from '../collections/maps.ts';
import type { FittedCompilation } from '../express/editions.ts';
import { viewOf } from '../express/view.ts';
import { BUNDLED_SCHEMAS } from '../library/schemas.ts';
import {
  editionWithId,
  sketchSchemas,
  type PublishedEdition,
  type SchemaCandidate,
} from '../library/standards/index.ts';
import { sameName } from '../text/names.ts';
import { loaderOfSet, type SchemaLoader } from './schemas.ts';
import { readAddedSchemas, readSources } from './sources.ts';
import { isStandardsLongForm } from './store/grouping.ts';
import { pathsOf, usableSets } from './store/store.ts';

const Precedence = { added: 0, bundled: 1, stored: 2 } as const;

export interface AvailableSchema extends SchemaCandidate {
  readonly isStored: boolean;
  /** Compiles the schema's set, the first time that it is called. */
  compiled(): FittedCompilation;
}

export interface SchemaOrder {
  readonly candidates: readonly AvailableSchema[];
  /** Compiles `--schema` and the bundled schemas, without the store. */
  readonly load: SchemaLoader;
  /** The first schema of this name. Of several editions in one place, it gives the latest. */
  named(name: string): AvailableSchema | undefined;
}

/**
 * Compiles nothing until a schema is asked for, and then each schema only once.
 * @param fittedTo For a dataset's schema, gives the schema that decides among several editions of an imported one.
 */
export function schemaOrderOf(paths: string[] | undefined, fittedTo = (name: string): string => name): SchemaOrder {
  const candidate = (
    name: string,
    published: PublishedEdition | undefined,
    precedence: number,
    loader: () => SchemaLoader,
  ): AvailableSchema => {
    let fitted: FittedCompilation | undefined;
    const compiled = (): FittedCompilation => (fitted ??= loader()(fittedTo(name)));
    const view = () => {
      const schema = compiled().compilation.schemaNamed(name);
      return schema && viewOf(schema);
    };
    return { name, published, precedence, isStored: precedence === Precedence.stored, compiled, view };
  };

  const added = readAddedSchemas({ schema: paths });
  const load = loaderOfSet(added);
  const files = added.sources.map((source) => ({ source, schemas: sketchSchemas(source.text) }));
  const others = files.filter(({ schemas }) => !isStandardsLongForm(schemas)).map(({ source }) => source);
  const ofAdded = files.flatMap(({ source, schemas }) => {
    // A standard's long form is compiled without the other long forms, which may be editions of the same name.
    const sources = others.includes(source) ? undefined : [source, ...others];
    const diagnostics = added.diagnostics.filter(({ file }) => sources?.some(({ name }) => name === file));
    const loader = (): SchemaLoader => (sources ? loaderOfSet({ sources, diagnostics }) : load);
    return schemas.map(({ name, published }) => candidate(name, published, Precedence.added, loader));
  });

  const loaders = new Map<string, SchemaLoader>();
  const ofStore = usableSets().flatMap((set) => {
    const loader = (): SchemaLoader =>
      remember(loaders, set.name, () => loaderOfSet(readSources(pathsOf(set), 'utf-8')));
    return set.schemas.map(({ name, edition }) =>
      candidate(name, editionWithId(edition ?? ''), Precedence.stored, loader),
    );
  });

  const ofBundled = BUNDLED_SCHEMAS.map(({ name }) => candidate(name, undefined, Precedence.bundled, () => load));
  const candidates = [...ofAdded, ...ofBundled, ...ofStore];
  const editionOf = ({ published }: AvailableSchema): number => published?.edition ?? 0;
  const named = (wanted: string): AvailableSchema | undefined =>
    candidates
      .filter(({ name }) => sameName(name, wanted))
      .sort((a, b) => a.precedence! - b.precedence! || editionOf(b) - editionOf(a))[0];
  return { candidates, load, named };
}
