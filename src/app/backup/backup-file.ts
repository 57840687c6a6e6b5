/**
 * A backup is a zip. Its `backup.json` lists every record of the database, and `files/N` holds the file that a dataset was
 * opened from. The zip's checksums reveal damage. docs/stored-work.md describes the format.
 */
import { strToU8, zipSync } from 'fflate';
import { archiveKindOf, describeArchiveFault, isArchiveFault, membersOf } from '../../text/archive.ts';
import { STORES } from '../storage/database.ts';
import { groupedByItem, type RawRecord } from './stored-items.ts';
import { fromTaggedJson, toTaggedJson } from './tagged-json.ts';

const FORMAT = 'step-modeler-backup';
const VERSION = 1;
const INDEX = 'backup.json';

/** The most that a backup may expand to. More would not fit in a tab's memory. */
export const BACKUP_BYTES = 2 * 2 ** 30;

export interface Backup {
  /** In ISO 8601. */
  created: string;
  records: RawRecord[];
}

/** A reason to refuse a file, in words for the user. */
class BackupFault extends Error {}

export function writeBackup({ created, records }: Backup): Uint8Array {
  const attachments: Uint8Array[] = [];
  const index = strToU8(
    JSON.stringify({ format: FORMAT, version: VERSION, created, records: toTaggedJson(records, attachments) }),
  );
  if (attachments.reduce((sum, { length }) => sum + length, index.length) > BACKUP_BYTES)
    throw new BackupFault('The stored work is larger than 2 GB. Export the largest datasets, and delete them here.');
  const files = Object.fromEntries(attachments.map((bytes, at) => [`files/${at}`, bytes]));
  return zipSync({ [INDEX]: index, ...files }, { level: 1 });
}

/** Reads and checks the whole file. @throws with a message for the user, if it is not a sound backup. */
export function readBackup(bytes: Uint8Array): Backup {
  const notABackup = new BackupFault('It is not a backup of STEP Modeler.');
  if (archiveKindOf(bytes) !== 'zip') throw notABackup;
  const members = membersOf(bytes);
  if (isArchiveFault(members)) throw damaged();
  if (!members.some(({ name }) => name === INDEX)) throw notABackup;

  let room = BACKUP_BYTES;
  const expanded = (wanted: string): Uint8Array => {
    const content = members.find(({ name }) => name === wanted)?.expand(room);
    if (!content) throw damaged();
    if (isArchiveFault(content)) throw new BackupFault(`It ${describeArchiveFault(content, '2 GB')}.`);
    room -= content.length;
    return content;
  };
  try {
    const index = JSON.parse(new TextDecoder().decode(expanded(INDEX))) as Record<string, unknown>;
    if (index.format !== FORMAT) throw notABackup;
    if (typeof index.version === 'number' && index.version > VERSION)
      throw new BackupFault('A newer version of STEP Modeler wrote it. Update the app to restore it.');
    const records = fromTaggedJson(index.records, (at) => expanded(`files/${at}`)) as RawRecord[];
    const created = new Date(index.created as string).toISOString();
    if (index.version !== VERSION || !records.every(isSound) || ![...groupedByItem(records).values()].every(isWhole))
      throw damaged();
    return { created, records };
  } catch (error) {
    // Whatever else is thrown here comes from JSON of the wrong shape.
    throw error instanceof BackupFault ? error : damaged();
  }
}

const damaged = (): BackupFault => new BackupFault('It is damaged or cut short.');

/** Checks what the app relies on to list an item. The rest of a record is checked by whatever opens it. */
function isSound({ store, key, value }: RawRecord): boolean {
  if (store === 'changes')
    return Array.isArray(key) && typeof key[0] === 'string' && typeof key[1] === 'number' && typeof value === 'object';
  if (!STORES.includes(store) || typeof key !== 'string') return false;
  if (store === 'snapshots') return value instanceof Uint8Array;
  const { version, id, name, instances, item } = value as Record<string, unknown>;
  if (typeof version !== 'number') return false;
  if (store === 'datasets') return id === key && typeof name === 'string' && typeof instances === 'number';
  if (store === 'schemas') return typeof (item as { text: unknown }).text === 'string';
  return item !== undefined;
}

/** A dataset needs its entry, and its file if the entry names one. */
function isWhole(parts: readonly RawRecord[]): boolean {
  const [{ store, value }] = parts as [RawRecord];
  if (store !== 'datasets') return store !== 'snapshots' && store !== 'changes';
  return (value as { file?: string }).file === undefined || parts.some((part) => part.store === 'snapshots');
}
