import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { diffSchemas } from '../../src/express/diff/diff.ts';
import { lex } from '../../src/express/lexer.ts';
import { longForm } from '../../src/express/long-form/long-form.ts';
import { ADDITIVE_OPERATORS, MULTIPLICATIVE_OPERATORS, RELATIONAL_OPERATORS } from '../../src/express/operators.ts';
import { parse } from '../../src/express/parser/parse.ts';
import { printExpression, printSchema } from '../../src/express/print.ts';
import { findingsWithTypes } from '../../src/express/typing/check-types.ts';
import { viewOf } from '../../src/express/view.ts';
import { compileText, syntaxOf } from './schema-text.ts';

const sample = readFileSync(new URL('every-construct.exp', import.meta.url), 'utf8');
const seeded = { seed: 10303, numRuns: 300 };

const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
const reference = fc.constantFrom('a', 'e1', 'generic_x').map((text) => ({ text, key: text }));
const { expression } = fc.letrec((tie) => {
  const operand = tie('expression');
  const maybe = fc.option(operand, { nil: undefined });
  const comparison = fc.constantFrom('<', '<=');
  const operator = fc.constantFrom(...RELATIONAL_OPERATORS, ...ADDITIVE_OPERATORS, ...MULTIPLICATIVE_OPERATORS, '**');
  return {
    expression: fc.oneof(
      { maxDepth: 4 },
      node('name', { reference }),
      node('integer', { value: fc.nat() }),
      node('real', { value: fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }) }),
      node('string', { value: fc.oneof(fc.string(), fc.string({ unit: 'binary' })) }),
      node('unary', { operator: fc.constantFrom('-', '+', 'NOT'), operand }),
      { weight: 4, arbitrary: node('operation', { operator, left: operand, right: operand }) },
      node('call', { callee: reference, arguments: fc.array(operand, { maxLength: 2 }) }),
      node('attribute', { base: operand, reference }),
      node('group', { base: operand, reference }),
      node('index', { base: operand, from: operand, to: maybe }),
      node('aggregate', { elements: fc.array(fc.record({ value: operand, repetition: maybe }), { maxLength: 2 }) }),
      node('interval', {
        low: operand,
        lowOperator: comparison,
        item: operand,
        highOperator: comparison,
        high: operand,
      }),
    ),
  };
});

describe('print, then parse', () => {
  it('gives back any expression', () => {
    fc.assert(
      fc.property(expression, (tree) => {
        const text = `SCHEMA s; CONSTANT c : REAL := ${printExpression(tree)}; END_CONSTANT; END_SCHEMA;`;
        const { schemas, findings } = parse({ name: 'test', text });
        expect(findings).toEqual([]);
        expect(JSON.parse(syntaxOf(schemas[0].declarations[0].value))).toEqual(JSON.parse(JSON.stringify(tree)));
      }),
      seeded,
    );
  });

  it('gives back every kind of declaration and statement', () => {
    const first = compileText(sample);
    const second = compileText(first.schemas.map((schema) => printSchema(schema)).join(''));
    expect([...first.diagnostics, ...second.diagnostics]).toEqual([]);
    expect(syntaxOf(second.schemas)).toBe(syntaxOf(first.schemas));
  });
});

describe('damaged text gives diagnostics, never an exception', () => {
  const intact = compileText(sample).schemas[0];
  const useFully = (text) => {
    const source = { name: 'test', text };
    const compilation = compile([source]);
    const { schemas, diagnostics } = compilation;
    findingsWithTypes(compilation, [source]);
    for (const schema of schemas) {
      const view = viewOf(schema);
      for (const entity of view.entities) view.typeOf(entity);
      for (const type of view.types) view.choicesOf(type);
      longForm(schema);
      diffSchemas(intact, schema);
    }
    for (const { line, column } of diagnostics) expect(Math.min(line, column)).toBeGreaterThan(0);
    return diagnostics;
  };

  it('when cut short', () => {
    const cut = fc.nat(sample.indexOf('END_SCHEMA;'));
    fc.assert(
      fc.property(cut, (length) => useFully(sample.slice(0, length)).length > 0),
      seeded,
    );
  });

  it('when tokens are dropped, swapped for others or replaced by noise', () => {
    const tokens = lex(sample).tokens.map(({ text }) => text);
    const names = lex(sample).tokens.flatMap(({ kind, text }) => (kind === 'name' ? text : []));
    const replacement = fc.oneof(
      fc.constant(''),
      fc.constantFrom(...tokens),
      fc.constantFrom(...names),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    const mutations = fc.array(fc.tuple(fc.nat(tokens.length - 1), replacement), { minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(
        mutations,
        (changes) => void useFully(changes.reduce((all, [at, text]) => all.with(at, text), tokens).join(' ')),
      ),
      { ...seeded, numRuns: 600 },
    );
  });
});
