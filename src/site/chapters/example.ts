/** The annex with a bundled module's example, as ARM data and as the MIM data that the mapping makes of it. */
import type { Dataset } from '../../dataset/dataset.ts';
import { finish } from '../../dataset/work.ts';
import { entryOf } from '../../documentation/schema/entry.ts';
import { readDataset } from '../../exchange/read.ts';
import { writeDataset } from '../../exchange/write.ts';
import { viewOf, type SchemaView } from '../../express/view.ts';
import type { Figure } from '../../figures/figure.ts';
import { figureSvg } from '../../figures/svg.ts';
import { taskFigureOf } from '../../figures/task-flow/shapes.ts';
import { timelineFigureOf } from '../../figures/timeline/shapes.ts';
import { timelineOf } from '../../library/event/timeline.ts';
import { allTasksOf } from '../../library/task-specification/tasks.ts';
import { EXAMPLES } from '../../library/examples.ts';
import { mapDataset } from '../../mapping/map.ts';
import type { Addresses } from '../addresses.ts';
import { code, codeBlock } from '../code.ts';
import { link, markup, type HtmlContent } from '../markup.ts';
import { sectionedPage, sectionOf, type SiteHeading, type SitePage } from '../page.ts';
import type { SiteSubject } from '../subject.ts';
import { fileLink } from './annexes.ts';

/** Splits Part 21 text at its comments, strings, instance names and entity or type names. */
const TOKEN = /(\/\*[^]*?\*\/|'[^']*'|#\d+(?: ?=)?|\b[A-Z]\w*(?=\())/;

/** Undefined for a subject that has no bundled example. */
export async function examplePage(
  head: SiteHeading,
  subject: SiteSubject,
  addresses: Addresses,
): Promise<SitePage | undefined> {
  const { compilation, catalog, module } = subject;
  const example = EXAMPLES.find(({ id }) => id === module?.id);
  const schema = example && compilation.schemaNamed(example.schema);
  if (!example || !schema) return undefined;
  const { text } = await example.load();
  const forms = [{ side: 'ARM', view: viewOf(schema), text }];
  const { dataset } = finish(readDataset(new TextEncoder().encode(text), { schemaNamed: () => viewOf(schema) }));
  const mapping = catalog.mappingFrom('arm', schema.name);
  if (dataset && mapping) {
    const mapped = finish(mapDataset(dataset, mapping, 'mim')).dataset;
    forms.push({ side: 'MIM', view: mapping.mim, text: [...writeDataset(mapped, 'stp')].join('') });
  }
  const pathOf = (side: string): string => `listings/example-${side.toLowerCase()}.stp`;
  const combined =
    !subject.schemas.includes(schema) &&
    ` It also uses entities of other modules, so its schema is ${schema.name}, which is not part of ISO 10303.`;
  const figures = (dataset ? figuresOf(dataset, example.title) : []).map((figure, index) => ({
    ...figure,
    number: `Figure ${sectionOf(head, index, '').number}`,
    path: `figures/example-${index + 1}.svg`,
  }));
  const pictures = figures.map(
    ({ number, caption, path }) =>
      markup`<figure><div class="sheet"><img src="${path}" alt="${caption}. The same data follows as text."></div>
<figcaption><b>${number}</b> — ${caption} <a class="download" href="${path}" aria-label="Full size: ${number}">Full size</a></figcaption></figure>\n`,
  );
  const page = sectionedPage(
    head,
    () =>
      markup`<p><b>${example.title}.</b> ${example.summary}</p>\n<p>The example is an exchange file (ISO 10303-21).${combined}</p>\n${pictures}`,
    forms.map(({ side, view, text }) => ({
      title: side === 'ARM' ? 'As ARM data' : 'Mapped to the MIM',
      body: () => [
        fileLink(pathOf(side)),
        codeBlock(linkedPart21(text.trimEnd(), side.toLowerCase(), view, addresses)),
      ],
    })),
  );
  const attachments = (): [string, string][] => [
    ...forms.map(({ side, text }): [string, string] => [pathOf(side), text]),
    ...figures.map(({ path, figure }): [string, string] => [path, figureSvg(figure)]),
  ];
  return { ...page, attachments };
}

/** The timeline of the example's events and the flow of each of its tasks, if it has any. */
function figuresOf(dataset: Dataset, title: string): { caption: string; figure: Figure }[] {
  const timeline = timelineOf(dataset);
  const tasks = allTasksOf(dataset).map(taskFigureOf);
  return [
    ...(timeline.total > 0 ? [{ caption: 'Timeline of the events', figure: timelineFigureOf(title, timeline) }] : []),
    ...tasks.map((figure) => ({ caption: `Task flow: ${figure.title}`, figure })),
  ];
}

/** Links entity names to their declarations, and references to their instances, whose ids begin with `prefix`. */
function linkedPart21(text: string, prefix: string, view: SchemaView, addresses: Addresses): HtmlContent {
  return text.split(TOKEN).map((token, index) => {
    if (index % 2 === 0) return token;
    if (token.startsWith('#')) {
      const id = `${prefix}-instance-${parseInt(token.slice(1))}`;
      return token.endsWith('=') ? markup`<span id="${id}">${token}</span>` : link(`#${id}`, token);
    }
    const declaration = view.declarationNamed(token);
    const style = token.startsWith("'") ? 'string' : token.startsWith('/') ? 'comment' : undefined;
    return code([{ text: token, style, target: declaration && entryOf(declaration) }], addresses);
  });
}
