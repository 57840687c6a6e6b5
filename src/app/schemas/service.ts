import type { DiagramRequest, Page } from '../../diagram/model.ts';
import { currentCompilation } from '../worker/compilation.ts';
import { detailsOf, type Details } from './catalogue/details.ts';
import type { Entry } from './catalogue/entry.ts';
import { bundledImports, outlineOf, type Outline } from './catalogue/outline.ts';
import { search } from './catalogue/search.ts';
import { pagesOf, sheetOf, type Sheet } from './catalogue/sheet.ts';
import type { PageWanted } from './view.ts';

export const service = {
  outline: (schema: string): Outline | undefined => outlineOf(currentCompilation(), schema),
  bundledImports: (): Pick<Outline, 'name' | 'origin'>[] => bundledImports(currentCompilation()),
  details: (schema: string, select: string | undefined): Details | undefined =>
    detailsOf(currentCompilation(), schema, select),
  search: (text: string, schemaInView: string): Entry[] => search(currentCompilation(), text, schemaInView),
  sheet: (view: PageWanted): Sheet | undefined => sheetOf(currentCompilation(), view),
  pages: (schema: string, request: DiagramRequest): Page[] => pagesOf(currentCompilation(), schema, request),
};
