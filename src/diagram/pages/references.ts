/** Page references (ISO 10303-11, D.4.1): `page,ref name` where a line leaves, `page,ref (pages)` where it arrives. */
import type { Anchor, DiagramNode, PageLink, Relationship } from '../model.ts';

export type Reference = DiagramNode & { link: PageLink };

/** The anchors of a diagram or of one page, numbered on each page in the order in which they are asked for. */
export class Anchors {
  private readonly byKey = new Map<string, Anchor>();
  private readonly counts = new Map<number, number>();

  constructor(anchors: readonly Anchor[] = []) {
    for (const anchor of anchors) {
      this.byKey.set(keyOf(anchor.node, anchor.thick), { ...anchor });
      this.counts.set(anchor.page, Math.max(anchor.number, this.counts.get(anchor.page) ?? 0));
    }
  }

  find(node: string, thick: boolean): Anchor | undefined {
    return this.byKey.get(keyOf(node, thick));
  }

  /** Records that page `from` refers to a node of `page`. */
  refer(node: string, thick: boolean, page: number, from: number): Anchor {
    let anchor = this.find(node, thick);
    if (!anchor) {
      anchor = { node, thick, page, number: (this.counts.get(page) ?? 0) + 1, from: [] };
      this.counts.set(page, anchor.number);
      this.byKey.set(keyOf(node, thick), anchor);
    }
    if (!anchor.from.includes(from)) anchor.from = [...anchor.from, from].sort((a, b) => a - b);
    return anchor;
  }
}

function keyOf(node: string, thick: boolean): string {
  return thick ? `${node} thick` : node;
}

export function isThick({ meaning }: Relationship): boolean {
  return meaning.stroke === 'thick';
}

export function referenceTo({ id, name, schema }: DiagramNode, { page, number, node }: Anchor): Reference {
  const link: PageLink = { direction: 'to', pages: [page], symbol: node };
  return { id, kind: 'page-ref', name, schema, text: `${page},${number} ${name}`, link };
}

export function referenceOnto({ id, name, schema }: DiagramNode, { page, number, from, thick }: Anchor): Reference {
  const link: PageLink = { direction: 'onto', pages: from, symbol: id };
  return {
    id: `${id}/${thick ? 'from-supertype' : 'from'}`,
    kind: 'page-ref',
    name,
    schema,
    text: `${page},${number} (${from.join(', ')})`,
    link,
  };
}

/** The id of the copy or page reference at which a line ends when it does not reach the guest itself. */
export function standInId({ host, guest, meaning }: Relationship): string {
  return `${host}/${meaning.kind}/${guest}`;
}
