import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { recompile } from '../../src/express/recompile.ts';
import { findingsWithTypes } from '../../src/express/typing/check-types.ts';

const source = (name, body) => ({ name, text: `SCHEMA ${name}; ${body} END_SCHEMA;` });

test('only the edited file and those that import it are parsed again, and the old compilation stays whole', () => {
  const [base, middle, top, apart] = [
    source('base', 'ENTITY a; END_ENTITY;'),
    source('middle', 'USE FROM base; ENTITY b SUBTYPE OF (a); END_ENTITY;'),
    source('top', 'USE FROM middle; ENTITY c SUBTYPE OF (b); END_ENTITY;'),
    source('apart', 'USE FROM base;'),
  ];
  const before = compile([base, middle, top, apart]);
  const after = recompile(before, [base, source('middle', 'ENTITY b; END_ENTITY;'), top, apart], []);
  expect(after.schemas.filter((schema) => before.schemas.includes(schema)).map(({ name }) => name)).toEqual([
    'base',
    'apart',
  ]);
  const lineageIn = (compilation) => compilation.schemaNamed('top').declarations[0].lineage.map(({ name }) => name);
  expect([lineageIn(before), lineageIn(after)]).toEqual([
    ['a', 'b', 'c'],
    ['b', 'c'],
  ]);
});

test('after any edits, the findings are those of compiling from scratch', () => {
  const id = fc.integer({ min: 0, max: 3 });
  const schemaText = (own, imports, other, isBroken) => `SCHEMA s${own};
    ${imports.map(([from, by]) => `${by} FROM s${from};`).join(' ')}
    TYPE pick${own} = EXTENSIBLE SELECT ${other === own ? '' : `BASED_ON pick${other} WITH`} (e${own}); END_TYPE;
    ENTITY e${own} ${other < own ? `SUBTYPE OF (e${other})` : ''}; x${own} : e${other} ${isBroken ? '?' : ''};
    WHERE x${own}.x${other} > 1; END_ENTITY; END_SCHEMA;`;
  const imports = fc.array(fc.tuple(id, fc.constantFrom('USE', 'REFERENCE')), { maxLength: 2 });
  const schema = fc
    .tuple(
      id,
      imports,
      id,
      fc.nat(5).map((n) => n === 0),
    )
    .map((parts) => schemaText(...parts));
  const edit = fc.tuple(id, fc.array(schema, { maxLength: 2 }));
  // Hints name other schemas, and are not brought up to date in a schema that is shared.
  const placesIn = (compilation, sources) =>
    findingsWithTypes(compilation, sources).map(
      ({ diagnostic: { file, line, column, code } }) => `${file}:${line}:${column} ${code}`,
    );

  fc.assert(
    fc.property(fc.array(edit, { minLength: 4, maxLength: 10 }), (edits) => {
      const files = new Map();
      let compilation = compile([]);
      for (const [name, schemas] of edits) {
        if (schemas.length === 0) files.delete(name);
        else files.set(name, { name: `file${name}`, text: schemas.join('\n') });
        const sources = [...files.values()];
        compilation = recompile(compilation, sources, []);
        const fresh = compile(sources);
        expect([placesIn(compilation, sources), compilation.missing]).toEqual([
          placesIn(fresh, sources),
          fresh.missing,
        ]);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
