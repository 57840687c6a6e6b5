import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { viewOf } from '../../src/express/view.ts';
import { completionsAt } from '../../src/mapping/editing/completion.ts';
import { mappingFaultsOf } from '../../src/mapping/editing/faults.ts';
import { skeletonOf } from '../../src/mapping/editing/skeleton.ts';
import { typedPathAt } from '../../src/mapping/editing/typed-path.ts';
import { mappingCatalogOf } from '../../src/library/mappings.ts';
import { bundledView, library } from '../library/bundled.ts';
import SHOP from './version-1.mapping?raw';
import { catalogOf, HEAD, workshop } from './workshop.ts';

/** The text has a § at the cursor. */
function at(marked: string) {
  const whole = HEAD + marked;
  const text = whole.replace('§', '');
  const catalog = catalogOf(text);
  return [catalog.scopeOf(catalog.files[0]!)!, text, whole.indexOf('§')] as const;
}

const TOOL = 'ENTITY Tool : thing;';

describe('completion', () => {
  test.each([
    ['ENTITY §', 'Drill Kit Tool'],
    ['ENTITY Tool WHEN §', 'name maker'],
    [`${TOOL} name : §`, 'machine.rating machine.grade thing.name thing.kind thing.shelf machine thing'],
    [`${TOOL} name : thing.na§`, 'name kind shelf'],
    [`${TOOL} name : thing.shelf -> §`, 'shelf'],
    [`${TOOL} name : thing => §`, 'machine'],
    [`${TOOL} maker : thing <- §`, 'link.whole link.part pair.things tag.items'],
    [`${TOOL} maker : thing <- tag.§`, 'items'],
    [`${TOOL} maker : thing <- tag.items[i] tag {tag.role -> tag_role §`, 'tag_role.name tag_role'],
    [`PATH tagged(role) : thing; ${TOOL} maker : @§`, 'tagged'],
    [`${TOOL} name : thing.name VIA §`, 'decimal_text si_unit_name unit_dimensions'],
    [`${TOOL} name : thing {thing.kind = 'to§`, ''],
    [`${TOOL} -- na§`, ''],
  ])('%s', (marked, labels) => {
    expect(
      completionsAt(...at(marked))
        .suggestions.map(({ label }) => label)
        .join(' '),
    ).toBe(labels);
  });

  test('puts the attributes first that have no mapping yet', () => {
    const { suggestions } = completionsAt(...at(`${TOOL} name : thing.name; §`));
    expect(suggestions.filter(({ isLikely }) => isLikely).map(({ label }) => label)).toEqual(['maker']);
  });
});

test.each([
  [`${TOOL} maker : thing <- tag.items[i] tag {tag.role -> tag_r§`, 'Tool.maker', 'items role'],
  [`${TOOL} maker : thing.shelf -> §\n name : thing.name;`, 'Tool.maker', 'shelf'],
  [`${TOOL} name : thing.name;§ maker : thing.kind;`, 'Tool.name', 'name'],
  ['PATH up : thing <- link.part link.whole§;', 'up', 'part whole'],
])('the path at the cursor is taken as far as it is right: %s', (marked, label, attributes) => {
  const path = typedPathAt(...at(marked))!;
  expect([path.label, [...path.footprint.attributes].map(({ name }) => name).join(' ')]).toEqual([label, attributes]);
});

test('neither throws, wherever the cursor is in a cut text', () => {
  const catalog = catalogOf(SHOP);
  const scope = catalog.scopeOf(catalog.files[0]!)!;
  fc.assert(
    fc.property(fc.nat(SHOP.length), fc.nat(40), (offset, cut) => {
      const text = SHOP.slice(0, offset) + SHOP.slice(offset + cut);
      expect(completionsAt(scope, text, offset).start).toBeLessThanOrEqual(offset);
      typedPathAt(scope, text, offset);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a misspelt name is marked, with its correction', () => {
  const catalog = catalogOf(`${HEAD}${TOOL} name : thing.nmae;`);
  expect(mappingFaultsOf(catalog, catalog.files[0]!)[0]).toMatchObject({
    line: 2,
    column: 35,
    length: 4,
    correction: 'name',
  });
});

describe('a skeleton', () => {
  test('maps namesakes that fit, and leaves the rest as comments', () => {
    const faultsOf = (text: string) => {
      const catalog = mappingCatalogOf(library, [{ name: 'new.mapping', text }]);
      return catalog.faultsOf(catalog.files.at(-1)!);
    };
    const text = skeletonOf(bundledView('Approval_arm'), bundledView('Approval_mim'), faultsOf);
    expect(text).toContain(
      'ENTITY Approval : approval;\n  status : approval.status;\n  -- purpose : a path to STRING;',
    );
    expect(text).toContain('ENTITY Approval_assignment;\n');
    expect(new Set(faultsOf(text).map(({ code }) => code))).toEqual(new Set(['unmapped']));
  });

  test('names every entity of an ARM that has no namesakes', () => {
    const [arm, mim] = ['shop_arm', 'shop_mim'].map((name) => viewOf(workshop.schemaNamed(name)!));
    expect(skeletonOf(arm!, mim!, () => []).match(/^ENTITY \w+/gm)).toEqual([
      'ENTITY Tool',
      'ENTITY Drill',
      'ENTITY Kit',
    ]);
  });
});
