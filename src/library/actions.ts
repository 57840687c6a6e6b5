/** The modules' one-form actions: which of them an instance can take, what their forms show, and running them. */
import type { Dataset } from '../dataset/dataset.ts';
import type { SchemaView } from '../express/view.ts';
import { APPROVE } from './approval/actions.ts';
import { recommendedValues } from './data-entry.ts';
import type { ActionField, ModuleAction } from './editing/action.ts';
import { ASSIGN_PERSON, GIVE_DATE } from './editing/assignments.ts';
import { entitiesAcceptedBy, type TermAttribute } from './editing/attributes.ts';
import { planChange, type PlannedChange } from './editing/change.ts';
import { OBSERVE, RECORD_OBSERVER } from './observation/actions.ts';
import { ModulePopulation } from './population.ts';

const ACTIONS: readonly ModuleAction[] = [RECORD_OBSERVER, APPROVE, OBSERVE, ASSIGN_PERSON, GIVE_DATE];
const MOST_CHOICES = 200;

/** A field as plain data, which can be posted to the page. */
export interface ActionFormField extends Omit<ActionField, 'choices' | 'valuesOf'> {
  choices: string[];
}

/** The actions that the schema lets an instance take. */
export function actionsFor(dataset: Dataset, item: number): ModuleAction[] {
  const { view } = dataset;
  const type = dataset.typeOf(item);
  if (!view || !type) return [];
  const population = new ModulePopulation(dataset);
  return ACTIONS.filter(
    ({ itemOf, appliesTo }) =>
      entitiesAcceptedBy(view, itemOf).some((entity) => type.has(entity)) && (appliesTo?.(population, item) ?? true),
  );
}

export function fieldsOf(dataset: Dataset, action: ModuleAction): ActionFormField[] {
  const population = new ModulePopulation(dataset);
  return action.fields.map(({ choices, valuesOf, ...field }) => {
    const offered = valuesOf ? valuesFor(dataset.view!, population, valuesOf) : (choices?.(population) ?? []);
    return { ...field, choices: [...new Set(offered)].filter(Boolean).slice(0, MOST_CHOICES) };
  });
}

function valuesFor(view: SchemaView, population: ModulePopulation, [term, attribute]: TermAttribute): string[] {
  const entity = population.vocabulary[term];
  const slot = entity && view.typeOf(entity).slotNamed(attribute);
  if (!slot) return [];
  const used = population.all(term).map((id) => population.text(id, attribute) ?? '');
  return [...recommendedValues(slot).map(({ value }) => value), ...used];
}

/** @param typed The text of each field, by its name. */
export function planAction(dataset: Dataset, id: string, item: number, typed: Record<string, string>): PlannedChange {
  const action = actionsFor(dataset, item).find((candidate) => candidate.id === id);
  if (!action) return { fault: `The schema does not allow this for #${item}.` };
  const values = Object.fromEntries(action.fields.map(({ name }) => [name, typed[name]?.trim() ?? '']));
  const missing = action.fields.find(({ name, required }) => required && !values[name]);
  if (missing) return { fault: `Fill in the field ${missing.label}.` };
  return planChange(dataset, (draft) => action.write(draft, item, values));
}
