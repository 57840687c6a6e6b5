import type { Entity } from '../../express/model.ts';
import type { SchemaView } from '../../express/view.ts';
import type { Span } from '../../text/source.ts';
import type { Domain } from '../domain.ts';
import type { Footprint, Route } from '../model.ts';
import { ClauseFault, type Group, type Item, type Path } from '../notation/syntax.ts';
import { Steps } from './steps.ts';
import { constrain, NO_ROUTE, START, type Walk } from './walk.ts';

/** One way through a path's alternatives, and what it ends at. */
export interface CheckedRoute {
  route: Route;
  end: Domain;
}

const MOST_ALTERNATIVES = 256;
/** Alternatives within constraints multiply. */
const MOST_STEPS = 20_000;

/** Turns reference paths, with their calls expanded, into routes. A wrong step throws a ClauseFault. */
export class PathChecker {
  private readonly steps: Steps;
  private stepsTaken = 0;

  constructor(
    view: SchemaView,
    starts: readonly Entity[],
    private readonly warn: (at: Span, message: string) => void,
  ) {
    this.steps = new Steps(view, starts);
  }

  get footprint(): Footprint {
    return this.steps.footprint;
  }

  check(path: Path): CheckedRoute[] {
    return this.toEnd(START, path).map(({ route, at }) => {
      if (!at) throw new ClauseFault(path[0]!, 'The path must start at an entity');
      return { route, end: at };
    });
  }

  private toEnd(walk: Walk, path: Path): Walk[] {
    return this.along(walk, path).map((ended) => {
      if (ended.sign) throw new ClauseFault(ended.sign, `Nothing follows ${ended.sign.sign}`);
      return this.steps.follow(ended);
    });
  }

  private along(from: Walk, path: Path): Walk[] {
    let walks = [from];
    for (const item of path) {
      walks = walks.flatMap((walk) => this.step(walk, item));
      if (walks.length > MOST_ALTERNATIVES || (this.stepsTaken += walks.length) > MOST_STEPS)
        throw new ClauseFault(item, `The path has more than ${MOST_ALTERNATIVES} alternatives`);
    }
    return walks;
  }

  private step(walk: Walk, item: Item): Walk[] {
    switch (item.kind) {
      case 'term':
        return [this.steps.term(walk, item)];
      case 'literal':
        return [this.steps.literal(walk, item)];
      case 'sign':
        if (walk.sign) throw new ClauseFault(item, `Expected a name between ${walk.sign.sign} and ${item.sign}`);
        return [{ ...walk, sign: item }];
      case 'constraint':
        return [constrain(walk, item.mode, this.branches({ ...walk, named: undefined, sign: undefined }, item.path))];
      case 'alternatives':
      case 'all':
        if (item.repeat) this.warn(item.repeat, 'A repeated relationship is run as one step for each member');
        return this.group(walk, item);
      case 'call':
        throw new Error(`@${item.name.text} was not expanded`);
    }
  }

  /** Of sections that are all required, the last one carries the path on, and the others constrain it. */
  private group(walk: Walk, { kind, sections }: Group): Walk[] {
    if (kind === 'alternatives') return sections.flatMap((section) => this.along(walk, section));
    const constrained = sections
      .slice(0, -1)
      .reduce((sofar, section) => constrain(sofar, 'required', this.branches(walk, section)), walk);
    return this.along(constrained, sections.at(-1)!);
  }

  private branches(walk: Walk, path: Path): Route[] {
    return this.toEnd({ ...walk, route: NO_ROUTE }, path).map(({ route }) => route);
  }
}
