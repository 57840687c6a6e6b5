import type { DiagramRequest, Page } from '../../diagram/model.ts';
import { currentCompilation } from '../worker/compilation.ts';
import { detailsOf, type EntryDetails } from '../../documentation/schema/details.ts';
import type { Entry } from '../../documentation/schema/entry.ts';
import { bundledImports, outlineOf, type SchemaOutline } from '../../documentation/schema/outline.ts';
import { search } from '../../documentation/schema/search.ts';
import { pagesOf, sheetOf, type Sheet } from './drawing/sheet.ts';
import type { PageWanted } from './view.ts';

export const service = {
  outline: (schema: string): SchemaOutline | undefined => outlineOf(currentCompilation(), schema),
  bundledImports: (): Pick<SchemaOutline, 'name' | 'origin'>[] => bundledImports(currentCompilation()),
  details: (schema: string, select: string | undefined): EntryDetails | undefined =>
    detailsOf(currentCompilation(), schema, select),
  search: (text: string, schemaInView: string): Entry[] => search(currentCompilation(), text, schemaInView),
  sheet: (view: PageWanted): Sheet | undefined => sheetOf(currentCompilation(), view),
  pages: (schema: string, request: DiagramRequest): Page[] => pagesOf(currentCompilation(), schema, request),
};
