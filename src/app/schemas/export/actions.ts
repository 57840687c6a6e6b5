/** Every export starts from the SVG that src/diagram writes, which is black on white whatever the theme. */
import {
  fitsPaper,
  layOut,
  pagesOf,
  placePage,
  svgFileName,
  svgOf,
  type ArrangedPage,
} from '../../../diagram/index.ts';
import type { PlacedPage } from '../../../diagram/model.ts';
import type { SiteFigure } from '../../../site/index.ts';
import { sameName } from '../../../text/names.ts';
import { elk } from '../../layout/elk.ts';
import { download } from '../../ui/files.ts';
import { attempt } from '../../ui/toast.ts';
import { runJob } from '../../worker/run-job.ts';
import { schemas } from '../client.ts';
import { arrangedPages, arrangedSheetOf } from '../drawing/drawing.ts';
import type { View } from '../view.ts';
import { pngOf, printPictures, SVG_TYPE } from '../../figures/index.ts';

const EXPORT_FAILURE = 'The diagram could not be exported';
const PRINT_FAILURE = 'The diagram could not be printed';

export function exportSvg(view: View): Promise<void> {
  return attempt(EXPORT_FAILURE, async () => {
    const page = await pageInView(view);
    download(fileNameOf(view, page), svgOf(page), SVG_TYPE);
  });
}

export function exportPng(view: View): Promise<void> {
  return attempt(EXPORT_FAILURE, async () => {
    const page = await pageInView(view);
    download(fileNameOf(view, page).replace(/svg$/, 'png'), await pngOf(pictureOf(page)), 'image/png');
  });
}

export function exportAllPages(view: View): Promise<void> {
  return attempt(EXPORT_FAILURE, async () => {
    const [{ strToU8, zipSync }, pages] = await Promise.all([import('fflate'), allPages(view)]);
    const files = Object.fromEntries(
      pages.map((page) => [svgFileName(page.schema, page.number), strToU8(svgOf(page))]),
    );
    download(
      `${titleOf(view, pages[0]!)}.zip`,
      zipSync(files, { level: 3 }) as Uint8Array<ArrayBuffer>,
      'application/zip',
    );
  });
}

/** The site of the schema in view, or of its module, with the figures as the user has arranged them. */
export function exportSite(view: View): Promise<void> {
  return attempt('The site could not be exported', () =>
    runJob(`Documenting ${view.schema}`, async (job) => {
      const pages: (ArrangedPage & Pick<SiteFigure, 'level'>)[] = [];
      for (const { schema, level } of await schemas.siteDiagrams(view.schema)) {
        const isInView = sameName(schema, view.schema) && level === view.request.level;
        const arranged = await arrangedPages(schema, isInView ? view.request : { level });
        pages.push(...arranged.map((page) => ({ ...page, level })));
      }
      const figures: SiteFigure[] = [];
      for (const page of pages) {
        await job.step(figures.length / pages.length, `Figure ${figures.length + 1} of ${pages.length}`);
        figures.push({ level: page.level, page: await placePage(page, elk.layout) });
      }
      const { name, bytes } = await schemas.siteArchive(view.schema, figures);
      job.signal.throwIfAborted();
      download(name, bytes, 'application/zip');
    }),
  );
}

export function printPage(view: View): Promise<void> {
  return attempt(PRINT_FAILURE, async () => printPictures([pictureOf(await pageInView(view))]));
}

export function printAllPages(view: View): Promise<void> {
  return attempt(PRINT_FAILURE, async () => printPictures((await allPages(view)).map(pictureOf)));
}

function pictureOf(page: PlacedPage): { title: string; svg: string } {
  return { title: page.name, svg: svgOf(page) };
}

function titleOf({ request }: View, { schema }: PlacedPage): string {
  if (request.level === 'entity') return schema;
  return `${schema}-${request.level === 'focus' ? request.declaration.replace(/\W+/g, '-') : request.level}`;
}

/** Entity-level pages have the names by which they link to one another. The other views must not overwrite those. */
function fileNameOf(view: View, page: PlacedPage): string {
  const title = titleOf(view, page);
  return view.request.level === 'entity' || page.count > 1 ? svgFileName(title, page.number) : `${title}.svg`;
}

async function pageInView(view: View): Promise<PlacedPage> {
  const sheet = await arrangedSheetOf(view);
  if (!sheet) throw new Error(`There is no schema ${view.schema}.`);
  return placePage(sheet, elk.layout);
}

function allPages({ schema, request }: View): Promise<PlacedPage[]> {
  return runJob(`Laying out ${schema}`, async (job) => {
    const pages = await arrangedPages(schema, request);
    const placed: PlacedPage[] = [];
    for (const page of pages) {
      await job.step(placed.length / pages.length, `Page ${page.page.number} of ${pages.length}`);
      placed.push(...(await onPaper(page)));
    }
    return placed;
  });
}

/** A view on one sheet that is too large to be read on paper is cut into pages, unless the user has arranged it. */
async function onPaper({ page, positions }: ArrangedPage): Promise<PlacedPage[]> {
  const placed = await placePage({ page, positions }, elk.layout);
  if (positions || page.bounded || fitsPaper(placed.bounds)) return [placed];
  return Promise.all(pagesOf(page.schema, page).map((part) => layOut(part, elk.layout)));
}
