/** Finds the EXPRESS files in a publisher's zip, whatever else it holds. */
import { LIMITS, megabytes } from '../../exchange/limits.ts';
import {
  archiveKindOf,
  describeArchiveFault,
  isArchiveFault,
  membersOf,
  type ArchiveFault,
  type ArchiveMember,
} from '../../text/archive.ts';
import { sameName } from '../../text/names.ts';
import { PUBLISHED_EDITIONS } from './editions.ts';
import { sketchSchemas, type SchemaSketch } from './recognition.ts';

export interface ArchivedSchemaFile {
  /** The path in the archive. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly schemas: readonly SchemaSketch[];
}

export interface ArchivedSchemas {
  /** Every member that declares a schema. */
  readonly files: readonly ArchivedSchemaFile[];
  /** Those of the files that hold the long form of a standard that `schemas get` knows, one for each edition. */
  readonly published: readonly ArchivedSchemaFile[];
  /** One sentence for each EXPRESS file that could not be unpacked. */
  readonly skipped: readonly string[];
}

/** The most that the EXPRESS files of one archive may expand to together. */
const TOTAL_BYTES = 16 * LIMITS.schemaBytes;
const EXPRESS_NAME = /\.(exp|express)$/i;
/** Some publishers serve a schema as a text file. These are looked into only if no member has an EXPRESS name. */
const TEXT_NAME = /\.txt$|(^|\/)[^./]*$/i;

/**
 * Expands only the members that can be schemas, so pictures and documents cost nothing. It also looks into a zip within
 * the zip if the outer one has no schema. A failure is a sentence that starts with `archiveName`.
 */
export function schemasInArchive(archiveName: string, bytes: Uint8Array): ArchivedSchemas | { failure: string } {
  const members = membersOf(bytes);
  if (isArchiveFault(members)) return { failure: `${archiveName} ${describeArchiveFault(members, '')}` };
  const skipped: string[] = [];
  let room = TOTAL_BYTES;

  const expanded = (member: ArchiveMember, limit: number): Uint8Array | undefined => {
    const result: Uint8Array | ArchiveFault = room < 0 ? { fault: 'too-large' } : member.expand(limit);
    if (!isArchiveFault(result)) {
      room -= result.length;
      return result;
    }
    // Finding out that a member lies about its size costs as much as expanding it.
    if (result.fault === 'too-large' && member.size <= limit) room -= limit;
    skipped.push(`${member.name || archiveName} ${describeArchiveFault(result, megabytes(limit))}`);
    return undefined;
  };
  const schemaFilesAmong = (among: readonly ArchiveMember[], pattern: RegExp): ArchivedSchemaFile[] =>
    among
      .filter(({ name }) => pattern.test(name))
      .flatMap((member) => {
        const content = expanded(member, LIMITS.schemaBytes);
        const schemas = content ? sketchSchemas(asText(content)) : [];
        const name = member.name || archiveName.replace(/^.*[\\/]|\.gz$/gi, '');
        return content && schemas.length > 0 ? [{ name, bytes: content, schemas }] : [];
      });

  let files = schemaFilesAmong(members, EXPRESS_NAME);
  if (files.length === 0) files = schemaFilesAmong(members, TEXT_NAME);
  if (files.length === 0) {
    files = members
      .filter(({ name }) => /\.zip$/i.test(name))
      .flatMap((member) => {
        const inner = expanded(member, TOTAL_BYTES);
        const innerMembers = inner && archiveKindOf(inner) ? membersOf(inner) : [];
        return isArchiveFault(innerMembers) ? [] : schemaFilesAmong(innerMembers, EXPRESS_NAME);
      });
  }
  if (room < 0)
    return { failure: `${archiveName} ${describeArchiveFault({ fault: 'too-large' }, megabytes(TOTAL_BYTES))}` };
  if (files.length === 0) return { failure: skipped[0] ?? `${archiveName} holds no EXPRESS schema` };
  return { files, published: publishedAmong(files), skipped };
}

function publishedAmong(files: readonly ArchivedSchemaFile[]): ArchivedSchemaFile[] {
  const seen = new Set<string>();
  return files.filter(({ schemas: [schema, second] }) => {
    if (!schema?.isLongForm || second) return false;
    if (!schema.published && !PUBLISHED_EDITIONS.some(({ schemaName }) => sameName(schemaName, schema.name)))
      return false;
    const key = `${schema.name.toLowerCase()} ${schema.published?.id}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** Keywords and names are ASCII, so only UTF-16 needs to be told from the other encodings. */
function asText(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}
