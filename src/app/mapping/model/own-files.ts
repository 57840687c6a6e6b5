import type { Compilation } from '../../../express/compile.ts';
import { LIMITS, oversizeMessage } from '../../../exchange/limits.ts';
import { mappingCatalogOf } from '../../../library/mappings.ts';
import type { MappingCatalog } from '../../../mapping/catalog.ts';
import { parseMappingFile } from '../../../mapping/notation/parser.ts';
import { decodeSource } from '../../../text/decode.ts';
import { formatDiagnostic } from '../../../text/diagnostic.ts';
import type { Source } from '../../../text/source.ts';
import { storedFiles } from '../stored-files.ts';

/** The mapping files that the user has opened. They are stored by name, and win over the bundled ones. */
export class OwnFiles {
  private sources: Source[] = [];
  private current: { compilation: Compilation; sources: Source[]; catalog: MappingCatalog } | undefined;

  catalogFor(compilation: Compilation): MappingCatalog {
    const { sources } = this;
    if (this.current?.compilation !== compilation || this.current.sources !== sources)
      this.current = { compilation, sources, catalog: mappingCatalogOf(compilation, sources) };
    return this.current.catalog;
  }

  has(source: Source): boolean {
    return this.sources.includes(source);
  }

  async restore(): Promise<void> {
    const { items } = await storedFiles.all();
    this.sources = [...items].map(([name, { text }]) => ({ name, text }));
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
    this.sources = [...this.sources.filter(({ name }) => name !== source.name), source];
    return storedFiles.put(source.name, { text: source.text });
  }

  async remove(name: string): Promise<void> {
    await storedFiles.delete(name);
    this.sources = this.sources.filter((source) => source.name !== name);
  }
}
