import type { Command } from 'commander';
import type { Dataset } from '../../dataset/dataset.ts';
import { headerFieldsOf } from '../../dataset/header.ts';
import { LIMITS, oversizeMessage } from '../../exchange/limits.ts';
import { meaningfulText } from '../../library/labels/known-entities.ts';
import { productTreeOf } from '../../library/product-structure/index.ts';
import { declaredStandardOf } from '../../library/standards/declared.ts';
import type { FileInfo } from '../../overview/file-info.ts';
import { exporterOf, infoOnNoDataset, readFileInfo } from '../../overview/info.ts';
import { openAtFirst, rowsOf } from '../../overview/tree-rows.ts';
import { clipped } from '../../text/clipped.ts';
import { counted } from '../../text/counted.ts';
import { hasErrors } from '../../text/diagnostic.ts';
import { readUpTo } from '../input.ts';
import { encodingOption, formatOption, outOption, type FormatOptions, type OutOptions } from '../options.ts';
import { withProgress } from '../progress.ts';
import { writeReport } from '../report.ts';
import { Status } from '../status.ts';

const MOST_TREE_ROWS = 40;
const MOST_ENTITIES = 15;
const LONGEST_LINE = 200;

export function define(command: Command): void {
  command
    .description('tell what a STEP or IFC file is and holds, without its schema')
    .argument('<file>', 'a Part 21 or JSON dataset, also in a gzip or zip archive')
    .addOption(encodingOption())
    .addOption(formatOption())
    .addOption(outOption())
    .action(showInfo);
}

async function showInfo(file: string, options: { encoding?: string } & FormatOptions & OutOptions): Promise<void> {
  const { info, dataset } = read(file, options.encoding);
  const { diagnostics, ...facts } = info;
  const preface = dataset && options.format === 'text' ? [...describe(dataset, info)] : [];
  // The file's own text must not bring control characters to the terminal.
  const heading = preface.map((line) => `${clipped(line.replace(/\p{Cc}/gu, ' '), LONGEST_LINE).trimEnd()}\n`).join('');
  const summary = dataset ? `${counted(info.instances, 'instance')}, read without a schema: ` : '';
  await writeReport({ facts, heading, summary, diagnostics }, options);
  // A faulty header is reported, but the text around it is not broken.
  if (!hasErrors(diagnostics.filter(({ code }) => code !== 'header'))) process.exitCode = Status.fine;
}

function read(file: string, encoding: string | undefined): { info: FileInfo; dataset: Dataset | undefined } {
  const bytes = readUpTo(file, LIMITS.fileBytes);
  if (typeof bytes !== 'number') return withProgress('Reading', readFileInfo(bytes, { file, encoding }));
  const message = oversizeMessage(bytes, LIMITS.fileBytes)!;
  return { dataset: undefined, info: infoOnNoDataset([{ severity: 'error', code: 'limit', message, file }]) };
}

function* describe(dataset: Dataset, info: FileInfo): Generator<string> {
  const { standard, title, subject } = declaredStandardOf(dataset.header);
  const header = headerFieldsOf(dataset.header);
  const facts = {
    Standard: standard ? [title, subject].filter(Boolean).join(': ') : undefined,
    Schema: header.schema_identifiers,
    Exporter: exporterOf(dataset.header),
    Name: header.name,
    Description: header.description,
    Written: header.time_stamp,
    Author: header.author,
    Organization: header.organization,
    Authorization: header.authorization,
  };
  for (const [label, value] of Object.entries(facts)) {
    const texts = [value].flat().flatMap((text) => meaningfulText(text)?.trim() ?? []);
    if (texts.length > 0) yield label.padEnd(15) + texts.join(', ');
  }
  yield* treeLines(dataset);
  yield* entityLines(info);
  yield '';
}

function* treeLines(dataset: Dataset): Generator<string> {
  const tree = productTreeOf(dataset);
  if (tree.roots.length === 0) return;
  yield* ['', tree.kind === 'spatial' ? 'Spatial structure' : 'Products'];
  const opens = openAtFirst(tree, MOST_TREE_ROWS);
  const rows = [...rowsOf(tree, (node, _, depth) => opens(node, depth))];
  for (const { depth, quantity, name, detail, hasChildren, isOpen, kind } of rows.slice(0, MOST_TREE_ROWS)) {
    const more = hasChildren && !isOpen && kind !== 'group' ? ' …' : '';
    yield `${'  '.repeat(depth + 1)}${quantity ? `${quantity} × ` : ''}${name}${detail && ` (${detail})`}${more}`;
  }
  if (rows.length > MOST_TREE_ROWS) yield `  and ${rows.length - MOST_TREE_ROWS} more`;
}

function* entityLines({ entities }: FileInfo): Generator<string> {
  const counts = Object.entries(entities).map(([name, count]) => [name, count.toLocaleString('en')] as const);
  if (counts.length === 0) return;
  yield* ['', 'Instances by entity'];
  for (const [name, count] of counts.slice(0, MOST_ENTITIES))
    yield `  ${count.padStart(counts[0]![1].length)}  ${name}`;
  if (counts.length > MOST_ENTITIES)
    yield `  and ${counted(counts.length - MOST_ENTITIES, 'more entity', 'more entities')}, which --format json lists`;
}
