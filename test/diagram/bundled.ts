/** The ARM and MIM of each of the five modules, with the most entity-level pages that the standard prints for it. */
export const PRINTED_PAGES: Record<string, number> = {
  Approval_arm: 1,
  Approval_mim: 1,
  Event_arm: 1,
  Event_mim: 1,
  Observation_arm: 1,
  Observation_mim: 1,
  Product_concept_identification_arm: 1,
  Product_concept_identification_mim: 1,
  Task_specification_arm: 3,
  Task_specification_mim: 2,
};
