/** What the modules add to the generic forms. */
import type { Dataset } from '../dataset/dataset.ts';
import type { Edit } from '../dataset/edit.ts';
import type { Slot } from '../express/entity-type.ts';
import type { Entity } from '../express/model.ts';
import type { SchemaView } from '../express/view.ts';
import { APPROVAL_RECOMMENDATIONS } from './approval/recommendations.ts';
import { EVENT_RECOMMENDATIONS } from './event/recommendations.ts';
import { OBSERVATION_RECOMMENDATIONS } from './observation/recommendations.ts';
import { ModulePopulation } from './population.ts';
import { PRODUCT_CONCEPT_RECOMMENDATIONS } from './product-concept/recommendations.ts';
import { TASK_RECOMMENDATIONS } from './task-specification/recommendations.ts';
import { vocabularyOf } from './terms.ts';
import { dateNotation } from './time/date-entry.ts';
import { dateLabel } from './time/dates.ts';
import { EditBuilder, type Notation } from './edit-builder.ts';
import { durationNotation } from './time/duration-entry.ts';
import { durationLabel } from './time/durations.ts';

export type QuickReading =
  /**
   * `id` is the instance to refer to once `edits` have created whatever could not be reused. The dataset is searched
   * only when one of these two is first asked for, so a preview of the `reading` costs nothing.
   */
  { reading: string; readonly id: number; readonly edits: Edit[] } | { fault: string };

/** Fills a reference field from one line of text. */
export interface QuickEntry {
  placeholder: string;
  /** Changes nothing, so it can be called at each keystroke. */
  read(text: string, dataset: Dataset): QuickReading;
}

/** The one-field entry for a reference to any of the `accepted` entities, if they are dates, times or durations. */
export function quickEntryFor(view: SchemaView, accepted: readonly Entity[]): QuickEntry | undefined {
  const notation = notationFor(view, accepted);
  if (!notation) return undefined;
  return {
    placeholder: notation.placeholder,
    read(text, dataset) {
      const understood = notation.understand(text);
      if ('fault' in understood) return understood;
      const draft = new EditBuilder(dataset);
      let id: number | undefined;
      const write = (): number => (id ??= understood.write(draft));
      return {
        reading: understood.reading,
        get id() {
          return write();
        },
        get edits() {
          write();
          return draft.edits;
        },
      };
    },
  };
}

/** How a reference to any of the `accepted` entities can be typed, if they are dates, times or durations. */
export function notationFor(view: SchemaView, accepted: readonly Entity[]): Notation | undefined {
  const vocabulary = vocabularyOf(view);
  return dateNotation(vocabulary, accepted) ?? durationNotation(vocabulary, accepted);
}

/** Words for an instance that no one attribute names: a date or duration as it would be typed, or a person. */
export function labelOf(dataset: Dataset, id: number): string | undefined {
  const population = new ModulePopulation(dataset);
  return dateLabel(population, id) ?? durationLabel(population, id) ?? personLabel(population, id);
}

function personLabel(population: ModulePopulation, id: number): string | undefined {
  const isMember = population.is(id, 'Person_in_organization');
  const person = isMember ? population.target(id, 'concerned_person') : id;
  if (!population.is(person, 'Person')) return undefined;
  const name = ['first_name', 'last_name']
    .map((part) => population.text(person, part)?.trim())
    .filter(Boolean)
    .join(' ');
  const organization = isMember && population.text(population.target(id, 'containing_organization'), 'name')?.trim();
  return [name, organization].filter(Boolean).join(', ') || undefined;
}

export interface RecommendedValue {
  value: string;
  meaning: string;
}

const RECOMMENDATIONS = [
  ...APPROVAL_RECOMMENDATIONS,
  ...PRODUCT_CONCEPT_RECOMMENDATIONS,
  ...EVENT_RECOMMENDATIONS,
  ...OBSERVATION_RECOMMENDATIONS,
  ...TASK_RECOMMENDATIONS,
];

/** What the modules suggest for a string attribute. Any other value is allowed too. */
export function recommendedValues({ origin }: Slot): readonly RecommendedValue[] {
  const attribute = `${origin.owner.key}.${origin.key}`;
  return RECOMMENDATIONS.filter(({ attributes }) => attributes.includes(attribute)).flatMap(({ values }) =>
    Object.entries(values).map(([value, meaning]) => ({ value, meaning })),
  );
}
