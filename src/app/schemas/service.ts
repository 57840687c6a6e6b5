import type { DiagramRequest, Page } from '../../diagram/model.ts';
import { currentCompilation, onSchemasChanged, schemaSets } from '../worker/compilation.ts';
import { detailsOf, type EntryDetails } from '../../documentation/schema/details.ts';
import type { Entry } from '../../documentation/schema/entry.ts';
import { bundledImports, outlineOf, type SchemaOutline } from '../../documentation/schema/outline.ts';
import { search } from '../../documentation/schema/search.ts';
import { pageAhead } from './drawing/paging-ahead.ts';
import { pagesOf, sheetOf, type Sheet } from './drawing/sheet.ts';
import type { SiteFigure } from '../../site/index.ts';
import type { SiteArchive, SiteDiagram } from './export/site-service.ts';
import type { PageWanted } from './view.ts';

const MOST_FOUND_IN_OTHER_SET = 8;

/** The set in view comes first. Of the other sets, only those are searched that need no long compilation. */
function searchSets(text: string, schemaInView: string): (Entry & { set?: { id: string; name: string } })[] {
  const others = schemaSets.all.filter(({ id, compilesQuickly }) => id !== schemaSets.inView && compilesQuickly);
  const elsewhere = others.flatMap((set) => {
    const found = search(set.compilation(), text, set.schemas[0]?.name ?? '');
    const own = found.filter((entry) => set.schemas.some(({ name }) => name === entry.schema));
    return own.slice(0, MOST_FOUND_IN_OTHER_SET).map((entry) => ({ ...entry, set: { id: set.id, name: set.name } }));
  });
  return [...search(currentCompilation(), text, schemaInView), ...elsewhere];
}

onSchemasChanged(() => pageAhead(schemaSets));
pageAhead(schemaSets);

export const service = {
  outline: (schema: string): SchemaOutline | undefined => outlineOf(currentCompilation(), schema),
  bundledImports: (): Pick<SchemaOutline, 'name' | 'origin'>[] => bundledImports(currentCompilation()),
  details: (schema: string, select: string | undefined): EntryDetails | undefined =>
    detailsOf(currentCompilation(), schema, select),
  search: searchSets,
  sheet: (view: PageWanted): Sheet | undefined => sheetOf(currentCompilation(), view),
  pages: (schema: string, request: DiagramRequest): Page[] => pagesOf(currentCompilation(), schema, request),
  siteDiagrams: async (schema: string): Promise<SiteDiagram[]> =>
    (await import('./export/site-service.ts')).siteDiagrams(schema),
  siteArchive: async (schema: string, figures: SiteFigure[]): Promise<SiteArchive> =>
    (await import('./export/site-service.ts')).siteArchive(schema, figures),
};
