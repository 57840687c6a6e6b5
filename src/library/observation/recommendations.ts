import type { Recommendation } from '../recommendation.ts';

export const OBSERVATION_RECOMMENDATIONS: readonly Recommendation[] = [
  {
    attributes: ['observation_relationship.role'],
    values: {
      'observed instance': 'The relating observation is one of those that make up the related one',
    },
  },
  {
    attributes: [
      'organization_or_person_in_organization_assignment.role',
      'organization_role.name',
      'person_and_organization_role.name',
    ],
    values: { observer: 'Made the observation' },
  },
  {
    attributes: ['class.name'],
    values: { 'is composed of': 'For the relationships that make up a composite observation' },
  },
];
