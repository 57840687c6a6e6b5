/** The functions of the model worker that forms, pickers and the palette's search for instances call. */
import { ofDataset, ofOpen } from '../views/about-open.ts';
import { LARGE_DATASET } from '../limits.ts';
import { Search } from '../views/search.ts';
import { inSlices } from '../workbench/slices.ts';
import type { Action } from './actions.ts';
import { candidatesFor, findInstances, type ReferenceCandidates } from './candidates.ts';
import { instantiableEntities, rankedChoices, referringChoices } from './entities.ts';
import { formOf, referrersOf } from './form.ts';

const MOST_FOUND = 6;
const candidateSearch = new Search<ReferenceCandidates>();

export const formService = {
  act: ofOpen((copy, action: Action) => copy.act(action)),
  form: ofOpen(formOf),
  referrers: ofDataset(referrersOf),
  candidates: ofOpen(({ dataset, revision }, entities: string[], text: string, owner: number) =>
    candidateSearch.ask([revision, entities, text, owner], () => candidatesFor(dataset, entities, text, owner)),
  ),
  /** The candidates for text that the user has confirmed. Unlike `candidates`, a later search does not cancel it. */
  confirmedCandidates: ofDataset((dataset, entities: string[], text: string, owner: number) =>
    inSlices(candidatesFor(dataset, entities, text, owner)),
  ),
  /** The palette waits for all its answers, so a large dataset is searched by id alone. */
  find: ofDataset((dataset, text: string) =>
    dataset.size > LARGE_DATASET && !/^#\d+$/.test(text)
      ? []
      : inSlices(findInstances(dataset, undefined, text, MOST_FOUND)),
  ),
  entityChoices: ofDataset((dataset, referringTo: number | undefined) => {
    const { view } = dataset;
    if (referringTo !== undefined) return referringChoices(dataset, referringTo);
    return view ? rankedChoices(dataset, instantiableEntities(view)) : [];
  }),
};
