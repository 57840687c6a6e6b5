import { integer, type Value } from '../../dataset/value.ts';
import type { SchemaView } from '../../express/view.ts';
import { coerce, isSameValue, memberDomainOf } from '../domain.ts';
import { fixedValuesOf, type Constraint, type Hop, type Route, type PathNode } from '../model.ts';
import { PendingInstance, type Content, type Drafts } from './drafts.ts';

/** What to do if a path sets an attribute that already has another value. */
type Clash = 'report' | 'replace' | 'keep';

interface Step {
  from: PendingInstance;
  hop: Hop;
  to: PendingInstance;
  fixedValues: Set<string>;
}

/** Builds the routes of one ARM instance from its MIM element. Routes that start alike use the same instances. */
export class Builder {
  readonly made: PendingInstance[];
  private readonly steps: Step[] = [];
  private position = 1;

  constructor(
    private readonly view: SchemaView,
    private readonly drafts: Drafts,
    private readonly element: PendingInstance,
  ) {
    this.made = [element];
  }

  /**
   * @param position For a member of an ARM aggregate, its position from 1. The members share the route up to its last
   * hop that can lead to many instances, and each has its own instances from there on.
   * @returns False if another value is in the way.
   */
  write(route: Route, content: Content, position?: number): boolean {
    this.position = position ?? 1;
    const fork = position
      ? route.hops.findLastIndex((hop) => hop.direction === 'backward' || hop.member === 'each')
      : -1;
    return this.along(this.element, route, content, fork, 'report');
  }

  /** Gives the element the values that its mapping fixes. They displace those of ARM attributes. */
  writeFixedValues(node: PathNode): void {
    this.satisfy(this.element, node, 'replace');
  }

  private along(start: PendingInstance, route: Route, end: Content | undefined, fork: number, clash: Clash): boolean {
    let at = start;
    this.satisfy(at, route.start, clash);
    for (const [index, hop] of route.hops.entries()) {
      if (at.type.slotOf(hop.attribute)?.derivedBy && hop.direction === 'forward') return true;
      const content = index === route.hops.length - 1 ? (end === undefined ? this.fixedAt(hop) : end) : undefined;
      if (content !== undefined) return this.link(at, hop, content, clash);
      const next = this.next(at, hop, index === fork);
      if (!next) return false;
      this.satisfy(next, hop.to, clash);
      at = next;
    }
    return true;
  }

  private satisfy(draft: PendingInstance, { entities, constraints }: PathNode, clash: Clash): void {
    draft.type = this.drafts.typeWith(draft.type, entities);
    for (const constraint of constraints) this.impose(draft, constraint, clash);
  }

  private impose(draft: PendingInstance, { mode, routes, fixedValues }: Constraint, clash: Clash): void {
    if (fixedValues.length > 0) this.along(draft, routes[0]!, undefined, -1, mode === 'preferred' ? 'keep' : clash);
  }

  private fixedAt({ attribute, to: { equals } }: Hop): Content | undefined {
    if (equals === 'self') return this.element;
    if (equals === 'index') return coerce(this.view, memberDomainOf(attribute.type), integer(this.position));
    return equals?.value;
  }

  /**
   * Undefined if the hop would lead into another ARM instance's element, or through a value that is known to be unset.
   */
  private next(from: PendingInstance, hop: Hop, isFork: boolean): PendingInstance | undefined {
    if (hop.direction === 'forward' && hop.member !== 'each') {
      const held = from.values.get(hop.attribute);
      const present = typeof hop.member === 'number' && Array.isArray(held) ? held[hop.member - 1] : held;
      if (present !== undefined)
        return present instanceof PendingInstance && present.armId === undefined ? present : undefined;
    }
    const fixedValues = fixedValuesOf(hop.to);
    const earlier = isFork
      ? undefined
      : this.steps.find((step) => step.from === from && agrees(step, hop, fixedValues));
    if (earlier) {
      fixedValues.forEach((fixed) => earlier.fixedValues.add(fixed));
      return earlier.to;
    }
    if (hop.to.entities.length === 0) return undefined;
    const to = this.drafts.create(hop.to.entities);
    if (hop.direction === 'backward' && hop.member === 'each') to.joinedBy = hop.attribute;
    this.made.push(to);
    this.link(from, hop, to, 'report');
    if (!isFork) this.steps.push({ from, hop, to, fixedValues: new Set(fixedValues) });
    return to;
  }

  private link(from: PendingInstance, { direction, attribute, member }: Hop, content: Content, clash: Clash): boolean {
    if (direction === 'backward' && !(content instanceof PendingInstance)) return true;
    const [{ values }, held] = direction === 'forward' ? [from, content] : [content as PendingInstance, from];
    const present = values.get(attribute);
    if (member === undefined || held === null) {
      if (present === undefined || present === null || clash === 'replace') values.set(attribute, held);
      else return clash === 'keep' || isSame(present, held);
      return true;
    }
    const members = Array.isArray(present) ? (present as Content[]) : [];
    values.set(attribute, members);
    if (member === 'each') members.push(held);
    else {
      while (members.length < member) members.push(null);
      members[member - 1] = held;
    }
    return true;
  }
}

/** Two paths share an instance if they take the same hop, and the values that one fixes include those of the other. */
function agrees(step: Step, { direction, attribute }: Hop, fixedValues: readonly string[]): boolean {
  if (step.hop.attribute !== attribute || step.hop.direction !== direction) return false;
  return (
    fixedValues.every((fixed) => step.fixedValues.has(fixed)) ||
    [...step.fixedValues].every((fixed) => fixedValues.includes(fixed))
  );
}

function isSame(a: Content, b: Content): boolean {
  return a instanceof PendingInstance || b instanceof PendingInstance ? a === b : isSameValue(a as Value, b as Value);
}
