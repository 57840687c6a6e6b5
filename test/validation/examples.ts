import { expect, it } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf, type SchemaView } from '../../src/express/view.ts';
import { computedValueOf, validate, type ValidationOptions } from '../../src/validation/index.ts';

/** Takes whole schemas, of which the first governs, or just the declarations of one named `s`. */
export function schemaOf(express: string, { faulty = false } = {}) {
  const text = /^\s*SCHEMA /.test(express) ? express : `SCHEMA s; ${express} END_SCHEMA;`;
  const { schemas, diagnostics } = compile([{ name: 'test.exp', text }]);
  if (!faulty) expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return viewOf(schemas[0]!);
}

/** The records start on line 2. */
export function datasetOf(schema: string | SchemaView, records: string) {
  const view = typeof schema === 'string' ? schemaOf(schema) : schema;
  const header = `FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('${view.name}'));`;
  const text = `ISO-10303-21;HEADER;${header}ENDSEC;DATA;\n${records}\nENDSEC;END-ISO-10303-21;`;
  const read = finish(readDataset(new TextEncoder().encode(text), { file: 'test.stp', schemaNamed: () => view }));
  expect(read.diagnostics).toEqual([]);
  return read.dataset!;
}

/** Each diagnostic as `code: message`. */
export function messagesOf(schema: string | SchemaView, records: string, options?: ValidationOptions) {
  return validate(datasetOf(schema, records), options).map(({ code, message }) => `${code}: ${message}`);
}

/** Each diagnostic as `#id code`, followed by its rule or else its attribute. */
export function verdictsOf(schema: string | SchemaView, records: string, options?: ValidationOptions) {
  return validate(datasetOf(schema, records), options).map(({ instance, code, rule, attribute }) =>
    [instance !== undefined && `#${instance}`, code, rule ?? attribute].filter(Boolean).join(' '),
  );
}

/** The value of an expression as EXPRESS writes it, or the reason why it has none. */
export function evaluate(expression: string, declarations = '', records = '') {
  const view = schemaOf(`${declarations} ENTITY probe; DERIVE it : GENERIC := ${expression}; END_ENTITY;`, {
    faulty: true,
  });
  const computed = computedValueOf(datasetOf(view, `${records} #999=PROBE();`), 999, 'it');
  return computed.kind === 'value' ? computed.text : `not evaluated: ${computed.reason}`;
}

/** A test for each pair of an expression and its value. */
export function gives(cases: [string, string][], declarations = '', records = '') {
  it.each(cases)('%s gives %s', (expression, value) => expect(evaluate(expression, declarations, records)).toBe(value));
}
