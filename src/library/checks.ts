import type { SchemaView } from '../express/view.ts';
import type { ModuleCheck } from '../validation/module-check.ts';
import { APPROVAL_GUIDANCE } from './approval/guidance.ts';
import { EVENT_GUIDANCE } from './event/guidance.ts';
import type { Guidance } from './guidance.ts';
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

/** The `informal` and `advice` checks that hold under a schema, for validation's option `checks`. */
export function moduleChecksFor(view: SchemaView | undefined): ModuleCheck[] {
  const vocabulary = view ? vocabularyOf(view) : {};
  return GUIDANCE.map((guidance) => checkOf(guidance, vocabulary)).filter(({ entities }) => entities.length > 0);
}

function checkOf(guidance: Guidance, vocabulary: Vocabulary): ModuleCheck {
  const { terms, code, rule } = guidance;
  const common = { code, rule, entities: terms.flatMap((term) => vocabulary[term] ?? []) };
  if ('ofEach' in guidance) return { ...common, check: (id, data) => guidance.ofEach(new ModulePopulation(data), id) };
  if ('linksOf' in guidance)
    return {
      ...common,
      linksOf: (id, data) => guidance.linksOf(new ModulePopulation(data), id),
      checkTangle: guidance.ofTangle,
    };
  return {
    ...common,
    selects: (id, data) => guidance.selects(new ModulePopulation(data), id),
    checkAll: (ids, data) => guidance.ofAll(new ModulePopulation(data), ids),
  };
}
