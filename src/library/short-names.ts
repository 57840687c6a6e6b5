/** The short name of a MIM entity, which an exchange file may use in place of the entity's name, to that name. */
export const SHORT_NAMES: ReadonlyMap<string, string> = new Map([
  // Approval
  ['APAPAS', 'applied_approval_assignment'],
  // Observation
  ['OBSRVT', 'observation'],
  ['OBSCNS', 'observation_consequence'],
  ['OBSRLT', 'observation_relationship'],
  // Task specification
  ['ADTSST', 'advisory_task_step'],
  ['SMTSEL', 'simultaneous_task_element'],
  ['TSKINV', 'task_invocation'],
  ['TSKMTH', 'task_method'],
  ['TSMTRL', 'task_method_relationship'],
  ['TSMTVR', 'task_method_version'],
  ['TMVR', 'task_method_version_relationship'],
  ['TSKOBJ', 'task_objective'],
  // Task element
  ['CNTSEL', 'concurrent_task_element'],
  ['ENDTSK', 'end_task'],
  ['EXTLP', 'exit_loop'],
  ['LPNELM', 'looping_element'],
  ['TSKELM', 'task_element'],
  ['TSELRL', 'task_element_relationship'],
  ['TSELSQ', 'task_element_sequence'],
  ['TSKSTP', 'task_step'],
  // Description assignment
  ['ADT0', 'applied_description_text_assignment'],
]);
