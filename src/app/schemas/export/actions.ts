/** Every export starts from the SVG that src/diagram writes, which is black on white whatever the theme. */
import { fitsPaper, layOut, pagesOf, svgFileName, svgOf } from '../../../diagram/index.ts';
import type { DiagramRequest, Page, PlacedPage } from '../../../diagram/model.ts';
import { elk } from '../../layout/elk.ts';
import { download } from '../../ui/files.ts';
import { attempt } from '../../ui/toast.ts';
import { runJob } from '../../worker/run-job.ts';
import { schemas } from '../client.ts';
import { asSeen, placementOf } from '../drawing/drawing.ts';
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
  const sheet = await schemas.sheet(view);
  if (!sheet) throw new Error(`There is no schema ${view.schema}.`);
  return asSeen(await placementOf(sheet.page, view.request));
}

function allPages({ schema, request }: View): Promise<PlacedPage[]> {
  return runJob(`Laying out ${schema}`, async (job) => {
    const pages = await schemas.pages(schema, request);
    if (pages.length === 0) throw new Error(`There is no schema ${schema}.`);
    const placed: PlacedPage[] = [];
    for (const page of pages) {
      await job.step(placed.length / pages.length, `Page ${page.number} of ${pages.length}`);
      placed.push(...(await onPaper(page, request)));
    }
    return placed;
  });
}

/** A view that is too large to be read on paper is cut into pages, unless the user has arranged it. */
async function onPaper(page: Page, request: DiagramRequest): Promise<PlacedPage[]> {
  const placement = await placementOf(page, request);
  if (placement.positions || fitsPaper(placement.automatic.bounds)) return [asSeen(placement)];
  return Promise.all(pagesOf(page.schema, page).map((part) => layOut(part, elk.layout)));
}
