import type { SchemaView } from '../../express/view.ts';
import { tokenize, type MappingToken } from '../../mapping/notation/lexer.ts';
import type { Run } from '../schema/code.ts';
import { entryOf } from '../schema/entry.ts';

const STYLES: Partial<Record<MappingToken['kind'], Run['style']>> = {
  keyword: 'keyword',
  string: 'string',
  number: 'number',
  item: 'number',
};

function highlighted(text: string, view?: SchemaView): Run[] {
  const tokens = tokenize(text);
  return tokens
    .flatMap((token, index): Run[] => {
      const previous = tokens[index - 1];
      const between = text.slice(previous?.end ?? 0, token.start);
      const declaration = token.kind === 'name' && previous?.text !== '.' && view?.declarationNamed(token.text);
      return [
        { text: between, style: between.includes('--') ? 'comment' : undefined },
        declaration
          ? { text: token.text, target: entryOf(declaration) }
          : { text: token.text, style: STYLES[token.kind] },
      ];
    })
    .filter((run) => run.text !== '');
}

/** A path or a mapping file with its colours. With a view, the names in it lead to their declarations. */
export function highlightedLines(text: string, view?: SchemaView): Run[][] {
  const lines: Run[][] = [[]];
  for (const run of highlighted(text, view)) {
    run.text.split(/\r\n?|\n/).forEach((piece, index) => {
      if (index > 0) lines.push([]);
      if (piece) lines.at(-1)!.push({ ...run, text: piece });
    });
  }
  return lines;
}
