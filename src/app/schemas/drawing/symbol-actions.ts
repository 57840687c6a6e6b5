import type { DiagramRequest, PlacedSymbol } from '../../../diagram/model.ts';
import { navigate } from '../../shell/navigation.ts';
import { addressOfSchema, focusOn, goTo, setExpanded, showLevel, turnTo } from '../navigation.ts';
import { selectionText, subjectOf } from '../../../documentation/schema/selection.ts';
import { sameName } from '../../../text/names.ts';

/** Whether the symbol stands for another schema, or for a declaration of one. */
export function leadsElsewhere(symbol: PlacedSymbol, schemaInView: string): boolean {
  return !symbol.link && Boolean(symbol.schema) && !sameName(symbol.schema, schemaInView);
}

export function follow(symbol: PlacedSymbol): void {
  const subject = subjectOf(symbol)!;
  if (subject.name) goTo(subject);
  else navigate(addressOfSchema(subject.schema));
}

/** Turns to the other end of a page reference, with the declaration that it stands for selected. */
export function followReference(symbol: PlacedSymbol, page: number, schemaInView: string): void {
  turnTo(page, selectionText(subjectOf(symbol)!, schemaInView));
}

/** In a focus view: the way to bring in a symbol's hidden neighbours, or to send them away again. */
export function expansionOf(
  { id, name, hidden }: PlacedSymbol,
  request: DiagramRequest,
): { label: string; toggle: () => void } | undefined {
  if (request.level !== 'focus') return undefined;
  if (hidden)
    return { label: `Show ${hidden.count} more around ${name}`, toggle: () => setExpanded(id, hidden.until, true) };
  const list = (['unfolded', 'grown'] as const).find((name) => request[name]?.includes(id));
  return list && { label: `Show less around ${name}`, toggle: () => setExpanded(id, list, false) };
}

/** What a double click or Enter does, on any symbol but a page reference. */
export function openSymbol(symbol: PlacedSymbol, schemaInView: string, request: DiagramRequest): void {
  const subject = subjectOf(symbol);
  const expansion = expansionOf(symbol, request);
  if (!subject) return;
  if (expansion) expansion.toggle();
  else if (leadsElsewhere(symbol, schemaInView)) follow(symbol);
  else if (subject.name) focusOn(selectionText(subject, schemaInView));
  else showLevel('entity');
}
