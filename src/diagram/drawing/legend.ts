import { moved } from '../geometry.ts';
import type { Label, LineKind, LineMeaning, Shape, SymbolKind } from '../model.ts';
import { labelGap, labelOf, shapesOfLine } from './lines.ts';
import { shapesOfSymbol, sizeOfSymbol } from './symbols.ts';

/** A sample of the notation. Its shapes lie between 0,0 and its size. */
export interface LegendEntry {
  group: 'Symbols' | 'Lines' | 'Marks';
  title: string;
  width: number;
  height: number;
  shapes: Shape[];
}

const LINE_LENGTH = 124;
const LINE_ROOM = 6;

function symbol(
  title: string,
  kind: SymbolKind,
  text: string,
  group: LegendEntry['group'] = 'Symbols',
  note?: string,
): LegendEntry {
  const size = sizeOfSymbol({ kind, text, note });
  return { group, title, ...size, shapes: shapesOfSymbol({ kind, text, note, ...size }) };
}

interface LineSample extends Partial<Pick<LineMeaning, 'stroke' | 'end'>> {
  kind?: LineKind;
  over?: string;
  under?: string;
}

function line(title: string, sample: LineSample, group: LegendEntry['group'] = 'Lines'): LegendEntry {
  const { kind = 'attribute', stroke = 'thin', end = 'circle', over, under } = sample;
  const gap = labelGap(kind);
  const name = over === undefined ? undefined : labelOf(over, 'name');
  const y = name ? name.height + gap : LINE_ROOM;
  const inverse = under === undefined ? undefined : moved(labelOf(under, 'inverse'), { x: 0, y: y + gap });
  const labels = [name, inverse]
    .filter((label) => label !== undefined)
    .map((label) => moved(label, { x: LINE_ROOM, y: 0 }));
  const points = [
    { x: 0, y },
    { x: LINE_LENGTH, y },
  ];
  return {
    group,
    title,
    width: LINE_LENGTH,
    height: y + (inverse ? inverse.height + gap : LINE_ROOM),
    shapes: shapesOfLine({ kind, points, stroke, end, labels }),
  };
}

function tree(title: string, stroke: LineMeaning['stroke'], mark?: string): LegendEntry {
  const x = LINE_LENGTH / 2;
  const branch = (y: number, labels: Label[]): Shape[] =>
    shapesOfLine({
      kind: 'subtype',
      points: [
        { x: 0, y: 16 },
        { x, y: 16 },
        { x, y },
        { x: LINE_LENGTH, y },
      ],
      stroke,
      end: 'circle',
      labels,
    });
  const labels = mark === undefined ? [] : [moved(labelOf(mark, 'mark'), { x: x - 14, y: 0 })];
  return {
    group: mark === undefined ? 'Lines' : 'Marks',
    title,
    width: LINE_LENGTH,
    height: 32,
    shapes: [...branch(6, labels), ...branch(26, [])],
  };
}

/** Every symbol, line and mark, drawn by the code that draws diagrams. */
export const LEGEND: readonly LegendEntry[] = [
  symbol('Entity', 'entity', 'Entity'),
  symbol('Simple type', 'simple', 'STRING'),
  symbol('Defined type', 'defined', 'label'),
  symbol('Enumeration', 'enumeration', 'colour'),
  symbol('Select', 'select', 'item'),
  symbol('Subtype constraint', 'constraint', 'rule'),
  symbol('Imported by USE', 'used', 'schema.name'),
  symbol('By REFERENCE, with an alias', 'referenced', 'schema.name', 'Symbols', 'alias'),
  symbol('Schema', 'schema', 'schema'),
  symbol('To page 2, reference 1', 'page-ref', '2,1 name'),
  symbol('Referred to from pages 1 and 3', 'page-ref', '2,1 (1, 3)'),
  line('Attribute; the circle is at its type', { over: 'name' }),
  line('Optional attribute', { over: 'name', stroke: 'dashed' }),
  tree('Subtypes', 'thick'),
  tree('Members of a select', 'thin'),
  line('From a base type to its extension', { stroke: 'thick' }),
  line('From a constraint to its supertype', { stroke: 'dashed', end: 'arrow' }),
  line('From a constraint to a TOTAL_OVER subtype', { end: 'arrow' }),
  line('USE FROM, with the names listed', { kind: 'interface', over: 'old > new' }),
  line('REFERENCE FROM', { kind: 'interface', stroke: 'dashed' }),
  tree('ONEOF', 'thick', '1'),
  tree('AND', 'thick', '&'),
  symbol('Abstract supertype', 'entity', '(ABS) Entity', 'Marks'),
  symbol('Abstract entity', 'entity', '(AE) Entity', 'Marks'),
  symbol('Named by a global rule', 'entity', '*Entity', 'Marks'),
  symbol('Has a WHERE rule', 'defined', '*label', 'Marks'),
  symbol('Extensible; * for GENERIC_ENTITY', 'select', '(EX) *item', 'Marks'),
  symbol('Makes its supertype abstract; * for an expression', 'constraint', '(ABS) *rule', 'Marks'),
  line('Set, or B bag, L list, A array', { over: 'name S[1:?]' }, 'Marks'),
  line('Derived', { over: '(DER) name' }, 'Marks'),
  line('Redeclared, here renamed too', { over: '(RT) old > new' }, 'Marks'),
  line('Inverse', { over: 'name', under: '(INV) users S[0:?]' }, 'Marks'),
  line('Under a WHERE or UNIQUE rule', { over: '*name' }, 'Marks'),
];
