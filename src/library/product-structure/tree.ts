/** A file's product tree. Children are made on request, since a subassembly can occur in very many places. */
export interface ProductNode {
  /** `group` stands for the elements of one class in a storey or a room, and is no instance. */
  readonly kind: 'assembly' | 'part' | 'place' | 'element' | 'group';
  readonly instance: number | undefined;
  readonly name: string;
  /** A part's number and version, or an IFC object's class. */
  readonly detail: string;
  /** How many of it the parent has, as in `4` or `2.5 metre`. Undefined for one. */
  readonly quantity: string | undefined;
  readonly hasChildren: boolean;
  children(): ProductNode[];
}

export interface ProductTree {
  /** Assemblies and parts in a STEP file, or the spatial structure of an IFC file. */
  readonly kind: 'assembly' | 'spatial';
  readonly roots: readonly ProductNode[];
}

export interface ProductName {
  readonly id: string;
  readonly name: string;
}
