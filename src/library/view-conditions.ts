/** Which of the modules' views suit a schema, told by the names of its entities in lower case. */

export function hasEvents(entities: readonly string[]): boolean {
  return entities.includes('relative_event');
}

export function hasTasks(entities: readonly string[]): boolean {
  return entities.includes('task_element_levels');
}
