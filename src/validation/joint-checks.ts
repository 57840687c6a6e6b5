/**
 * Module checks that judge several instances together. They keep each instance's contribution, so an edit scans
 * nothing.
 */
import { remember } from '../collections/maps.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { cyclicGroups } from './cyclic-groups.ts';
import type { CycleCheck, DatasetReader, DeclaredLink, GroupCheck, Link, PlacedFinding } from './module-check.ts';

export interface JointCheck {
  /** Records an instance's contribution. Returns whether the result of `conclude` may have changed. */
  gather(id: number): boolean;
  /** Removes an instance's contribution. Returns whether the result of `conclude` may have changed. */
  withdraw(id: number): boolean;
  conclude(): Diagnostic[];
}

type Report = (finding: PlacedFinding) => Diagnostic;

export function jointCheckOf(check: GroupCheck | CycleCheck, data: DatasetReader, report: Report): JointCheck {
  if ('linksOf' in check) return new CyclicComponents(check, data, report);
  const ids = new Set<number>();
  return {
    gather: (id) => check.selects(id, data) && Boolean(ids.add(id)),
    withdraw: (id) => ids.delete(id),
    conclude: () =>
      Array.from(
        check.checkAll(
          [...ids].sort((a, b) => a - b),
          data,
        ),
        report,
      ),
  };
}

const isSame = (a: Link, b: Link): boolean => a.from === b.from && a.to === b.to && a.attribute === b.attribute;

interface Component {
  readonly members: ReadonlySet<number>;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Keeps the strongly connected components of a graph of links up to date. A cycle can appear only through a new link,
 * and vanish only from a component that lost a link, so the search starts again from those places alone.
 */
class CyclicComponents implements JointCheck {
  private readonly linksByDeclarer = new Map<number, DeclaredLink[]>();
  private readonly linksByStart = new Map<number, Set<DeclaredLink>>();
  private readonly components = new Set<Component>();
  private readonly componentsByMember = new Map<number, Component>();
  /** Every instance that a link has ever led to. No other can lie on a cycle. */
  private readonly ends = new Set<number>();
  /** Where to search from at the next conclusion. */
  private readonly starts = new Set<number>();
  /**
   * The instances that were withdrawn and not gathered again. Their links stay until `conclude`, since most come back.
   */
  private readonly withdrawn = new Set<number>();

  constructor(
    private readonly check: CycleCheck,
    private readonly data: DatasetReader,
    private readonly report: Report,
  ) {}

  gather(id: number): boolean {
    const links = this.check.linksOf(id, this.data);
    const before = this.linksByDeclarer.get(id) ?? [];
    this.withdrawn.delete(id);
    if (links.length === before.length && links.every((link, at) => isSame(link, before[at]!))) return false;
    this.replace(id, links);
    return true;
  }

  withdraw(id: number): boolean {
    const links = this.linksByDeclarer.get(id);
    if (!links) return false;
    this.withdrawn.add(id);
    for (const { from } of links) for (const member of this.removeComponentOf(from)) this.starts.add(member);
    return true;
  }

  conclude(): Diagnostic[] {
    for (const id of this.withdrawn) this.replace(id, []);
    const starts = [...this.starts].filter((id) => this.ends.has(id));
    this.starts.clear();
    this.withdrawn.clear();
    for (const members of cyclicGroups(starts, (id) => this.linksFrom(id).map(({ to }) => to))) this.record(members);
    return [...this.components].flatMap(({ diagnostics }) => diagnostics);
  }

  private replace(declarer: number, links: readonly Link[]): void {
    for (const link of this.linksByDeclarer.get(declarer) ?? []) this.linksByStart.get(link.from)!.delete(link);
    const given = links.map((link) => ({ declarer, ...link }));
    for (const link of given) {
      remember(this.linksByStart, link.from, () => new Set()).add(link);
      this.ends.add(link.to);
      this.starts.add(link.from);
    }
    if (given.length > 0) this.linksByDeclarer.set(declarer, given);
    else this.linksByDeclarer.delete(declarer);
  }

  private linksFrom(id: number): DeclaredLink[] {
    return [...(this.linksByStart.get(id) ?? [])];
  }

  /** Forgets the component that the instance is in, if any, and returns its members. */
  private removeComponentOf(id: number): Iterable<number> {
    const component = this.componentsByMember.get(id);
    if (!component) return [];
    this.components.delete(component);
    for (const member of component.members) this.componentsByMember.delete(member);
    return component.members;
  }

  private record(members: ReadonlySet<number>): void {
    for (const member of members) this.removeComponentOf(member);
    const links = [...members].flatMap((id) => this.linksFrom(id)).filter(({ to }) => members.has(to));
    links.sort((a, b) => a.declarer - b.declarer || a.from - b.from || a.to - b.to);
    const component = { members, diagnostics: Array.from(this.check.checkComponent(links), this.report) };
    this.components.add(component);
    for (const member of members) this.componentsByMember.set(member, component);
  }
}
