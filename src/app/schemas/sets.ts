/** The schema sets as the page lists them, and how an address names one. The schema editor fills the list. */
import { create } from 'zustand';
import { sameName } from '../../text/names.ts';
import type { Address } from '../shell/address.ts';
import { BUNDLED_SET, EARLIER_SET } from '../storage/ids.ts';

export interface ListedSet {
  id: string;
  name: string;
  /** The names of the schemas that its own files declare. */
  schemas: string[];
  /** It is in the user's store on disk, from where `serve` offers it. */
  readOnly: boolean;
}

export interface SetList {
  /** The user's sets from the newest to the oldest, then the read-only ones. */
  sets: readonly ListedSet[];
  /** The names of the bundled schemas. They are needed, and known, only once there is a set. */
  bundled: readonly string[];
}

/** `inView` is the id of the set that the Schemas workspace shows, or showed last. */
export const useSchemaSets = create<SetList & { inView: string }>(() => ({
  sets: [],
  bundled: [],
  inView: BUNDLED_SET,
}));

const includes = (names: readonly string[], name: string): boolean => names.some((other) => sameName(other, name));

/** The id of the set that an address of the Schemas workspace shows. A `set` that this browser lacks is passed over. */
export function setAt({ path: [schema], query }: Pick<Address, 'path' | 'query'>, list: SetList): string {
  if (query.set === BUNDLED_SET || list.sets.some(({ id }) => id === query.set)) return query.set!;
  return schema === undefined ? BUNDLED_SET : defaultSetOf(schema, list);
}

/** A name alone means the user's newest schema of that name, then the bundled one, then one in the store on disk. */
function defaultSetOf(schema: string, list: SetList): string {
  const declaring = list.sets.find(({ schemas }) => includes(schemas, schema));
  if (declaring && !(declaring.readOnly && includes(list.bundled, schema))) return declaring.id;
  // Before there were sets, a bundled schema imported the user's copies of other bundled schemas.
  return setShowing(schema, EARLIER_SET, list) ?? BUNDLED_SET;
}

/** A set that replaces bundled schemas also shows the other bundled ones, since they may import its own. */
function setShowing(schema: string, id: string, { sets, bundled }: SetList): string | undefined {
  const own = sets.find((set) => set.id === id)?.schemas ?? [];
  if (includes(own, schema)) return id;
  if (!includes(bundled, schema)) return undefined;
  return own.some((name) => includes(bundled, name)) ? id : BUNDLED_SET;
}

/** The `set` parameter for a link to a schema as the set `from` sees it. Undefined if the name alone leads there. */
export function setParameterFor(
  schema: string,
  from: string,
  list: SetList = useSchemaSets.getState(),
): string | undefined {
  const wanted = setShowing(schema, from, list);
  return wanted === defaultSetOf(schema, list) ? undefined : wanted;
}
