/**
 * Reads and writes a layout file, which keeps a schema's arranged pages as text with one fact on each line.
 * docs/diagrams.md describes the format.
 *
 *     layout 1
 *     schema Event_arm
 *
 *     page Events
 *       define event
 *       place event 16 40
 */
import type { Diagnostic } from '../../text/diagnostic.ts';
import type { Source } from '../../text/source.ts';
import { didYouMean } from '../../text/suggestion.ts';
import type { Point } from '../geometry.ts';
import type { Filters, PlannedPage } from '../model.ts';

const VERSION = 1;
const FILTERS = ['simple', 'derived', 'inverse'] as const satisfies (keyof Filters)[];
const KEYWORDS = ['hide', 'page', 'schema-page', 'define', 'place'];

export interface SchemaLayout {
  schema: string;
  filters: Filters;
  /** The plan of the entity level. */
  pages: readonly PlannedPage[];
  /** The pages of the schema level on which symbols were moved. */
  schemaPages: readonly PlannedPage[];
}

export function printLayoutFile({ schema, filters, pages, schemaPages }: SchemaLayout): string {
  const hidden = FILTERS.filter((name) => filters[name] === false);
  const head = [`layout ${VERSION}`, `schema ${schema}`, ...(hidden.length > 0 ? [`hide ${hidden.join(' ')}`] : [])];
  const prefix = `${schema.toLowerCase()}.`;
  const shortened = (id: string): string =>
    withEnds(id, (end) => (end.startsWith(prefix) ? end.slice(prefix.length) : end));
  const sections = [
    head,
    ...pages.map((page) => linesOf('page', page, shortened)),
    ...schemaPages.map((page) => linesOf('schema-page', page, (id) => id)),
  ];
  return sections.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

function linesOf(
  keyword: string,
  { name = '', defines, positions }: PlannedPage,
  written: (id: string) => string,
): string[] {
  const places = Object.entries(positions ?? {}).map(([id, { x, y }]) => `  place ${written(id)} ${x} ${y}`);
  return [
    `${keyword} ${name.replace(/\s+/g, ' ')}`.trim(),
    ...defines.map((id) => `  define ${written(id)}`),
    ...places.sort(),
  ];
}

/** Changes the node ids within a symbol's id, which has the form `node`, `node/from` or `owner/kind/referent`. */
function withEnds(id: string, change: (end: string, isFirst: boolean) => string): string {
  const [first, kind, ...referent] = id.split('/');
  return [change(first!, true), kind, referent.length > 0 && change(referent.join('/'), false)]
    .filter(Boolean)
    .join('/');
}

/** There is a layout only if the file has no error. */
export function parseLayoutFile(source: Source): { layout?: SchemaLayout; diagnostics: Diagnostic[] } {
  const reader = new LayoutReader();
  const diagnostics: Diagnostic[] = [];
  const fail = (line: number, message: string): number =>
    diagnostics.push({ severity: 'error', code: 'layout', message, file: source.name, line });
  const lines = source.text
    .split(/\r\n?|\n/)
    .map((text, index) => ({ number: index + 1, words: text.trim().split(/\s+/) }))
    .filter(({ words: [first] }) => first !== '' && !first!.startsWith('#'));

  const [head, second, ...rest] = lines;
  const version = /^layout (\d+)$/.exec(head?.words.join(' ') ?? '')?.[1];
  const schema = /^schema (\w+)$/.exec(second?.words.join(' ') ?? '')?.[1];
  if (!head || !Number(version))
    fail(head?.number ?? 1, `This is not a layout file, which begins with "layout ${VERSION}"`);
  else if (Number(version) > VERSION)
    fail(head.number, `This layout has version ${version}, which needs a newer release of STEP Modeler`);
  else if (!schema) fail((second ?? head).number, 'Expected "schema NAME" after the version');
  if (!schema || diagnostics.length > 0) return { diagnostics };

  reader.layout.schema = schema;
  for (const { number, words } of rest) {
    const fault = reader.read(words, number);
    if (fault) fail(number, fault);
  }
  return diagnostics.length > 0 ? { diagnostics } : { layout: reader.layout, diagnostics };
}

interface PageBeingRead extends PlannedPage {
  defines: string[];
  positions?: Record<string, Point>;
}

/** Reads the lines after the file's head. Each method returns a message if its line is wrong. */
class LayoutReader {
  readonly layout = {
    schema: '',
    filters: {} as Filters,
    pages: [] as PlannedPage[],
    schemaPages: [] as PlannedPage[],
  };
  private page: PageBeingRead | undefined;
  private isSchemaLevel = false;
  /** The line on which each declaration of the entity level was defined. */
  private readonly definitions = new Map<string, number>();

  read([keyword = '', ...words]: readonly string[], line: number): string | undefined {
    if (keyword === 'hide') return this.hide(words);
    if (keyword === 'page' || keyword === 'schema-page') {
      this.isSchemaLevel = keyword === 'schema-page';
      this.page = { name: words.join(' ') || undefined, defines: [] };
      this.layout[this.isSchemaLevel ? 'schemaPages' : 'pages'].push(this.page);
      return undefined;
    }
    if (!KEYWORDS.includes(keyword))
      return `A line must begin with one of ${KEYWORDS.join(', ')}, not "${keyword.slice(0, 40)}"${didYouMean(keyword, KEYWORDS)}`;
    if (!this.page) return `"${keyword}" must follow a "page" line`;
    return keyword === 'define' ? this.define(this.page, words, line) : this.place(this.page, words);
  }

  private hide(words: readonly string[]): string | undefined {
    const hidden = FILTERS.filter((name) => words.includes(name));
    for (const name of hidden) this.layout.filters[name] = false;
    return hidden.length === new Set(words).size ? undefined : `"hide" takes only ${FILTERS.join(', ')}`;
  }

  private define(page: PageBeingRead, words: readonly string[], line: number): string | undefined {
    if (words.length !== 1) return 'Expected "define NAME", with one name';
    const id = this.idOf(words[0]!);
    const earlier = this.definitions.get(id);
    if (earlier) return `${words[0]} is already defined on line ${earlier}. A declaration can be on only one page`;
    if (!this.isSchemaLevel) this.definitions.set(id, line);
    page.defines.push(id);
    return undefined;
  }

  private place(page: PageBeingRead, words: readonly string[]): string | undefined {
    const [, symbol, x, y] = /^(.+) (-?\d{1,6}) (-?\d{1,6})$/.exec(words.join(' ')) ?? [];
    if (!symbol) return 'Expected "place SYMBOL X Y", where X and Y are whole numbers of at most 6 digits';
    page.positions = { ...page.positions, [this.idOf(symbol)]: { x: Number(x), y: Number(y) } };
    return undefined;
  }

  /** Puts back the schema's name. At the end of a line, a name in capitals is a simple type, which has no schema. */
  private idOf(written: string): string {
    if (this.isSchemaLevel) return written.toLowerCase();
    return withEnds(written, (end, isFirst) => {
      if (!isFirst && /^[A-Z_]+(?![\w.])/.test(end)) return end;
      return (/^[\w#]+$/.test(end) ? `${this.layout.schema}.${end}` : end).toLowerCase();
    });
  }
}
