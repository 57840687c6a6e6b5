import type { Recommendation } from '../recommendation.ts';

export const EVENT_RECOMMENDATIONS: readonly Recommendation[] = [
  {
    attributes: ['event_relationship.relation_type', 'event_occurrence_relationship.name'],
    values: {
      actualization: 'The relating event is expected or planned; the related event is its real occurrence',
      exclusiveness: 'The two events must not overlap in time',
      sequence: 'The relating event must be over before the related event starts',
      simultaneity: 'The two events happen together',
    },
  },
  {
    attributes: ['date_role.name', 'date_time_role.name'],
    values: {
      'planned start date': 'When an event is expected to start',
      'actual start date': 'When an event did start',
      'sign off': 'When an approver signed',
    },
  },
];
