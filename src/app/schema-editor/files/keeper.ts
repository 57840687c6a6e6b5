import { StorageFault } from '../../storage/fault.ts';
import { Records } from '../../storage/records.ts';

export interface SchemaFile {
  /** With LF for every line end. */
  text: string;
  /** The line end that it is downloaded with. */
  lineEnd: string;
  /** Where two files declare one schema, the higher priority wins. */
  priority: number;
}

/** Version 1 of what is stored, under the file's name. */
interface StoredFile extends SchemaFile {
  /** New with every write, so that a tab can tell whether another has written since. */
  stamp: string;
}

export type SchemaFiles = ReadonlyMap<string, SchemaFile>;

/** Keeps the browser's storage equal to one tab's files, and never overwrites what that tab has not seen. */
export class FileKeeper {
  /** The files that could not be stored, or removed from the storage. */
  readonly faults = new Map<string, StorageFault>();
  private readonly records = new Records<StoredFile>('schemas', 1);
  private readonly seen = new Map<string, StoredFile>();

  /** `newer` names the files that a later version of the app has stored. */
  async load(): Promise<{ files: SchemaFiles; newer: string[] }> {
    const { items, newer } = await this.records.all();
    for (const [name, stored] of items) this.seen.set(name, stored);
    return { files: new Map([...items].map(([name, stored]) => [name, withoutStamp(stored)])), newer };
  }

  /** The names of the files that differ from what is stored. */
  unsaved(files: SchemaFiles): string[] {
    const names = new Set([...files.keys(), ...this.seen.keys()]);
    return [...names].filter((name) => !isSame(files.get(name), this.seen.get(name)));
  }

  /** Never rejects: see `faults`. One call must have ended before the next begins. */
  async save(files: SchemaFiles): Promise<void> {
    const faults = new Map<string, StorageFault>();
    const writes = this.unsaved(files).map((name) =>
      this.write(name, files.get(name)).catch((error: unknown) => faults.set(name, StorageFault.from(error))),
    );
    await Promise.all(writes);
    this.faults.clear();
    for (const [name, fault] of faults) this.faults.set(name, fault);
  }

  /** Reads what another tab has stored. Having seen it, this tab may overwrite it. */
  async catchUp(name: string): Promise<SchemaFile | undefined> {
    const stored = await this.records.get(name);
    this.remember(name, stored);
    return stored && withoutStamp(stored);
  }

  private async write(name: string, file: SchemaFile | undefined): Promise<void> {
    const next = file && { ...file, stamp: crypto.getRandomValues(new Uint32Array(2)).join('-') };
    await this.records.update(name, (stored) => {
      const isUnseen = stored && stored.stamp !== this.seen.get(name)?.stamp;
      if (isUnseen && stored.text !== file?.text) throw new StorageFault('conflict');
      return next;
    });
    this.remember(name, next);
  }

  private remember(name: string, stored: StoredFile | undefined): void {
    if (stored) this.seen.set(name, stored);
    else this.seen.delete(name);
  }
}

function withoutStamp({ text, lineEnd, priority }: StoredFile): SchemaFile {
  return { text, lineEnd, priority };
}

function isSame(a: SchemaFile | undefined, b: SchemaFile | undefined): boolean {
  return a?.text === b?.text && a?.lineEnd === b?.lineEnd && a?.priority === b?.priority;
}
