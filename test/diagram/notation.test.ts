import { describe, expect, test } from 'vitest';
import { LEGEND, shapesOfLine, shapesOfSymbol, svgOf, type DiagramRequest } from '../../src/diagram/index.ts';
import { compileText, viewOfText } from '../express/schema-text.ts';
import { draw, readSvg } from './drawing.ts';

async function drawText(text: string, request?: DiagramRequest) {
  const [page] = await draw(viewOfText(text).schema, request);
  const { symbols, lines } = readSvg(svgOf(page!));
  return {
    page: page!,
    symbols: symbols.map(({ kind, texts }) => `${kind} ${texts.join(' / ')}`).sort(),
    lines: lines.map(({ kind, from, to, texts }) => `${kind} ${from} ${to} ${texts.join(' / ')}`.trim()).sort(),
  };
}

describe('symbols', () => {
  test('carry the marks for abstract, extensible and ruled declarations', async () => {
    const { symbols } = await drawText(`
      ENTITY a ABSTRACT SUPERTYPE; END_ENTITY;
      ENTITY b ABSTRACT; END_ENTITY;
      ENTITY c; END_ENTITY;
      RULE r FOR (c); WHERE SIZEOF(c) > 0; END_RULE;
      TYPE d = STRING(8) FIXED; WHERE SELF <> ''; END_TYPE;
      TYPE e = EXTENSIBLE ENUMERATION; END_TYPE;
      TYPE f = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;`);
    expect(symbols).toEqual([
      'defined *d',
      'entity (ABS) a',
      'entity (AE) b',
      'entity *c',
      'enumeration (EX) e',
      'select (EX) *f',
      'simple STRING(8) FIXED',
    ]);
  });

  test.each([
    ['entity', false, undefined],
    ['defined', true, undefined],
    ['simple', false, 93],
    ['enumeration', true, 93],
    ['select', true, 7],
  ] as const)('%s: dashed %s, second line at %s', (kind, dashed, x) => {
    const shapes = shapesOfSymbol({ kind, text: 'name', width: 100, height: 30 });
    expect(shapes[0]).toMatchObject({ kind: 'rect', dashed });
    expect(shapes.find((shape) => shape.kind === 'rule')?.from.x).toBe(x);
  });

  test('of another schema show how they are imported, and their alias', async () => {
    const { symbols } = await drawText(`
      SCHEMA base; ENTITY p; END_ENTITY; ENTITY q; END_ENTITY; ENTITY unused; END_ENTITY; END_SCHEMA;
      SCHEMA s; USE FROM base (p AS part, unused); REFERENCE FROM base (q);
      ENTITY a; x : part; y : q; END_ENTITY; END_SCHEMA;`);
    expect(symbols).toEqual(['entity a', 'referenced base.q', 'used base.p / part']);
  });

  test('stand for names that were not found', async () => {
    const [page] = await draw(compileText('USE FROM absent; ENTITY a SUBTYPE OF (b); x : c; END_ENTITY;').schemas[0]!);
    expect(page!.symbols.map(({ name, note }) => [name, note])).toEqual([
      ['b', 'not found'],
      ['a', undefined],
      ['c', 'not found'],
    ]);
  });

  test('of a schema that declares nothing are the entities that it imports', async () => {
    const { symbols, lines } = await drawText(`
      SCHEMA base; ENTITY p; x : q; END_ENTITY; ENTITY q; END_ENTITY; ENTITY other; END_ENTITY; END_SCHEMA;
      SCHEMA s; USE FROM base (p, q); END_SCHEMA;`);
    expect([symbols, lines]).toEqual([['used base.p', 'used base.q'], ['attribute p q x']]);
  });
});

describe('attributes', () => {
  const SCHEMA = `
    TYPE label = STRING; END_TYPE;
    ENTITY a; id : label; rows : OPTIONAL LIST [2:?] OF ARRAY [1:3] OF REAL; other : b; n : INTEGER;
      DERIVE twice : b := other; UNIQUE id; WHERE n > 0; END_ENTITY;
    ENTITY b; INVERSE users : SET OF a FOR other; END_ENTITY;
    ENTITY c SUBTYPE OF (b); INVERSE owner : a FOR other; END_ENTITY;
    ENTITY d SUBTYPE OF (a); SELF\\a.other RENAMED special : c; END_ENTITY;`;
  const attributesWith = async (filters = {}) =>
    (await drawText(SCHEMA, { level: 'entity', filters })).lines.filter((line) => line.startsWith('attribute'));

  test('carry their marks, with an inverse under its partner where it joins the same two entities', async () => {
    expect(await attributesWith()).toEqual([
      'attribute a INTEGER *n',
      'attribute a REAL rows L[2:?] A[1:3]',
      'attribute a b (DER) twice',
      'attribute a b other / (INV) users S[0:?]',
      'attribute a label *id',
      'attribute c a (INV) owner',
      'attribute d c (RT) other > special',
    ]);
  });

  test('can be filtered out by kind', async () => {
    expect(await attributesWith({ simple: false, derived: false, inverse: false })).toEqual([
      'attribute a b other',
      'attribute d c (RT) other > special',
    ]);
  });

  test('are dashed where optional, and end in a circle that touches their type from outside', async () => {
    const { page } = await drawText(SCHEMA);
    const line = page.lines.find(({ attribute }) => attribute === 'rows')!;
    const type = page.symbols.find(({ id }) => id === line.target)!;
    expect(shapesOfLine(line).slice(0, 2)).toMatchObject([
      { stroke: 'dashed' },
      { kind: 'circle', x: type.x - 4, radius: 3.5 },
    ]);
  });
});

