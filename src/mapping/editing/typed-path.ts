import type { Entity } from '../../express/model.ts';
import type { FileScope } from '../catalog.ts';
import type { Footprint, Route } from '../model.ts';
import { ClauseFault } from '../notation/syntax.ts';
import { checkerFor, parseUnfinished, statementAt, subjectOf } from './statement.ts';

/** A path as far as it is right. */
export interface TypedPath {
  /** As in `Event.name`, or the name of a PATH. */
  label: string;
  entity: Entity | undefined;
  attribute: string | undefined;
  routes: Route[];
  footprint: Footprint;
}

/** Shortening a path is quadratic, so only this many of its tokens are looked at. */
const MOST_TOKENS = 400;

/**
 * The longest start of the path at the cursor that checks. Returns undefined if there is no path, or no right start.
 */
export function typedPathAt(scope: FileScope, text: string, offset: number): TypedPath | undefined {
  // Right after its semicolon, the cursor still belongs to a statement.
  const statement = statementAt(text, text[offset - 1] === ';' ? offset - 1 : offset);
  const { entity, slot } = subjectOf(scope, statement);
  const label = entity ? entity.name + (slot ? `.${slot.name}` : '') : (statement.head[1]?.text ?? '');
  for (let length = Math.min(statement.path?.length ?? 0, MOST_TOKENS); length > 0; length--) {
    const checker = checkerFor(scope, statement);
    try {
      const routes = checker.check(parseUnfinished(statement.path!.slice(0, length), scope)).map(({ route }) => route);
      return { label, entity, attribute: slot?.name, routes, footprint: checker.footprint };
    } catch (fault) {
      if (!(fault instanceof ClauseFault)) throw fault;
    }
  }
  return undefined;
}
