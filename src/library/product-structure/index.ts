/** What a STEP or IFC file is about. None of this needs the file's schema. */
import type { Dataset } from '../../dataset/dataset.ts';
import { assembliesIn, productsIn } from './assemblies.ts';
import { KnownRecords } from './records.ts';
import { projectsIn, spatialStructureOf } from './spatial.ts';
import type { ProductName, ProductTree } from './tree.ts';

export type { ProductNode, ProductTree } from './tree.ts';

/** The products of a STEP file, or the project of an IFC file with its GlobalId. */
export function productsOf(dataset: Dataset): ProductName[] {
  const records = new KnownRecords(dataset);
  return [...productsIn(records), ...projectsIn(records)];
}

/** The tree is good until the dataset is edited. */
export function productTreeOf(dataset: Dataset): ProductTree {
  const records = new KnownRecords(dataset);
  const places = spatialStructureOf(records);
  return places.length > 0 ? { kind: 'spatial', roots: places } : { kind: 'assembly', roots: assembliesIn(records) };
}
