import { remember } from '../../../collections/maps.ts';
import type { Compilation } from '../../../express/compile.ts';
import { LIMITS, oversizeMessage } from '../../../exchange/limits.ts';
import { mappingCatalogOf } from '../../../library/mappings.ts';
import type { MappingCatalog } from '../../../mapping/catalog.ts';
import { parseMappingFile } from '../../../mapping/notation/parser.ts';
import { decodeSource } from '../../../text/decode.ts';
import { formatDiagnostic } from '../../../text/diagnostic.ts';
import type { Source } from '../../../text/source.ts';
import { storedFiles } from '../stored-files.ts';

type SchemaLookup = Pick<Compilation, 'schemaNamed'>;

/** The mapping files that the user has opened. They are stored by name, and win over the bundled ones. */
export class OwnFiles {
  private current: Source[] = [];
  private catalogs = new WeakMap<SchemaLookup, MappingCatalog>();
  private readonly openings = new Map<string, number>();

  get sources(): readonly Source[] {
    return this.current;
  }

  catalogFor(schemas: SchemaLookup): MappingCatalog {
    return remember(this.catalogs, schemas, () => mappingCatalogOf(schemas, this.current));
  }

  /** How often a file of this name has been opened, or has been changed by another tab. */
  openingOf(name: string): number {
    return this.openings.get(name) ?? 0;
  }

  async restore(): Promise<void> {
    const { items } = await storedFiles.all();
    for (const { name, text } of this.current) if (items.get(name)?.text !== text) this.countOpening(name);
    this.adopt([...items].map(([name, { text }]) => ({ name, text })));
  }

  /** @throws with a message for the user, if it is no mapping file that can be read. Nothing changes then. */
  async read(name: string, contents: Blob): Promise<Source> {
    const oversize = oversizeMessage(contents.size, LIMITS.schemaBytes);
    if (oversize) throw new Error(oversize);
    const { source } = decodeSource(name, new Uint8Array(await contents.arrayBuffer()));
    const { schemas, diagnostics } = parseMappingFile(source);
    if (!schemas) throw new Error(formatDiagnostic(diagnostics[0]!));
    return source;
  }

  /** The file is in use at once, even if the store then refuses it. */
  add(source: Source): Promise<void> {
    this.countOpening(source.name);
    this.adopt([...this.current.filter(({ name }) => name !== source.name), source]);
    return storedFiles.put(source.name, { text: source.text });
  }

  /** Takes the editor's text, whether or not it parses. */
  edit(source: Source): Promise<void> {
    if (!this.current.some(({ name }) => name === source.name)) return Promise.resolve();
    this.adopt(this.current.map((old) => (old.name === source.name ? source : old)));
    return storedFiles.put(source.name, { text: source.text });
  }

  async remove(name: string): Promise<void> {
    await storedFiles.delete(name);
    this.adopt(this.current.filter((source) => source.name !== name));
  }

  private countOpening(name: string): void {
    this.openings.set(name, this.openingOf(name) + 1);
  }

  private adopt(sources: Source[]): void {
    this.current = sources;
    this.catalogs = new WeakMap();
  }
}
