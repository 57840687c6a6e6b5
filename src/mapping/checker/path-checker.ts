import type { Entity } from '../../express/model.ts';
import { isSubtypeOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import type { Domain } from '../domain.ts';
import type { Footprint, Route } from '../model.ts';
import {
  ClauseFault,
  type GroupSyntax,
  type PathItemSyntax,
  type PathSyntax,
  type TermSyntax,
} from '../notation/syntax.ts';
import type { LongFormNames } from './long-form.ts';
import { Steps } from './steps.ts';
import { constrain, hopOf, NO_ROUTE, START, type PartialPath } from './walk.ts';

/** One way through a path's alternatives, and what it ends at. */
export interface CheckedRoute {
  route: Route;
  end: Domain;
}

/** The name that stands for an editor's cursor in a path. No file can spell it. */
export const CURSOR = '<cursor>';

/** Ends the check of a path at the cursor. */
class CursorReached extends Error {
  constructor(readonly walk: PartialPath) {
    super();
  }
}

const MOST_ALTERNATIVES = 256;
/** Limits the work on one path, since alternatives within constraints multiply. */
const MOST_STEPS = 20_000;

/** Turns reference paths, with their calls expanded, into routes. A wrong step throws a ClauseFault. */
export class PathChecker {
  private readonly steps: Steps;
  private stepsTaken = 0;

  constructor(
    view: SchemaView,
    starts: readonly Entity[],
    private readonly longForm?: LongFormNames,
  ) {
    this.steps = new Steps(view, starts, longForm);
  }

  get footprint(): Footprint {
    return this.steps.footprint;
  }

  check(path: PathSyntax): CheckedRoute[] {
    return this.toEnd(START, path).map(({ route, at }) => {
      if (!at) throw new ClauseFault(path[0]!, 'The path must start at an entity');
      if (at.kind === 'select') this.footprint.openEnds.add(at.type);
      return { route, end: at };
    });
  }

  /** Checks a path up to its term named `CURSOR`, and returns a test of whether another term can stand there. */
  testAtCursor(path: PathSyntax): (term: TermSyntax) => boolean {
    try {
      this.along(START, path);
    } catch (thrown) {
      if (!(thrown instanceof CursorReached)) throw thrown;
      return (term) => {
        try {
          return Boolean(this.steps.term(thrown.walk, term));
        } catch (fault) {
          if (fault instanceof ClauseFault) return false;
          throw fault;
        }
      };
    }
    return () => false;
  }

  private toEnd(walk: PartialPath, path: PathSyntax): PartialPath[] {
    return this.along(walk, path).map((ended) => {
      if (ended.sign) throw new ClauseFault(ended.sign, `Nothing follows ${ended.sign.sign}`);
      return this.steps.follow(ended);
    });
  }

  private along(from: PartialPath, path: PathSyntax): PartialPath[] {
    let walks = [from];
    for (const item of path) {
      walks = walks.flatMap((walk) => this.step(walk, item));
      if (walks.length > MOST_ALTERNATIVES || (this.stepsTaken += walks.length) > MOST_STEPS)
        throw new ClauseFault(item, `The path has more than ${MOST_ALTERNATIVES} alternatives`);
    }
    return walks;
  }

  private step(walk: PartialPath, item: PathItemSyntax): PartialPath[] {
    switch (item.kind) {
      case 'term':
        if (item.name.key === CURSOR) throw new CursorReached(walk);
        return [this.steps.term(walk, item)];
      case 'literal':
        return [this.steps.literal(walk, item)];
      case 'sign':
        if (walk.sign) throw new ClauseFault(item, `Expected a name between ${walk.sign.sign} and ${item.sign}`);
        return [{ ...walk, sign: item }];
      case 'constraint': {
        const constrained = (): PartialPath[] => [
          constrain(walk, item.mode, this.branches({ ...walk, named: undefined, sign: undefined }, item.path)),
        ];
        return item.mode === 'required' ? constrained() : (this.unlessAbsent(constrained) ?? [walk]);
      }
      case 'alternatives':
      case 'all':
        return item.repeat ? this.repeated(walk, item) : this.group(walk, item);
      case 'call':
        throw new Error(`@${item.name.text} was not expanded`);
    }
  }

  /** Of sections that are all required, the last one carries the path on, and the others constrain it. */
  private group(walk: PartialPath, { kind, sections }: GroupSyntax): PartialPath[] {
    if (kind === 'alternatives') {
      const present = sections.flatMap((section) => this.unlessAbsent(() => this.along(walk, section)) ?? []);
      return present.length > 0 ? present : this.along(walk, sections[0]!);
    }
    const constrained = sections
      .slice(0, -1)
      .reduce((sofar, section) => constrain(sofar, 'required', this.branches(walk, section)), walk);
    return this.along(constrained, sections.at(-1)!);
  }

  /** Returns undefined if the section runs over something that the long form leaves out. */
  private unlessAbsent(check: () => PartialPath[]): PartialPath[] | undefined {
    try {
      return check();
    } catch (fault) {
      if (fault instanceof ClauseFault && this.longForm?.excuses(fault)) return undefined;
      throw fault;
    }
  }

  /** A section with `*` stands on the route once, as it is written. Its first hop notes that reading may repeat it. */
  private repeated(walk: PartialPath, group: GroupSyntax): PartialPath[] {
    const once = (from: PartialPath): PartialPath[] => this.group(from, group).map((ended) => this.steps.follow(ended));
    const repeats = once({ ...walk, route: NO_ROUTE }).map(({ route, known }) => {
      const starts = [...walk.known, ...route.start.entities];
      if (
        route.hops.length > 0 &&
        known.some((end) => starts.some((start) => isSubtypeOf(start, end) || isSubtypeOf(end, start)))
      )
        return route;
      throw new ClauseFault(group, 'A section with * must lead over a relationship to the entity that it starts at');
    });
    const first = walk.route.hops.length;
    return once(walk).map((ended) => {
      const { start, hops } = ended.route;
      const hop = hops[first]!;
      return { ...ended, route: { start, hops: hops.with(first, hopOf({ ...hop, repeats }, hop.to)) } };
    });
  }

  private branches(walk: PartialPath, path: PathSyntax): Route[] {
    return this.toEnd({ ...walk, route: NO_ROUTE }, path).map(({ route }) => route);
  }
}
