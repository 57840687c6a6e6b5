import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS, oversizeMessage } from '../exchange/limits.ts';
import { decodeSource } from '../text/decode.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { Source } from '../text/source.ts';
import { readUpTo } from './input.ts';
import type { SchemaOptions } from './options.ts';
import { CannotRun, explained } from './status.ts';

const EXPRESS_FILE = /^[^.].*\.(?:exp|express)$/i;

export interface Sources {
  sources: Source[];
  /** Warnings about their encodings. */
  diagnostics: Diagnostic[];
}

/** Reads these files, and the EXPRESS files in these folders at any depth, each once. */
export function readSources(paths: readonly string[], encoding?: string): Sources {
  const seen = new Set<string>();
  const files = paths.flatMap((path) => filesAt(path, seen));
  const decoded = files.map((file) => {
    const bytes = readUpTo(file, LIMITS.schemaBytes);
    if (typeof bytes === 'number')
      throw new CannotRun(`${file}: ${oversizeMessage(bytes, LIMITS.schemaBytes)} for a schema`);
    return decodeSource(file, bytes, encoding);
  });
  return {
    sources: decoded.map(({ source }) => source),
    diagnostics: decoded.flatMap(({ diagnostics }) => diagnostics),
  };
}

/** The files of `--schema`. */
export function readAddedSchemas({ schema = [], encoding }: SchemaOptions): Sources {
  return readSources(schema, encoding);
}

function filesAt(path: string, seen: Set<string>): string[] {
  try {
    const stats = statSync(path);
    const files = stats.isDirectory() ? expressFilesIn(path) : [path];
    if (files.length === 0) throw new CannotRun(`There is no .exp file in ${path}`);
    return files.filter((file) => {
      const identity = stats.isFIFO() ? file : realpathSync(file);
      return !seen.has(identity) && seen.add(identity);
    });
  } catch (error) {
    throw explained(error, `read ${path}`);
  }
}

/** Links to folders are not followed, since they can form a cycle. */
function expressFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return entry.name.startsWith('.') ? [] : expressFilesIn(path);
      return EXPRESS_FILE.test(entry.name) ? [path] : [];
    });
}
