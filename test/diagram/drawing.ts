import ELK from 'elkjs/lib/elk.bundled.js';
import {
  diagramOf,
  layOut,
  svgOf,
  type DiagramRequest,
  type LayoutEngine,
  type PlacedPage,
} from '../../src/diagram/index.ts';
import type { Schema, Type } from '../../src/express/model.ts';
import { breachesOn, fitsPaper, rejoiningBranchesOn } from './quality.ts';

const elk = new ELK();
export const engine: LayoutEngine = (graph) => elk.layout(graph);

export async function draw(schema: Schema, request: DiagramRequest = { level: 'entity' }) {
  const pages: PlacedPage[] = [];
  for (const page of diagramOf(schema, request).pages) pages.push(await layOut(page, engine));
  return pages;
}

/** The symbols and lines of an exported page, as another program would read them. */
export function readSvg(svg: string) {
  const groups = [...svg.matchAll(/<g class="(symbol|line)"([^>]*)>(.*?)<\/g>/g)].map(
    ([, role, attributes, content]) => ({
      role,
      ...Object.fromEntries([...attributes!.matchAll(/data-(\w+)="([^"]*)"/g)].map(([, name, value]) => [name, value])),
      href: /href="([^"]*)"/.exec(content!)?.[1],
      texts: [...content!.matchAll(/<text.*?<\/text>/g)].map(([text]) =>
        text
          .replace(/<[^>]*>/g, '')
          .replace('&gt;', '>')
          .replace('&amp;', '&'),
      ),
    }),
  );
  return {
    symbols: groups.filter(({ role }) => role === 'symbol'),
    lines: groups.filter(({ role }) => role === 'line'),
  };
}

type Read = ReturnType<typeof readSvg>;

/** All that is wrong with a schema's entity-level pages: their geometry, what they leave out, their references. */
export function faultsOf(schema: Schema, pages: PlacedPage[]) {
  const read = pages.map((page) => readSvg(svgOf(page)));
  return [
    ...pages.flatMap(breachesWithSize),
    ...omissionsIn(schema, read),
    ...unmatchedReferencesIn(schema.name, read),
  ];
}

export function breachesWithSize(page: PlacedPage) {
  const ids = [...page.symbols.map(({ id }) => `symbol ${id}`), ...page.lines.map(({ id }) => `line ${id}`)];
  const loose = page.lines.filter(
    ({ source, target }) => !ids.includes(`symbol ${source}`) || !ids.includes(`symbol ${target}`),
  );
  return [
    ...breachesOn(page),
    ...rejoiningBranchesOn(page),
    ...(fitsPaper(page.bounds) ? [] : ['the page is too large']),
    ...(new Set(ids).size === ids.length ? [] : ['an id is used twice']),
    ...loose.map(({ id }) => `${id} names a symbol that is not there`),
  ].map((breach) => `${page.schema} page ${page.number}: ${breach}`);
}

function omissionsIn(schema: Schema, pages: Read[]) {
  const definitions = new Map<string, number[]>();
  pages.forEach(({ symbols }, page) => {
    for (const { kind, name } of symbols)
      if (['entity', 'select', 'enumeration', 'defined', 'constraint'].includes(kind))
        definitions.set(name, [...(definitions.get(name) ?? []), page]);
  });
  const lines = pages.flatMap((page) => page.lines);
  const drawn = new Set(
    lines.map(({ kind, from, to, attribute, optional }) =>
      [kind, from, attribute, optional, to].filter(Boolean).join(' '),
    ),
  );
  for (const { to, texts } of lines)
    for (const [, name] of texts
      .slice(1)
      .join()
      .matchAll(/\(INV\) (?:\(RT\) )?\*?(?:\w+ > )?(\w+)/g))
      drawn.add(`inverse ${to} ${name}`);

  const omissions: string[] = [];
  const expectLine = (...words: unknown[]) => {
    if (!drawn.has(words.filter(Boolean).join(' '))) omissions.push(`no line: ${words.filter(Boolean).join(' ')}`);
  };
  for (const declaration of schema.declarations) {
    const { kind, name } = declaration;
    if (kind !== 'entity' && kind !== 'type' && kind !== 'constraint') continue;
    if (definitions.get(name)?.length !== 1) omissions.push(`${name} is not defined exactly once`);
    if (declaration.kind === 'entity') {
      for (const supertype of declaration.supertypes) {
        expectLine('subtype', supertype.name, name);
        if (supertype.schema === schema && definitions.get(supertype.name)![0]! > definitions.get(name)![0]!)
          omissions.push(`${name} comes before its supertype`);
      }
      for (const attribute of declaration.attributes)
        if (!drawn.has(`inverse ${name} ${attribute.name}`))
          expectLine(
            'attribute',
            name,
            attribute.name,
            attribute.kind === 'explicit' && attribute.optional,
            nameOfType(attribute.type),
          );
    } else if (declaration.kind === 'constraint') {
      for (const { target, text } of [declaration.for, ...declaration.totalOver])
        expectLine('constraint', name, target?.name ?? text);
    } else {
      const { underlying } = declaration;
      if (underlying.kind !== 'select' && underlying.kind !== 'enumeration')
        expectLine('defined', name, nameOfType(underlying));
      else if (underlying.basedOn)
        expectLine('extends', underlying.basedOn.target?.name ?? underlying.basedOn.text, name);
      if (underlying.kind === 'select')
        for (const { target, text } of underlying.members) expectLine('select', name, target?.name ?? text);
    }
  }
  return omissions.map((omission) => `${schema.name}: ${omission}`);
}

function nameOfType(type: Type): string {
  if (type.kind === 'aggregate') return nameOfType(type.element);
  if (type.kind === 'generic') return type.entityOnly ? 'GENERIC_ENTITY' : 'GENERIC';
  return type.kind === 'simple' ? type.name : (type.reference.target?.name ?? type.reference.text);
}

/** Each `page,ref name` must be listed by the `page,ref (pages)` of that name on that page, and the other way round. */
export function unmatchedReferencesIn(schema: string, pages: Read[]) {
  const [leaving, arriving] = [new Set<string>(), new Set<string>()];
  const faults: string[] = [];
  pages.forEach(({ symbols, lines }, index) => {
    for (const { name, texts, href } of symbols.filter(({ kind }) => kind === 'page-ref')) {
      const [, page, number, from, to] = /^(\d+),(\d+) (?:\((.*)\)|(\w+))$/.exec(texts[0])!;
      if (to) leaving.add(`${index + 1} to ${page},${number} ${to}`);
      else for (const source of from!.split(', ')) arriving.add(`${source} to ${index + 1},${number} ${name}`);
      if (from && (Number(page) !== index + 1 || !lines.some((line) => line.kind === 'page-ref' && line.to === name)))
        faults.push(`${texts[0]} leads nowhere`);
      if (href !== `${schema}-${to ? page : parseInt(from!)}.svg`) faults.push(`${texts[0]} links to ${href}`);
    }
  });
  const unmatched = [...leaving, ...arriving].filter(
    (reference) => !leaving.has(reference) || !arriving.has(reference),
  );
  return [...faults, ...unmatched.map((reference) => `${reference} has no counterpart`)].map(
    (fault) => `${schema}: ${fault}`,
  );
}
