import { compile, type Compilation } from '../express/compile.ts';
import type { Project } from '../express/editing/project.ts';
import type { Declaration } from '../express/model.ts';
import { listedNamesOf } from '../express/diff/types.ts';
import { recompile } from '../express/recompile.ts';
import type { Source } from '../text/source.ts';
import { isMappingFile, type FileHost } from './host.ts';

/** The files of the editor's folders, with the texts of its open documents laid over them, compiled together. */
export class Workspace {
  private readonly folders = new Set<string>();
  private readonly documents = new Map<string, Source>();
  private onDisk = new Map<string, Source>();
  /** By schema key, the file to use where several declare that schema. */
  private readonly editions = new Map<string, string>();
  private compiled: Project | undefined;
  private isOutdated = true;
  /** The `outlineOf` the last compilation that shared nothing with an earlier one. */
  private outline = '';

  constructor(
    private readonly host: FileHost,
    private readonly library: readonly Source[],
  ) {}

  /** Every EXPRESS and mapping file. */
  get files(): Source[] {
    return [...new Map([...this.onDisk, ...this.documents]).values()];
  }

  fileNamed(name: string): Source | undefined {
    return this.documents.get(name) ?? this.onDisk.get(name);
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    for (const folder of added) this.folders.add(folder);
    for (const folder of removed) this.folders.delete(folder);
    this.readDisk();
  }

  /** Sets the text of an open document. */
  edit(name: string, text: string): void {
    const known = this.fileNamed(name);
    this.documents.set(name, known?.text === text ? known : { name, text });
    this.isOutdated = true;
  }

  close(name: string): void {
    this.documents.delete(name);
    this.readDisk();
  }

  /** A document outside the folders brings along the files beside it, since its imports are most likely there. */
  readDisk(): void {
    const files = [...this.folders].flatMap((folder) => this.host.filesUnder(folder));
    this.onDisk = new Map(files.map((file) => [file.name, file]));
    for (const name of this.documents.keys()) {
      if (!this.onDisk.has(name)) for (const file of this.host.filesBeside(name)) this.onDisk.set(file.name, file);
    }
    this.isOutdated = true;
  }

  /**
   * Has everything compiled anew if an entity, an attribute or a member has come or gone. A rule may read the attribute
   * of a subtype in a schema that imports its own, and `recompile` does not look at such a rule again.
   */
  refresh(): void {
    if (!this.compiled || outlineOf(this.project().compilation) === this.outline) return;
    this.compiled = undefined;
    this.isOutdated = true;
  }

  /** @param preferred A file whose schemas are to be used from now on, where other files declare them too. */
  project(preferred?: string): Project {
    if (this.isOutdated) this.compile();
    if (this.chooseEditions(preferred)) this.compile();
    return this.compiled!;
  }

  private compile(): void {
    const { library, compiled } = this;
    const sources = this.files.filter(({ name }) => !isMappingFile(name));
    const editions = new Map(this.editions);
    const compilation = compiled
      ? recompile(compiled.compilation, sources, library, editions)
      : compile(sources, library, editions);
    if (!compiled) this.outline = outlineOf(compilation);
    this.compiled = { sources, library, editions, compilation };
    this.isOutdated = false;
  }

  /** Returns whether a choice has changed. */
  private chooseEditions(preferred: string | undefined): boolean {
    let hasChanged = false;
    for (const [key, rivals] of this.compiled!.compilation.alternatives) {
      const files = rivals.map(({ source }) => source.name);
      const wanted = [preferred, this.editions.get(key)].find((file) => file && files.includes(file)) ?? files[0]!;
      hasChanged ||= wanted !== this.editions.get(key);
      this.editions.set(key, wanted);
    }
    return hasChanged;
  }
}

/** The names that one schema's rules can reach in another schema without importing it. */
function outlineOf({ schemas }: Compilation): string {
  const namesIn = (declaration: Declaration): string[] => {
    if (declaration.kind === 'type') return listedNamesOf(declaration);
    if (declaration.kind !== 'entity') return [];
    return [declaration, ...declaration.subtypeOf, ...declaration.attributes].map(({ key }) => key);
  };
  return schemas.flatMap(({ key, declarations }) => [key, ...declarations.flatMap(namesIn)]).join();
}
