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

export interface PlacedFinding extends ModuleFinding {
  readonly id: number;
}

interface Labelled {
  /** The check is asked about each instance of any of these. */
  readonly entities: readonly Entity[];
  /** `informal` is an error, `advice` a warning. */
  readonly code: 'informal' | 'advice';
  /** As in `Product_concept.IP1`. */
  readonly rule?: string;
}

export interface InstanceCheck extends Labelled {
  check(id: number, data: DatasetReader): Iterable<ModuleFinding>;
}

/** For instances that are cheaper checked together. */
export interface GroupCheck extends Labelled {
  selects(id: number, data: DatasetReader): boolean;
  /** Takes those that were selected, in ascending order, and reports on them. */
  checkAll(ids: readonly number[], data: DatasetReader): Iterable<PlacedFinding>;
}

/** A step from one instance to another, by their ids. */
export interface Link {
  readonly from: number;
  readonly to: number;
  /** The attribute that makes the link, where a finding is to name it. */
  readonly attribute?: string;
}

export interface DeclaredLink extends Link {
  /** The id of the instance for which `linksOf` returned this link. */
  readonly declarer: number;
}

/** For links that must not form a cycle. */
export interface CycleCheck extends Labelled {
  linksOf(id: number, data: DatasetReader): Link[];
  /** Takes the links of one strongly connected component, ordered by `declarer`, and reports on those instances. */
  checkComponent(links: readonly DeclaredLink[]): Iterable<PlacedFinding>;
}

/**
 * What a module's prose demands or advises. A check must put up with invalid data, read only through `data`, and give
 * the same result for the same data: it is run again exactly when something that it read has changed.
 */
export type ModuleCheck = InstanceCheck | GroupCheck | CycleCheck;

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
