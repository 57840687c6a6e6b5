/** The symbols of ISO 10303-11, annex D: how much room each needs, and its shapes. */
import { remember } from '../../collections/maps.ts';
import { maxOf, sumOf } from '../collections.ts';
import type { Rect, Size } from '../geometry.ts';
import type { DiagramNode, Shape, SymbolKind, TextBlock } from '../model.ts';
import { NAME_SIZE, SMALL_SIZE, textBlock, textWidth } from './font.ts';

type Look = Pick<DiagramNode, 'kind' | 'text' | 'note'>;

/** The room between a symbol's second vertical line and its end. */
const BAR = 7;
/** The room between an imported declaration's rounded box and its rectangle. */
const FRAME = 4;
const CORNER = 9;

interface Style {
  textSize: number;
  /** The width at which text is wrapped. */
  limit: number;
  /** What the outline adds to the text. */
  padding: Size;
  least: Size;
}

const TYPE: Style = {
  textSize: NAME_SIZE,
  limit: 260,
  padding: { width: 24, height: 10 },
  least: { width: 80, height: 24 },
};
const IMPORTED: Style = {
  textSize: SMALL_SIZE,
  limit: 260,
  padding: { width: 24, height: 12 },
  least: { width: 90, height: 26 },
};

const STYLES: Record<SymbolKind, Style> = {
  entity: { textSize: NAME_SIZE, limit: 230, padding: { width: 20, height: 12 }, least: { width: 90, height: 30 } },
  select: TYPE,
  enumeration: TYPE,
  defined: TYPE,
  simple: { textSize: SMALL_SIZE, limit: 230, padding: { width: 20, height: 5 }, least: { width: 72, height: 18 } },
  constraint: { textSize: SMALL_SIZE, limit: 170, padding: { width: 8, height: 4 }, least: { width: 90, height: 30 } },
  schema: { textSize: NAME_SIZE, limit: 320, padding: { width: 20, height: 4 }, least: { width: 110, height: 36 } },
  used: IMPORTED,
  referenced: IMPORTED,
  'page-ref': { textSize: SMALL_SIZE, limit: 270, padding: { width: 16, height: 5 }, least: { width: 48, height: 18 } },
};

/** An imported name that is wider than this goes on a line of its own, under its schema's. */
const QUALIFIED_NAME_LIMIT = 170;

function textsOf({ kind, text, note }: Look): TextBlock[] {
  const { textSize, limit } = STYLES[kind];
  const width = textWidth(text, textSize);
  const split = (kind === 'used' || kind === 'referenced') && width > QUALIFIED_NAME_LIMIT;
  // A list of hundreds of pages widens as well as deepens, so that it still fits a sheet.
  const widened = Math.max(limit, Math.sqrt(width * 2 * textSize));
  const name = textBlock(split ? text.replace('.', '.\n') : text, textSize, widened, 'middle');
  return note === undefined ? [name] : [name, textBlock(note, SMALL_SIZE, widened, 'middle')];
}

/** A cache, since cutting a schema into pages asks for each size many times. */
const sizes = new WeakMap<Look, Size>();

/** The least size that holds a symbol's text. Both sides are even, so that its centre is on the grid. */
export function sizeOfSymbol(look: Look): Size {
  return remember(sizes, look, () => measured(look));
}

function measured(look: Look): Size {
  const { padding, least } = STYLES[look.kind];
  const texts = textsOf(look);
  let width = maxOf(texts, (text) => text.width) + padding.width;
  let height = sumOf(texts, (text) => text.height) + padding.height;
  if (look.kind === 'constraint') [width, height] = [width * Math.SQRT2, height * Math.SQRT2];
  if (look.kind === 'schema') height = 2 * (texts[0]!.height + padding.height);
  const even = (length: number): number => 2 * Math.ceil(length / 2);
  return { width: even(Math.max(width, least.width)), height: even(Math.max(height, least.height)) };
}

/** How far the outline lies inside the box, at `offset` from the middle of a side `length` long. */
export function outlineInset(kind: SymbolKind, offset: number, length: number, depth: number): number {
  if (kind !== 'constraint') return 0;
  return Math.floor((depth / 2) * (1 - Math.sqrt(1 - ((2 * offset) / length) ** 2)));
}

/** Relative to the symbol's top left corner. */
export function shapesOfSymbol(symbol: Look & Size): Shape[] {
  const { kind, width, height } = symbol;
  const box = { x: 0, y: 0, width, height };
  const texts = textsOf(symbol);
  const outline = (dashed: boolean): Shape => ({ kind: 'rect', ...box, radius: 0, dashed });
  const bar = (x: number, dashed: boolean): Shape => ({
    kind: 'rule',
    from: { x, y: 0 },
    to: { x, y: height },
    dashed,
  });
  switch (kind) {
    case 'entity':
    case 'defined':
      return [outline(kind === 'defined'), ...centred(texts, box)];
    case 'simple':
    case 'enumeration': {
      const dashed = kind === 'enumeration';
      return [outline(dashed), bar(width - BAR, dashed), ...centred(texts, { ...box, width: width - BAR })];
    }
    case 'select':
      return [outline(true), bar(BAR, true), ...centred(texts, { ...box, x: BAR, width: width - BAR })];
    case 'constraint':
      return [{ kind: 'ellipse', ...box }, ...centred(texts, box)];
    case 'page-ref':
      return [{ kind: 'rect', ...box, radius: CORNER, dashed: false }, ...centred(texts, box)];
    case 'schema':
      return [outline(false), ...schemaShapes(texts, box)];
    case 'used':
    case 'referenced':
      return [outline(kind === 'referenced'), ...importedShapes(texts, box)];
  }
}

function schemaShapes(texts: TextBlock[], box: Rect): Shape[] {
  const half = box.height / 2;
  return [
    { kind: 'rule', from: { x: 0, y: half }, to: { x: box.width, y: half }, dashed: false },
    ...texts.flatMap((text, index) => centred([text], { ...box, y: index * half, height: half })),
  ];
}

function importedShapes([name, alias]: TextBlock[], box: Rect): Shape[] {
  const height = name!.height + FRAME;
  const y = (box.height - height - (alias?.height ?? 0)) / 2;
  const inner = { x: FRAME, y, width: box.width - 2 * FRAME, height };
  return [
    { kind: 'rect', ...inner, radius: Math.min(CORNER, height / 2), dashed: false },
    ...centred([name!], inner),
    ...(alias ? centred([alias], { ...inner, y: y + height + 1, height: alias.height }) : []),
  ];
}

function centred(texts: readonly TextBlock[], box: Rect): Shape[] {
  let y = box.y + (box.height - sumOf(texts, (text) => text.height)) / 2;
  return texts.map((text) => {
    const shape: Shape = { kind: 'text', ...text, x: box.x + (box.width - text.width) / 2, y };
    y += text.height;
    return shape;
  });
}
