import { reference } from '../../dataset/value.ts';
import type { ModuleAction } from '../editing/action.ts';
import {
  assignDate,
  assignParty,
  ASSIGNED_DATE,
  ASSIGNED_PERSON_ITEMS,
  partyFields,
  type PartyField,
} from '../editing/assignments.ts';
import { unusedIdentifier } from '../editing/attributes.ts';

/** `observed_by` takes only equipment. The module has a person who observes assigned in this role instead. */
const OBSERVER = 'observer';

export const OBSERVE: ModuleAction<'name' | 'description' | 'date' | PartyField> = {
  id: 'observe',
  label: 'Observe',
  confirmation: 'The observation was recorded',
  icon: 'observation',
  itemOf: ['Observation_assignment', 'item'],
  fields: [
    { name: 'name', label: 'Title', required: true, placeholder: 'e.g. Oil on the housing' },
    { name: 'description', label: 'What was observed', isLong: true },
    ...partyFields('Observer'),
    { name: 'date', label: 'Date', dateOf: ASSIGNED_DATE },
  ],
  write(draft, item, values) {
    const { name, description, date } = values;
    const id = unusedIdentifier(draft.population, 'Observation', 'OBS');
    const observation = draft.create('Observation', { id, name, description, in_context: [], observed_by: [] });
    draft.create('Observation_assignment', {
      assigned_observation: reference(observation),
      item: reference(item),
      role: 'subject',
    });
    if (values.person || values.organization) assignParty(draft, observation, OBSERVER, values);
    if (date) assignDate(draft, observation, 'observed on', date);
    return { label: `add the observation ${name}`, subject: observation };
  },
};

export const RECORD_OBSERVER: ModuleAction<PartyField> = {
  id: 'record-observer',
  label: 'Record the observer',
  confirmation: 'The observer was recorded',
  icon: 'person',
  itemOf: ASSIGNED_PERSON_ITEMS,
  appliesTo: (population, item) => population.is(item, 'Observation'),
  fields: partyFields('Observer'),
  write(draft, item, values) {
    const subject = assignParty(draft, item, OBSERVER, values);
    return { label: `record the observer ${values.person || values.organization}`, subject };
  },
};
