/** Turns declarations into the nodes and relationships of an entity-level diagram. */
import { remember } from '../../collections/maps.ts';
import { groupBy } from '../collections.ts';
import type {
  Attribute,
  DefinedType,
  Entity,
  InverseAttribute,
  NamedType,
  Reference,
  SubtypeConstraint,
  SupertypeExpression,
  Type,
} from '../../express/model.ts';
import { subtypesIn } from '../../express/references.ts';
import { fundamentalTypeOf, innermostTypeOf, namedTypeIn } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import type { DiagramNode, Filters, Fork, Graph, LineKind, LineMeaning, Relationship } from '../model.ts';
import { aggregationText, attributeLabel, forksIn, ruledAttributesOf } from './marks.ts';
import { graphFrom, importedNode, localNode, missingNode, simpleNode, subjectOf, type Drawable } from './nodes.ts';

/** The most inverse attributes written under one line. More get lines of their own, which can be split across pages. */
const INVERSES_UNDER_A_LINE = 6;

export interface DiagramScope {
  view: SchemaView;
  /** These are drawn once, with their lines. Whatever else the lines reach is repeated beside each user. */
  declarations: readonly Drawable[];
  shows(attribute: Attribute): boolean;
  /** Draw the declarations of other schemas as their own schemas would. */
  allLocal?: boolean;
}

export function graphOf(scope: DiagramScope): Graph {
  return new GraphBuilder(scope).build();
}

export function passes({ simple = true, derived = true, inverse = true }: Filters = {}): (
  attribute: Attribute,
) => boolean {
  return ({ kind, type }) =>
    (derived || kind !== 'derived') && (inverse || kind !== 'inverse') && (simple || !isSimple(type));
}

function isSimple(type: Type, seen: readonly Type[] = []): boolean {
  const fundamental = fundamentalTypeOf(type);
  if (fundamental.kind !== 'aggregate') return fundamental.kind === 'simple';
  return !seen.includes(fundamental) && isSimple(fundamental.element, [...seen, fundamental]);
}

type Details = Partial<Pick<LineMeaning, 'attribute' | 'optional' | 'inverses' | 'stroke' | 'end'>> &
  Omit<Relationship, 'meaning' | 'owner' | 'referent'>;

class GraphBuilder {
  private readonly defined: ReadonlySet<Drawable>;
  private readonly inGlobalRules: ReadonlySet<Entity | undefined>;
  /** The inverse attributes that are written under an attribute's own line. */
  private readonly inverses = new Map<Attribute, InverseAttribute[]>();
  private readonly nodes = new Map<Drawable, DiagramNode>();
  private readonly ends = new Map<string, DiagramNode>();
  private readonly relationships = new Map<string, Relationship>();
  private readonly forks = new Map<Entity, Map<Entity, Fork[]>>();
  private readonly ruled = new Map<Entity, Set<Attribute>>();

  constructor(private readonly scope: DiagramScope) {
    this.defined = new Set(scope.declarations);
    this.inGlobalRules = new Set(scope.view.rules.flatMap((rule) => rule.for.map(({ target }) => target)));
    const attributes = scope.declarations.flatMap((declaration) =>
      declaration.kind === 'entity' ? declaration.attributes : [],
    );
    const inverses = attributes.filter((attribute) => attribute.kind === 'inverse').filter(scope.shows);
    for (const [partner, own] of groupBy(inverses, (inverse) => this.partnerOf(inverse)))
      if (partner && own.length <= INVERSES_UNDER_A_LINE) this.inverses.set(partner, own);
  }

  build(): Graph {
    for (const declaration of this.defined) {
      const node = this.nodeOf(declaration);
      this.ends.set(node.id, node);
      if (declaration.kind === 'entity') this.addEntity(declaration);
      else if (declaration.kind === 'type') this.addType(declaration);
      else this.addConstraint(declaration);
    }
    return graphFrom([...this.ends.values()], [...this.relationships.values()]);
  }

  private addEntity(entity: Entity): void {
    for (const reference of entity.subtypeOf) {
      if (!reference.target)
        this.relate('subtype', missingNode(reference), this.nodeOf(entity), { stroke: 'thick', forks: [] });
      else this.addSubtype(reference.target, entity);
    }
    this.addMentionedSubtypes(entity, entity.supertypeOf);
    for (const attribute of entity.attributes.filter(this.scope.shows))
      if (!this.isUnderPartner(attribute)) this.addAttribute(attribute);
  }

  private addSubtype(supertype: Entity, subtype: Entity): void {
    if (!subtype.supertypes.includes(supertype)) return;
    this.relate('subtype', this.nodeOf(supertype), this.nodeOf(subtype), {
      stroke: 'thick',
      forks: this.forksUnder(supertype).get(subtype) ?? [],
    });
  }

  /**
   * Draws the imported subtypes that a supertype expression names, since its ONEOF would be meaningless without them.
   */
  private addMentionedSubtypes(supertype: Entity, expression: SupertypeExpression | undefined): void {
    for (const { target } of subtypesIn(expression))
      if (target && !this.defined.has(target)) this.addSubtype(supertype, target);
  }

