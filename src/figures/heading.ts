import type { Figure, FigureShape, FigureText } from './figure.ts';
import { wrapText } from './text.ts';

const MARGIN = 20;
const LEAST_WIDTH = 360;
const TITLE = { size: 15, bold: true };
const NOTE = { size: 12, fill: 'muted' } as const;

/** Puts the figure's title above it, with each of `notes` as a smaller paragraph under the title. */
export function withHeading(figure: Figure, notes: readonly string[] = []): Figure {
  const width = Math.max(figure.width, LEAST_WIDTH);
  const heading: FigureShape[] = [];
  let top = MARGIN - 4;
  const write = (paragraph: string, style: Pick<FigureText, 'size' | 'bold' | 'fill'>): void => {
    const height = style.size + 5;
    for (const text of wrapText(paragraph, style, width - 2 * MARGIN, 4)) {
      heading.push({ kind: 'text', x: MARGIN, y: top + height / 2, text, ...style });
      top += height;
    }
  };
  write(figure.title, TITLE);
  for (const note of notes) write(note, NOTE);
  const offset = { x: Math.round((width - figure.width) / 2), y: top };
  const drawing: FigureShape = { kind: 'group', data: {}, offset, shapes: figure.shapes };
  return { title: figure.title, width, height: top + figure.height, shapes: [...heading, drawing] };
}
