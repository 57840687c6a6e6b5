/**
 * Cutting a long form into pages takes most of a second, and its first page has to wait for all of it, since page
 * references need their numbers. So the model worker does it ahead of time, in steps, while it has nothing else to do.
 */
import { entityPagesInSteps, type Page } from '../../../diagram/index.ts';
import type { Schema } from '../../../express/model.ts';
import type { SchemaSets } from '../../worker/schema-sets.ts';

/** A smaller schema is cut quickly enough when it is asked for. */
const MANY_DECLARATIONS = 400;
/** In milliseconds: the wait after a change or after other work, and the length of one slice of steps. */
const PAUSE = 1500;
const SLICE = 15;
/** A timer that fires this many milliseconds late shows that the worker has other work. */
const LATENESS = 30;

const finished = new WeakMap<Schema, Page[]>();
/** Work that was begun in the background. Whoever first needs its result finishes it. */
const begun = new WeakMap<Schema, Generator<void, Page[], void>>();
let timer: ReturnType<typeof setTimeout> | undefined;

function cutUntil(deadline: number, schema: Schema): void {
  const steps = begun.get(schema) ?? entityPagesInSteps(schema);
  // If a step throws, the next call starts again.
  begun.delete(schema);
  let step = steps.next();
  while (!step.done && performance.now() < deadline) step = steps.next();
  if (step.done) finished.set(schema, step.value);
  else begun.set(schema, steps);
}

/** The entity level's pages with no filter and no plan. */
export function automaticPagesOf(schema: Schema): Page[] {
  if (!finished.has(schema)) cutUntil(Infinity, schema);
  return finished.get(schema)!;
}

/** Starts to cut the large schemas of the newest set, and of the sets that are compiled already. */
export function pageAhead(sets: SchemaSets, delay = PAUSE): void {
  const due = performance.now() + delay;
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (performance.now() - due > LATENESS) return pageAhead(sets);
    try {
      const schema = nextToCut(sets);
      if (!schema) return;
      cutUntil(performance.now() + SLICE, schema);
      pageAhead(sets, 0);
    } catch {
      // Nobody is waiting for this work. The fault is reported if the schema's diagram is asked for.
    }
  }, delay);
}

function nextToCut({ all }: SchemaSets): Schema | undefined {
  return all
    .filter(({ compilesQuickly }, index) => compilesQuickly || index === 0)
    .flatMap((set) => set.compilation().schemas)
    .find((schema) => schema.declarations.length > MANY_DECLARATIONS && !finished.has(schema));
}
