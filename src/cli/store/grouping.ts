/** Decides which sets the paths of `schemas add` become. */
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { LIMITS, oversizeMessage } from '../../exchange/limits.ts';
import {
  schemasInArchive,
  sketchSchemas,
  standardOfIdentifier,
  type SchemaSketch,
} from '../../library/standards/index.ts';
import { archiveKindOf } from '../../text/archive.ts';
import { counted } from '../../text/counted.ts';
import { decodeSource } from '../../text/decode.ts';
import { formatDiagnostic } from '../../text/diagnostic.ts';
import { sameName } from '../../text/names.ts';
import type { Source } from '../../text/source.ts';
import { readUpTo } from '../input.ts';
import { readSources } from '../sources.ts';
import { CannotRun } from '../status.ts';
import { safeName, type NewSet } from './store.ts';

export interface SchemaFileToStore {
  readonly source: Source;
  readonly schemas: readonly SchemaSketch[];
  readonly origin: string;
}

/** `notes` are for the user: what was left out, and which encodings were assumed. */
export interface FoundSchemaFiles {
  readonly files: readonly SchemaFileToStore[];
  readonly notes: readonly string[];
}

/** Takes an EXPRESS file, a folder of them, or an archive under any name. */
export function schemaFilesAt(path: string, encoding: string | undefined): FoundSchemaFiles {
  const origin = resolve(path);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const { sources, diagnostics } = readSources([path], encoding);
    const files = sources.map((source) => ({ source, schemas: sketchSchemas(source.text), origin }));
    if (files.every(({ schemas }) => schemas.length === 0)) throw new CannotRun(`${path} holds no EXPRESS schema`);
    return { files: files.filter(({ schemas }) => schemas.length > 0), notes: diagnostics.map(formatDiagnostic) };
  }
  const bytes = readUpTo(path, LIMITS.fileBytes);
  if (typeof bytes === 'number') throw new CannotRun(`${path}: ${oversizeMessage(bytes, LIMITS.fileBytes)}`);
  return schemaFilesIn(bytes, path, origin, encoding);
}

/** Of an archive that holds a known standard's schema, it takes only the long forms of standards. */
export function schemaFilesIn(bytes: Uint8Array, name: string, origin: string, encoding?: string): FoundSchemaFiles {
  const notes: string[] = [];
  const decoded = (file: string, content: Uint8Array): SchemaFileToStore => {
    const { source, diagnostics } = decodeSource(file, content, encoding);
    notes.push(...diagnostics.map(formatDiagnostic));
    return { source, schemas: sketchSchemas(source.text), origin };
  };

  if (!archiveKindOf(bytes)) {
    const oversize = oversizeMessage(bytes.length, LIMITS.schemaBytes);
    if (oversize) throw new CannotRun(`${name}: ${oversize} for a schema`);
    const file = decoded(name, bytes);
    if (/^\s*<[!?a-z]/i.test(file.source.text))
      throw new CannotRun(`${name} is a web page or XML, not an EXPRESS schema`);
    if (file.schemas.length === 0 || !/\bEND_\w+\s*;/i.test(file.source.text))
      throw new CannotRun(`${name} holds no EXPRESS schema`);
    return { files: [file], notes };
  }

  const archive = schemasInArchive(name, bytes);
  if ('failure' in archive) throw new CannotRun(archive.failure);
  const taken = archive.files.filter(({ schemas }) => archive.published.length === 0 || isStandardsLongForm(schemas));
  const others = archive.files.length - taken.length;
  notes.push(...archive.skipped);
  if (others > 0) notes.push(`Left out ${counted(others, 'other EXPRESS file')} of ${name}. Unpack it to add more`);
  return { files: taken.map((file) => decoded(file.name, file.bytes)), notes };
}

/**
 * The long form of a standard is a set of its own, named after its edition. The other files make one set, because they
 * may import from one another, unless none of them imports anything.
 */
export function groupIntoSets(files: readonly SchemaFileToStore[]): NewSet[] {
  const importers = files.filter(({ schemas }) => !isLongForm(schemas));
  const isImported = ({ schemas }: SchemaFileToStore): boolean => {
    const clause = new RegExp(`\\bFROM\\s+${schemas[0]!.name}\\b`, 'i');
    return importers.some(({ source }) => clause.test(source.text));
  };
  const standsAlone = (file: SchemaFileToStore): boolean =>
    importers.length === 0 || (isStandardsLongForm(file.schemas) && !isImported(file));

  const together = files.filter((file) => !standsAlone(file));
  const sets = files.filter(standsAlone).map(setOfOne);
  if (together.length <= 1) return [...sets, ...together.map(setOfOne)];
  const { origin } = together[0]!;
  const name = safeName(
    basename(origin)
      .replace(/\.(exp|express|zip)$/i, '')
      .toLowerCase(),
  );
  return [...sets, { name, title: name, origin, sources: together.map(({ source }) => source) }];
}

export function setOfOne({ source, schemas, origin }: SchemaFileToStore): NewSet {
  const { name, published } = schemas[0]!;
  const edition = published && sameName(published.schemaName, name) ? published : undefined;
  return {
    name: edition?.id ?? safeName(name.toLowerCase()),
    title: edition?.title ?? name,
    origin,
    sources: [source],
  };
}

function isLongForm(schemas: readonly SchemaSketch[]): boolean {
  return schemas.length === 1 && schemas[0]!.isLongForm;
}

export function isStandardsLongForm(schemas: readonly SchemaSketch[]): boolean {
  return isLongForm(schemas) && standardOfIdentifier(schemas[0]!.name).standard !== null;
}
