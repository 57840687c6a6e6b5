/** A random id that is short enough for an address. `crypto.randomUUID` is missing on plain HTTP. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The id of the schema set that is the bundled library. */
export const BUNDLED_SET = 'bundled';

/** The id of the set of schema files that were stored before there were sets. It governs the datasets of that time. */
export const EARLIER_SET = 'earlier';
export const EARLIER_SET_NAME = 'Opened earlier';
