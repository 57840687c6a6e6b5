/** A reference onto the page, with its short line to the declaration. */
import { outlineInset, sizeOfSymbol } from '../drawing/symbols.ts';
import { centreOf, type Point } from '../geometry.ts';
import type { Anchor } from '../model.ts';
import type { PageReference } from '../pages/references.ts';
import { INDENT, LEAF_GAP } from './measures.ts';
import { Piece, symbolAt, type PartialLine } from './piece.ts';

const STUB = 26;
const SHORT_STUB = 18;
/** Beside a taller block, a reference would leave a column of the page empty. */
const LOW_BLOCK = 120;

function stubOf({ id, name, schema = '' }: PageReference, { node, thick }: Anchor, points: Point[]): PartialLine {
  const subject = { schema, name };
  return {
    meaning: { id, kind: 'page-ref', from: subject, to: subject, stroke: thick ? 'thick' : 'thin', end: 'circle' },
    inward: true,
    host: node,
    guest: id,
    points,
    labels: [],
  };
}

/** On the right of a declaration, among its attributes. */
export function stubRow(reference: PageReference, anchor: Anchor): Piece {
  const size = sizeOfSymbol(reference);
  const row = new Piece();
  row.addSymbol(symbolAt(reference.id, reference, { x: STUB, y: -size.height / 2, ...size }));
  row.addOpen(
    stubOf(reference, anchor, [
      { x: 0, y: 0 },
      { x: STUB, y: 0 },
    ]),
  );
  // A label follows in the same column, which it does not after a stand-in.
  row.bottom += LEAF_GAP;
  return row;
}

/** To the left of a block's first symbol, or above it. */
export function leadIn(block: Piece, reference: PageReference, anchor: Anchor): void {
  const root = block.symbols[0]!;
  const size = sizeOfSymbol(reference);
  if (
    block.bottom - block.top < LOW_BLOCK &&
    size.width < LOW_BLOCK &&
    block.doors.every(({ side }) => side === 'right')
  ) {
    const { y } = centreOf(root);
    block.addSymbol(
      symbolAt(reference.id, reference, { x: -STUB - size.width, y: Math.round(y - size.height / 2), ...size }),
    );
    block.drafts.push(
      stubOf(reference, anchor, [
        { x: 0, y: Math.round(y) },
        { x: -STUB, y: Math.round(y) },
      ]),
    );
    return;
  }
  const y = Math.min(root.y - SHORT_STUB, size.width > root.width ? block.top - LEAF_GAP : Infinity);
  const inset = outlineInset(root.kind, INDENT - root.width / 2, root.width, root.height);
  block.addSymbol(symbolAt(reference.id, reference, { x: 0, y: y - size.height, ...size }));
  block.drafts.push(
    stubOf(reference, anchor, [
      { x: INDENT, y: root.y + inset },
      { x: INDENT, y },
    ]),
  );
}
