import { didYouMean } from '../../text/suggestion.ts';
import type { Span } from '../../text/source.ts';
import { ClauseFault, type CallSyntax, type PathItemSyntax, type PathSyntax, type PathDefinition } from './syntax.ts';

const MOST_ITEMS = 2000;

/**
 * Replaces each `@name(…)` by the PATH of that name. What a call brings in takes the call's span, so that a fault in it
 * is reported in the file and clause that made the call.
 * @throws ClauseFault
 */
export function expandCalls(path: PathSyntax, definitions: ReadonlyMap<string, PathDefinition>): PathSyntax {
  let count = 0;

  function expand(
    items: PathSyntax,
    values: ReadonlyMap<string, PathItemSyntax>,
    calls: readonly CallSyntax[],
  ): PathSyntax {
    return items.flatMap((written): PathSyntax => {
      const item = calls[0] ? movedTo(calls[0], written) : written;
      if (++count > MOST_ITEMS) throw new ClauseFault(item, `The path has more than ${MOST_ITEMS} names and signs`);
      switch (item.kind) {
        case 'term':
          return [(!item.attribute && values.get(item.name.key)) || item];
        case 'constraint':
          return [{ ...item, path: expand(item.path, values, calls) }];
        case 'alternatives':
        case 'all':
          return [{ ...item, sections: item.sections.map((section) => expand(section, values, calls)) }];
        case 'call': {
          const { parameters, path } = definitionOf(item, calls);
          const given = expand(item.arguments, values, calls);
          return expand(path, new Map(parameters.map(({ key }, index) => [key, given[index]!])), [...calls, item]);
        }
        case 'sign':
        case 'literal':
          return [item];
      }
    });
  }

  function definitionOf(call: CallSyntax, calls: readonly CallSyntax[]): PathDefinition {
    const { text, key } = call.name;
    const definition = definitions.get(key);
    if (!definition) throw new ClauseFault(call, `There is no PATH ${text}${didYouMean(text, definitions.keys())}`);
    if (calls.some(({ name }) => name.key === key)) throw new ClauseFault(call, `PATH ${text} uses itself`);
    if (definition.parameters.length === call.arguments.length) return definition;
    const parameters = definition.parameters.map((parameter) => parameter.text).join(', ');
    throw new ClauseFault(call, `PATH ${text} takes ${parameters ? `(${parameters})` : 'no arguments'}`);
  }

  return expand(path, new Map(), []);
}

function movedTo({ start, end }: Span, item: PathItemSyntax): PathItemSyntax {
  if (item.kind !== 'term') return { ...item, start, end };
  const attribute = item.attribute && { ...item.attribute, start, end };
  return { ...item, name: { ...item.name, start, end }, attribute, start, end };
}
