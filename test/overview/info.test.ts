import { describe, expect, it } from 'vitest';
import { applyEdit } from '../../src/dataset/edit.ts';
import { newHeader } from '../../src/dataset/header.ts';
import { finish } from '../../src/dataset/work.ts';
import { productTreeOf } from '../../src/library/product-structure/index.ts';
import { exporterOf, readFileInfo, schemalessDiagnostics } from '../../src/overview/info.ts';
import { openAtFirst, rowsOf } from '../../src/overview/tree-rows.ts';
import { HEADER, part21 } from '../exchange/workshop.ts';

const read = (records: string, schema = 'AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }') =>
  finish(readFileInfo(Buffer.from(part21(records, HEADER.replace('WORKSHOP', schema)))));

/** A product, its version and its definition, which has the id `n`. */
const part = (n: number, name: string) =>
  `#${n}=PRODUCT_DEFINITION('design','',#${n}1,$);#${n}1=PRODUCT_DEFINITION_FORMATION('','',#${n}2);#${n}2=PRODUCT('${name}','${name}','',());`;
let lastUsage = 1000;
const uses = (whole: number, part: number) =>
  `#${++lastUsage}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#${whole},#${part},$);`;

const linesOf = (records: string) =>
  Array.from(
    rowsOf(productTreeOf(read(records).dataset!), () => true),
    ({ depth, quantity, name, detail }) =>
      `${' '.repeat(depth)}${quantity ? `${quantity} × ` : ''}${name}${detail && ` (${detail})`}`,
  );

it('tells what a file is without its schema', () => {
  expect(read(`${part(1, 'bolt')}#5=POINT();#6=POINT();#7=(A()B());`).info).toMatchObject({
    schema: 'AUTOMOTIVE_DESIGN',
    standard: 'AP214',
    edition: 3,
    header: { implementation_level: '2;1' },
    instances: 6,
    entities: { POINT: 2, PRODUCT: 1, 'A & B': 1 },
    products: [{ id: 'bolt', name: 'bolt' }],
    diagnostics: [],
  });
  expect(read('', 'MINE').info).toMatchObject({ schema: 'MINE', standard: null, edition: null });
});

it('finds syntax faults, duplicate ids and dangling references', () => {
  const { info } = read('#1=A(#2,(#9));\n#2=A(;\n#1=A();\n#3=(A(#400000000)B(#1));');
  expect(info.diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '9 syntax',
    '10 duplicate-id',
    '8 dangling-reference',
    '11 dangling-reference',
  ]);
});

it('finds a reference that an edit leaves dangling', () => {
  const dataset = read('#1=A(#2);#2=A();').dataset!;
  applyEdit(dataset, { kind: 'delete', id: 2 });
  expect(finish(schemalessDiagnostics(dataset))).toMatchObject([
    { message: '#1 A: refers to #2, which does not exist' },
  ]);
});

it.each([
  ['CAD 5', 'Toolkit 2', 'CAD 5 (Toolkit 2)'],
  [' ', 'Toolkit 2', 'Toolkit 2'],
  ['Unknown', '', undefined],
])('names the exporter from %j and %j', (originating_system, preprocessor_version, expected) => {
  expect(exporterOf(newHeader('S', { originating_system, preprocessor_version }))).toBe(expected);
});

describe('the product tree', () => {
  const parts = part(1, 'nut') + part(2, 'clamp') + part(3, 'press');

  it('counts the uses of each component', () => {
    expect(
      linesOf(`${parts + uses(2, 1) + uses(2, 1) + uses(3, 2) + uses(3, 1)}#9=PRODUCT('S-1','steel','',());`),
    ).toEqual(['press', ' clamp', '  2 × nut', ' nut', 'steel (S-1)']);
  });

  it('takes the quantities of simple and complex usages', () => {
    const usages = `#100=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','','',#3,#1,$,#101);#101=MEASURE_WITH_UNIT(COUNT_MEASURE(12.),$);
      #102=(ASSEMBLY_COMPONENT_USAGE($)NEXT_ASSEMBLY_USAGE_OCCURRENCE()PRODUCT_DEFINITION_RELATIONSHIP('','','',#3,#2)
        PRODUCT_DEFINITION_USAGE()QUANTIFIED_ASSEMBLY_COMPONENT_USAGE(#103));
      #103=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.5),#104);#104=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));`;
    expect(linesOf(parts + usages + uses(3, 1))).toEqual(['press', ' 13 × nut', ' 2.5 millimetre × clamp']);
  });

  it('shows a cycle once', () => {
    expect(linesOf(parts + uses(2, 1) + uses(1, 2))).toEqual(['press', 'clamp', ' nut', '  clamp (contains itself)']);
  });

  it('opens only as many levels as fit, however often subassemblies repeat', () => {
    const ids = Array.from({ length: 60 }, (_, at) => 2000 + at);
    const records = ids.map((id) => part(id, `p${id}`) + uses(id, id + 1) + uses(id, id + 2)).join('');
    const tree = productTreeOf(read(records).dataset!);
    const opens = openAtFirst(tree, 20);
    expect([...rowsOf(tree, (node, _, depth) => opens(node, depth))]).toHaveLength(15);
  });

  it('is the spatial structure of an IFC file', () => {
    const records = `#1=IFCPROJECT('g',$,'House');#2=IFCBUILDINGSTOREY('g',$,'Ground');#3=IFCSPACE('g',$,'1',$,$,$,$,'Hall');
      #4=IFCWALL('g',$,'North');#5=IFCWALL('g',$,$);#6=IFCRELAGGREGATES('g',$,$,$,#1,(#2));
      #7=IFCRELAGGREGATES('g',$,$,$,#2,(#3));#8=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(#4,#5,#99),#2);`;
    expect(linesOf(records)).toEqual([
      'House (IFCPROJECT)',
      ' Ground (IFCBUILDINGSTOREY)',
      '  1 Hall (IFCSPACE)',
      '  2 × IFCWALL',
      '   North (IFCWALL)',
      '   #5 (IFCWALL)',
    ]);
  });
});
