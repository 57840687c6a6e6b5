import { expect } from 'vitest';
import { formatEdits } from '../../../src/express/editing/format.ts';
import { applyEdits } from '../../../src/express/editing/text-edit.ts';
import { lex } from '../../../src/express/lexer.ts';
import { parse } from '../../../src/express/parser/parse.ts';

/** All that formatting must not change: tokens, remarks, and what each remark describes. */
function substanceOf(text: string) {
  const { tokens, remarks } = lex(text);
  const described = parse({ name: '', text })
    .schemas.flatMap((schema) => [schema, ...schema.declarations])
    .flatMap((item) => [item, ...(item.kind === 'entity' ? item.attributes : [])]);
  return [
    ...tokens.map((token) => token.text),
    ...remarks.map(({ start, end }) => text.slice(start, end)),
    ...described.map(({ name, description }) => `${name}: ${description}`),
  ];
}

/** Formats, and checks that the substance stays and that formatting again changes nothing. */
export function formatted(text: string) {
  const result = applyEdits(text, formatEdits(text));
  const [before, after] = [substanceOf(text), substanceOf(result)];
  const differing = before.findIndex((item, index) => item !== after[index]);
  expect([after.length, after[differing]]).toEqual([before.length, before[differing]]);
  expect(formatEdits(result).map(({ start }) => result.slice(start - 60, start + 60))).toEqual([]);
  return result;
}
