/** The worker's copy of a schema set. It is compiled only when it is shown, or governs the open dataset. */
import { remember } from '../../collections/maps.ts';
import type { Compilation } from '../../express/compile.ts';
import { bundledSchemaOf, LIBRARY_SOURCES } from '../../library/schemas.ts';
import { editionOfSchema, editionWithId, sketchSchemas } from '../../library/standards/index.ts';
import type { OfferedSet } from '../../library/standards/store-index.ts';
import type { Source } from '../../text/source.ts';
import { bundledCompilation, type SchemaSet } from '../worker/schema-sets.ts';
import { SchemaWorkbench, type FileUpdate } from './workbench.ts';

/** A set with less text than this compiles in a moment. */
const SMALL_SET_LENGTH = 200_000;

const schemasFound = new WeakMap<Source | Compilation, SchemaSet['schemas']>();

export function newWorkbench(sources: readonly Source[] = []): SchemaWorkbench {
  const workbench = new SchemaWorkbench(LIBRARY_SOURCES, bundledCompilation());
  workbench.update(sources);
  return workbench;
}

/** A set whose files the page holds, and the user can edit. */
export class UserSet implements SchemaSet {
  name = '';
  private sources: readonly Source[] = [];
  private compiled: SchemaWorkbench | undefined;

  constructor(readonly id: string) {}

  get workbench(): SchemaWorkbench {
    return (this.compiled ??= newWorkbench(this.sources));
  }

  get schemas(): SchemaSet['schemas'] {
    const compilation = this.compiled?.shown.compilation;
    if (!compilation)
      return this.sources.flatMap((source) => remember(schemasFound, source, () => sketchSchemas(source.text)));
    return remember(schemasFound, compilation, () =>
      compilation.schemas
        .filter(({ source }) => !bundledSchemaOf(source))
        .map((schema) => ({ name: schema.name, published: editionOfSchema(schema) })),
    );
  }

  get compilesQuickly(): boolean {
    return !!this.compiled || this.sources.reduce((sum, { text }) => sum + text.length, 0) < SMALL_SET_LENGTH;
  }

  compilation(): Compilation {
    return this.workbench.shown.compilation;
  }

  update(files: readonly FileUpdate[]): void {
    this.compiled?.update(files);
    const known = new Map(this.sources.map((source) => [source.name, source]));
    this.sources = files.map(({ name, text }) => (text === undefined ? known.get(name)! : { name, text }));
  }
}

/** A read-only set of the user's store on disk. Its files are fetched from `serve` when it is first compiled. */
export class ServedSet implements SchemaSet {
  readonly id: string;
  readonly name: string;
  readonly schemas: SchemaSet['schemas'];
  private compiled: SchemaWorkbench | undefined;

  /** The urls of its files must be absolute. */
  constructor(readonly offered: OfferedSet) {
    this.id = `store:${offered.name}`;
    this.name = offered.title;
    this.schemas = offered.schemas.map(({ name, edition }) => ({ name, published: editionWithId(edition ?? '') }));
  }

  /** While the server cannot be reached, the set counts as empty. The next use tries again. */
  get workbench(): SchemaWorkbench {
    const sources = this.compiled ? undefined : fetchSources(this.offered);
    if (sources) this.compiled = newWorkbench(sources);
    return this.compiled ?? newWorkbench();
  }

  get compilesQuickly(): boolean {
    return !!this.compiled;
  }

  compilation(): Compilation {
    return this.workbench.shown.compilation;
  }
}

/**
 * The requests are synchronous, because a reader asks for its schema in the middle of a file and cannot wait for a
 * promise. That blocks only the worker, and only for as long as a server on this machine takes.
 */
function fetchSources({ files }: OfferedSet): Source[] | undefined {
  const sources: Source[] = [];
  for (const { name, url } of files) {
    const request = new XMLHttpRequest();
    request.open('GET', url, false);
    try {
      request.send();
    } catch {
      return undefined;
    }
    if (request.status !== 200) return undefined;
    sources.push({ name, text: request.responseText.replace(/\r\n?/g, '\n') });
  }
  return sources;
}
