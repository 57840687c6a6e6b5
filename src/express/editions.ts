import type { Source } from '../text/source.ts';
import { compile, type Compilation } from './compile.ts';
import { importClosureOf } from './implicit-interfaces.ts';

export interface EditionChoice {
  compilation: Compilation;
  /** For each schema that the wanted one needs and several files declare: the file used, and those left out. */
  chosen: { schema: string; used: string; others: string[] }[];
}

/**
 * For where nobody can be asked: compiles a folder that holds several editions of some schemas. It takes the first of
 * each, and another only where the wanted schema has fewer errors with that.
 */
export function compileWithFittingEditions(
  wanted: string,
  sources: readonly Source[],
  library: readonly Source[] = [],
): EditionChoice {
  const errorsIn = (compilation: Compilation): number => {
    const schema = compilation.schemaNamed(wanted);
    return schema ? compilation.diagnosticsOf(schema).filter(({ severity }) => severity === 'error').length : 0;
  };
  const contested = (compilation: Compilation): string[] => {
    const schema = compilation.schemaNamed(wanted);
    return (schema ? importClosureOf(schema) : [])
      .map(({ key }) => key)
      .filter((key) => compilation.alternatives.has(key));
  };

  let best = compile(sources, library);
  let editions = new Map<string, string>();
  const tried = new Set<string>();
  for (let key; errorsIn(best) > 0 && (key = contested(best).find((candidate) => !tried.has(candidate)));) {
    tried.add(key);
    for (const { name } of best.alternatives.get(key)!.slice(1)) {
      const trial = new Map(editions).set(key, name);
      const compilation = compile(sources, library, trial);
      if (errorsIn(compilation) < errorsIn(best)) [best, editions] = [compilation, trial];
    }
  }

  const chosen = contested(best).map((key) => {
    const { name, source } = best.schemaNamed(key)!;
    const others = best.alternatives.get(key)!.filter((other) => other !== source);
    return { schema: name, used: source.name, others: others.map((other) => other.name) };
  });
  return { compilation: best, chosen };
}
