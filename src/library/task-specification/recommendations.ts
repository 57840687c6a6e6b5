import type { Recommendation } from '../recommendation.ts';

export const TASK_RECOMMENDATIONS: readonly Recommendation[] = [
  {
    attributes: ['class.name'],
    values: {
      'assumed start state': 'For a state relationship: the state is taken for granted at the start',
      'required start state': 'For a state relationship: the state must hold before work starts',
      'intended end state': 'For a state relationship: the work is meant to end in this state',
      'alternative end state': 'For a state relationship: the work may end in this state instead',
    },
  },
];
