/** Datasets in gzip and zip files, such as .stpZ and .ifczip. */
import { Gzip, Zip, ZipDeflate } from 'fflate';
import { archiveKindOf, describeArchiveFault, isArchiveFault, membersOf } from '../text/archive.ts';
import type { ArchiveFault, ArchiveMember } from '../text/archive.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { megabytes } from './limits.ts';

/** How a dataset was packed. `member` is its name in a zip. */
export type Packing = { readonly kind: 'gzip' } | { readonly kind: 'zip'; readonly member: string };

/** `bytes` is undefined if there is no dataset to read, and an error then says why. */
export interface Unpacked {
  readonly bytes: Uint8Array | undefined;
  readonly packing?: Packing;
  readonly diagnostics: readonly Diagnostic[];
}

const DATASET_NAME = /\.(stp|step|p21|ifc|stpx|ifcxml)$/i;
/** ISO 10303-21, annex A.4, gives this name to the root file of an archive. */
const ROOT_NAME = /^ISO-10303\.p21$/i;
const LISTED_NAMES = 5;

/** Returns the dataset's bytes from an archive, or the input itself if it is none. */
export function unpack(input: Uint8Array, limit: number): Unpacked {
  const kind = archiveKindOf(input);
  if (!kind) return { bytes: input, diagnostics: [] };
  const refusal = (message: string, code = 'syntax'): Unpacked => ({
    bytes: undefined,
    diagnostics: [{ severity: 'error', code, message, ...(code === 'syntax' && { line: 1, column: 1 }) }],
  });
  const failure = (fault: ArchiveFault): Unpacked =>
    refusal(
      `The ${kind} archive ${describeArchiveFault(fault, megabytes(limit))}`,
      fault.fault === 'too-large' ? 'limit' : 'syntax',
    );

  const members = membersOf(input);
  if (isArchiveFault(members)) return failure(members);
  const datasets = datasetsAmong(members);
  const member = datasets.length === 1 ? datasets[0] : datasets.find(({ name }) => ROOT_NAME.test(name));
  if (datasets.length === 0) return refusal('The zip archive holds no STEP or IFC file');
  if (!member)
    return refusal(`The zip archive holds ${datasets.length} datasets (${namesOf(datasets)}). Unpack it, and open one`);
  const bytes = member.expand(limit);
  if (isArchiveFault(bytes)) return failure(bytes);

  const others = datasets.filter((other) => other !== member);
  const message = `Only ${member.name} is read from the zip archive, and not ${namesOf(others)}`;
  return {
    bytes,
    packing: kind === 'zip' ? { kind, member: member.name } : { kind },
    diagnostics: others.length > 0 ? [{ severity: 'warning', code: 'syntax', message }] : [],
  };
}

/** Compresses a text, piece by piece, into an archive of the given kind. */
export function* pack(pieces: Iterable<Uint8Array>, packing: Packing): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const stream = packing.kind === 'gzip' ? new Gzip((chunk) => ready.push(chunk)) : new ZipDeflate(packing.member);
  const zip = new Zip((_, chunk) => ready.push(chunk));
  if (stream instanceof ZipDeflate) zip.add(stream);
  for (const piece of pieces) {
    stream.push(piece, false);
    yield* ready.splice(0);
  }
  stream.push(new Uint8Array(), true);
  if (stream instanceof ZipDeflate) zip.end();
  yield* ready;
}

/** A lone member counts whatever its name. JSON counts only if nothing else does, since it is often just metadata. */
function datasetsAmong(members: readonly ArchiveMember[]): readonly ArchiveMember[] {
  if (members.length === 1) return members;
  const named = members.filter(({ name }) => DATASET_NAME.test(name));
  return named.length > 0 ? named : members.filter(({ name }) => /\.json$/i.test(name));
}

function namesOf(members: readonly ArchiveMember[]): string {
  const names = members.slice(0, LISTED_NAMES).map(({ name }) => name);
  return names.join(', ') + (members.length > LISTED_NAMES ? ', …' : '');
}
