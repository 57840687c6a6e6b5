import { reference } from '../../dataset/value.ts';
import type { ModuleAction } from '../editing/action.ts';
import { partyFields, partyOf, type PartyField } from '../editing/assignments.ts';
import { setTyped } from '../editing/attributes.ts';

const GIVEN_ON = ['Approval', 'actual_date'] as const;

export const APPROVE: ModuleAction<'status' | 'purpose' | 'date' | PartyField> = {
  id: 'approve',
  label: 'Approve',
  confirmation: 'The approval was recorded',
  icon: 'approval',
  itemOf: ['Approval_assignment', 'items'],
  fields: [
    {
      name: 'status',
      label: 'Status',
      required: true,
      initial: 'approved',
      valuesOf: ['Approval_status', 'status_name'],
    },
    {
      name: 'purpose',
      label: 'Purpose',
      required: true,
      placeholder: 'e.g. released for production',
      valuesOf: ['Approval', 'purpose'],
    },
    ...partyFields('Approver'),
    { name: 'date', label: 'Date', dateOf: GIVEN_ON },
  ],
  write(draft, item, values) {
    const { status, purpose, date } = values;
    const verdict = draft.instance([draft.entity('Approval_status')], { status_name: status });
    const approval = draft.create('Approval', { status: reference(verdict), purpose });
    if (date) setTyped(draft, approval, GIVEN_ON, date);
    draft.create('Approval_assignment', { assigned_approval: reference(approval), items: [reference(item)] });

    const party = partyOf(draft, values);
    if (party !== undefined) {
      const attributes = { person_organization: reference(party), authorized_approval: reference(approval) };
      const signature = draft.create('Approving_person_organization', attributes);
      if (date) setTyped(draft, signature, ['Approving_person_organization', 'approval_date'], date);
    }
    return { label: `add the approval ${purpose}`, subject: approval };
  },
};
