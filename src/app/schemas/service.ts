import type { DiagramRequest } from '../../diagram/model.ts';
import { currentCompilation } from '../worker/compilation.ts';
import { detailsOf } from './catalogue/details.ts';
import { pagesOf, sheetOf } from './catalogue/drawing.ts';
import { bundledImports, outlineOf } from './catalogue/outline.ts';
import { search } from './catalogue/search.ts';

export const service = {
  outline: (schema: string) => outlineOf(currentCompilation(), schema),
  bundledImports: () => bundledImports(currentCompilation()),
  details: (schema: string, select: string | undefined) => detailsOf(currentCompilation(), schema, select),
  search: (text: string, schemaInView: string) => search(currentCompilation(), text, schemaInView),
  sheet: (schema: string, request: DiagramRequest, page: number | undefined, select: string | undefined) =>
    sheetOf(currentCompilation(), { schema, request, page, select }),
  pages: (schema: string, request: DiagramRequest) => pagesOf(currentCompilation(), schema, request),
};
