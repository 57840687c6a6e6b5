/** The actions of the modules that assign people and dates, and the fields for a person that other actions share. */
import { reference } from '../../dataset/value.ts';
import { sameName } from '../../text/names.ts';
import { attributesForName } from '../labels/typed-name.ts';
import type { ModulePopulation } from '../population.ts';
import type { ActionField, ModuleAction } from './action.ts';
import { setTyped } from './attributes.ts';
import { RefusedChange, type DatasetDraft } from './draft.ts';

const PERSON_ASSIGNMENT = 'Organization_or_person_in_organization_assignment';
export const ASSIGNED_PERSON_ITEMS = [PERSON_ASSIGNMENT, 'items'] as const;
export const ASSIGNED_DATE = ['Date_or_date_time_assignment', 'assigned_date'] as const;

export type PartyField = 'person' | 'organization';

const personName = (population: ModulePopulation, id: number | undefined): string =>
  [population.text(id, 'first_name'), population.text(id, 'last_name')].filter(Boolean).join(' ');

/** The two fields that say who: a person in an organization, or an organization alone. */
export function partyFields(label: string): ActionField<PartyField>[] {
  const choices: ActionField['choices'] = (population) =>
    population.all('Person').map((id) => personName(population, id));
  return [
    { name: 'person', label, placeholder: 'First and last name', choices },
    { name: 'organization', label: 'Organization', valuesOf: ['Organization', 'name'] },
  ];
}

/**
 * Finds the person and the organization by their names, and creates those that the dataset lacks. A person who belongs
 * to exactly one organization needs no second name. Undefined if both fields are empty.
 */
export function partyOf(draft: DatasetDraft, { person, organization }: Record<PartyField, string>): number | undefined {
  const { population } = draft;
  if (!person) return organization ? organizationNamed(draft, organization) : undefined;
  const isNamed = (id: number | undefined): boolean => sameName(personName(population, id), person);
  const memberships = population
    .all('Person_in_organization')
    .filter((id) => isNamed(population.target(id, 'concerned_person')));
  const employerOf = (id: number): string =>
    population.text(population.target(id, 'containing_organization'), 'name') ?? '';
  if (!organization) {
    if (new Set(memberships.map(employerOf)).size === 1) return memberships[0];
    throw new RefusedChange(`Name the organization that ${person} acts for.`);
  }
  const known = memberships.find((id) => sameName(employerOf(id), organization));
  if (known !== undefined) return known;

  const entity = draft.entity('Person');
  const names = attributesForName(draft, draft.view.typeOf(entity), person);
  return draft.instance([draft.entity('Person_in_organization')], {
    concerned_person: reference(population.all('Person').find(isNamed) ?? draft.instance([entity], names)),
    containing_organization: reference(organizationNamed(draft, organization)),
    role: '',
  });
}

function organizationNamed(draft: DatasetDraft, name: string): number {
  const { population } = draft;
  const known = population.all('Organization').find((id) => sameName(population.text(id, 'name') ?? '', name));
  return known ?? draft.create('Organization', { name });
}

export function assignParty(draft: DatasetDraft, item: number, role: string, who: Record<PartyField, string>): number {
  const party = partyOf(draft, who);
  if (party === undefined) throw new RefusedChange('Name a person or an organization.');
  return draft.create(PERSON_ASSIGNMENT, { assigned_entity: reference(party), role, items: [reference(item)] });
}

export function assignDate(draft: DatasetDraft, item: number, role: string, date: string): number {
  const assignment = draft.create('Date_or_date_time_assignment', { role, items: [reference(item)] });
  setTyped(draft, assignment, ASSIGNED_DATE, date);
  return assignment;
}

export const ASSIGN_PERSON: ModuleAction<PartyField | 'role'> = {
  id: 'assign-person',
  label: 'Assign a person',
  confirmation: 'The assignment was recorded',
  icon: 'person',
  itemOf: ASSIGNED_PERSON_ITEMS,
  fields: [
    ...partyFields('Person'),
    {
      name: 'role',
      label: 'Role',
      required: true,
      placeholder: 'e.g. design owner',
      valuesOf: [PERSON_ASSIGNMENT, 'role'],
    },
  ],
  write(draft, item, values) {
    const subject = assignParty(draft, item, values.role, values);
    return { label: `assign ${values.person || values.organization}`, subject };
  },
};

export const GIVE_DATE: ModuleAction<'date' | 'role'> = {
  id: 'give-date',
  label: 'Give a date',
  confirmation: 'The date was recorded',
  icon: 'date',
  itemOf: ['Date_or_date_time_assignment', 'items'],
  fields: [
    { name: 'date', label: 'Date', required: true, dateOf: ASSIGNED_DATE },
    {
      name: 'role',
      label: 'Role',
      required: true,
      placeholder: 'e.g. creation date',
      valuesOf: ['Date_or_date_time_assignment', 'role'],
    },
  ],
  write(draft, item, { date, role }) {
    const subject = assignDate(draft, item, role, date);
    return { label: `give the date ${date}`, subject };
  },
};
