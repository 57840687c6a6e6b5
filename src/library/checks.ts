import { isKind } from '../dataset/value.ts';
import type { SchemaView } from '../express/view.ts';
import type { DatasetReader, ModuleCheck } from '../validation/module-check.ts';
import { APPROVAL_GUIDANCE } from './approval/guidance.ts';
import { EVENT_GUIDANCE } from './event/guidance.ts';
import type { Guidance } from './guidance.ts';
import { mimCheckOf, type ArmChecks } from './mim-checks.ts';
import { ModulePopulation } from './population.ts';
import { PRODUCT_CONCEPT_GUIDANCE } from './product-concept/guidance.ts';
import { TASK_GUIDANCE } from './task-specification/guidance.ts';
import { vocabularyOf, type Vocabulary } from './terms.ts';
import { CALENDAR_GUIDANCE } from './time/guidance.ts';

const GUIDANCE = [
  ...APPROVAL_GUIDANCE,
  ...PRODUCT_CONCEPT_GUIDANCE,
  ...EVENT_GUIDANCE,
  ...TASK_GUIDANCE,
  ...CALENDAR_GUIDANCE,
];

/** How each module's guidance reaches MIM data. The MIM's own rules know the calendar already. */
const ON_MIM: readonly (Omit<ArmChecks, 'code' | 'rule' | 'checksFor'> & { guidance: readonly Guidance[] })[] = [
  {
    arm: 'Approval_arm',
    guidance: APPROVAL_GUIDANCE,
    subjects: ['approval_relationship'],
    triggers: ['approval_relationship'],
    principals: ['approval'],
  },
  {
    arm: 'Product_concept_identification_arm',
    guidance: PRODUCT_CONCEPT_GUIDANCE,
    subjects: ['product_concept'],
    triggers: ['product_concept'],
    principals: [],
  },
  {
    arm: 'Event_arm',
    guidance: EVENT_GUIDANCE,
    subjects: ['event_occurrence', 'event_occurrence_relationship'],
    triggers: ['event_occurrence_relationship', 'relative_event_occurrence'],
    principals: ['event_occurrence'],
    mayHaveFinding: isRelatedOrChained,
  },
  {
    arm: 'Task_specification_arm',
    guidance: TASK_GUIDANCE,
    subjects: ['task_element', 'task_method_version', 'action_method_to_select_from'],
    triggers: ['task_element'],
    principals: ['action_method'],
  },
];

/** All advice on events is about relationships and their ends, or about a cycle, in which every base event is relative. */
function isRelatedOrChained(id: number, data: DatasetReader): boolean {
  const isRelationship = (other: number): boolean => data.typeOf(other)?.slotNamed('relating_event') !== undefined;
  const base = data.attributeOf(id, 'base_event');
  const hasRelativeBase = isKind(base, 'reference') && data.attributeOf(base.id, 'base_event') !== undefined;
  return hasRelativeBase || isRelationship(id) || data.referrersOf(id).some((referrer) => isRelationship(referrer.id));
}

/** The `informal` and `advice` checks that hold under a schema, ARM or MIM, for validation's option `checks`. */
export function moduleChecksFor(view: SchemaView | undefined): ModuleCheck[] {
  if (!view) return [];
  return [...checksOf(GUIDANCE, view), ...(isMim(view) ? mimChecksFor(view) : [])].filter(
    ({ entities }) => entities.length > 0,
  );
}

/** An ARM has some entities of the same names as its MIM, but none of these resource entities. */
function isMim(view: SchemaView): boolean {
  return ['application_context_element', 'approval_date_time', 'event_occurrence', 'action_method'].some((name) =>
    view.entityNamed(name),
  );
}

function mimChecksFor(view: SchemaView): ModuleCheck[] {
  return ON_MIM.flatMap(({ guidance, ...module }) =>
    (['informal', 'advice'] as const).flatMap((code) => {
      const ofCode = guidance.filter((each) => each.code === code);
      const checksFor = (arm: SchemaView): ModuleCheck[] => checksOf(ofCode, arm);
      return ofCode.length > 0 ? [mimCheckOf({ ...module, code, rule: ofCode[0]!.rule, checksFor }, view)] : [];
    }),
  );
}

function checksOf(guidance: readonly Guidance[], view: SchemaView): ModuleCheck[] {
  return guidance.map((each) => checkOf(each, vocabularyOf(view)));
}

function checkOf(guidance: Guidance, vocabulary: Vocabulary): ModuleCheck {
  const { terms, code, rule } = guidance;
  const common = { code, rule, entities: terms.flatMap((term) => vocabulary[term] ?? []) };
  if ('ofEach' in guidance) return { ...common, check: (id, data) => guidance.ofEach(new ModulePopulation(data), id) };
  if ('linksOf' in guidance)
    return {
      ...common,
      linksOf: (id, data) => guidance.linksOf(new ModulePopulation(data), id),
      checkComponent: guidance.ofComponent,
    };
  return {
    ...common,
    selects: (id, data) => guidance.selects(new ModulePopulation(data), id),
    checkAll: (ids, data) => guidance.ofAll(new ModulePopulation(data), ids),
  };
}
