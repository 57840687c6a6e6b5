/** Compares a backup with what is stored, so that the user can be asked before anything is replaced. */
import { groupedByItem, itemOf, type RawRecord, type StoredItem } from './stored-items.ts';
import { toTaggedJson } from './tagged-json.ts';

export interface BackedUpItem extends StoredItem {
  /** How it relates to the stored item with its id. */
  state: 'new' | 'same' | 'different';
}

export function compareWithStored(backup: readonly RawRecord[], stored: readonly RawRecord[]): BackedUpItem[] {
  const present = groupedByItem(stored);
  return [...groupedByItem(backup)].map(([id, parts]) => {
    const others = present.get(id);
    return { ...itemOf(parts[0]!), state: !others ? 'new' : isSameContent(parts, others) ? 'same' : 'different' };
  });
}

function isSameContent(a: readonly RawRecord[], b: readonly RawRecord[]): boolean {
  const [filesOfA, filesOfB]: [Uint8Array[], Uint8Array[]] = [[], []];
  const isSameBytes = (bytes: Uint8Array, at: number): boolean => {
    const other = filesOfB[at]!;
    return bytes.length === other.length && bytes.every((byte, offset) => byte === other[offset]);
  };
  return contentOf(a, filesOfA) === contentOf(b, filesOfB) && filesOfA.every(isSameBytes);
}

/** Leaves out the fields that say only when, or how often, a record was written. */
function contentOf(records: readonly RawRecord[], attachments: Uint8Array[]): string {
  const contents = records.map(({ store, key, value }) => {
    if (store === 'datasets') return [key, { ...(value as object), saves: undefined, modified: undefined }];
    if (store === 'schemas') return [key, { ...(value as { item: object }).item, stamp: undefined }];
    return [key, value];
  });
  return JSON.stringify(toTaggedJson(contents, attachments));
}
