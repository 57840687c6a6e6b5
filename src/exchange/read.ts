import type { Dataset } from '../dataset/dataset.ts';
import type { Header } from '../dataset/header.ts';
import type { Work } from '../dataset/work.ts';
import type { SchemaView } from '../express/view.ts';
import { archiveKindOf } from '../text/archive.ts';
import { decodeToUtf8 } from '../text/decode.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { sameName } from '../text/names.ts';
import { Byte, isBlank, textOf } from './ascii.ts';
import { FaultLog, FatalReadFault } from './faults.ts';
import { readJson } from './json/reader.ts';
import { LIMITS, oversizeMessage } from './limits.ts';
import { unpack } from './packing.ts';
import { readPart21 } from './part21/reader.ts';
import type { ChosenSchema, FormatReader } from './reader-input.ts';
import { sourceFiles, type TextOutline } from './source-file.ts';

export type DatasetFormat = 'stp' | 'json';

export interface DatasetReadOptions {
  /** The name by which diagnostics call the file. */
  file?: string;
  /** Asked for each schema that the file names, in turn and as written there, until it knows one. */
  schemaNamed(name: string, header: Header): SchemaView | undefined;
  /** The name of the schema to use, whatever the file says. */
  as?: string;
  /** Overrides detection. It must be a name that `encodingNamed` knows. */
  encoding?: string;
  /** Long names of entities and types by their short names in upper case. Asked for only if a name or the schema is unknown. */
  shortNames?(view: SchemaView | undefined): ReadonlyMap<string, string>;
  /** A lower file size limit than the usual one. */
  maxBytes?: number;
}

export interface ReadResult {
  /**
   * Undefined if the file is no dataset or is past a limit; an error then says so. Its `view` is undefined if the
   * schema is not known, which is the caller's to report.
   */
  dataset: Dataset | undefined;
  format: DatasetFormat;
  encoding: string;
  /** Faults of the text and the header. Whether the instances fit the schema is for validation to say. */
  diagnostics: Diagnostic[];
}

const READERS: Record<DatasetFormat, FormatReader> = { stp: readPart21, json: readJson };

/**
 * Reads Part 21 or JSON, whichever the bytes are, plain or in a gzip or zip archive. The dataset keeps the bytes, so they
 * must not be changed.
 */
export function* readDataset(input: Uint8Array, options: DatasetReadOptions): Work<ReadResult> {
  const { file, maxBytes = LIMITS.fileBytes } = options;
  const inFile = (diagnostic: Diagnostic): Diagnostic => ({ ...diagnostic, ...(file && { file }) });
  const refused = (...errors: Diagnostic[]): ReadResult => ({
    dataset: undefined,
    format: 'stp',
    encoding: 'utf-8',
    diagnostics: errors.map(inFile),
  });

  const oversize = oversizeMessage(input.length, maxBytes);
  if (oversize) return refused({ severity: 'error', code: 'limit', message: oversize });
  const { bytes: encoded, packing, diagnostics: ofArchive } = unpack(input, maxBytes);
  if (!encoded) return refused(...ofArchive);
  const { utf8: bytes, encoding, diagnostics: ofEncoding } = decodeToUtf8(file, encoded, options.encoding);
  const unsupported = whyUnsupported(bytes, encoded);
  if (unsupported) return refused({ severity: 'error', code: 'syntax', line: 1, column: 1, message: unsupported });

  const format = formatOf(bytes);
  let { dataset, log, outline } = yield* readAs(format, bytes, options, false);
  if (dataset && !dataset.view && usesShortNames(dataset, options))
    ({ dataset, log, outline } = yield* readAs(format, bytes, options, true));
  if (dataset && outline) sourceFiles.set(dataset, { ...outline, input, packing, encoded, encoding });
  return { dataset, format, encoding, diagnostics: [...ofArchive.map(inFile), ...ofEncoding, ...log.diagnostics()] };
}

function* readAs(
  format: DatasetFormat,
  bytes: Uint8Array,
  options: DatasetReadOptions,
  hasShortNames: boolean,
): Work<{ dataset: Dataset | undefined; log: FaultLog; outline?: TextOutline }> {
  const log = new FaultLog(options.file, bytes);
  let outline: TextOutline | undefined;
  try {
    const dataset = yield* READERS[format]({
      bytes,
      file: options.file,
      log,
      chooseSchema: (names, header) => chooseSchema(names, header, options, hasShortNames),
      onOutline: (found) => (outline = found),
    });
    return { dataset, log, outline };
  } catch (thrown) {
    if (!(thrown instanceof FatalReadFault)) throw thrown;
    log.addFault(thrown.fault);
    return { dataset: undefined, log };
  }
}

function whyUnsupported(utf8: Uint8Array, encoded: Uint8Array): string | undefined {
  if (encoded.length === 0) return 'The file is empty';
  if (archiveKindOf(encoded)) return 'The archive holds another archive. Unpack it first';
  if (!/^\s*<[?!A-Za-z]/.test(textOf(utf8, 0, 256))) return undefined;
  if (/<(!doctype )?html/i.test(textOf(utf8, 0, 256)))
    return 'This is a web page, not a Part 21 file. Download the file itself';
  return 'This is XML (ISO 10303-28, as in ifcXML and STEP-XML), which is not supported. Export the model as Part 21 (.stp or .ifc)';
}

function formatOf(bytes: Uint8Array): DatasetFormat {
  const first = bytes.find((byte) => !isBlank(byte));
  return first === Byte.openBrace || first === Byte.openBracket ? 'json' : 'stp';
}

/**
 * Without a schema, one name such as DATA does not show whether it is a short name or an entity's own. So the names
 * count as short only if most of the file's are.
 */
function usesShortNames(dataset: Dataset, { shortNames }: DatasetReadOptions): boolean {
  const longNames = shortNames?.(undefined);
  if (!longNames) return false;
  const names = dataset.extents().flatMap(({ name }) => name.split(' & '));
  const short = names.filter((name) => !sameName(longNames.get(name) ?? name, name));
  return short.length > 1 && short.length * 2 > names.length;
}

function chooseSchema(
  names: readonly string[],
  header: Header,
  options: DatasetReadOptions,
  hasShortNames: boolean,
): ChosenSchema {
  let view: SchemaView | undefined;
  for (const name of options.as === undefined ? names : [options.as]) view ??= options.schemaNamed(name, header);
  const longNameOf = (name: string): string => {
    if (view ? view.declarationNamed(name) : !hasShortNames) return name;
    const long = options.shortNames?.(view).get(name);
    return long !== undefined && (!view || view.declarationNamed(long)) ? long.toUpperCase() : name;
  };
  return { view, longNameOf };
}
