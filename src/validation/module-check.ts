import type { Dataset } from '../dataset/dataset.ts';
import type { Entity } from '../express/model.ts';
import { USERS, slotFacet, type Dependencies } from './dependencies.ts';
import type { Finding } from './finding.ts';

/** What a module's check may read. A `Dataset` is one too. */
export type DatasetReader = Pick<Dataset, 'view' | 'has' | 'typeOf' | 'attributeOf' | 'referrersOf' | 'idsOf'>;

export interface ModuleFinding {
  /** Follows the instance's id and name, so it starts in lower case. */
  readonly message: string;
  readonly attribute?: string;
}

interface Labelled {
  /** `informal` is an error, `advice` a warning. */
  readonly code: 'informal' | 'advice';
  /** As in `Product_concept.IP1`. */
  readonly rule?: string;
}

/** Runs on each instance of the entity. */
export interface InstanceCheck extends Labelled {
  readonly entity: Entity;
  check(id: number, data: DatasetReader): Iterable<ModuleFinding>;
}

/** Runs once, for what is cheaper found all together, such as cycles. */
export interface DatasetCheck extends Labelled {
  checkAll(data: DatasetReader): Iterable<ModuleFinding & { readonly id: number }>;
}

/**
 * What a module's prose demands or advises. A check must put up with invalid data, read only through `data`, and keep
 * nothing between calls: it is run again exactly when something that it read has changed.
 */
export type ModuleCheck = InstanceCheck | DatasetCheck;

export function findingOf({ code, rule }: ModuleCheck, { message, attribute }: ModuleFinding): Finding {
  return { severity: code === 'informal' ? 'error' : 'warning', code, message, attribute, rule };
}

/** A reader that notes what is read. */
export function notingReader(dataset: Dataset, dependencies: Dependencies): DatasetReader {
  return {
    view: dataset.view,
    has: (id) => dataset.has(id),
    typeOf: (id) => dataset.typeOf(id),
    attributeOf(id, name) {
      const index = dataset.indexOf(id);
      const slot = index < 0 ? undefined : dataset.typeAt(index)?.slotNamed(name);
      if (!slot) return undefined;
      dependencies.noteInstance(index, slotFacet(slot.index));
      return dataset.valuesAt(index)[slot.index];
    },
    referrersOf(id) {
      if (dataset.has(id)) dependencies.noteInstance(dataset.indexOf(id), USERS);
      return dataset.referrersOf(id);
    },
    idsOf(entity) {
      dependencies.notePopulation(entity);
      return dataset.idsOf(entity);
    },
  };
}
