/** Diagrams in this process, with no browser. The app suite has the time from a click to the screen. */
import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { groupBy, sumOf } from '../../src/diagram/collections.ts';
import { labelOf } from '../../src/diagram/drawing/lines.ts';
import { sizeOfSymbol } from '../../src/diagram/drawing/symbols.ts';
import { graphOf } from '../../src/diagram/graph/declarations.ts';
import { isDrawable } from '../../src/diagram/graph/nodes.ts';
import { arrange, diagramOf, layOut, positionsOf, svgOf, type PlacedPage } from '../../src/diagram/index.ts';
import { crossingsOf } from '../../src/diagram/layout/crossings.ts';
import { compile } from '../../src/express/compile.ts';
import type { Schema } from '../../src/express/model.ts';
import { viewOf } from '../../src/express/view.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { corpusSource } from '../corpus/corpus.ts';
import { PRINTED_PAGES } from '../diagram/bundled.ts';
import { draw, engine } from '../diagram/drawing.ts';
import { figure, median, secondsOf, target } from './measure.ts';

const longForm = (file: string) => compile([corpusSource('long-forms', file)]).schemas[0]!;
const once = (work: () => unknown) => secondsOf(work, { runs: 1 });
const crossingsPerPage = (pages: PlacedPage[]) => sumOf(pages, ({ lines }) => crossingsOf(lines).length) / pages.length;

function bendsPerLine(pages: PlacedPage[]) {
  const lines = pages.flatMap((page) => page.lines);
  return sumOf(lines, ({ points }) => points.length - 2) / lines.length;
}

async function timesOf<Item>(items: readonly Item[], work: (item: Item) => unknown) {
  const times: number[] = [];
  for (const item of items) times.push(await once(() => work(item)));
  return times;
}

/** The peer: the same symbols and lines handed to ELK as they are, with a port and a label for each attribute. */
function oneSheet(schema: Schema): ElkNode {
  const { nodes, externals, relationships } = graphOf({
    view: viewOf(schema),
    declarations: schema.declarations.filter(isDrawable),
    shows: () => true,
  });
  const copies = new Map(externals.map((referent) => [referent.id, referent]));
  const lines = relationships.map((line) => ({
    ...line,
    port: `${line.forks ? line.owner : line.meaning.id} port`,
    end: copies.has(line.referent) ? `${line.owner}/${line.referent}` : line.referent,
  }));
  const ports = groupBy(lines, ({ owner }) => owner);
  const boxes = new Map([
    ...nodes.map((node) => [node.id, node] as const),
    ...lines.flatMap(({ referent, end }) => (copies.has(referent) ? [[end, copies.get(referent)!] as const] : [])),
  ]);
  return {
    id: 'root',
    layoutOptions: { 'elk.algorithm': 'layered', 'elk.direction': 'RIGHT', 'elk.edgeRouting': 'ORTHOGONAL' },
    children: [...boxes].map(([id, node]) => ({
      id,
      ...sizeOfSymbol(node),
      ports: [...new Set(ports.get(id)?.map(({ port }) => port))].map((port) => ({ id: port })),
    })),
    edges: lines.map(({ meaning, port, end, label }) => ({
      id: meaning.id,
      sources: [port],
      targets: [end],
      labels: label ? [{ text: label, width: labelOf(label, 'name').width, height: 13 }] : [],
    })),
  };
}

const library = compile(LIBRARY_SOURCES);
const bundled: PlacedPage[] = [];
const bundledSeconds = await once(async () => {
  for (const name of Object.keys(PRINTED_PAGES)) bundled.push(...(await draw(library.schemaNamed(name)!)));
});
target(`Crossings on a bundled entity-level page, mean of ${bundled.length}`, crossingsPerPage(bundled), 2, '');
figure('Bends in a line of a bundled page, mean', bendsPerLine(bundled), '');
figure('All bundled entity-level pages, from cold', bundledSeconds, 's');

const ap242 = longForm('242_n8324_mim_lf.exp');
let { pages } = diagramOf(library.schemaNamed('Event_arm')!, { level: 'entity' });
figure('Cut AP242 into pages, first time', await once(() => ({ pages } = diagramOf(ap242, { level: 'entity' }))), 's');
const placed: PlacedPage[] = [];
const pageTimes = await timesOf(pages, async (page) => placed.push(await layOut(page, engine)));
figure(`Lay out an AP242 page, median of ${pages.length}`, median(pageTimes), 's');
target('Lay out an AP242 page, slowest', Math.max(...pageTimes), 0.5, 's');
figure('Crossings on an AP242 page, mean', crossingsPerPage(placed), '');
figure('Bends in a line of an AP242 page, mean', bendsPerLine(placed), '');

const declarations = ap242.declarations.filter(isDrawable);
for (const [depth, every] of [
  [1, 4],
  [3, 20],
] as const) {
  const sample = declarations.filter((_, index) => index % every === 0);
  const times = await timesOf(sample, ({ name }) => draw(ap242, { level: 'focus', declaration: name, depth }));
  figure(`AP242 focus view of depth ${depth}, median of ${sample.length}`, median(times), 's');
  target(`AP242 focus view of depth ${depth}, slowest`, Math.max(...times), 0.5, 's');
}

const dragTimes = await timesOf(placed, (page) => {
  const { id, x, y } = page.symbols.find(({ kind }) => kind !== 'page-ref') ?? page.symbols[0]!;
  arrange(page, { ...positionsOf(page), [id]: { x: x - 150, y: y + 60 } });
});
figure('Reroute an AP242 page after a move, median', 1000 * median(dragTimes), 'ms');
figure('Reroute an AP242 page after a move, slowest', 1000 * Math.max(...dragTimes), 'ms');

const ap239 = longForm('ap239_arm_lf.exp');
const paged = await once(async () => (await draw(ap239)).map((page) => svgOf(page)));
const whole = await once(() => engine(oneSheet(ap239)));
figure('AP239 ARM: all pages, to SVG', paged, 's');
figure('AP239 ARM: ELK on one sheet', whole, 's');
target('AP239 ARM: all pages, as a share of one sheet', (100 * paged) / whole, 25, '%');
