import type { Diagnostic } from '../text/diagnostic.ts';
import type { Source } from '../text/source.ts';
import { compile, type Compilation } from './compile.ts';
import { finding } from './finding.ts';
import { importClosureOf } from './implicit-interfaces.ts';
import type { Schema } from './model.ts';

/** Each round compiles all the sources again. */
const ROUNDS = 4;

export interface FittedCompilation {
  compilation: Compilation;
  /** A warning for each needed schema that several files declare. It names the file that is used. */
  warnings: Diagnostic[];
}

/**
 * For a folder that holds several editions of some schemas, where nobody can be asked. It takes the first of each,
 * unless another edition declares a name that the wanted schema and its imports would lack.
 */
export function compileFittingEditions(
  wanted: string,
  sources: readonly Source[],
  library: readonly Source[] = [],
): FittedCompilation {
  let compilation = compile(sources, library);
  const editions = new Map<string, string>();
  const settled = new Set<string>();
  for (let round = 0; round < ROUNDS; round++) {
    const better = betterEditions(compilation, wanted).filter(({ key }) => !settled.has(key));
    if (better.length === 0) break;
    for (const { key } of better) settled.add(key);
    // The schemas of one file belong together.
    for (const { key, source } of [...compilation.alternatives.values()].flat()) {
      if (better.some((edition) => edition.source === source)) editions.set(key, source.name);
    }
    compilation = compile(sources, library, editions);
  }

  const contested = neededBy(compilation, wanted).filter(({ key }) => compilation.alternatives.has(key));
  const warnings = contested.map((used) => {
    const others = compilation.alternatives.get(used.key)!.filter((rival) => rival !== used);
    const message = `${used.name} is taken from this file, and not from ${others.map(({ source }) => source.name).join(' or ')}`;
    return finding(used.source, used.nameSpan, 'warning', 'duplicate', message).diagnostic;
  });
  return { compilation, warnings };
}

function neededBy(compilation: Compilation, wanted: string): Schema[] {
  const schema = compilation.schemaNamed(wanted);
  return schema ? importClosureOf(schema) : [];
}

function betterEditions(compilation: Compilation, wanted: string): Schema[] {
  const needed = neededBy(compilation, wanted);
  const lacking = new Set(
    (needed[0] ? compilation.findingsOf(needed[0]) : [])
      .filter(({ diagnostic }) => diagnostic.code === 'undefined-name')
      .map(({ source, span }) => source.text.slice(span.start, span.end).toLowerCase()),
  );
  return needed.flatMap((used) => {
    const supplies = ({ declarations }: Schema): boolean =>
      declarations.some(({ key }) => lacking.has(key) && !used.scope.has(key));
    return compilation.alternatives.get(used.key)?.findLast(supplies) ?? [];
  });
}
