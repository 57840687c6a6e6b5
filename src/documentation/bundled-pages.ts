import { diagramOf, layOut, type LayoutEngine, type PlacedPage } from '../diagram/index.ts';
import { hashOfPage } from '../diagram/pages/hash.ts';
import { compile } from '../express/compile.ts';
import { MODULES } from '../library/modules.ts';
import { LIBRARY_SOURCES } from '../library/schemas.ts';

/** The entity-level pages of the five modules, laid out, by `hashOfPage`. The app's build calls this. */
export async function bundledPages(engine: LayoutEngine): Promise<Map<string, PlacedPage>> {
  const compilation = compile([], LIBRARY_SOURCES);
  const pages = MODULES.flatMap(({ arm, mim }) => [arm, mim]).flatMap(
    (name) => diagramOf(compilation.schemaNamed(name)!, { level: 'entity' }).pages,
  );
  const placed = new Map<string, PlacedPage>();
  for (const page of pages) placed.set(hashOfPage(page), await layOut(page, engine));
  return placed;
}
