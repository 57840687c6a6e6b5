/** The module checks that judge several instances together. They keep what each instance gave, so an edit scans nothing. */
import { remember } from '../express/maps.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { cyclicGroups } from './cyclic-groups.ts';
import type { CycleCheck, DatasetReader, GivenLink, GroupCheck, PlacedFinding } from './module-check.ts';

export interface JointCheck {
  /** Part of checking an instance. Gives whether the conclusion may have changed. */
  gather(id: number): boolean;
  /** Undoes `gather`, and answers likewise. */
  withdraw(id: number): boolean;
  conclude(): Diagnostic[];
}

type Report = (finding: PlacedFinding) => Diagnostic;

export function jointCheckOf(check: GroupCheck | CycleCheck, data: DatasetReader, report: Report): JointCheck {
  if ('linksOf' in check) return new Tangles(check, data, report);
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

const keyOf = ({ from, to }: GivenLink): string => `${from} ${to}`;

interface Tangle {
  readonly members: ReadonlySet<number>;
  readonly diagnostics: readonly Diagnostic[];
}

/** A cycle can only appear through a new link, and vanish from a tangle that lost one. Only those are searched again. */
class Tangles implements JointCheck {
  private readonly linksByGiver = new Map<number, GivenLink[]>();
  private readonly linksByStart = new Map<number, Set<GivenLink>>();
  private readonly tangles = new Set<Tangle>();
  private readonly tanglesByMember = new Map<number, Tangle>();
  /** Every instance that a link has ever led to. No other can lie on a cycle. */
  private readonly ends = new Set<number>();
  /** Where to search from at the next conclusion. */
  private readonly starts = new Set<number>();
  /** The links withdrawn since the last conclusion. One that comes back is not new. */
  private readonly withdrawn = new Set<string>();

  constructor(
    private readonly check: CycleCheck,
    private readonly data: DatasetReader,
    private readonly report: Report,
  ) {}

  gather(id: number): boolean {
    const links = this.check.linksOf(id, this.data).map((link) => ({ ...link, giver: id }));
    for (const link of links) {
      remember(this.linksByStart, link.from, () => new Set()).add(link);
      this.ends.add(link.to);
      if (this.withdrawn.size === 0 || !this.withdrawn.has(keyOf(link))) this.starts.add(link.from);
    }
    if (links.length > 0) this.linksByGiver.set(id, links);
    return links.length > 0;
  }

  withdraw(id: number): boolean {
    for (const link of this.linksByGiver.get(id) ?? []) {
      this.linksByStart.get(link.from)!.delete(link);
      this.withdrawn.add(keyOf(link));
      for (const member of this.dissolveAround(link.from)) this.starts.add(member);
    }
    return this.linksByGiver.delete(id);
  }

  conclude(): Diagnostic[] {
    const starts = [...this.starts].filter((id) => this.ends.has(id));
    this.starts.clear();
    this.withdrawn.clear();
    for (const members of cyclicGroups(starts, (id) => this.linksFrom(id).map(({ to }) => to))) this.record(members);
    return [...this.tangles].flatMap(({ diagnostics }) => diagnostics);
  }

  private linksFrom(id: number): GivenLink[] {
    return [...(this.linksByStart.get(id) ?? [])];
  }

  /** Forgets the tangle that the instance is in, if any, and gives its members. */
  private dissolveAround(id: number): Iterable<number> {
    const tangle = this.tanglesByMember.get(id);
    if (!tangle) return [];
    this.tangles.delete(tangle);
    for (const member of tangle.members) this.tanglesByMember.delete(member);
    return tangle.members;
  }

  private record(members: ReadonlySet<number>): void {
    for (const member of members) this.dissolveAround(member);
    const links = [...members].flatMap((id) => this.linksFrom(id)).filter(({ to }) => members.has(to));
    links.sort((a, b) => a.giver - b.giver || a.from - b.from || a.to - b.to);
    const tangle = { members, diagnostics: Array.from(this.check.checkTangle(links), this.report) };
    this.tangles.add(tangle);
    for (const member of members) this.tanglesByMember.set(member, tangle);
  }
}
