/**
 * What the package exports; docs/api.md describes it. Schemas and datasets go out as narrow handles, so that the
 * classes behind them stay free to change.
 */
import type { Dataset, Instance } from './dataset/dataset.ts';
import type { Value } from './dataset/value.ts';
import { finish } from './dataset/work.ts';
import { diagramOf, focusTargetOf, layOut, svgFileName, svgOf, type DiagramRequest } from './diagram/index.ts';
import { readDataset } from './exchange/read.ts';
import { writeDataset } from './exchange/write.ts';
import { compile as compileSources, type Compilation } from './express/compile.ts';
import { viewOf, type SchemaView } from './express/view.ts';
import { moduleChecksFor } from './library/checks.ts';
import { mappingCatalogOf } from './library/mappings.ts';
import { LIBRARY_SOURCES } from './library/schemas.ts';
import { SHORT_NAMES } from './library/short-names.ts';
import { mapDataset } from './mapping/map.ts';
import type { Diagnostic } from './text/diagnostic.ts';
import type { Source } from './text/source.ts';
import { validate as validatePopulation } from './validation/index.ts';

export type { DatasetHandle as Dataset, Diagnostic, InstanceHandle as Instance, Source, Value };

/** The result of `compile`. */
export interface Schemas {
  /** The given schemas, then the bundled ones. */
  readonly names: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The result of `read` or `map`. */
interface DatasetHandle {
  readonly schema: string;
  readonly size: number;
  get(id: number): InstanceHandle | undefined;
  /** In the order of the file. */
  instances(): Iterable<InstanceHandle>;
}

interface InstanceHandle {
  readonly id: number;
  /** The leaf entities. */
  readonly types: readonly string[];
  /** The explicit attributes, as Part 21 has them. None if the schema lacks the entity. */
  readonly attributes: Readonly<Record<string, Value>>;
}

export interface Outcome {
  /** Undefined if there can be none, which an error among the diagnostics then says. */
  readonly dataset: DatasetHandle | undefined;
  readonly diagnostics: Diagnostic[];
}

export interface ReadOptions {
  /** The name by which diagnostics call the file. */
  file?: string;
  /** The schema to use, in place of the one that the file names. */
  as?: string;
  /** The encoding of bytes, in place of detecting it. */
  encoding?: string;
}

export interface DrawOptions {
  /** `entity` unless given. */
  level?: 'entity' | 'schema';
  /** Draws only this entity or type, and what is up to `depth` (by default 1) relationships away. */
  focus?: string;
  depth?: number;
}

export interface DrawnPage {
  /** The file name by which the other pages link to it. */
  readonly name: string;
  readonly svg: string;
}

const compilations = new WeakMap<Schemas, Compilation>();
const populations = new WeakMap<DatasetHandle, { population: Dataset; compilation: Compilation }>();

/** Compiles EXPRESS texts, which add to the bundled schemas and win over them. */
export function compile(sources: readonly Source[] = []): Schemas {
  const compilation = compileSources(sources, LIBRARY_SOURCES);
  const schemas = { names: compilation.schemas.map(({ name }) => name), diagnostics: compilation.diagnostics };
  compilations.set(schemas, compilation);
  return schemas;
}

/** Reads Part 21 or JSON. The dataset keeps the bytes, so they must not be changed. */
export function read(schemas: Schemas, input: Uint8Array | string, { file, as, encoding }: ReadOptions = {}): Outcome {
  const compilation = behind(compilations, schemas);
  const schemaNamed = (name: string): SchemaView | undefined => {
    const schema = compilation.schemaNamed(name);
    return schema && viewOf(schema);
  };
  const options = { file, as, schemaNamed, shortNames: () => SHORT_NAMES };
  const { dataset, diagnostics } = finish(
    typeof input === 'string'
      ? readDataset(new TextEncoder().encode(input), options)
      : readDataset(input, { ...options, encoding }),
  );
  if (!dataset || dataset.view) return { dataset: dataset && handleOf(dataset, compilation), diagnostics };
  const message = `There is no schema ${as ?? dataset.schemaName}. Give its EXPRESS text to compile`;
  return {
    dataset: undefined,
    diagnostics: [...diagnostics, { severity: 'error', code: 'header', message, ...(file && { file }) }],
  };
}

/** Checks a dataset against its schema. `rules: false` leaves out `where`, `global-rule`, `informal` and `advice`. */
export function validate(dataset: DatasetHandle, { rules = true }: { rules?: boolean } = {}): Diagnostic[] {
  const { population } = behind(populations, dataset);
  return validatePopulation(population, { rules, checks: moduleChecksFor(population.view) });
}

/**
 * Maps ARM data to the MIM or back, by the bundled mappings. The diagnostics say what is not carried over.
 * @throws if the dataset's schema has no mapping to that side.
 */
export function map(dataset: DatasetHandle, to: 'arm' | 'mim'): Outcome & { readonly dataset: DatasetHandle } {
  const { population, compilation } = behind(populations, dataset);
  const mapping = mappingCatalogOf(compilation).mappingFrom(to === 'mim' ? 'arm' : 'mim', dataset.schema);
  if (!mapping) throw new Error(`There is no mapping from ${dataset.schema} to the ${to.toUpperCase()}`);
  const mapped = finish(mapDataset(population, mapping, to));
  return {
    dataset: handleOf(mapped.dataset, compilation),
    diagnostics: [...mapping.diagnostics, ...mapped.diagnostics],
  };
}

/** The text of a Part 21 or JSON file, in pieces, since the whole may be too long for a string. */
export function write(dataset: DatasetHandle, format: 'stp' | 'json'): Iterable<string> {
  return writeDataset(behind(populations, dataset).population, format);
}

/**
 * Draws a schema in EXPRESS-G.
 * @throws if there is no such schema, or it has nothing of the name in `focus`.
 */
export async function draw(
  schemas: Schemas,
  name: string,
  { level = 'entity', focus, depth }: DrawOptions = {},
): Promise<DrawnPage[]> {
  const schema = behind(compilations, schemas).schemaNamed(name);
  if (!schema) throw new Error(`There is no schema ${name}`);
  if (focus !== undefined && !focusTargetOf(schema, focus))
    throw new Error(`${schema.name} has no entity or type ${focus}`);
  const request: DiagramRequest =
    focus === undefined ? { level } : { level: 'focus', declaration: focus, depth, paged: true };

  const { default: ELK } = await import('elkjs/lib/elk.bundled.js');
  const elk = new ELK();
  const pages: DrawnPage[] = [];
  for (const page of diagramOf(schema, request).pages) {
    const placed = await layOut(page, (graph) => elk.layout(graph));
    pages.push({ name: svgFileName(schema.name, pages.length + 1), svg: svgOf(placed) });
  }
  return pages;
}

function handleOf(population: Dataset, compilation: Compilation): DatasetHandle {
  const instanceOf = ({ id, index, type, values }: Instance): InstanceHandle => ({
    id,
    types: (type?.leaves ?? population.bindingAt(index).shape.parts).map(({ name }) => name),
    attributes: Object.fromEntries(type?.slots.map((slot) => [slot.name, values[slot.index]!]) ?? []),
  });
  const dataset: DatasetHandle = {
    schema: population.schemaName,
    size: population.size,
    get: (id) => (population.has(id) ? instanceOf(population.get(id)!) : undefined),
    *instances() {
      for (const instance of population.instances()) yield instanceOf(instance);
    },
  };
  populations.set(dataset, { population, compilation });
  return dataset;
}

function behind<Handle extends object, Thing>(things: WeakMap<Handle, Thing>, handle: Handle): Thing {
  const thing = things.get(handle);
  if (!thing) throw new TypeError('Expected the schemas that compile gave, or a dataset that read or map gave');
  return thing;
}
