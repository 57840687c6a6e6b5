import { expect, test } from 'vitest';
import { compare } from '../../../src/app/schema-editor/compare/comparison.ts';
import { marksOf } from '../../../src/app/schema-editor/compare/marks.ts';
import { SchemaWorkbench } from '../../../src/app/schema-editor/workbench.ts';
import { compile } from '../../../src/express/compile.ts';

const library = [
  { name: 'library', text: 'SCHEMA base; ENTITY a; x : REAL; END_ENTITY; ENTITY b; END_ENTITY; END_SCHEMA;' },
];
const schema = (body: string, name = 's') => `SCHEMA ${name};\n${body}\nEND_SCHEMA;`;
const shown = (workbench: SchemaWorkbench) =>
  workbench.shown.compilation.schemaNamed('s').declarations.map(({ name }) => name);

function workbenchWith(...texts: string[]) {
  const workbench = new SchemaWorkbench(library, compile([], library));
  workbench.update(texts.map((text, index) => ({ name: `${index}.exp`, text })));
  return workbench;
}

test('while a text is broken the app keeps the last that parsed, and follows the other files', () => {
  const workbench = workbenchWith(schema('ENTITY e; END_ENTITY;'), schema('', 't'));
  const { compilation } = workbench.shown;
  workbench.update([{ name: '0.exp', text: schema('ENTITY f END_ENTITY;'), isEdit: true }, { name: '1.exp' }]);
  expect(workbench.shown.compilation).toBe(compilation);
  expect(workbench.survey().files[0]).toEqual({
    name: '0.exp',
    schemas: ['s'],
    errors: 1,
    brokenAt: 2,
    heldBack: true,
  });

  workbench.update([{ name: '0.exp' }, { name: '1.exp', text: schema('', 'u'), isEdit: true }]);
  expect([shown(workbench), workbench.survey().files[1].schemas]).toEqual([['e'], ['u']]);

  workbench.update([{ name: '0.exp', text: schema('ENTITY f; END_ENTITY;'), isEdit: true }]);
  expect(shown(workbench)).toEqual(['f']);
});

test('a broken file that takes another’s name gives what parses of its own text', () => {
  const workbench = workbenchWith(schema('ENTITY e; END_ENTITY;'));
  workbench.update([{ name: '0.exp', text: schema('ENTITY f; a END_ENTITY;') }]);
  expect(shown(workbench)).toEqual(['f']);
});

test('missing schemas are named for each schema that reaches them', () => {
  const workbench = workbenchWith(
    schema('USE FROM lost;', 't'),
    schema('USE FROM t; USE FROM base;'),
    schema('USE FROM gone;', 'u'),
  );
  expect(workbench.survey().missing).toEqual(['gone', 'lost']);
  expect(workbench.missingFrom('s')).toEqual(['lost']);
  expect(workbench.principalSchemaIn(['0.exp', '1.exp', '2.exp'])).toBe('s');
});

test('a copy is compared with the bundled edition, in either direction', () => {
  const { shown } = workbenchWith(schema('ENTITY a; x : OPTIONAL REAL; END_ENTITY; ENTITY c; END_ENTITY;', 'base'));
  const changes = (otherIs) => compare(shown, 'base', { kind: 'bundled' }, otherIs);
  expect(marksOf(changes('old'), 'removed')).toEqual({ a: 'changed', 'a.x': 'changed', c: 'added' });
  expect(marksOf(changes('new'), 'added')).toEqual({ a: 'breaking', 'a.x': 'breaking', c: 'removed' });
});

test('the cursor selects only what the diagram has', () => {
  const workbench = workbenchWith(schema('ENTITY e; END_ENTITY;'));
  const text = schema('ENTITY e; a : REAL END_ENTITY; ENTITY f; END_ENTITY;');
  workbench.update([{ name: '0.exp', text, isEdit: true }]);
  const selectionAt = (word: string) => workbench.selectionAt({ file: '0.exp', offset: text.indexOf(word) });
  expect(selectionAt('REAL')).toEqual({ schema: 's', declaration: 'e' });
  expect(selectionAt('f;')).toBeUndefined();
});

test('a file that loses only some of its schemas has no error, then or after an edit', () => {
  const both = `${schema('ENTITY old; END_ENTITY;')}\n${schema('', 't')}`;
  const workbench = workbenchWith(schema('ENTITY e; END_ENTITY;'), both);
  const files = () => workbench.survey().files.map(({ schemas, errors }) => `${schemas} ${errors}`);
  expect([shown(workbench), files()]).toEqual([['e'], ['s 0', 't 0']]);
  workbench.update([{ name: '0.exp' }, { name: '1.exp', text: `${both}\n`, isEdit: true }]);
  expect(files()).toEqual(['s 0', 't 0']);
});

test('typing the name of another file’s schema is an error', () => {
  const workbench = workbenchWith(schema(''), schema('', 't'));
  workbench.update([{ name: '0.exp' }, { name: '1.exp', text: schema(''), isEdit: true }]);
  expect(workbench.survey().files.map(({ errors }) => errors)).toEqual([0, 1]);
});
