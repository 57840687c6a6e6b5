import type { Diagnostic } from '../text/diagnostic.ts';

/** Only this many of a group's problems are compared, so that a huge group costs no more than a large one. */
const MOST_COMPARED = 2000;

/** Picks examples of a group. Those whose messages differ in more than their numbers come first, since they tell most. */
export function examplesOf(diagnostics: readonly Diagnostic[], count: number): Diagnostic[] {
  const seen = new Set<string>();
  const [distinct, repeated]: [Diagnostic[], Diagnostic[]] = [[], []];
  for (const diagnostic of diagnostics.slice(0, MOST_COMPARED)) {
    const pattern = diagnostic.message.replace(/\d+/g, '');
    (seen.has(pattern) ? repeated : distinct).push(diagnostic);
    seen.add(pattern);
    if (distinct.length === count) break;
  }
  return distinct.concat(repeated).slice(0, count);
}
