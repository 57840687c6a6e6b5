/** Decides which schema, of which set, governs a dataset. */
import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Compilation } from '../../../../express/compile.ts';
import { viewOf, type SchemaView } from '../../../../express/view.ts';
import { BUNDLED_SCHEMAS } from '../../../../library/schemas.ts';
import { chooseSchemaFor, type SchemaCandidate } from '../../../../library/standards/index.ts';
import { sameName } from '../../../../text/names.ts';
import type { DatasetEntry } from '../../../storage/datasets.ts';
import { BUNDLED_SET } from '../../../storage/ids.ts';
import type { SchemaSets } from '../../../worker/schema-sets.ts';
import { parseQualifiedName, type SchemaInSet } from '../../qualified-schema.ts';

export interface SetCandidate extends SchemaCandidate {
  set: string;
}

/** The part of a stored entry that says what governs the dataset. */
export type Governance = Pick<DatasetEntry, 'set' | 'schema' | 'editionWarning'>;

/** Where several schemas have the name that a file declares, the lowest number wins. */
const PRECEDENCE = { preferred: 0, bundled: 1, opened: 2, bundledSubset: 3 };

/** A name without a set means the bundled schema, or if there is none, that of the newest set. */
export function schemaInSetNamed(sets: SchemaSets, qualifiedName: string): SchemaInSet {
  const { set, schema } = parseQualifiedName(qualifiedName);
  const isKnown = set !== BUNDLED_SET || BUNDLED_SCHEMAS.some(({ name }) => sameName(name, schema));
  return { set: isKnown ? set : (sets.declaring(schema)?.id ?? set), schema };
}

export function viewIn(compilation: Compilation, name: string): SchemaView | undefined {
  const schema = compilation.schemaNamed(name);
  return schema && viewOf(schema);
}

/**
 * Every schema at hand. Those of the set `preferred` win over others of their name, unless they are published editions,
 * among which the file's header decides.
 */
export function candidatesIn(sets: SchemaSets, preferred?: string): SetCandidate[] {
  const inSet = (set: string, name: string): Pick<SetCandidate, 'set' | 'name' | 'view'> => ({
    set,
    name,
    view: () => viewIn(sets.compilationOf(set), name),
  });
  const opened = sets.all.flatMap(({ id, schemas }) =>
    schemas.map(({ name, published }) => ({
      ...inSet(id, name),
      published,
      precedence: PRECEDENCE[id === preferred && !published ? 'preferred' : 'opened'],
    })),
  );
  const bundled = BUNDLED_SCHEMAS.map(({ name, subset }) => ({
    ...inSet(BUNDLED_SET, name),
    published: undefined,
    precedence: PRECEDENCE[preferred === BUNDLED_SET ? 'preferred' : subset ? 'bundledSubset' : 'bundled'],
  }));
  return [...opened, ...bundled];
}

/**
 * The best schema at hand for a dataset that has none, or has another edition than it declares. Undefined if the dataset
 * needs none, or if the best is in the set that it has already.
 */
export function betterGovernance(
  { dataset, entry }: { dataset: Dataset; entry: Governance },
  sets: SchemaSets,
  preferred?: string,
): (Governance & SchemaInSet) | undefined {
  if (dataset.view && !entry.editionWarning) return undefined;
  const choice = chooseSchemaFor(dataset, candidatesIn(sets, preferred));
  if (!choice || (dataset.view && choice.candidate.set === entry.set)) return undefined;
  return { set: choice.candidate.set, schema: choice.candidate.name, editionWarning: choice.warnings[0]?.message };
}

/** For a schema that the user has picked. There is a warning if it is another edition than the file declares. */
export function pickedGovernance(dataset: Dataset, sets: SchemaSets, picked: SchemaInSet): Governance {
  const candidates = candidatesIn(sets).filter(({ set, name }) => set === picked.set && sameName(name, picked.schema));
  return { ...picked, editionWarning: chooseSchemaFor(dataset, candidates)?.warnings[0]?.message };
}

export function isPublished(sets: SchemaSets, { set, schema }: Governance): boolean {
  return sets.withId(set)?.schemas.some(({ name, published }) => published && sameName(name, schema)) ?? false;
}
