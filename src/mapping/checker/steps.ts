import type { DefinedType, Entity, NamedType } from '../../express/model.ts';
import { aggregateOf, baseOf, isSubtypeOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { coerce, domainOf, memberDomainOf, nameOfDomain, type Domain } from '../domain.ts';
import type { Footprint, PathNode } from '../model.ts';
import { printOperand } from '../notation/print.ts';
import { ClauseFault, type Literal, type TermSyntax } from '../notation/syntax.ts';
import type { LongFormNames } from './long-form.ts';
import { literalValue, namedEntity, namedSlot, namedType } from './names.ts';
import { ANYTHING, changeEnd, constrain, hop, hopOf, narrow, nodeOf, type PartialPath } from './walk.ts';

/** Checks single steps against the MIM, and notes what they run over. A wrong step throws a ClauseFault. */
export class Steps {
  readonly footprint: Footprint = { declarations: new Set(), attributes: new Set(), openEnds: new Set() };

  /**
   * @param starts The entities that the path may start from, with their subtypes and supertypes. Any, if there are
   * none.
   */
  constructor(
    private readonly view: SchemaView,
    private readonly starts: readonly Entity[],
    private readonly longForm?: LongFormNames,
  ) {}

  term(before: PartialPath, written: TermSyntax): PartialPath {
    const walk = { ...before, sign: undefined };
    const sign = before.sign?.sign;
    if (this.longForm?.isFlattenedSelect(written, sign)) return this.follow(walk);
    const term = this.longForm?.resolve(written) ?? written;
    const target = namedType(this.view, term.name);
    this.footprint.declarations.add(target);
    if (sign === '<-') return this.backward(this.follow(walk), term);
    if (!sign && this.repeatsAttribute(walk, term)) return walk;
    if (sign === '->' && !walk.named)
      throw new ClauseFault(before.sign!, '-> must follow an attribute, as in entity.attribute -> target');
    const here = this.follow(walk);
    const moved = this.move(here, sign, target);
    if (!moved) throw new ClauseFault(term.name, this.whyNot(here, sign, target));
    return term.attribute ? { ...moved, named: this.attribute(term) } : moved;
  }

  literal(walk: PartialPath, literal: Literal): PartialPath {
    if (walk.sign?.sign !== '=' || !walk.named)
      throw new ClauseFault(literal, `${printOperand(literal)} must follow an attribute and =`);
    const { slot, member } = walk.named;
    const to = nodeOf({ ...ANYTHING, equals: this.fixedValue(memberDomainOf(slot.type), literal) });
    return constrain({ ...walk, named: undefined, sign: undefined }, 'required', [
      { start: ANYTHING, hops: [hopOf({ direction: 'forward', attribute: slot.origin, member }, to)] },
    ]);
  }

  /** Goes along the attribute that was named last, if there is one. */
  follow(walk: PartialPath): PartialPath {
    if (!walk.named) return walk;
    const { slot, member } = walk.named;
    return hop(walk, { direction: 'forward', attribute: slot.origin, member }, memberDomainOf(slot.type));
  }

  private repeatsAttribute({ named }: PartialPath, term: TermSyntax): boolean {
    return (
      named !== undefined && term.attribute !== undefined && this.attribute(term).slot.origin === named.slot.origin
    );
  }

  private attribute(term: TermSyntax): NonNullable<PartialPath['named']> {
    const entity = namedEntity(this.view, term.name);
    const slot = namedSlot(this.view, entity, term.attribute!);
    const aggregation = aggregateOf(slot.type)?.aggregation;
    if (term.member !== undefined && !aggregation)
      throw new ClauseFault(term, `${entity.name}.${slot.name} is no aggregate, so it takes no [${term.member}]`);
    if (typeof term.member === 'number' && (aggregation === 'SET' || aggregation === 'BAG' || term.member < 1))
      throw new ClauseFault(
        term,
        `${entity.name}.${slot.name} is a ${aggregation} and has no member ${term.member}. Use [i]`,
      );
    this.footprint.attributes.add(slot.origin);
    this.noteLineage(entity, slot.origin.owner);
    const domain = memberDomainOf(slot.origin.type);
    if (domain.kind === 'entity') this.footprint.declarations.add(domain.entity);
    if (domain.kind === 'select') this.footprint.declarations.add(domain.type);
    return { slot, member: typeof term.member === 'number' ? term.member : aggregation && 'each' };
  }

  private backward(walk: PartialPath, term: TermSyntax): PartialPath {
    if (!term.attribute)
      throw new ClauseFault(term, '<- must be followed by the attribute that refers, as in entity.attribute');
    const { slot, member } = this.attribute(term);
    const domain = memberDomainOf(slot.type);
    const { at } = walk;
    const refersHere =
      walk.known.some((entity) => this.admits(domain, entity)) ||
      (at?.kind === 'select' && domain.kind === 'select' && this.extension(at.type, domain.type));
    if (!refersHere) {
      const here = walk.known.at(-1)?.name ?? (at ? nameOfDomain(at) : 'nothing');
      throw new ClauseFault(term, `${printOperand(term)} refers to ${nameOfDomain(domain)}, not to ${here}`);
    }
    const link = { direction: 'backward', attribute: slot.origin, member } as const;
    return hop(walk, link, domainOf(namedEntity(this.view, term.name)));
  }

  /** Undefined if the sign does not lead from here to the target. */
  private move(walk: PartialPath, sign: string | undefined, target: NamedType): PartialPath | undefined {
    const { at } = walk;
    if (!at) return !sign && target.kind === 'entity' && this.mayStartAt(target) ? narrow(walk, target) : undefined;
    if (target.kind === 'type') return this.moveToType(walk, at, sign, target);
    const isReached = (): boolean => {
      if (!sign) return walk.known.some((entity) => this.noteLineage(entity, target)) || this.isChoice(at, target);
      if (sign === '->') return this.admits(at, target);
      if (sign === '=') return at.kind === 'select' && this.admits(at, target);
      if (at.kind !== 'entity' || at.entity === target) return false;
      return sign === '=>' ? this.noteLineage(target, at.entity) : sign === '<=' && this.noteLineage(at.entity, target);
    };
    return isReached() ? narrow(walk, target) : undefined;
  }

  private moveToType(
    walk: PartialPath,
    at: Domain,
    sign: string | undefined,
    target: DefinedType,
  ): PartialPath | undefined {
    const domain = domainOf(target);
    const moved = { ...walk, at: domain };
    if (sign === '=>' || sign === '<=') return undefined;
    if (sign === '*>') return at.kind === 'select' && this.extension(target, at.type) ? moved : undefined;
    if (sign === '<*') return at.kind === 'select' && this.extension(at.type, target) ? moved : undefined;
    if (sign !== '=' && at.kind === domain.kind && nameOfDomain(at) === nameOfDomain(domain)) return moved;
    if (sign !== '->' && walk.known.some((entity) => this.admits(domain, entity))) return moved;
    if (!sign || at.kind !== 'select' || !this.noteMember(at.type, (member) => member === target)) return undefined;
    return domain.kind === 'select' ? moved : changeEnd(moved, { typed: target });
  }

  private isChoice(at: Domain, entity: Entity): boolean {
    return at.kind === 'select' && this.noteMember(at.type, (member) => member === entity);
  }

  private mayStartAt(entity: Entity): boolean {
    const related = this.starts.filter((start) => this.noteLineage(start, entity) || this.noteLineage(entity, start));
    return this.starts.length === 0 || related.length > 0;
  }

  private whyNot(walk: PartialPath, sign: string | undefined, { name }: NamedType): string {
    if (!walk.at) {
      const starts = this.starts.map((start) => start.name).join(' or ');
      return `The path must start at ${starts ? `the MIM element, ${starts}` : 'an entity'}, not at ${sign ?? name}`;
    }
    const here = nameOfDomain(walk.at);
    switch (sign) {
      case '->':
        return `The attribute refers to ${here}, not to ${name}`;
      case '=>':
        return `${name} is not a subtype of ${here}`;
      case '<=':
        return `${name} is not a supertype of ${here}`;
      case '*>':
        return `${name} does not extend ${here}`;
      case '<*':
        return `${here} does not extend ${name}`;
      case '=':
        return walk.at.kind === 'select'
          ? `${name} is not a member of ${here}`
          : `${name} is no select with ${here} in it`;
      default:
        return `The path is at ${here}, and no sign leads from there to ${name}`;
    }
  }

  private fixedValue(domain: Domain, literal: Literal): PathNode['equals'] {
    if (literal.type !== 'self' && literal.type !== 'index') return { value: literalValue(this.view, domain, literal) };
    const fits =
      literal.type === 'self'
        ? domain.kind === 'entity' || domain.kind === 'select'
        : coerce(this.view, domain, 1) !== undefined;
    if (fits) return literal.type;
    throw new ClauseFault(literal, `${literal.value} is not a value of ${nameOfDomain(domain)}`);
  }

  private admits(domain: Domain, entity: Entity): boolean {
    if (domain.kind === 'entity') return this.noteLineage(entity, domain.entity);
    return (
      this.isChoice(domain, entity) ||
      (domain.kind === 'select' &&
        this.noteMember(domain.type, (member) => member.kind === 'entity' && this.noteLineage(entity, member)))
    );
  }

  private extension(type: DefinedType, base: DefinedType): boolean {
    const chain = [type];
    for (const link of chain) {
      const next = link === base ? undefined : baseOf(link);
      if (next) chain.push(next);
    }
    if (chain.at(-1) !== base) return false;
    chain.forEach((link) => this.footprint.declarations.add(link));
    return true;
  }

  /** Whether `entity` is `supertype` or below it. If so, the entities between them join the footprint. */
  private noteLineage(entity: Entity, supertype: Entity): boolean {
    const between = entity.lineage.filter((candidate) => isSubtypeOf(candidate, supertype));
    between.forEach((link) => this.footprint.declarations.add(link));
    return between.length > 0;
  }

  /** Whether the select reaches a wanted member. If so, the selects on the way to it join the footprint. */
  private noteMember(
    select: DefinedType,
    isWanted: (member: NamedType) => boolean,
    seen = new Set<NamedType>(),
  ): boolean {
    seen.add(select);
    const member = this.view
      .membersOf(select)
      .find(
        (member) =>
          isWanted(member) || (member.kind === 'type' && !seen.has(member) && this.noteMember(member, isWanted, seen)),
      );
    if (!member) return false;
    const { declarations } = this.footprint;
    const listers = [select, ...this.view.types].filter(
      ({ underlying }) => underlying.kind === 'select' && underlying.members.some(({ target }) => target === member),
    );
    listers
      .sort((a, b) => Number(declarations.has(b)) - Number(declarations.has(a)))
      .some((lister) => this.extension(lister, select) || this.extension(select, lister));
    declarations.add(member);
    return true;
  }
}
