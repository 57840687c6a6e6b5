/** Which of the modules' views suit a dataset. All names of entities are in lower case. */

interface DatasetEntities {
  /** The entities of its schema. */
  entities: readonly string[];
  /** The entities that it has instances of, whether or not its schema is loaded. */
  populated: readonly string[];
}

/** An ARM dataset has the view even while it is empty, to draw in. MIM data has it only if there is something to see. */
export function suitsTimeline({ entities, populated }: DatasetEntities): boolean {
  return entities.includes('relative_event') || populated.some((name) => name.endsWith('event_occurrence'));
}

export function suitsTaskFlow({ entities, populated }: DatasetEntities): boolean {
  return entities.includes('task_element_levels') || populated.includes('task_method_version');
}
