/**
 * The user's store of schema sets. Each set is a folder `sets/NAME`, which holds its EXPRESS files in UTF-8 and a
 * `set.json` that describes them, so that a schema can be found without reading any EXPRESS.
 */
import envPaths from 'env-paths';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { sketchSchemas } from '../../library/standards/recognition.ts';
import type { OfferedSet } from '../../library/standards/store-index.ts';
import type { Source } from '../../text/source.ts';
import { CannotRun, explained } from '../status.ts';

const VERSION = 1;
const MANIFEST = 'set.json';

/** The content of `set.json`. */
interface Manifest extends Pick<OfferedSet, 'title' | 'digest' | 'schemas'> {
  readonly version: typeof VERSION;
  /** The path or address that the set came from. */
  readonly origin: string;
  readonly files: readonly { readonly name: string; readonly size: number }[];
}

export interface SetInStore extends Manifest {
  readonly name: string;
  readonly folder: string;
}

export interface NewSet {
  readonly name: string;
  readonly title: string;
  readonly origin: string;
  readonly sources: readonly Source[];
}

export interface StoreContents {
  readonly sets: readonly SetInStore[];
  /** The sets that cannot be used. `reason` follows the set's name in a sentence. */
  readonly unusable: readonly { readonly name: string; readonly reason: string }[];
}

export function storeFolder(): string {
  return resolve(process.env.STEP_MODELER_HOME || envPaths('step-modeler', { suffix: '' }).data);
}

const setsFolder = (): string => join(storeFolder(), 'sets');

/** Lists the sets by name. A store that does not exist yet is empty, and is not created. */
export function readStore(): StoreContents {
  const sets: SetInStore[] = [];
  const unusable: { name: string; reason: string }[] = [];
  for (const name of setNames()) {
    const folder = join(setsFolder(), name);
    const manifest = readManifest(folder);
    if (typeof manifest === 'string') unusable.push({ name, reason: manifest });
    else sets.push({ ...manifest, name, folder });
  }
  return { sets, unusable };
}

/** For looking a schema up. A store that cannot be read must not stop a command that may not even need it. */
export function usableSets(): readonly SetInStore[] {
  try {
    return readStore().sets;
  } catch (error) {
    if (error instanceof CannotRun) return [];
    throw error;
  }
}

export function pathsOf({ folder, files }: SetInStore): string[] {
  return files.map(({ name }) => join(folder, name));
}

/** Adds or replaces a set. It is written aside and then moved into place, so a failure leaves the store as it was. */
export function saveSet({ name, title, origin, sources }: NewSet): void {
  const target = join(setsFolder(), name);
  if (readManifest(target) === NEWER) throw new CannotRun(`The stored set ${name} ${NEWER}. Remove it first`);
  const names = distinctFileNames(sources);
  const hash = createHash('sha256');
  for (const { text } of sources) hash.update(`${text.length}:`).update(text);
  const manifest: Manifest = {
    version: VERSION,
    title,
    origin,
    digest: hash.digest('hex').slice(0, 32),
    schemas: sources
      .flatMap(({ text }) => sketchSchemas(text))
      .map(({ name, published, entityCount }) => ({ name, edition: published?.id ?? null, entities: entityCount })),
    files: sources.map(({ text }, index) => ({ name: names[index]!, size: Buffer.byteLength(text) })),
  };

  inWorkFolder(`write to the store in ${storeFolder()}`, (work) => {
    const [draft, old] = [join(work, 'new'), join(work, 'old')];
    mkdirSync(draft);
    sources.forEach(({ text }, index) => writeFileSync(join(draft, names[index]!), text));
    writeFileSync(join(draft, MANIFEST), `${JSON.stringify(manifest, undefined, 2)}\n`);
    if (existsSync(target)) renameSync(target, old);
    try {
      renameSync(draft, target);
    } catch (error) {
      if (existsSync(old)) renameSync(old, target);
      throw error;
    }
  });
}

/** `name` must be one that `readStore` gave. */
export function removeSet(name: string): void {
  inWorkFolder(`remove ${name} from the store`, (work) => renameSync(join(setsFolder(), name), join(work, 'old')));
}

/** Makes a text into a name that every file system takes, and that cannot lead out of its folder. */
export function safeName(text: string): string {
  const name = text
    .replace(/[^\p{L}\p{N}_.-]+/gu, '_')
    .replace(/^[.-]+|\.+$/g, '')
    .slice(0, 120);
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|^$/i.test(name) ? `_${name}` : name;
}

function inWorkFolder(attempt: string, act: (work: string) => void): void {
  let work: string | undefined;
  try {
    mkdirSync(setsFolder(), { recursive: true });
    act((work = mkdtempSync(join(setsFolder(), '.work-'))));
  } catch (error) {
    throw explained(error, attempt);
  } finally {
    if (work) rmSync(work, { recursive: true, force: true });
  }
}

function setNames(): string[] {
  try {
    const entries = readdirSync(setsFolder(), { withFileTypes: true });
    return entries.flatMap((entry) => (entry.isFile() || entry.name.startsWith('.') ? [] : [entry.name])).sort();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code!)) return [];
    throw explained(error, `read the store in ${storeFolder()}`);
  }
}

const NEWER = 'was stored by a newer version of STEP Modeler';
const DAMAGED = 'is damaged. Remove it, or add it again';

/** Returns the manifest, or the reason why the set cannot be used. */
function readManifest(folder: string): Manifest | typeof NEWER | typeof DAMAGED {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8')) as Manifest;
    if (manifest.version > VERSION) return NEWER;
    const isSound =
      manifest.version === VERSION &&
      [manifest.title, manifest.digest, ...manifest.schemas.map(({ name }) => name)].every(isString) &&
      manifest.schemas.every(({ edition, entities }) => (edition === null || isString(edition)) && entities >= 0) &&
      manifest.files.every(({ name }) => name === basename(name) && existsSync(join(folder, name)));
    return isSound ? manifest : DAMAGED;
  } catch {
    // The file is missing, is not JSON, or lacks one of the lists.
    return DAMAGED;
  }
}

const isString = (value: unknown): boolean => typeof value === 'string';

/** ISO calls the files of every module `arm.exp` and `mim.exp`, so a name that is taken gets a number. */
function distinctFileNames(sources: readonly Source[]): string[] {
  const uses = new Map<string, number>();
  return sources.map(({ name }) => {
    const stem = safeName(name.replace(/^.*[\\/]|\.[^.\\/]*$/g, ''));
    const count = (uses.get(stem.toLowerCase()) ?? 0) + 1;
    uses.set(stem.toLowerCase(), count);
    return count === 1 ? `${stem}.exp` : `${stem}~${count}.exp`;
  });
}
