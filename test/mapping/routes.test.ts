/** Which instances two routes share when they are written, and which a hop reaches when they are read. */
import { expect, test } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { compile } from '../../src/express/compile.ts';
import { MappingCatalog } from '../../src/mapping/catalog.ts';
import { mapDataset } from '../../src/mapping/map.ts';
import { datasetOf } from '../library/bundled.ts';
import { linesOf } from './population.ts';

const schemas = compile([
  {
    name: 'net.exp',
    text: `
      SCHEMA net_arm; ENTITY Site; a : OPTIONAL STRING; b : OPTIONAL STRING; END_ENTITY; END_SCHEMA;
      SCHEMA net_mim;
        ENTITY node; text : OPTIONAL STRING; next : OPTIONAL node; END_ENTITY;
        ENTITY site SUBTYPE OF (node); END_ENTITY;
        ENTITY row; nodes : LIST [1:?] OF node; END_ENTITY;
      END_SCHEMA;`,
  },
]);

function mapped(clauses: string, to: 'arm' | 'mim', data: string) {
  const text = `FORMAT 1; MAPPING net_arm TO net_mim; ${clauses}`;
  const mapping = new MappingCatalog([{ name: 'net.mapping', text }], schemas.schemaNamed, []).mappingFrom(
    'arm',
    'net_arm',
  )!;
  expect(mapping.diagnostics).toEqual([]);
  return linesOf(
    finish(mapDataset(datasetOf(data, to === 'arm' ? 'net_mim' : 'net_arm', schemas), mapping, to)).dataset,
  );
}

const SITE = 'ENTITY Site : site;';

test('the same hop from another instance leads to another instance', () => {
  const clauses = `${SITE} a : site <- node.next node.text; b : site <- node.next node <- node.next node.text;`;
  expect(mapped(clauses, 'mim', "#1=SITE('x','y');")).toEqual([
    '#1=SITE($,$);',
    "#2=NODE('x',#1);",
    "#3=NODE('y',#2);",
  ]);
});

test('the same attribute in the other direction leads to another instance', () => {
  const clauses = `${SITE} a : site <- node.next node.text; b : site.next -> node node.text;`;
  expect(mapped(clauses, 'mim', "#1=SITE('x','y');")).toEqual([
    '#1=SITE($,#3);',
    "#2=NODE('x',#1);",
    "#3=NODE('y',$);",
  ]);
});

test('a preferred value gives way to that of an attribute', () => {
  const clauses = "ENTITY Site : site ?{site.text = 'unnamed'}; a : site.text;";
  expect(mapped(clauses, 'mim', "#1=SITE('x',$); #2=SITE($,$);")).toEqual(["#1=SITE('x',$);", "#2=SITE('unnamed',$);"]);
});

test('a numbered member is that member and no later one', () => {
  const clauses = `${SITE} a : site <- row.nodes[1] row row.nodes[2] -> node node.text;`;
  const data = "#1=SITE($,$); #2=SITE($,$); #3=NODE('second',$); #4=ROW((#1,#3,#2));";
  expect(mapped(clauses, 'arm', data)).toEqual(["#1=SITE('second',$);", '#2=SITE($,$);']);
});

test('in a wide aggregate, only a required constraint on SELF narrows the search', () => {
  const ids = Array.from({ length: 20 }, (_, at) => `#${at + 10}`);
  const data = `#1=SITE($,$); #2=NODE('free',$); #3=ROW((#1,#2,${ids})); ${ids.map((id) => `${id}=NODE('own',#1);`).join('')}`;
  const path = (constraint: string) => `site <- row.nodes[1] row row.nodes[i] -> node ${constraint} node.text`;
  const clauses = `${SITE} a : ${path('{node.next = SELF}')}; b : ${path('!{node.next = SELF}')};`;
  expect(mapped(clauses, 'arm', data)).toEqual(["#1=SITE('own','free');"]);
});
