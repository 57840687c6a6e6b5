/** Fills attributes of a draft by what their declared types accept. */
import { reference } from '../../dataset/value.ts';
import type { Entity, Type } from '../../express/model.ts';
import type { SchemaView } from '../../express/view.ts';
import { notationFor } from '../data-entry.ts';
import type { Understood } from '../edit-builder.ts';
import type { ModulePopulation } from '../population.ts';
import { vocabularyOf, type VocabularyTerm } from '../terms.ts';
import { RefusedChange, type DatasetDraft } from './draft.ts';

/** An attribute of one of the library's entities. */
export type TermAttribute = readonly [term: VocabularyTerm, attribute: string];

/** The entities that an attribute, or each of its members, may refer to. None if the schema lacks the attribute. */
export function entitiesAcceptedBy(view: SchemaView, [term, attribute]: TermAttribute): readonly Entity[] {
  const entity = vocabularyOf(view)[term];
  const slot = entity && view.typeOf(entity).slotNamed(attribute);
  return slot ? entitiesIn(view, slot.type) : [];
}

function entitiesIn(view: SchemaView, type: Type): readonly Entity[] {
  if (type.kind === 'aggregate') return entitiesIn(view, type.element);
  const target = type.kind === 'named' ? type.reference.target : undefined;
  if (target?.kind === 'entity') return [target];
  return target?.kind === 'type' ? [...view.choicesOf(target).entities] : [];
}

/** Reads a date or a duration that was typed for an attribute. */
export function readTyped(view: SchemaView, attribute: TermAttribute, text: string): Understood {
  const notation = notationFor(view, entitiesAcceptedBy(view, attribute));
  return notation?.understand(text) ?? { fault: `In ${view.name}, ${attribute.join('.')} cannot be typed` };
}

/** Makes an attribute of the instance refer to the date or duration that `text` gives. */
export function setTyped(draft: DatasetDraft, id: number, attribute: TermAttribute, text: string): void {
  const understood = readTyped(draft.view, attribute, text);
  if ('fault' in understood) throw new RefusedChange(`${understood.fault}.`);
  draft.set(id, attribute[1], reference(understood.write(draft)));
}

/** An `id` such as `EV-3` that no instance of the entity has yet. */
export function unusedIdentifier(population: ModulePopulation, term: VocabularyTerm, prefix: string): string {
  const taken = new Set(population.all(term).map((id) => population.text(id, 'id')));
  let number = taken.size + 1;
  while (taken.has(`${prefix}-${number}`)) number++;
  return `${prefix}-${number}`;
}
