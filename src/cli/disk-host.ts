import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
  type Dirent,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LIMITS } from '../exchange/limits.ts';
import { isMappingFile, type FileHost } from '../lsp/host.ts';
import { decodeSource } from '../text/decode.ts';
import type { Source } from '../text/source.ts';

const SOURCE_FILE = /\.(?:exp|express|mapping)$/i;

/** Gives the language server the files on disk. */
export class DiskHost implements FileHost {
  /** By path, each file as it was last read, with its size and time of change. */
  private readonly cache = new Map<string, { stamp: string; source: Source | undefined }>();
  private copies: string | undefined;

  nameOf(uri: string): string {
    try {
      // Editors on Windows differ in the case of the drive letter.
      return fileURLToPath(uri).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
    } catch {
      return uri;
    }
  }

  uriOf(name: string): string {
    return isAbsolute(name) ? pathToFileURL(name).href : name;
  }

  /** Links to folders are not followed, since they can form a cycle. */
  filesUnder(folder: string): Source[] {
    return entriesOf(folder).flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? this.filesUnder(path) : this.read(path);
    });
  }

  filesBeside(name: string): Source[] {
    return entriesOf(dirname(name)).flatMap((entry) => this.read(join(dirname(name), entry.name)));
  }

  copyOf({ name, text }: Source): string {
    if (this.copies === undefined) {
      const folder = (this.copies = mkdtempSync(join(tmpdir(), 'step-modeler-bundled-')));
      process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
    }
    const path = join(this.copies, basename(name));
    if (!existsSync(path)) writeFileSync(path, text, { mode: 0o444 });
    return path;
  }

  private read(path: string): Source[] {
    if (!SOURCE_FILE.test(path)) return [];
    try {
      const stats = statSync(path);
      if (!stats.isFile() || stats.size > LIMITS.schemaBytes) return [];
      const stamp = `${stats.size} ${stats.mtimeMs}`;
      if (this.cache.get(path)?.stamp !== stamp) {
        const { source } = decodeSource(path, readFileSync(path));
        // Other programs use these extensions too, for example for Expect scripts and linkers' export files.
        const isOurs = (isMappingFile(path) ? /\bMAPPING\b/ : /\b(?:END_)?SCHEMA\b/i).test(source.text);
        this.cache.set(path, { stamp, source: isOurs ? source : undefined });
      }
      const { source } = this.cache.get(path)!;
      return source ? [source] : [];
    } catch {
      return [];
    }
  }
}

/** The entries of a folder by name, without hidden ones and node_modules. A folder that cannot be read has none. */
function entriesOf(folder: string): Dirent[] {
  try {
    return (isAbsolute(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}
