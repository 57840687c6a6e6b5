/** Builds HTML from templates in which every plain string is escaped, so that a user's text cannot become markup. */
import { escapeMarkup } from '../text/markup.ts';

/** HTML that is safe to insert as it is. */
export class Markup {
  constructor(readonly html: string) {}
}

export type HtmlContent = Markup | string | number | false | undefined | readonly HtmlContent[];

/** A template tag. `false` and `undefined` give nothing, and the items of an array are joined. */
export function markup(template: TemplateStringsArray, ...values: HtmlContent[]): Markup {
  return new Markup(template.reduce((html, piece, index) => html + htmlOf(values[index - 1]) + piece));
}

function htmlOf(content: HtmlContent): string {
  if (content instanceof Markup) return content.html;
  if (content === undefined || content === false) return '';
  if (typeof content === 'object') return content.map(htmlOf).join('');
  // escapeMarkup would replace carriage returns, form feeds and tabs, which are ordinary in EXPRESS files.
  return String(content)
    .replace(/\r\n?|\f/g, '\n')
    .split('\t')
    .map(escapeMarkup)
    .join('\t');
}

export function separated(items: readonly HtmlContent[], separator = ', '): HtmlContent {
  return items.map((item, index) => [index > 0 && separator, item]);
}

/** Makes a link, or leaves the content as it is if there is nothing to link to. */
export function link(href: string | undefined, content: HtmlContent): HtmlContent {
  return href === undefined ? content : markup`<a href="${href}">${content}</a>`;
}

/** A remark as paragraphs of plain text. An empty line starts a new one. */
export function paragraphs(text: string | undefined): HtmlContent {
  return text?.split(/\n\s*\n/).map((paragraph) => markup`<p>${paragraph}</p>`);
}

/** The first cell of each row is its heading. */
export function table(headings: readonly string[], rows: readonly { id?: string; cells: HtmlContent[] }[]): Markup {
  const body = rows.map(
    ({ id, cells: [first, ...others] }) =>
      markup`<tr${id && markup` id="${id}"`}><th scope="row">${first}</th>${others.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  const head = headings.map((heading) => markup`<th scope="col">${heading}</th>`);
  return markup`<table><thead><tr>${head}</tr></thead>\n<tbody>${body}</tbody></table>\n`;
}

/** A list of terms and their values. A term with no value is left out. */
export function facts(entries: readonly (readonly [string, HtmlContent])[]): HtmlContent {
  const given = entries.filter(([, value]) => value && !(Array.isArray(value) && value.length === 0));
  const items = given.map(([term, value]) => markup`<dt>${term}</dt><dd>${value}</dd>`);
  return given.length > 0 && markup`<dl class="facts">${items}</dl>\n`;
}
