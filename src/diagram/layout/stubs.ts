/**
 * Draws an incoming page reference, such as `2,1 (1, 3)`, with the short line (the stub) that joins it to its
 * declaration.
 */
import { outlineInset, sizeOfSymbol } from '../drawing/symbols.ts';
import { centreOf, type Point } from '../geometry.ts';
import type { Anchor } from '../model.ts';
import type { PageReference } from '../pages/references.ts';
import { INDENT, LEAF_GAP } from './measures.ts';
import { Fragment, symbolAt, type PartialLine } from './fragment.ts';

const STUB = 26;
const SHORT_STUB = 18;
/** A reference goes left of a block only if the block is lower than this. Otherwise it would waste a column. */
const LOW_BLOCK = 120;

function stubOf({ id, name, schema = '' }: PageReference, { node, thick }: Anchor, points: Point[]): PartialLine {
  const subject = { schema, name };
  return {
    meaning: { id, kind: 'page-ref', from: subject, to: subject, stroke: thick ? 'thick' : 'thin', end: 'circle' },
    reversed: true,
    owner: node,
    referent: id,
    points,
    labels: [],
  };
}

/** Draws the reference as a row on the right of its declaration, among the attributes. */
export function stubRow(reference: PageReference, anchor: Anchor): Fragment {
  const size = sizeOfSymbol(reference);
  const row = new Fragment();
  row.addSymbol(symbolAt(reference.id, reference, { x: STUB, y: -size.height / 2, ...size }));
  row.addOpen(
    stubOf(reference, anchor, [
      { x: 0, y: 0 },
      { x: STUB, y: 0 },
    ]),
  );
  // The next row's label lies directly below this symbol, so it needs a gap.
  row.bottom += LEAF_GAP;
  return row;
}

/** Adds the reference to the left of a block's first symbol, or above it. */
export function addLeadingReference(block: Fragment, reference: PageReference, anchor: Anchor): void {
  const root = block.symbols[0]!;
  const size = sizeOfSymbol(reference);
  if (
    block.bottom - block.top < LOW_BLOCK &&
    size.width < LOW_BLOCK &&
    block.ports.every(({ side }) => side === 'right')
  ) {
    const { y } = centreOf(root);
    block.addSymbol(
      symbolAt(reference.id, reference, { x: -STUB - size.width, y: Math.round(y - size.height / 2), ...size }),
    );
    block.partialLines.push(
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
  block.partialLines.push(
    stubOf(reference, anchor, [
      { x: INDENT, y: root.y + inset },
      { x: INDENT, y },
    ]),
  );
}
