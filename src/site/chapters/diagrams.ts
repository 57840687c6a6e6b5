/** An annex of EXPRESS-G figures, in which symbols and attributes link to their declarations. */
import { svgFileName, svgOf, type PlacedPage, type PlacedSymbol } from '../../diagram/index.ts';
import { subjectOf } from '../../documentation/schema/selection.ts';
import type { Schema } from '../../express/model.ts';
import { anchorOf, type Addresses } from '../addresses.ts';
import { link, Markup, markup, table, type HtmlContent } from '../markup.ts';
import type { SiteHeading, SitePage } from '../page.ts';

/** An annex with more figures than this lists them, and has each on a subpage. */
const MOST_ON_ONE_PAGE = 12;

export interface SiteFigure {
  level: 'schema' | 'entity';
  page: PlacedPage;
}

interface NumberedFigure extends SiteFigure, SiteHeading {
  /** The HTML file that shows it. */
  file: string;
}

/** The levels at which a site draws a schema. */
export function figureLevelsOf({ interfaces }: Schema): SiteFigure['level'][] {
  return interfaces.length > 0 ? ['schema', 'entity'] : ['entity'];
}

export function diagramsPage(
  head: SiteHeading,
  schema: Schema,
  all: readonly SiteFigure[],
  addresses: Addresses,
): SitePage {
  const file = `${head.id}.html`;
  const own = all.filter(({ page }) => page.schema === schema.name && page.symbols.length > 0);
  const isSplit = own.length > MOST_ON_ONE_PAGE;
  const figures = own.map((figure, index): NumberedFigure => {
    const id = `${head.id}-${index + 1}`;
    const number = `Figure ${head.number.replace('Annex ', '')}.${index + 1}`;
    return { ...figure, id, number, title: captionOf(figure), file: isSplit ? `${id}.html` : file };
  });
  for (const figure of figures)
    for (const symbol of figure.page.symbols.filter((symbol) => isDefinition(symbol, figure)))
      addresses.figures.set(symbol.id, { href: `${figure.file}#${symbolAnchorOf(symbol)}`, text: figure.number });

  const drawn = (figure: NumberedFigure): HtmlContent => figureBlock(figure, figures, addresses);
  const rowOf = ({ file, number, title }: NumberedFigure) => ({ cells: [link(file, number), title] });
  const introduction =
    figures.length > 0
      ? markup`<p>These figures show ${addresses.linkTo({ schema: schema.name })} in EXPRESS-G, the notation of ISO 10303-11, annex D. Each symbol and attribute links to its declaration. A rounded box such as “2,1” leads to reference 1 on page 2. Rules and functions are not drawn.</p>\n`
      : markup`<p>The schema has no entity or type to draw.</p>`;
  return {
    ...head,
    file,
    wide: !isSplit,
    subpages: isSplit
      ? figures.map((figure) => ({
          ...figure,
          id: `${figure.id}-title`,
          title: figure.page.name,
          wide: true,
          body: () => drawn(figure),
        }))
      : [],
    body: () => [introduction, isSplit ? table(['Figure', 'Shows'], figures.map(rowOf)) : figures.map(drawn)],
    attachments: () => figures.map((figure) => [svgPathOf(figure), svgOf(figure.page)]),
  };
}

function captionOf({ level, page: { number, count, name } }: SiteFigure): string {
  const position = count > 1 ? `, page ${number} of ${count}` : '';
  return level === 'schema' ? `Schema level${position}` : `Entity level${position}: ${name}`;
}

/** The files have the names that the `diagram` command gives them. Those of the two levels would clash in one folder. */
function svgPathOf({ level, page }: SiteFigure): string {
  return `figures/${level === 'schema' ? 'schema-level/' : ''}${svgFileName(page.schema, page.number)}`;
}

function isDefinition(symbol: PlacedSymbol, { level, page }: SiteFigure): boolean {
  return (
    level === 'entity' &&
    !symbol.link &&
    symbol.schema === page.schema &&
    symbol.id === anchorOf({ schema: page.schema, name: symbol.name })
  );
}

function symbolAnchorOf({ id }: Pick<PlacedSymbol, 'id'>): string {
  return `symbol-${id}`;
}

function figureBlock(figure: NumberedFigure, figures: readonly NumberedFigure[], addresses: Addresses): HtmlContent {
  const { id, number, title, level, page } = figure;
  const hrefOfReference = ({ link }: PlacedSymbol): string | undefined => {
    const other = figures.find((other) => other.level === level && other.page.number === link!.pages[0]);
    const definition = link!.direction === 'to' ? addresses.figures.get(link!.symbol)?.href : undefined;
    return definition ?? (other && `${other.file}#${other.id}`);
  };
  const svg = svgOf(page, {
    root: { role: 'group', 'aria-label': `${number}: ${title}` },
    idOf: (symbol) => (isDefinition(symbol, figure) ? symbolAnchorOf(symbol) : undefined),
    hrefOf(part) {
      if ('points' in part) return part.attribute && addresses.hrefOf(subjectOf(part));
      return part.link ? hrefOfReference(part) : addresses.hrefOf(subjectOf(part));
    },
  });
  const shape = page.bounds.width > Math.max(page.bounds.height, 800) ? 'landscape' : 'portrait';
  return markup`<figure id="${id}" class="${shape}"><div class="sheet">${new Markup(svg)}</div>
<figcaption><b>${number}</b> — ${title} <a class="download" href="${svgPathOf(figure)}" aria-label="Full size: ${number}">Full size</a></figcaption></figure>\n`;
}
