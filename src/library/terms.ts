import { remember } from '../collections/maps.ts';
import type { Entity } from '../express/model.ts';
import type { SchemaView } from '../express/view.ts';

/**
 * The entities that the library's code knows, each with attributes that it must declare. An entity is recognised by its
 * name and these attributes, not by its schema, so that a long form or an edited copy counts, and an unrelated entity
 * of that name does not.
 */
const TERMS = {
  Advisory_note: ['advisory', 'applies_to'],
  Advisory_task_step: [],
  Approval: ['status', 'purpose', 'planned_date', 'actual_date'],
  Approval_assignment: ['assigned_approval', 'items', 'role'],
  Approval_relationship: ['relation_type', 'relating_approval', 'related_approval'],
  Approval_status: ['status_name'],
  Approving_person_organization: ['person_organization', 'approval_date', 'authorized_approval'],
  Concurrent_elements: ['elements'],
  Condition: ['name'],
  Conversion_based_unit: ['conversion_factor'],
  Date_or_date_time_assignment: ['assigned_date', 'role', 'items'],
  Date_time: ['date_component', 'time_component'],
  Decision_point: ['condition', 'true_case_element', 'false_case_element', 'unknown_case_element'],
  Duration: [],
  Element_constraint: ['applies_in'],
  End_task: [],
  Event: ['actual_start_date', 'planned_start_date'],
  Event_relationship: ['relation_type', 'relating_event', 'related_event'],
  Exit_loop: [],
  Looping_element: ['repeated_element'],
  Observation: ['id', 'name', 'description', 'in_context', 'observed_by'],
  Observation_assignment: ['assigned_observation', 'item', 'role'],
  Organization_or_person_in_organization_assignment: ['assigned_entity', 'role', 'items'],
  Person_in_organization: ['concerned_person', 'containing_organization'],
  Product_concept: ['id', 'name', 'target_market'],
  Relative_event: ['base_event', 'offset'],
  Repeat_count: ['count'],
  Repeat_until: ['condition'],
  Repeat_while: ['condition'],
  Simultaneous_elements: [],
  Start_task: [],
  Task_element: [],
  Task_element_levels: ['alternatives'],
  Task_element_sequence: ['elements'],
  Task_invocation: ['task_method'],
  Task_method: ['objective'],
  Task_method_version: ['content', 'of_task_method'],
  Task_step: [],
  Time_offset: ['hour_offset', 'minute_offset', 'sense'],
  Value_with_unit: ['unit', 'value_component'],

  // The ARM and the MIM have these in common.
  Calendar_date: ['month_component', 'day_component'],
  Local_time: ['hour_component', 'minute_component', 'second_component', 'zone'],
  Organization: ['id', 'name'],
  Person: ['last_name', 'first_name'],
  Time_unit: [],

  // MIM only.
  coordinated_universal_time_offset: ['hour_offset', 'minute_offset', 'sense'],
  date_and_time: ['date_component', 'time_component'],
  dimensional_exponents: ['time_exponent'],
  si_unit: ['prefix', 'name'],
  time_measure_with_unit: [],
} as const satisfies Record<string, readonly string[]>;

export type VocabularyTerm = keyof typeof TERMS;
export type Vocabulary = Partial<Record<VocabularyTerm, Entity>>;

const vocabularies = new WeakMap<SchemaView, Vocabulary>();

/** The terms that a schema has. */
export function vocabularyOf(view: SchemaView): Vocabulary {
  return remember(vocabularies, view, () => recognise(view));
}

function recognise(view: SchemaView): Vocabulary {
  const entities = new Map(view.entities.map((entity) => [entity.key, entity]));
  const declares = (entity: Entity, name: string): boolean => entity.attributes.some(({ key }) => key === name);
  return Object.fromEntries(
    Object.entries(TERMS).flatMap(([term, attributes]) => {
      const entity = entities.get(term.toLowerCase());
      return entity && attributes.every((name) => declares(entity, name)) ? [[term, entity]] : [];
    }),
  );
}
