/** Page references (ISO 10303-11, D.4.1): `page,ref name` where a line leaves, `page,ref (pages)` where it arrives. */
import type { Anchor, DiagramNode, PageLink, Relationship } from '../model.ts';

export type PageReference = DiagramNode & { link: PageLink };

/** The anchors of a diagram or of one page, numbered on each page in the order in which they are asked for. */
export class Anchors {
  private readonly thin = new Map<string, Anchor>();
  private readonly thick = new Map<string, Anchor>();
  private readonly counts = new Map<number, number>();

  constructor(anchors: readonly Anchor[] = []) {
    for (const anchor of anchors) this.put(anchor);
  }

  find(node: string, thick: boolean): Anchor | undefined {
    return (thick ? this.thick : this.thin).get(node);
  }

  /** Returns a node's anchors, the one for subtype lines first. */
  on(node: string): Anchor[] {
    return [this.find(node, true), this.find(node, false)].filter((anchor) => anchor !== undefined);
  }

  /** Records that page `from` refers to a node of `page`. */
  refer(node: string, thick: boolean, page: number, from: number): void {
    const known = this.find(node, thick);
    if (known?.from.includes(from)) return;
    const number = known?.number ?? (this.counts.get(page) ?? 0) + 1;
    this.put({ node, thick, page, number, from: [...(known?.from ?? []), from].sort((a, b) => a - b) });
  }

  private put(anchor: Anchor): void {
    (anchor.thick ? this.thick : this.thin).set(anchor.node, anchor);
    this.counts.set(anchor.page, Math.max(anchor.number, this.counts.get(anchor.page) ?? 0));
  }
}

export function isThick({ meaning }: Relationship): boolean {
  return meaning.stroke === 'thick';
}

export function referenceTo({ id, name, schema }: DiagramNode, { page, number, node }: Anchor): PageReference {
  const link: PageLink = { direction: 'to', pages: [page], symbol: node };
  return { id, kind: 'page-ref', name, schema, text: `${page},${number} ${name}`, link };
}

export function referenceOnto({ id, name, schema }: DiagramNode, { page, number, from, thick }: Anchor): PageReference {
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

/** Returns the id of a line's proxy: the copy or page reference at which it ends in place of its referent. */
export function proxyId({ owner, referent, meaning }: Relationship): string {
  return `${owner}/${meaning.kind}/${referent}`;
}