describe('trees', () => {
  const subtypes = (...names: string[]) => names.map((name) => `ENTITY ${name} SUBTYPE OF (top); END_ENTITY;`).join('');

  test('have a fork for each ONEOF and AND, apart from the subtypes that they do not name', async () => {
    const { page, lines } = await drawText(
      `ENTITY top SUPERTYPE OF (ONEOF (a, b) ANDOR (c AND d)); END_ENTITY; ${subtypes('a', 'b', 'c', 'd', 'e')}`,
    );
    expect(lines).toEqual(['subtype top a 1', 'subtype top b', 'subtype top c &', 'subtype top d', 'subtype top e']);
    const bendsTo = (name: string) => page.lines.find(({ to }) => to.name === name)!.points.length - 2;
    expect(['a', 'b', 'c', 'd', 'e'].map(bendsTo)).toEqual([3, 3, 3, 3, 1]);
  });

  test('a subtype constraint has a dashed arrow to its supertype, and plain ones for TOTAL_OVER', async () => {
    const { page, symbols } = await drawText(`ENTITY top; END_ENTITY; ${subtypes('a', 'b')}
      SUBTYPE_CONSTRAINT sc FOR top; ABSTRACT SUPERTYPE; TOTAL_OVER (a, b); ONEOF (a, b); END_SUBTYPE_CONSTRAINT;`);
    expect(symbols).toContain('constraint (ABS) *sc');
    const arrows = page.lines
      .filter(({ end }) => end === 'arrow')
      .map(({ source, to, stroke }) => `${source} ${to.name} ${stroke}`);
    expect(arrows.sort()).toEqual(['s.sc a thin', 's.sc b thin', 's.sc top dashed']);
  });

  test('a thick line runs from a base type to its extension', async () => {
    const { page } = await drawText(
      'TYPE base = EXTENSIBLE SELECT; END_TYPE; TYPE more = SELECT BASED_ON base; END_TYPE;',
    );
    expect(page.lines).toMatchObject([{ kind: 'extends', source: 's.base', target: 's.more', stroke: 'thick' }]);
  });

  test("a select's trunk is inked once", async () => {
    const names = [...'abcdefgh'];
    const { page } = await drawText(
      `TYPE t = SELECT (${names}); END_TYPE; ${names.map((name) => `TYPE ${name} = REAL; END_TYPE;`).join('')}`,
    );
    const branches = page.lines.filter(({ kind }) => kind === 'select');
    const drop = branches
      .map(({ points, own = points }) => own.at(-1)!.y - own[0]!.y)
      .reduce((sum, length) => sum + length);
    expect(drop).toBe(branches.at(-1)!.points.at(-1)!.y - branches[0]!.points[0]!.y);
  });
});

describe('the schema level', () => {
  const SCHEMAS = `
    SCHEMA deep; ENTITY z; END_ENTITY; END_SCHEMA;
    SCHEMA base; USE FROM deep; ENTITY p; END_ENTITY; ENTITY q; END_ENTITY; END_SCHEMA;
    SCHEMA s; USE FROM base (p AS part, q); REFERENCE FROM deep; END_SCHEMA;`;

  test('shows direct imports with their names, solid for USE and dashed for REFERENCE', async () => {
    const { page, lines } = await drawText(SCHEMAS, { level: 'schema' });
    expect(lines).toEqual(['interface s base p > part q', 'interface s deep']);
    expect(page.lines.map(({ stroke }) => stroke)).toEqual(['thin', 'dashed']);
  });

  test('the import graph shows all imports, or only those that no chain repeats', async () => {
    expect((await drawText(SCHEMAS, { level: 'imports' })).lines).toEqual([
      'interface base deep',
      'interface s base',
      'interface s deep',
    ]);
    expect((await drawText(SCHEMAS, { level: 'imports', reduced: true })).lines).toEqual([
      'interface base deep',
      'interface s base',
    ]);
  });
});

describe('SVG', () => {
  test("keeps a user's text as text", async () => {
    const { page } = await drawText("ENTITY a; x : LIST [0:LENGTH('</text><script>&\"')] OF REAL; END_ENTITY;");
    expect(svgOf(page).replace(/<\/?tspan[^>]*>/g, '')).toContain("LENGTH('&lt;/text&gt;&lt;script&gt;&amp;&quot;')");
    expect(svgOf({ ...page, name: 'a\u0001<b' })).toContain('<title>s: a\uFFFD&lt;b</title>');
  });

  test('has the attributes of its contract', async () => {
    const svg = svgOf((await drawText('ENTITY Part; note : OPTIONAL STRING; END_ENTITY;')).page);
    expect(svg.match(/<g [^>]*>/g)).toEqual([
      '<g class="symbol" data-kind="entity" data-name="Part">',
      '<g class="symbol" data-kind="simple" data-name="STRING">',
      '<g class="line" data-kind="attribute" data-from="Part" data-to="STRING" data-attribute="note" data-optional="true">',
    ]);
  });

  test('of a schema with nothing to draw is an empty sheet', async () => {
    const { page } = await drawText('');
    expect(page).toMatchObject({ symbols: [], lines: [], bounds: { x: 0, y: 0, width: 32, height: 32 } });
  });
});

test("the legend's texts lie inside their samples", () => {
  const outside = LEGEND.filter(({ width, height, shapes }) =>
    shapes.some(
      (shape) =>
        shape.kind === 'text' &&
        (shape.x < 0 || shape.y < 0 || shape.x + shape.width > width || shape.y + shape.height > height),
    ),
  );
  expect(outside).toEqual([]);
});
