import type { Value } from './value.ts';

export interface DataSection {
  /** As in `DATA('name',('SCHEMA'));` */
  readonly parameters: readonly Value[] | undefined;
  /** The index of its first instance. It runs to the next section's; new instances join the last section. */
  readonly start: number;
}

/** What an exchange file holds beside its header and instances. It is kept in order to be written back. */
export interface Sections {
  /** The text of each section before the data, such as ANCHOR and REFERENCE. */
  readonly leading: readonly string[];
  /** At least one. */
  readonly data: readonly DataSection[];
  /** Text in a data section that could not become an instance: a record without an id, or with a duplicate id. */
  readonly fragments: readonly string[];
  /** The text of each section after the end of the file proper, such as SIGNATURE. */
  readonly trailing: readonly string[];
  /** The ids that a REFERENCE section gives to instances in other files. A reference to one does not dangle. */
  readonly externalIds: ReadonlySet<number>;
}

export const PLAIN_SECTIONS: Sections = {
  leading: [],
  data: [{ parameters: undefined, start: 0 }],
  fragments: [],
  trailing: [],
  externalIds: new Set(),
};

/** The ids that a REFERENCE section gives to values in other files, as in `@12=<other.stp#x>;`. */
export function externalValueIdsOf({ leading }: Sections): Set<number> {
  const entries = leading
    .filter((text) => /^REFERENCE/i.test(text))
    .flatMap((text) => [...text.matchAll(/@(\d+)\s*=/g)]);
  return new Set(entries.map(([, id]) => Number(id)));
}
