import type { Dataset } from '../dataset/dataset.ts';
import type { Work } from '../dataset/work.ts';
import type { SchemaView } from '../express/view.ts';
import { decodeToUtf8 } from '../text/decode.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { Byte, isBlank } from './ascii.ts';
import { FaultLog, FatalReadFault } from './faults.ts';
import { readJson } from './json/reader.ts';
import { LIMITS, oversizeMessage } from './limits.ts';
import { readPart21 } from './part21/reader.ts';
import type { ChosenSchema, FormatReader } from './reader-input.ts';

export type DatasetFormat = 'stp' | 'json';

export interface DatasetReadOptions {
  /** The name by which diagnostics call the file. */
  file?: string;
  /** Asked for each schema that the file names, in turn and as written there, until it knows one. */
  schemaNamed(name: string): SchemaView | undefined;
  /** The name of the schema to use, whatever the file says. */
  as?: string;
  /** Overrides detection. It must be a name that `encodingNamed` knows. */
  encoding?: string;
  /** Long names of entities and types by their short names in upper case. Asked for only if a name is unknown. */
  shortNames?(view: SchemaView): ReadonlyMap<string, string>;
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

/** Reads Part 21 or JSON, whichever the bytes are. The dataset keeps the bytes, so they must not be changed. */
export function* readDataset(input: Uint8Array, options: DatasetReadOptions): Work<ReadResult> {
  const { file } = options;
  const refusal = refusalOf(input, options.maxBytes ?? LIMITS.fileBytes);
  if (refusal)
    return {
      dataset: undefined,
      format: 'stp',
      encoding: 'utf-8',
      diagnostics: [{ ...refusal, ...(file && { file }) }],
    };

  const { utf8: bytes, encoding, diagnostics } = decodeToUtf8(file, input, options.encoding);
  const format = formatOf(bytes);
  const log = new FaultLog(file, bytes);
  let dataset: Dataset | undefined;
  try {
    dataset = yield* READERS[format]({ bytes, file, log, chooseSchema: (names) => chooseSchema(names, options) });
  } catch (thrown) {
    if (!(thrown instanceof FatalReadFault)) throw thrown;
    log.addFault(thrown.fault);
  }
  return { dataset, format, encoding, diagnostics: [...diagnostics, ...log.diagnostics()] };
}

function refusalOf(bytes: Uint8Array, maxBytes: number): Diagnostic | undefined {
  const oversize = oversizeMessage(bytes.length, maxBytes);
  if (oversize) return { severity: 'error', code: 'limit', message: oversize };
  const start = { severity: 'error', code: 'syntax', line: 1, column: 1 } as const;
  if (bytes.length === 0) return { ...start, message: 'The file is empty' };
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (signature !== 'PK\x03\x04' && !signature.startsWith('\x1f\x8b')) return undefined;
  return { ...start, message: 'This is a compressed archive, not a Part 21 file. Unpack it first' };
}

function formatOf(bytes: Uint8Array): DatasetFormat {
  const first = bytes.find((byte) => !isBlank(byte));
  return first === Byte.openBrace || first === Byte.openBracket ? 'json' : 'stp';
}

function chooseSchema(names: readonly string[], options: DatasetReadOptions): ChosenSchema {
  let view: SchemaView | undefined;
  for (const name of options.as === undefined ? names : [options.as]) view ??= options.schemaNamed(name);
  let shortNames: ReadonlyMap<string, string> | undefined;
  const longNameOf = (name: string): string => {
    if (!view || view.declarationNamed(name)) return name;
    shortNames ??= options.shortNames?.(view);
    const long = shortNames?.get(name);
    return long !== undefined && view.declarationNamed(long) ? long.toUpperCase() : name;
  };
  return { view, longNameOf };
}
