/** From the files that a user hands over to texts that can be opened. */
import { placeIn, type SourceLocation } from '../../../express/editing/place.ts';
import { lineEndOf } from '../../../express/editing/text-edit.ts';
import { parse } from '../../../express/parser/parse.ts';
import { decodeSource } from '../../../text/decode.ts';
import { unzip, type ZipEntry } from './zip.ts';

/** The most EXPRESS that is opened at one go, zips expanded. The whole of AP242 is under 2 MB. */
export const SCHEMA_TEXT_LIMIT = 64 * 2 ** 20;

export interface GivenFile {
  path: string;
  blob: Blob;
}

export interface Candidate {
  name: string;
  /** With LF for every line end, which is how the editor counts. */
  text: string;
  /** What the file had, and gets again when it is downloaded. */
  lineEnd: string;
  schemas: { name: string; version: string | undefined }[];
  /** Its syntax errors. */
  faults: SourceLocation[];
  /** Set if the encoding is not certain. `sample` is a line on which another would make a difference. */
  doubt?: { encoding: string; bytes: Uint8Array; sample: string };
}

export interface SchemaFilesRead {
  candidates: Candidate[];
  /** One sentence for each file that gave nothing. */
  refusals: string[];
}

const isSchemaFile = (path: string): boolean => /\.(exp|express)$/i.test(path) && !/(^|\/)(__MACOSX\/|\._)/.test(path);

export async function readFiles(
  files: readonly GivenFile[],
  onProgress: (fraction: number) => unknown,
): Promise<SchemaFilesRead> {
  const entries: ZipEntry[] = [];
  const refusals: string[] = [];

  for (const file of files) {
    const taken = entries.reduce((sum, { bytes }) => sum + bytes.length, 0);
    const found = await entriesOf(file, SCHEMA_TEXT_LIMIT - taken);
    if (typeof found === 'string') refusals.push(found);
    else entries.push(...found);
  }
  const candidates: Candidate[] = [];
  for (const { name, bytes } of entries) {
    await onProgress(candidates.length / entries.length);
    candidates.push(candidateOf(name, bytes));
  }
  return { candidates, refusals };
}

async function entriesOf({ path, blob }: GivenFile, room: number): Promise<ZipEntry[] | string> {
  const limit = `the limit of ${SCHEMA_TEXT_LIMIT / 2 ** 20} MB of schema text at one go`;
  if (blob.size > room) return `${path} goes past ${limit}.`;
  const bytes = new Uint8Array(await blob.arrayBuffer());
  if (!/\.zip$/i.test(path)) return [{ name: path, bytes }];
  const unzipped = unzip(bytes, isSchemaFile, room);
  switch (unzipped.kind) {
    case 'too-large':
      return `${path} expands past ${limit}.`;
    case 'damaged':
      return `${path} is no zip that can be read: it is damaged or encrypted. Unpack it, and open the folder.`;
    case 'entries':
      return unzipped.entries.length > 0 ? unzipped.entries : `${path} holds no .exp file.`;
  }
}

export function candidateOf(name: string, bytes: Uint8Array, chosenEncoding?: string): Candidate {
  const { source: decoded, encoding, diagnostics } = decodeSource(name, bytes, chosenEncoding);
  const source = { name, text: decoded.text.replace(/\r\n?/g, '\n') };
  const { schemas, findings } = parse(source);
  const isCertain = diagnostics.length === 0 && chosenEncoding === undefined;
  return {
    ...source,
    lineEnd: lineEndOf(decoded.text),
    schemas: schemas.map((schema) => ({ name: schema.name, version: schema.version })),
    faults: findings.map(({ span, diagnostic }) => placeIn(source, span, diagnostic.message)),
    doubt: isCertain ? undefined : { encoding, bytes, sample: sampleOf(source.text) },
  };
}

function sampleOf(text: string): string {
  const start = Math.max(text.search(/[^\s -~]/), 0);
  const { before, text: first, after } = placeIn({ name: '', text }, { start, end: start + 1 }).excerpt;
  return before.slice(-30) + first + after;
}
