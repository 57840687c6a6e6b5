/** The open dataset as its mapping gives it on the other side. The result is kept until the dataset is edited. */
import type { Dataset } from '../../../dataset/dataset.ts';
import { finish, type Work } from '../../../dataset/work.ts';
import { armViewOf } from '../../../library/views.ts';
import { mapDataset } from '../../../mapping/map.ts';
import { workbench } from '../../data/model/index.ts';
import { announce } from '../../worker/announce.ts';
import { COMPARISON_CHANNEL } from '../channel.ts';
import { mappingOfDataset } from './catalogs.ts';
import { Comparison } from './comparison.ts';

let compared: { revision: number; comparison: Comparison } | undefined;

/** Undefined while the open dataset has not been mapped as it stands. */
export function knownComparison(): Comparison | undefined {
  return compared && compared.revision === workbench.open?.revision ? compared.comparison : undefined;
}

/** @throws with a message for the user, if the dataset has no mapping or is past the limit. */
export function* comparing(): Work<Comparison> {
  const { dataset, revision, compilation } = workbench.open!;
  const found = mappingOfDataset(dataset, compilation);
  if (!found) throw new Error(`A schema that the mapping of ${dataset.schemaName} names is not loaded.`);
  const { mapping, side } = found;
  const known = knownComparison();
  if (known?.mapping === mapping) return known;

  compared = undefined;
  const work = side === 'mim' ? armViewOf(dataset, mapping) : mapDataset(dataset, mapping, 'mim');
  let step = work.next();
  for (; !step.done; step = work.next()) {
    yield step.value;
    if (workbench.open?.revision !== revision) throw new Error('The dataset was edited while it was mapped.');
  }
  const oversize = step.value.diagnostics.find(({ code }) => code === 'limit');
  if (oversize) throw new Error(`${oversize.message}.`);
  compared = { revision, comparison: new Comparison(mapping, side, dataset, step.value) };
  announce(COMPARISON_CHANNEL);
  return compared.comparison;
}

/**
 * The ARM view of the open dataset, whose instances have the ids of their MIM elements. It must not be edited.
 * Returns undefined if the open dataset is not MIM data.
 * @throws with a message for the user, if the dataset is past the limit for mapping.
 */
export function armViewOfOpen(): Dataset | undefined {
  const { open } = workbench;
  const isMim = open && mappingOfDataset(open.dataset, open.compilation)?.side === 'mim';
  return isMim ? finish(comparing()).mapped.dataset : undefined;
}
