import { printType } from '../../express/print.ts';
import {
  clausesFor,
  mappingsOf,
  type AttributeMapping,
  type ElementMapping,
  type Mapping,
} from '../../mapping/model.ts';
import type { MappingNote } from '../../mapping/notation/syntax.ts';
import type { Run } from '../schema/code.ts';
import { entryOf, type Entry } from '../schema/entry.ts';
import { drawingOf, type PathDrawing } from './drawing.ts';
import { highlightedLines } from './highlighting.ts';
import { firstSelectionOf } from './outline.ts';

/** How an ARM entity or attribute is carried in the MIM. */
export interface MappingDetails {
  /** `Entity` or `Entity.attribute`. */
  label: string;
  declaration: Entry;
  type: string | undefined;
  description: string | undefined;
  /** None if it has no mapping. */
  paths: PathDetails[];
  /** For an attribute with several paths, the index of the one that is drawn. */
  drawn: number;
  drawing: PathDrawing;
}

export interface PathDetails {
  /** What sets it apart from the others, as in `Calendar_date`. */
  title: string;
  lines: Run[][];
  notes: MappingNote[];
  converter: { name: string; description: string } | undefined;
  file: string;
  line: number;
}

type AnyClause = ElementMapping | AttributeMapping;

/**
 * An entity is drawn with those of its attributes that its element holds itself; an attribute with the chosen one of
 * its paths.
 */
export function detailsOf(mapping: Mapping, selection: string | undefined, path = 0): MappingDetails | undefined {
  const [entityName = '', attributeName] = (selection ?? firstSelectionOf(mapping) ?? '').split('.');
  const entity = mapping.arm.entityNamed(entityName);
  if (!entity) return undefined;
  const type = mapping.arm.typeOf(entity);
  const slot = attributeName === undefined ? undefined : type.slotNamed(attributeName);
  const mappings = mappingsOf(mapping, type);
  const { elements = [], attributes = [] } = mapping.entities.get(entity) ?? {};

  const clauses: AnyClause[] = slot
    ? (shownClauses(clausesFor(mappings, slot)) ??
      mappings.flatMap(({ elements }) => elements.filter(({ when }) => when?.attribute === slot.origin)))
    : [...elements, ...attributes.filter(({ attribute }) => !attribute)];
  const drawn = clauses[path] ? path : 0;
  return {
    label: slot ? `${entity.name}.${slot.name}` : entity.name,
    declaration: entryOf(slot?.effective ?? entity),
    type: slot && `${slot.optional ? 'OPTIONAL ' : ''}${printType(slot.type)}`,
    description: slot ? (slot.effective.description ?? slot.origin.description) : entity.description,
    paths: clauses.map((clause, index) => pathDetailsOf(mapping, clause, clauses.length > 1 ? index : undefined)),
    drawn,
    drawing: drawingOf(
      mapping,
      entity,
      slot ? clauses.slice(drawn, drawn + 1) : [...elements, ...attributes.filter(isDirect)],
      slot?.name,
    ),
  };
}

/** The nearest entity's clauses, and those with ASSUME. Returns undefined if there are none. */
function shownClauses([nearest, ...others]: AttributeMapping[][]): AttributeMapping[] | undefined {
  return nearest && [...nearest, ...others.flat().filter(({ assumption }) => assumption !== undefined)];
}

function isDirect({ alternatives }: AttributeMapping): boolean {
  return alternatives.flat().every(({ hops }) => hops.length === 1);
}

function pathDetailsOf({ mim }: Mapping, clause: AnyClause, index: number | undefined): PathDetails {
  const { text, notes, file, line } = clause;
  const converter = 'converter' in clause ? clause.converter : undefined;
  return {
    title: titleOf(clause, index),
    lines: highlightedLines(text, mim),
    notes,
    converter: converter && { name: converter.name, description: converter.description },
    file,
    line,
  };
}

function titleOf(clause: AnyClause, index: number | undefined): string {
  if ('when' in clause) return clause.when?.text ?? 'MIM element';
  if (!clause.attribute) return 'Default';
  const title = clause.choice?.name ?? (index === undefined ? 'Reference path' : `Path ${index + 1}`);
  return clause.assumption === undefined ? title : `${title}, assumed`;
}