  private addAttribute(attribute: Attribute): void {
    const optional = attribute.kind === 'explicit' && attribute.optional;
    const inverses = this.inverses.get(attribute);
    this.relate('attribute', this.nodeOf(attribute.owner), this.nodeOfType(attribute.type), {
      attribute: attribute.name,
      label: this.labelOf(attribute),
      ...(optional && { optional, stroke: 'dashed' }),
      ...(inverses && {
        inverses: inverses.map(({ name }) => name),
        underLabel: inverses.map((inverse) => this.labelOf(inverse)).join(' \n'),
      }),
    });
  }

  private addType(type: DefinedType): void {
    const { underlying } = type;
    const node = this.nodeOf(type);
    if (underlying.kind !== 'select' && underlying.kind !== 'enumeration') {
      this.relate('defined', node, this.nodeOfType(underlying), { label: aggregationText(underlying) || undefined });
      return;
    }
    if (underlying.basedOn) this.relate('extends', this.nodeAt(underlying.basedOn), node, { stroke: 'thick' });
    if (underlying.kind === 'select')
      for (const member of underlying.members) this.relate('select', node, this.nodeAt(member), { forks: [] });
  }

  private addConstraint(constraint: SubtypeConstraint): void {
    const node = this.nodeOf(constraint);
    this.relate('constraint', node, this.nodeAt(constraint.for), { stroke: 'dashed', end: 'arrow', reversed: true });
    for (const subtype of constraint.totalOver)
      this.relate('constraint', node, this.nodeAt(subtype), { end: 'arrow', forks: [] });
    if (constraint.for.target) this.addMentionedSubtypes(constraint.for.target, constraint.expression);
  }

  private relate(
    kind: LineKind,
    from: DiagramNode,
    to: DiagramNode,
    { reversed, forks, label, underLabel, ...details }: Details,
  ): void {
    const id =
      details.attribute === undefined ? `${from.id}:${kind}:${to.id}` : `${from.id}:${details.attribute.toLowerCase()}`;
    const meaning: LineMeaning = {
      id,
      kind,
      from: subjectOf(from),
      to: subjectOf(to),
      stroke: 'thin',
      end: 'circle',
      ...details,
    };
    const [owner, referent] = reversed ? [to.id, from.id] : [from.id, to.id];
    // Two supertypes' attributes of one name can both be redeclared.
    while (kind === 'attribute' && this.relationships.has(meaning.id)) meaning.id += "'";
    this.ends.set(from.id, from).set(to.id, to);
    this.relationships.set(meaning.id, { meaning, owner, referent, reversed, forks, label, underLabel });
  }

  private isUnderPartner(attribute: Attribute): boolean {
    const partner = attribute.kind === 'inverse' ? this.partnerOf(attribute) : undefined;
    return partner !== undefined && this.inverses.has(partner);
  }

  /** The attribute whose line joins just the two entities that the inverse does, if that line is drawn. */
  private partnerOf(inverse: InverseAttribute): Attribute | undefined {
    const partner = inverse.for.attribute.target;
    const isDrawn = partner?.kind === 'explicit' && this.defined.has(partner.owner) && this.scope.shows(partner);
    return isDrawn && namedTypeIn(partner.type) === inverse.owner && namedTypeIn(inverse.type) === partner.owner
      ? partner
      : undefined;
  }

  private labelOf(attribute: Attribute): string {
    const { owner, origin } = attribute;
    const ruled = remember(this.ruled, owner, () => ruledAttributesOf(owner));
    return attributeLabel(attribute, ruled.has(origin));
  }

  private forksUnder(supertype: Entity): Map<Entity, Fork[]> {
    if (!this.forks.has(supertype)) {
      const constraints = this.scope.view.constraintsOn(supertype).filter((constraint) => this.defined.has(constraint));
      const expressions = [...constraints.map(({ expression }) => expression), supertype.supertypeOf];
      this.forks.set(supertype, forksIn(expressions.filter((expression) => expression !== undefined)));
    }
    return this.forks.get(supertype)!;
  }

  private nodeOfType(type: Type): DiagramNode {
    const innermost = innermostTypeOf(type);
    return innermost.kind === 'named' ? this.nodeAt(innermost.reference) : simpleNode(innermost);
  }

  private nodeAt(reference: Reference<NamedType | SubtypeConstraint>): DiagramNode {
    return reference.target ? this.nodeOf(reference.target) : missingNode(reference);
  }

  private nodeOf(declaration: Drawable): DiagramNode {
    let node = this.nodes.get(declaration);
    if (!node) {
      const { view, allLocal } = this.scope;
      const isLocal = allLocal || declaration.schema === view.schema;
      node = isLocal ? localNode(declaration, this.inGlobalRules) : importedNode(declaration, view);
      if (!this.defined.has(declaration)) node.repeated = true;
      this.nodes.set(declaration, node);
    }
    return node;
  }
}
