import type { SchemaView } from '../express/view.ts';
import type { ModuleCheck } from '../validation/module-check.ts';
import { APPROVAL_GUIDANCE } from './approval/guidance.ts';
import { EVENT_GUIDANCE } from './event/guidance.ts';
import { Population } from './population.ts';
import { PRODUCT_CONCEPT_GUIDANCE } from './product-concept/guidance.ts';
import { TASK_GUIDANCE } from './task-specification/guidance.ts';
import { vocabularyOf } from './terms.ts';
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
  return GUIDANCE.flatMap((guidance): ModuleCheck[] => {
    const { term, code, rule } = guidance;
    const entity = vocabulary[term];
    if (!entity) return [];
    return 'ofEach' in guidance
      ? [{ code, rule, entity, check: (id, data) => guidance.ofEach(new Population(data), id) }]
      : [{ code, rule, checkAll: (data) => guidance.ofAll(new Population(data)) }];
  });
}
