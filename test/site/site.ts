import { arrangedPagesOf, placePage } from '../../src/diagram/index.ts';
import { compile } from '../../src/express/compile.ts';
import { mappingCatalogOf } from '../../src/library/mappings.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { figureLevelsOf, siteOf, siteSubjectOf, type SiteFigure } from '../../src/site/index.ts';
import type { Source } from '../../src/text/source.ts';
import { engine } from '../diagram/drawing.ts';

/** The files of a schema's site, by path. */
export async function siteNamed(name: string, sources: Source[] = [], mappings: Source[] = []) {
  const compilation = compile(sources, LIBRARY_SOURCES);
  const subject = siteSubjectOf(compilation, compilation.schemaNamed(name)!, mappingCatalogOf(compilation, mappings));
  const figures: SiteFigure[] = [];
  for (const schema of subject.schemas)
    for (const level of figureLevelsOf(schema))
      for (const page of arrangedPagesOf(schema, { level }))
        figures.push({ level, page: await placePage(page, engine) });
  return siteOf(subject, figures);
}
