/** The schemas that can be picked for a dataset, and the dataset that a new instance from a diagram would go into. */
import type { Compilation } from '../../../../express/compile.ts';
import type { SchemaView } from '../../../../express/view.ts';
import { BUNDLED_SCHEMAS, type BundledKind } from '../../../../library/schemas.ts';
import type { SchemaSets } from '../../../worker/schema-sets.ts';
import { qualifiedName } from '../../qualified-schema.ts';
import { viewIn } from './governing.ts';

/** Schemas that are listed together where the user picks one for a dataset. */
export interface SchemaGroup {
  label: string;
  schemas: { name: string; qualifiedName: string }[];
}

const BUNDLED_GROUPS: Record<BundledKind, string> = {
  combined: 'All five modules',
  module: 'Modules',
  supporting: 'Supporting modules (subsets)',
  resource: 'Resources (subsets)',
};

export function schemaGroupsOf(sets: SchemaSets): SchemaGroup[] {
  const opened = sets.all.map(({ id, name: label, schemas }) => ({
    label,
    schemas: [...new Set(schemas.map(({ name }) => name))]
      .sort((a, b) => a.localeCompare(b, 'en'))
      .map((name) => ({ name, qualifiedName: qualifiedName({ set: id, schema: name }) })),
  }));
  const bundled = Object.entries(BUNDLED_GROUPS).map(([group, label]) => ({
    label,
    schemas: BUNDLED_SCHEMAS.filter(({ kind }) => kind === group).map(({ name }) => ({ name, qualifiedName: name })),
  }));
  return [...opened, ...bundled].filter(({ schemas }) => schemas.length > 0);
}

/** An entity in the diagram of `schema`. */
export interface ShownEntity {
  schema: string;
  name: string;
  declaredIn: string;
}

export interface Placing {
  /** Whether the open dataset can hold the instance. If not, it needs a new dataset of the schema that is shown. */
  fitsOpen: boolean;
  /** The entity's name in the schema of that dataset, which may import it under another. */
  entity: string;
  abstract: boolean;
}

/** Where a new instance of the entity would go, given the schema of the open dataset. */
export function placingOf(
  compilation: Compilation,
  open: SchemaView | undefined,
  shown: ShownEntity,
): Placing | undefined {
  const [inView, declaring] = [shown.schema, shown.declaredIn].map((name) => viewIn(compilation, name));
  const entity = declaring?.entityNamed(shown.name) ?? inView?.entityNamed(shown.name);
  const view = [open, inView].find((candidate) => entity && candidate?.has(entity));
  return entity && view && { fitsOpen: view === open, entity: view.nameOf(entity), abstract: view.isAbstract(entity) };
}
