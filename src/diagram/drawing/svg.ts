import { escapeMarkup } from '../../text/markup.ts';
import { bottomOf, moved } from '../geometry.ts';
import type { PlacedLine, PlacedPage, PlacedSymbol, Shape } from '../model.ts';
import { element, elementOf, type SvgElement } from './elements.ts';
import { TEXT_ATTRIBUTES } from './font.ts';
import { shapesOfLine } from './lines.ts';
import { captionOf, MARGIN } from './sheet.ts';
import { shapesOfSymbol } from './symbols.ts';

const PRINT = { ink: '#000', paper: '#fff' };

export function svgFileName(schema: string, page: number): string {
  return `${schema}-${page}.svg`;
}

/** What a page gets when it is embedded in another document. */
export interface Embedding {
  /** Further attributes of the `svg` element. */
  root?: SvgElement['attributes'];
  idOf?: (symbol: PlacedSymbol) => string | undefined;
  hrefOf: (part: PlacedSymbol | PlacedLine) => string | undefined;
}

/** An SVG document. Unless it is embedded, its page references link to the files that `svgFileName` names. */
export function svgOf(page: PlacedPage, embedding: Embedding = standalone(page)): string {
  // At full size, this puts each line on one row of pixels.
  const { x, y, width, height } = moved(page.bounds, { x: -0.5, y: -0.5 });
  const root = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `${x} ${y} ${width} ${height}`,
      ...TEXT_ATTRIBUTES,
      ...embedding.root,
    },
    element('title', {}, page.name === page.schema ? page.schema : `${page.schema}: ${page.name}`),
    element('rect', { x, y, width, height, fill: PRINT.paper }),
    ...page.symbols.map((symbol) => symbolElement(symbol, embedding)),
    ...page.lines.map((line) => lineElement(line, embedding)),
    ...captionElements(page),
  );
  return svgDocument(root);
}

/** The text of an SVG file, with each child of the root on a line of its own. */
export function svgDocument(root: SvgElement): string {
  return `${opening(root)}>\n${root.children.map(markup).join('\n')}\n</svg>\n`;
}

function standalone({ schema }: PlacedPage): Embedding {
  return { hrefOf: (part) => ('link' in part && part.link ? svgFileName(schema, part.link.pages[0]!) : undefined) };
}

function linked(href: string | undefined, content: SvgElement[]): SvgElement[] {
  return href ? [element('a', { href }, ...content)] : content;
}

function symbolElement(symbol: PlacedSymbol, { idOf, hrefOf }: Embedding): SvgElement {
  const shapes = shapesOfSymbol(symbol).map((shape) => elementOf(placed(shape, symbol), PRINT));
  const attributes = { class: 'symbol', 'data-kind': symbol.kind, 'data-name': symbol.name, id: idOf?.(symbol) };
  return element('g', attributes, ...linked(hrefOf(symbol), shapes));
}

/** Moves a shape to the page's coordinates. The export uses no transforms, so that programs can read it simply. */
function placed(shape: Shape, corner: PlacedSymbol): Shape {
  if (shape.kind === 'rule') return { ...shape, from: moved(shape.from, corner), to: moved(shape.to, corner) };
  return 'points' in shape
    ? { ...shape, points: shape.points.map((point) => moved(point, corner)) }
    : moved(shape, corner);
}

function lineElement(line: PlacedLine, { hrefOf }: Embedding): SvgElement {
  const attributes = {
    class: 'line',
    'data-kind': line.kind,
    'data-from': line.from.name ?? line.from.schema,
    'data-to': line.to.name ?? line.to.schema,
    'data-attribute': line.attribute,
    'data-optional': line.optional ? 'true' : undefined,
  };
  return element(
    'g',
    attributes,
    ...linked(
      hrefOf(line),
      shapesOfLine(line).map((shape) => elementOf(shape, PRINT)),
    ),
  );
}

function captionElements(page: PlacedPage): SvgElement[] {
  const caption = captionOf(page);
  if (!caption) return [];
  const corner = { x: page.bounds.x + MARGIN, y: bottomOf(page.bounds) - MARGIN / 2 - caption.height };
  return [elementOf({ kind: 'text', ...moved(caption, corner) }, PRINT)];
}

function markup(node: SvgElement | string): string {
  if (typeof node === 'string') return escapeMarkup(node);
  return node.children.length === 0
    ? `${opening(node)}/>`
    : `${opening(node)}>${node.children.map(markup).join('')}</${node.tag}>`;
}

function opening({ tag, attributes }: SvgElement): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${tag}${given.map(([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`).join('')}`;
}
