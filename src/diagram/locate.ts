import type { Diagram, LineMeaning, Location, Page, Subject } from './model.ts';
import { proxyId } from './pages/references.ts';

/**
 * Where a declaration, an attribute or a schema is drawn, with no layout. Names may have any letter case. An attribute
 * that is filtered out gives its entity; an imported declaration gives the first of its symbols.
 */
export function locate({ pages }: Diagram, subject: Subject): Location | undefined {
  const id = idOf(subject);
  const attribute = subject.attribute?.toLowerCase();
  for (const find of [...(attribute === undefined ? [] : [lineIn]), definitionIn, copyIn])
    for (const page of pages) {
      const found = find(page, id, attribute);
      if (found) return { page: page.number, ...found };
    }
  return undefined;
}

type LocationOnPage = Omit<Location, 'page'> | undefined;

function idOf({ schema, name }: Subject): string {
  return (name === undefined ? schema : `${schema}.${name}`).toLowerCase();
}

function lineIn({ relationships }: Page, id: string, attribute?: string): LocationOnPage {
  const isOwn = (meaning: LineMeaning): boolean =>
    meaning.attribute?.toLowerCase() === attribute && idOf(meaning.from) === id;
  const isInverse = ({ inverses = [], to }: LineMeaning): boolean =>
    inverses.some((name) => name.toLowerCase() === attribute) && idOf(to) === id;
  const line = relationships.find(({ meaning }) => isOwn(meaning) || isInverse(meaning));
  return line && { symbol: line.owner, line: line.meaning.id };
}

function definitionIn({ nodes }: Page, id: string): LocationOnPage {
  return nodes.some((node) => node.id === id) ? { symbol: id } : undefined;
}

function copyIn({ relationships }: Page, id: string): LocationOnPage {
  const line = relationships.find(({ referent }) => referent === id);
  return line && { symbol: proxyId(line) };
}
