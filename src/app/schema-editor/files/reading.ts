/** Unpacks, decodes and parses the files that a user opens as schemas. */
import { placeIn, type SourceLocation } from '../../../express/editing/place.ts';
import { lineEndOf } from '../../../express/editing/text-edit.ts';
import { parse } from '../../../express/parser/parse.ts';
import { editionOfSchema, schemasInArchive } from '../../../library/standards/index.ts';
import { archiveKindOf, isArchiveFault, membersOf } from '../../../text/archive.ts';
import { decodeSource } from '../../../text/decode.ts';

/** The most EXPRESS that is opened at one go, zips expanded. The whole of AP242 is under 2 MB. */
export const SCHEMA_TEXT_LIMIT = 64 * 2 ** 20;

export interface GivenFile {
  path: string;
  blob: Blob;
  /** For an archive: takes all its schemas, even if some are published editions. */
  whole?: boolean;
}

export interface ReadFile {
  name: string;
  /** With LF for every line end, which is how the editor counts. */
  text: string;
  /** The line end that the file had, and gets again when it is downloaded. */
  lineEnd: string;
  schemas: { name: string; version: string | undefined }[];
  /** The schemas that it imports, in lower case. */
  imports: string[];
  /** The title of the published edition that it is, such as `AP214 edition 3`. */
  edition: string | undefined;
  /** Its syntax errors. */
  faults: SourceLocation[];
  /** Set if the encoding is not certain. `sample` is a line on which another would make a difference. */
  doubt?: { encoding: string; bytes: Uint8Array; sample: string };
}

export interface SchemaFilesRead {
  candidates: ReadFile[];
  /** One sentence for each file that could not be read. */
  refusals: string[];
  /** The paths of the archives that hold a dataset. */
  datasets: string[];
  /** The archives of which only the published editions were taken, each with the number of its other schema files. */
  abridged: { path: string; others: number }[];
}

interface FileBytes {
  name: string;
  bytes: Uint8Array;
}

/** A publisher's zip holds documents and pictures too, and may be far larger than its schemas. */
const ARCHIVE_LIMIT = 2 ** 30;
const DATASET_NAME = /\.(stp|step|p21|ifc|json)$/i;
const LIMIT_IN_WORDS = `the limit of ${SCHEMA_TEXT_LIMIT / 2 ** 20} MB of schema text at one go`;

export async function readFiles(
  files: readonly GivenFile[],
  onProgress: (fraction: number) => unknown,
): Promise<SchemaFilesRead> {
  const entries: FileBytes[] = [];
  const result: SchemaFilesRead = { candidates: [], refusals: [], datasets: [], abridged: [] };

  for (const file of files) {
    const found = await schemaFilesIn(file, result);
    if (sizeOf(entries) + sizeOf(found) <= SCHEMA_TEXT_LIMIT) entries.push(...found);
    else result.refusals.push(`${file.path} goes past ${LIMIT_IN_WORDS}.`);
  }
  for (const { name, bytes } of entries) {
    await onProgress(result.candidates.length / entries.length);
    result.candidates.push(candidateOf(name, bytes));
  }
  return result;
}

const sizeOf = (files: readonly FileBytes[]): number => files.reduce((sum, { bytes }) => sum + bytes.length, 0);

/** Of an archive that holds published editions, only those are taken. Adds to the lists of `result`. */
async function schemaFilesIn({ path, blob, whole }: GivenFile, result: SchemaFilesRead): Promise<readonly FileBytes[]> {
  const isArchive = archiveKindOf(new Uint8Array(await blob.slice(0, 4).arrayBuffer())) !== undefined;
  if (blob.size > (isArchive ? ARCHIVE_LIMIT : SCHEMA_TEXT_LIMIT)) {
    result.refusals.push(
      `${path} ${isArchive ? 'is larger than 1 GB. Unpack it first' : `goes past ${LIMIT_IN_WORDS}`}.`,
    );
    return [];
  }
  const bytes = new Uint8Array(await blob.arrayBuffer());
  if (!isArchive) return [{ name: path, bytes }];

  const found = schemasInArchive(path, bytes);
  if ('published' in found && found.published.length > 0 && !whole) {
    const others = found.files.length - found.published.length;
    if (others > 0) result.abridged.push({ path, others });
    return found.published;
  }
  const members = membersOf(bytes);
  const names = isArchiveFault(members) ? [] : members.map(({ name }) => name);
  if ('failure' in found) {
    const isLoneUnknown = names.length === 1 && !/^$|\.(exp|express|zip)$/i.test(names[0]!);
    if (isLoneUnknown || names.some((name) => DATASET_NAME.test(name))) result.datasets.push(path);
    else result.refusals.push(`${found.failure}.`);
    return [];
  }
  if (names.filter((name) => /\.(stp|step|p21|ifc)$/i.test(name)).length === 1) result.datasets.push(path);
  result.refusals.push(...found.skipped.map((sentence) => `${sentence}.`));
  return found.files;
}

export function candidateOf(name: string, bytes: Uint8Array, chosenEncoding?: string): ReadFile {
  const { source: decoded, encoding, diagnostics } = decodeSource(name, bytes, chosenEncoding);
  const source = { name, text: decoded.text.replace(/\r\n?/g, '\n') };
  const { schemas, findings } = parse(source);
  const isCertain = diagnostics.length === 0 && chosenEncoding === undefined;
  return {
    ...source,
    lineEnd: lineEndOf(decoded.text),
    schemas: schemas.map((schema) => ({ name: schema.name, version: schema.version })),
    imports: schemas.flatMap(({ interfaces }) => interfaces.map(({ schema }) => schema.key)),
    edition: schemas[0] && editionOfSchema(schemas[0])?.title,
    faults: findings.map(({ span, diagnostic }) => placeIn(source, span, diagnostic.message)),
    doubt: isCertain ? undefined : { encoding, bytes, sample: sampleOf(source.text) },
  };
}

function sampleOf(text: string): string {
  const start = Math.max(text.search(/[^\s -~]/), 0);
  const { before, text: first, after } = placeIn({ name: '', text }, { start, end: start + 1 }).excerpt;
  return before.slice(-30) + first + after;
}
