/** The mapping catalogs of the model worker: the bundled mapping files and the user's, for each set of schemas. */
import { remember } from '../../../collections/maps.ts';
import type { Dataset } from '../../../dataset/dataset.ts';
import type { Compilation } from '../../../express/compile.ts';
import { isPartlyMapped, viewMappingFor } from '../../../library/views.ts';
import type { MappingCatalog } from '../../../mapping/catalog.ts';
import type { Mapping } from '../../../mapping/model.ts';
import type { Side } from '../../../mapping/side.ts';
import { bundledCompilation, compilationDeclaring, onSchemasChanged } from '../../worker/compilation.ts';
import { OwnFiles } from './own-files.ts';

export const ownFiles = new OwnFiles();

let lookups = new WeakMap<Compilation, Pick<Compilation, 'schemaNamed'>>();
onSchemasChanged(() => (lookups = new WeakMap()));

/** A mapping file may name a schema of another set, as when an ARM is mapped to a long form that was opened apart. */
export function catalogOf(compilation: Compilation): MappingCatalog {
  const lookup = remember(lookups, compilation, () => ({
    schemaNamed: (name: string) => compilation.schemaNamed(name) ?? compilationDeclaring(name).schemaNamed(name),
  }));
  return ownFiles.catalogFor(lookup);
}

/** The mapping that has the schema on either side. */
export function mappingWith(schema: string, compilation = compilationDeclaring(schema)): Mapping | undefined {
  const catalog = catalogOf(compilation);
  const side = catalog.sideOf(schema);
  return side && catalog.mappingFrom(side, schema);
}

/** The mapping by which a dataset is seen on the other side, and the side that the dataset is on. */
export function mappingOfDataset(
  dataset: Dataset,
  compilation: Compilation,
): { mapping: Mapping; side: Side } | undefined {
  const catalog = catalogOf(compilation);
  const ofArm = dataset.view && catalog.mappingFrom('arm', dataset.schemaName);
  if (ofArm) return { mapping: ofArm, side: 'arm' };
  const mapping = viewMappingFor(dataset, catalog);
  if (!mapping) return undefined;
  // The view of a CAD file is bundled data, whatever editions of the modules the file's set holds.
  const isBundledArm = isPartlyMapped(dataset, mapping) && bundledCompilation().schemaNamed(mapping.arm.name);
  return {
    mapping: (isBundledArm && viewMappingFor(dataset, catalogOf(bundledCompilation()))) || mapping,
    side: 'mim',
  };
}
