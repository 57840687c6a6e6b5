import { expect, test } from 'vitest';
import { MODULES } from '../../src/library/modules.ts';
import { faultsOfLinks } from './links.ts';
import { siteNamed } from './site.ts';

const textOf = (html: string) => html.replace(/<[^>]*>/g, '');
const chaptersOf = (files: Map<string, string>) =>
  Array.from(
    /<nav aria-label="Contents">[^]*?<\/ul>/.exec(files.get('index.html')!)![0].matchAll(/<li>(.*)/g),
    ([, item]) => textOf(item!),
  );
const source = (text: string) => [{ name: 'own.exp', text }];

test.each(MODULES)('the site of $title has the standard’s order, and no broken link', async ({ mim, identifier }) => {
  const files = await siteNamed(mim);
  expect(faultsOfLinks(files)).toEqual([]);
  expect(chaptersOf(files)).toEqual([
    '1 Scope',
    '2 Referenced schemas',
    '3 Terms and abbreviations',
    '4 Information requirements (ARM)',
    '5.1 Mapping specification',
    '5.2 Module interpreted model (MIM)',
    'Annex A MIM short names',
    'Annex B Object identifiers',
    'Annex C ARM EXPRESS-G',
    'Annex D MIM EXPRESS-G',
    'Annex E Listings',
    'Annex F Example',
    'Imported declarations',
    'Index',
  ]);
  expect(files.get('identifiers.html')).toContain(identifier);
  expect(files.get('mapping.html')).not.toContain('has no mapping');
  expect(files.get('listings/example-mim.stp')).toMatch(/_MIM/);
  // Only a simple type has no declaration to link to.
  for (const side of ['arm', 'mim'])
    expect(
      files.get(`${side}-diagrams.html`)!.match(/<g class="symbol" data-kind="(?!simple)[^>]*><(?!a )/g),
    ).toBeNull();
});

test('names link to their declarations, and remarks stay text', async () => {
  const files = await siteNamed(
    'Shop',
    source(`SCHEMA Shop;\r
USE FROM Event_arm (Event AS Happening);\r
USE FROM Nowhere;\r
  (* An <img src=x onerror="alert(1)"> & a Sale. *)\r
  ENTITY Sale;\r
    (* When </script> it took place. *)\r
    at : Happening;\r
  WHERE\r
  \t(* Kept here. *)\r
    wr1 : (at.name <> '<b>') AND ('SHOP.SALE' IN TYPEOF(SELF));\r
  END_ENTITY;\r
END_SCHEMA;`),
  );
  expect(faultsOfLinks(files)).toEqual([]);
  expect(chaptersOf(files)).toEqual([
    '1 Declarations',
    'Annex A EXPRESS-G',
    'Annex B Listing',
    'Imported declarations',
    'Index',
  ]);
  const page = files.get('declarations.html')!;
  expect(page).toContain('<p>An &lt;img src=x onerror=&quot;alert(1)&quot;&gt; &amp; a Sale.</p>');
  expect(page).toContain('<a href="imported-event_arm.html#event_arm.event">Happening</a>');
  expect(page).toContain('<a href="imported-event_arm.html#event_arm.event.name">name</a>');
  expect(page).toMatch(/#shop.sale"><span class="string">'SHOP.SALE'/);
  expect(textOf(page)).toContain('ENTITY Sale;\n  at : Happening;\nWHERE\n\t(* Kept here. *)\n');
  expect(page).toContain('have no links: Nowhere');
  for (const [path, text] of files) if (path.endsWith('.html')) expect(text).not.toMatch(/<img|\uFFFD/);
});

test('a user’s module is paired by its mapping file, which may be incomplete', async () => {
  const schemas = source(`SCHEMA needs; ENTITY Pet; name, age : STRING; END_ENTITY; END_SCHEMA;
    SCHEMA store; ENTITY animal; title : STRING; END_ENTITY; END_SCHEMA;`);
  const text = 'FORMAT 1; MAPPING needs TO store; ENTITY Pet : animal; name : animal.title;';
  const files = await siteNamed('store', schemas, [{ name: 'pets.mapping', text }]);
  expect(faultsOfLinks(files)).toEqual([]);
  expect(files.get('mapping.html')).toContain('<a href="mim.html#store.animal.title">title</a>');
  expect(textOf(files.get('mapping.html')!)).toContain('Pet.age\nThis attribute has no mapping.');
  expect(files.has('example.html')).toBe(false);
});

test.each([
  ['is empty', ''],
  ['declares a name twice', 'ENTITY a; x, x : b; END_ENTITY; TYPE a = REAL; END_TYPE;'],
  ['has a syntax error', 'ENTITY a; x : ; y : SET OF; END_ENTITY; FUNCTION f( ; ENTITY b; END_ENTITY;'],
  [
    'is too large for one page',
    Array.from({ length: 210 }, (_, index) => `TYPE t${index} = REAL; END_TYPE;`).join('\n'),
  ],
])('a schema that %s has no broken link', async (_, body) => {
  expect(faultsOfLinks(await siteNamed('s', source(`SCHEMA s; ${body} END_SCHEMA;`)))).toEqual([]);
});

test.each(['cover', 'contents', 'main', 'names'])(
  'a schema may be called %s, like a part of the site',
  async (name) => {
    expect(faultsOfLinks(await siteNamed(name, source(`SCHEMA ${name}; ENTITY a; END_ENTITY; END_SCHEMA;`)))).toEqual(
      [],
    );
  },
);
