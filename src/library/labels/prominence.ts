/** Which entities matter most to a reader, so that lists and menus can lead with them. */
import { entityKeysOf, type EntityOrName } from './known-entities.ts';
import { isValueEntity } from './value-entities.ts';

/** What a dataset can be about. Each topic lists its entities, the principal one first. Subtypes count as they do. */
const TOPICS: readonly (readonly string[])[] = [
  ['task_method', 'task_method_version', 'task_step', 'task_element', 'task_objective'],
  ['observation', 'observation_consequence'],
  ['approval', 'approving_person_organization', 'approval_status'],
  ['event', 'event_occurrence'],
  ['product_concept', 'market'],
];

/** These come after the topics, which use them. */
const PRODUCT_ENTITIES = ['product', 'product_version'];

/** A file that has product definitions or an IFC project is about these, however many approvals it has too. */
const MODEL_ENTITIES = [
  ...['product', 'product_definition_formation', 'product_definition_formation_with_specified_source'],
  ...[
    'product_definition',
    'product_definition_with_associated_documents',
    'next_assembly_usage_occurrence',
    'product_definition_shape',
  ],
  ...['ifcproject', 'ifcsite', 'ifcbuilding', 'ifcbuildingstorey', 'ifcspace', 'ifcproduct', 'ifctypeproduct'],
];

const LINK_NAME = /(relationship|assignment)$|^ifcrel/;

const ROLES = ['thing', 'link', 'value'] as const;

/** A link is a relationship or an assignment between things. A value is a date, a quantity or a unit. */
export type EntityRole = (typeof ROLES)[number];

export function roleOf(entity: EntityOrName): EntityRole {
  if (isValueEntity(entity)) return 'value';
  return entityKeysOf(entity).some((key) => LINK_NAME.test(key)) ? 'link' : 'thing';
}

/**
 * Orders the entities of a dataset: first its topics, the one with the most instances leading; then other things; then
 * the relationships and assignments between them; and last the values. Entities of equal rank go by name.
 */
export function byProminence<Group extends EntityOrName>(
  groups: readonly Group[],
  countOf: (group: Group) => number,
): Group[] {
  const sizeOf = (topic: readonly string[]): number =>
    groups.reduce((sum, group) => sum + (rankIn(topic, group) < 0 ? 0 : countOf(group)), 0);
  const isModel = groups.some(({ name }) => /^(product_definition|ifcproject$)/i.test(name));
  const leading = isModel
    ? MODEL_ENTITIES
    : [...TOPICS.toSorted((a, b) => sizeOf(b) - sizeOf(a)).flat(), ...PRODUCT_ENTITIES];
  const rankOf = (group: Group): number => {
    const rank = rankIn(leading, group);
    if (rank >= 0) return rank;
    return leading.length + ROLES.indexOf(roleOf(group));
  };
  return groups
    .map((group) => ({ group, rank: rankOf(group), key: group.name.toLowerCase() }))
    .sort((a, b) => a.rank - b.rank || (a.key < b.key ? -1 : 1))
    .map(({ group }) => group);
}

/** The place in `names` of the entity, or else of its nearest supertype that is there; -1 if none is. */
function rankIn(names: readonly string[], entity: EntityOrName): number {
  const key = entityKeysOf(entity).find((name) => names.includes(name));
  return key === undefined ? -1 : names.indexOf(key);
}

/** How often an entity is usually wanted, counted in instances. It ranks choices until the dataset has its own counts. */
const USUAL_USES = new Map(
  Object.entries({
    task_step: 3.5,
    event: 0.9,
    approval: 0.8,
    observation: 0.8,
    task_method: 0.8,
    product_concept: 0.8,
    product: 0.7,
    person_in_organization: 0.6,
    organization: 0.5,
    task_element_sequence: 0.4,
    decision_point: 0.3,
    relative_event: 0.3,
  }),
);

export function usualUsesOf(entityKey: string): number {
  return USUAL_USES.get(entityKey) ?? 0;
}
