import type { Dataset } from '../../../../dataset/dataset.ts';
import type { Work } from '../../../../dataset/work.ts';
import type { Entity } from '../../../../express/model.ts';
import type { SchemaView } from '../../../../express/view.ts';
import { quickEntryFor } from '../../../../library/data-entry.ts';
import { takesTypedName } from '../../../../library/labels/typed-name.ts';
import { entitiesNamed, instantiableEntities, rankedChoices, type EntityChoice } from './entities.ts';
import { matchingChoices } from './entity-search.ts';
import { namedInstance, type NamedInstance } from '../../../../library/labels/instance-label.ts';
import { matcherOf, searchTextOf } from './instance-search.ts';

/** What a reference field offers for the text typed into it. */
export interface ReferenceCandidates {
  /** How the library's quick entry reads the text. */
  reading: string | undefined;
  /** Why the text is no date or duration. Given only if it matches no instance or entity either. */
  fault: string | undefined;
  instances: NamedInstance[];
  /** Whether more instances fit than are listed. */
  more: boolean;
  /** The entities to create. Where the text is no entity's name, it is the `label` of those that can be named. */
  creatable: (EntityChoice & { label?: string })[];
}

const MOST_INSTANCES = 30;
const MOST_ENTITIES = 30;
const INSTANCES_PER_SLICE = 500;

/** `owner` is the instance that will hold the reference. It is listed last, since it is seldom what is meant. */
export function* candidatesFor(
  dataset: Dataset,
  names: string[],
  text: string,
  owner: number,
): Work<ReferenceCandidates> {
  const view = dataset.view!;
  const accepted = entitiesNamed(view, names);
  const typed = text.trim();
  const quick = typed ? quickEntryFor(view, accepted)?.read(typed, dataset) : undefined;
  const choices = rankedChoices(dataset, instantiableEntities(view, accepted));
  const named = matchingChoices(choices, typed);
  const found = yield* findInstances(dataset, accepted, typed, MOST_INSTANCES + 1);
  const takesLabel = named.length === 0 && !quick && !typed.startsWith('#');
  return {
    reading: quick && 'reading' in quick ? quick.reading : undefined,
    fault: quick && 'fault' in quick && found.length + named.length === 0 ? quick.fault : undefined,
    instances: found.slice(0, MOST_INSTANCES).sort((a, b) => Number(a.id === owner) - Number(b.id === owner)),
    more: found.length > MOST_INSTANCES,
    creatable: (takesLabel ? withLabel(view, choices, typed) : named).slice(0, MOST_ENTITIES),
  };
}

/** The choices that can take the label come first. */
function withLabel(view: SchemaView, choices: EntityChoice[], label: string): ReferenceCandidates['creatable'] {
  const takesIt = ({ entity }: EntityChoice): boolean => takesTypedName(view.typeOf(view.entityNamed(entity)!));
  return [
    ...choices.filter(takesIt).map((choice) => ({ ...choice, label })),
    ...choices.filter((choice) => !takesIt(choice)),
  ];
}

/** The first instances that match, of the `accepted` entities or else of any. */
export function* findInstances(
  dataset: Dataset,
  accepted: readonly Entity[] | undefined,
  search: string,
  most: number,
): Work<NamedInstance[]> {
  const matches = matcherOf(search);
  const found: NamedInstance[] = [];
  const extents = dataset.extents().filter(({ type }) => !accepted || accepted.some((entity) => type?.has(entity)));
  let searched = 0;
  for (const { indexes } of extents) {
    for (const index of indexes) {
      if (++searched % INSTANCES_PER_SLICE === 0) yield searched / dataset.size;
      const id = dataset.idAt(index);
      if (!dataset.existsAt(index) || !matches(id, () => searchTextOf(dataset, index))) continue;
      if (found.push(namedInstance(dataset, id)) === most) return found;
    }
  }
  return found;
}
