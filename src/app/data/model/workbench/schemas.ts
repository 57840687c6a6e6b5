/** The loaded schemas, as places for datasets and instances. */
import type { Compilation } from '../../../../express/compile.ts';
import { viewOf, type SchemaView } from '../../../../express/view.ts';
import { bundledSchemaOf, type BundledKind } from '../../../../library/schemas.ts';

export interface SchemaChoice {
  name: string;
  kind: BundledKind | 'opened';
}

export function schemaChoicesOf({ schemas }: Compilation): SchemaChoice[] {
  return schemas.map(({ name, source }) => ({ name, kind: bundledSchemaOf(source)?.kind ?? 'opened' }));
}

/** An entity in the diagram of `schema`. */
export interface ShownEntity {
  schema: string;
  name: string;
  declaredIn: string;
}

export interface Placing {
  /** Otherwise the instance needs a new dataset, of the schema that is shown. */
  fitsOpen: boolean;
  /** Its name in the schema that the instance would have. */
  entity: string;
  abstract: boolean;
}

/** Where a new instance of the entity would go, given the schema of the open dataset. */
export function placingOf(
  compilation: Compilation,
  open: SchemaView | undefined,
  shown: ShownEntity,
): Placing | undefined {
  const [inView, declaring] = [shown.schema, shown.declaredIn].map((name) => {
    const schema = compilation.schemaNamed(name);
    return schema && viewOf(schema);
  });
  const entity = declaring?.entityNamed(shown.name) ?? inView?.entityNamed(shown.name);
  const view = [open, inView].find((candidate) => entity && candidate?.has(entity));
  return entity && view && { fitsOpen: view === open, entity: view.nameOf(entity), abstract: view.isAbstract(entity) };
}
