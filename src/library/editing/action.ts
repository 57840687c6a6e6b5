/** How a module declares an action: a small form that adds several instances around the one that the user chose. */
import type { ModulePopulation } from '../population.ts';
import type { TermAttribute } from './attributes.ts';
import type { ChangeOutcome } from './change.ts';
import type { DatasetDraft } from './draft.ts';

export interface ActionField<Name extends string = string> {
  name: Name;
  label: string;
  required?: boolean;
  initial?: string;
  placeholder?: string;
  isLong?: boolean;
  /** Makes it a date field, which takes what this attribute takes. */
  dateOf?: TermAttribute;
  /** Offers the values that the module recommends for this attribute, and those that the dataset has in it. */
  valuesOf?: TermAttribute;
  /** Offers other values. */
  choices?: (population: ModulePopulation) => string[];
}

export interface ModuleAction<Name extends string = string> {
  id: string;
  /** What the menus and the form's button say, such as `Approve`. */
  label: string;
  /** What the user is told afterwards, such as `The approval was recorded`. */
  confirmation: string;
  icon: 'approval' | 'observation' | 'person' | 'date';
  /** The action is offered on whatever the schema lets this attribute refer to. */
  itemOf: TermAttribute;
  /** Narrows that further. */
  appliesTo?: (population: ModulePopulation, item: number) => boolean;
  fields: readonly ActionField<Name>[];
  /** The values are trimmed, and each required one is given. */
  write(draft: DatasetDraft, item: number, values: Record<Name, string>): ChangeOutcome;
}
