/**
 * What the package exports; docs/api.md describes it. Schemas and datasets go out as narrow handles, so that the
 * classes behind them stay free to change.
 */
import type { Dataset, Instance } from './dataset/dataset.ts';
import type { Value } from './dataset/value.ts';
import { finish } from './dataset/work.ts';
import { diagramOf, focusTargetOf, layOut, svgFileName, svgOf, type DiagramRequest } from './diagram/index.ts';
import { writeDataset } from './exchange/write.ts';
import { compile as compileSources, type Compilation } from './express/compile.ts';
import { viewOf } from './express/view.ts';
import { mappingCatalogOf } from './library/mappings.ts';
import { LIBRARY_SOURCES } from './library/schemas.ts';
import {
  declaredStandardOf,
  editionOfSchema,
  readWithBestSchema,
  standardOfIdentifier,
} from './library/standards/index.ts';
import { armViewOf, viewMappingFor } from './library/views.ts';
import { mapDataset } from './mapping/map.ts';
import type { FileInfo } from './overview/file-info.ts';
import { readFileInfo } from './overview/info.ts';
import { checkDataset } from './report/checking.ts';
import type { FileReport } from './report/file-report.ts';
import { reportOf } from './report/verdict.ts';
import { REPORT_WRITERS } from './report/writers.ts';
import type { Diagnostic } from './text/diagnostic.ts';
import type { Source } from './text/source.ts';

export type { DatasetHandle as Dataset, Diagnostic, FileInfo, FileReport, InstanceHandle as Instance, Source, Value };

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

export interface ValidateOptions {
  /** False leaves out `where`, `global-rule`, `informal` and `advice`. */
  rules?: boolean;
  /** True reports the failures of published rules that are known to be faulty as errors too. */
  strict?: boolean;
}

export interface ReportOptions extends ValidateOptions {
  /** Rules, codes or group names to mute. */
  ignore?: readonly string[];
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
const populations = new WeakMap<
  DatasetHandle,
  { population: Dataset; compilation: Compilation; ofText: readonly Diagnostic[] }
>();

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
  const candidates = compilation.schemas.map((schema) => ({
    name: schema.name,
    published: editionOfSchema(schema),
    view: () => viewOf(schema),
  }));
  const [bytes, options] = asBytes(input, { file, as, encoding });
  const { dataset, diagnostics } = finish(readWithBestSchema(bytes, candidates, options));
  if (!dataset || dataset.view) return { dataset: dataset && handleOf(dataset, compilation, diagnostics), diagnostics };
  const name = as ?? dataset.schemaName;
  const { standard, title } = as === undefined ? declaredStandardOf(dataset.header) : standardOfIdentifier(as);
  const message = `There is no schema ${name}${standard ? ` (${title})` : ''}. Give its EXPRESS text to compile`;
  return {
    dataset: undefined,
    diagnostics: [...diagnostics, { severity: 'error', code: 'header', message, ...(file && { file }) }],
  };
}

/** Tells what a file is and holds, without its schema. */
export function info(input: Uint8Array | string, options: Omit<ReadOptions, 'as'> = {}): FileInfo {
  return finish(readFileInfo(...asBytes(input, options))).info;
}

/** Checks a dataset against its schema. */
export function validate(dataset: DatasetHandle, options: ValidateOptions = {}): Diagnostic[] {
  return finish(checkDataset(behind(populations, dataset).population, options));
}

/** Checks a dataset, and gives the verdict in three parts, with all problems in groups: those of `read` too. */
export function report(dataset: DatasetHandle, { ignore, ...options }: ReportOptions = {}): FileReport {
  const { population, ofText } = behind(populations, dataset);
  const problems = { dataset: population, ofFile: ofText.concat(validate(dataset, options)), ignore };
  return reportOf(population.file ?? 'Dataset', problems, options.rules === false ? 'without-rules' : 'all');
}

/** Writes the reports on one or more files as one text. */
export function formatReport(reports: FileReport | readonly FileReport[], format: 'summary' | 'html' | 'csv'): string {
  if (!Object.hasOwn(REPORT_WRITERS, format)) throw new TypeError(`There is no report format ${format}`);
  return [...REPORT_WRITERS[format]([reports].flat())].join('');
}

/**
 * Maps ARM data to the MIM or back, by the bundled mappings. An AP203, AP214 or AP242 file gives its ARM view. The
 * diagnostics say what is not carried over.
 * @throws if the dataset's schema has no mapping to that side.
 */
export function map(dataset: DatasetHandle, to: 'arm' | 'mim'): Outcome & { readonly dataset: DatasetHandle } {
  const { population, compilation } = behind(populations, dataset);
  const catalog = mappingCatalogOf(compilation);
  const mapping = to === 'mim' ? catalog.mappingFrom('arm', dataset.schema) : viewMappingFor(population, catalog);
  if (!mapping) throw new Error(`There is no mapping from ${dataset.schema} to the ${to.toUpperCase()}`);
  const mapped = finish(to === 'mim' ? mapDataset(population, mapping, to) : armViewOf(population, mapping));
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

/** `ofText` are the diagnostics of reading. */
function handleOf(population: Dataset, compilation: Compilation, ofText: readonly Diagnostic[] = []): DatasetHandle {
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
  populations.set(dataset, { population, compilation, ofText });
  return dataset;
}

/** A string is decoded already, so an encoding does not apply to it. */
function asBytes(input: Uint8Array | string, options: ReadOptions): [Uint8Array, ReadOptions] {
  if (typeof input !== 'string') return [input, options];
  return [new TextEncoder().encode(input), { ...options, encoding: undefined }];
}

function behind<Handle extends object, Thing>(things: WeakMap<Handle, Thing>, handle: Handle): Thing {
  const thing = things.get(handle);
  if (!thing) throw new TypeError('Expected the schemas that compile gave, or a dataset that read or map gave');
  return thing;
}
