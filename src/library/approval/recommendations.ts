import type { Recommendation } from '../recommendation.ts';

export const APPROVAL_RECOMMENDATIONS: readonly Recommendation[] = [
  {
    attributes: ['approval_relationship.relation_type', 'approval_relationship.name'],
    values: {
      decomposition: 'The related approval is a part of the relating one',
      dependency: 'Issuing the related approval depends on the relating one',
      precedence: 'The related approval outranks the relating one',
      sequence: 'The relating approval must be issued before the related one',
    },
  },
  {
    attributes: ['approval_status.status_name', 'approval_status.name'],
    values: {
      approved: 'The data has been accepted',
      disapproved: 'The data has been rejected',
    },
  },
  {
    attributes: ['approval.purpose', 'approval.level'],
    values: {
      'preliminary design completed': 'The first stage of design is finished',
      'released for production': 'The product may be made',
    },
  },
  { attributes: ['approval_assignment.role'], values: { 'legal requirement': 'The law demands this approval' } },
  {
    attributes: ['approving_person_organization.role', 'approval_role.role'],
    values: {
      'production cost examiner': 'Signs for the cost of making the product',
      'quality insurance auditor': 'Signs for the quality of the product',
    },
  },
];
