/** The files of the user's schema sets in the browser's storage. A set exists for as long as it has a file. */
import { StorageFault } from '../../storage/fault.ts';
import { EARLIER_SET, EARLIER_SET_NAME, newId } from '../../storage/ids.ts';
import { Records } from '../../storage/records.ts';

export interface SetIdentity {
  id: string;
  name: string;
  /** In milliseconds since 1970. */
  created: number;
}

export interface SchemaFile {
  /** With LF for every line end. */
  text: string;
  /** The line end that it is downloaded with. */
  lineEnd: string;
  /** Where two files of a set declare one schema, the higher priority wins. */
  priority: number;
}

export interface FileInSet extends SchemaFile {
  set: SetIdentity;
  name: string;
}

/** Version 2 of the stored format. Version 1 had no `set` and no `name`, and its key was the file's name. */
interface StoredFile extends FileInSet {
  /** New with every write, so that a tab can tell whether another has written since. */
  stamp: string;
}

/** By `keyOf`. */
export type FilesInSets = ReadonlyMap<string, FileInSet>;

/** A file as another tab has stored it. `file` is undefined if that tab has removed it. */
export interface StoredChange extends Pick<FileInSet, 'set' | 'name'> {
  file: SchemaFile | undefined;
}

const EARLIER: SetIdentity = { id: EARLIER_SET, name: EARLIER_SET_NAME, created: 0 };

/** The files of version 1 keep their keys, so that they need no rewriting. */
export function keyOf(set: string, name: string): string {
  return set === EARLIER_SET ? name : `${set}/${name}`;
}

/**
 * Keeps the browser's storage equal to one tab's files, and never overwrites what that tab has not seen. One call must
 * have ended before the next begins.
 */
export class StoredSchemaFiles {
  /** By key, why a file could not be stored or removed. */
  faults: ReadonlyMap<string, StoredChange & { fault: StorageFault }> = new Map();
  /** The keys of the files that a later version of the app has stored. */
  newer: string[] = [];
  private readonly records = new Records<StoredFile>('schemas', 2);
  private readonly seen = new Map<string, StoredFile>();

  /** Returns what has changed in the storage since it was last seen, except in files that this tab has changed too. */
  async readChanges(present: () => FilesInSets): Promise<StoredChange[]> {
    const { items, newer } = await this.records.all();
    this.newer = newer;
    const unsaved = new Set(this.unsaved(present()));
    return [...new Set([...items.keys(), ...this.seen.keys()])]
      .filter((key) => !unsaved.has(key) && items.get(key)?.stamp !== this.seen.get(key)?.stamp)
      .flatMap((key) => this.see(key, items.get(key)) ?? []);
  }

  /** Reads one file as another tab has stored it. Having seen it, this tab may overwrite it. */
  async catchUp(key: string): Promise<SchemaFile | undefined> {
    return this.see(key, await this.records.get(key))?.file;
  }

  /** The keys of the files that differ from what is stored. */
  unsaved(files: FilesInSets): string[] {
    const keys = new Set([...files.keys(), ...this.seen.keys()]);
    return [...keys].filter((key) => !isSame(files.get(key), this.seen.get(key)));
  }

  /** Never rejects: see `faults`. */
  async save(files: FilesInSets): Promise<void> {
    const wanted = new Map(
      this.unsaved(files).map((key) => [key, files.has(key) ? { ...files.get(key)!, stamp: newId() } : undefined]),
    );
    const changes = [...wanted].map(([key, next]) => {
      const change = (stored: StoredFile | undefined): StoredFile | undefined => {
        const isUnseen = stored && stored.stamp !== this.seen.get(key)?.stamp;
        if (isUnseen && stored.text !== next?.text) throw new StorageFault('conflict');
        return next;
      };
      return [key, change] as const;
    });
    const refuseAll = (error: unknown): Map<string, StorageFault> =>
      new Map([...wanted.keys()].map((key) => [key, StorageFault.from(error)]));
    const refusals = await this.records.updateEach(new Map(changes)).catch(refuseAll);
    for (const [key, next] of wanted) if (!refusals.has(key)) this.see(key, next);
    this.faults = new Map(
      [...refusals].map(([key, fault]) => {
        const { set, name } = files.get(key) ?? this.seen.get(key)!;
        return [key, { set, name, file: files.get(key), fault }];
      }),
    );
  }

  private see(key: string, stored: StoredFile | undefined): StoredChange | undefined {
    const now = stored && { ...stored, set: stored.set ?? EARLIER, name: stored.name ?? key };
    const described = now ?? this.seen.get(key);
    if (now) this.seen.set(key, now);
    else this.seen.delete(key);
    const file = now && { text: now.text, lineEnd: now.lineEnd, priority: now.priority };
    return described && { set: described.set, name: described.name, file };
  }
}

function isSame(a: FileInSet | undefined, b: FileInSet | undefined): boolean {
  return a?.text === b?.text && a?.lineEnd === b?.lineEnd && a?.priority === b?.priority && a?.set.name === b?.set.name;
}
