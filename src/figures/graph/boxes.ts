/** The measures of an instance's box: a line for its entity and id, its label, and a row for each attribute. */
import type { Size } from '../../diagram/geometry.ts';
import { measureText, shortenText, wrapText } from '../text.ts';
import type { GraphNode } from './instances.ts';

export const BOX = { padding: 8, entityLine: 20, labelLine: 15, row: 16, foot: 3, gap: 10 };
export const TEXT_STYLES = { small: { size: 11 }, label: { size: 12, bold: true } };

const WIDTH = { least: 160, most: 300, step: 10 };
const MOST_LABEL_LINES = 3;

export interface BoxMeasures extends Size {
  entity: string;
  labelLines: string[];
  /** The height of the entity's line and the label together. */
  head: number;
  /** Each row's text, shortened to fit. */
  texts: string[];
}

/** The label wraps instead of widening the box, so typing it seldom changes the layout. */
export function measuresOf({ id, entity, label, rows }: GraphNode): BoxMeasures {
  const idWidth = measureText(`#${id}`, TEXT_STYLES.small) + BOX.gap;
  const nameWidths = rows.map(({ name }) => measureText(name, TEXT_STYLES.small) + BOX.gap);
  const heading = measureText(entity, TEXT_STYLES.small) + idWidth;
  const wanted = Math.max(
    heading,
    ...rows.map(({ text }, at) => nameWidths[at]! + measureText(text, TEXT_STYLES.small)),
  );
  // An entity's or an attribute's name is never cut off, unless it is that of a complex instance.
  const needed = Math.max(entity.includes(' & ') ? 0 : heading, ...nameWidths.map((width) => width + 40));
  const outer = (inner: number): number => Math.ceil((inner + 2 * BOX.padding) / WIDTH.step) * WIDTH.step;
  const width = Math.max(WIDTH.least, Math.min(outer(wanted), WIDTH.most), outer(needed));
  const inner = width - 2 * BOX.padding;
  const labelLines = wrapText(label, TEXT_STYLES.label, inner, MOST_LABEL_LINES);
  const head = BOX.entityLine + labelLines.length * BOX.labelLine + (labelLines.length > 0 ? 3 : 0);
  return {
    width,
    height: head + rows.length * BOX.row + (rows.length > 0 ? 2 * BOX.foot : 0),
    entity: shortenText(entity, TEXT_STYLES.small, inner - idWidth + 0.01),
    labelLines,
    head,
    texts: rows.map(({ text }, at) => shortenText(text, TEXT_STYLES.small, inner - nameWidths[at]! + 0.01)),
  };
}

/** The middle of a row, from the top of its box. Lines leave from there. */
export function rowMiddle({ head }: BoxMeasures, row: number): number {
  return head + BOX.foot + (row + 0.5) * BOX.row;
}

/** Lines arrive at this distance from the top of a box. */
export const ARRIVAL = BOX.entityLine / 2 + 1;
