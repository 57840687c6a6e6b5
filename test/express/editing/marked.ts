import { projectOf } from '../../../src/express/editing/project.ts';

/** Compiles texts as a.exp, b.exp, … One of them may have `‸` where the cursor is. */
export function marked(...texts: string[]) {
  const sources = texts.map((text, index) => ({ name: `${'abc'[index]}.exp`, text: text.replace('‸', '') }));
  const index = Math.max(
    texts.findIndex((text) => text.includes('‸')),
    0,
  );
  const project = projectOf(sources);
  const offset = texts[index].indexOf('‸');
  return {
    project,
    at: [project.compilation, sources[index], offset] as const,
    spot: { file: sources[index].name, offset },
  };
}
