import { Option, type Command } from 'commander';
import { join } from 'node:path';
import { arrangedPagesOf, focusTargetOf, svgFileName, svgOf, type DiagramRequest } from '../../diagram/index.ts';
import type { Schema } from '../../express/model.ts';
import { viewOf } from '../../express/view.ts';
import { didYouMean } from '../../text/suggestion.ts';
import { DATASET_VIEWS, drawDataset } from '../dataset-figures.ts';
import { layoutOption, makeFolder, placeAll, readLayouts } from '../layouts.ts';
import { wholeNumberUpTo, withDatasetOptions, type DatasetOptions } from '../options.ts';
import { writeResult } from '../output.ts';
import { printDiagnostics } from '../report.ts';
import { errorsOf, requireSchema, schemaLoader } from '../schemas.ts';
import { readAddedSchemas } from '../sources.ts';
import { CannotRun } from '../status.ts';

interface DiagramOptions extends DatasetOptions {
  out: string;
  level: 'entity' | 'schema';
  focus?: string;
  depth?: number;
  layout?: string[];
  dataset?: string;
  view?: (typeof DATASET_VIEWS)[number];
}

const GREATEST_DEPTH = 1000;

export function define(command: Command): void {
  withDatasetOptions(command)
    .description('draw a schema in EXPRESS-G, as NAME-1.svg, NAME-2.svg, …; or draw a dataset')
    .argument('[name]', "the schema's name")
    .requiredOption('--out <folder>', 'where to write the pages')
    .addOption(
      new Option('--level <level>', 'declarations, or imports').choices(['entity', 'schema']).default('entity'),
    )
    .option('--focus <declaration>', 'draw only this entity or type, and its neighbours')
    .option(
      '--depth <number>',
      'how many relationships away the neighbours may be (default: 1)',
      wholeNumberUpTo(GREATEST_DEPTH),
    )
    .addOption(layoutOption().conflicts('focus'))
    .addOption(
      new Option('--dataset <file>', 'draw a dataset in place of a schema').conflicts([
        'level',
        'focus',
        'depth',
        'layout',
      ]),
    )
    .addOption(new Option('--view <view>', 'with --dataset: what to draw (default: graph)').choices(DATASET_VIEWS))
    .action(diagram);
}

async function diagram(name: string | undefined, options: DiagramOptions): Promise<void> {
  const { dataset, view = 'graph', out } = options;
  if (dataset !== undefined && name !== undefined)
    throw new CannotRun('Give either a schema or --dataset FILE, not both');
  const files = dataset === undefined ? await drawSchema(name, options) : await drawDataset(dataset, view, options);
  if (files.size === 0) return;
  await makeFolder(out);
  for (const [file, svg] of files) await writeResult(svg, join(out, file));
  await writeResult([...files.keys()].map((file) => `${join(out, file)}\n`));
}

/** Returns the SVG of each page, by file name. */
async function drawSchema(name: string | undefined, options: DiagramOptions): Promise<Map<string, string>> {
  if (name === undefined) throw new CannotRun('Name a schema, or a file with --dataset FILE');
  if (options.view ?? options.as) throw new CannotRun(`--${options.view ? 'view' : 'as'} needs --dataset FILE`);
  const { compilation, warnings } = schemaLoader(readAddedSchemas(options))(name);
  const schema = requireSchema(compilation, name);
  const request = requestOf(schema, options);
  const pages = arrangedPagesOf(schema, request, readLayouts(options.layout, [schema]).get(schema));
  printDiagnostics([...warnings, ...errorsOf(compilation, schema)]);
  // A folder that cannot be made is reported before the long work.
  await makeFolder(options.out);
  return new Map((await placeAll(pages)).map((page) => [svgFileName(schema.name, page.number), svgOf(page)]));
}

function requestOf(schema: Schema, { level, focus, depth }: DiagramOptions): DiagramRequest {
  if (focus === undefined) {
    if (depth !== undefined) throw new CannotRun('--depth needs --focus DECLARATION');
    return { level };
  }
  if (level === 'schema') throw new CannotRun('--focus draws declarations, so it cannot go with --level schema');
  if (focusTargetOf(schema, focus)) return { level: 'focus', declaration: focus, depth, paged: true };
  const { entities, types } = viewOf(schema);
  const names = [...entities, ...types].map(({ name }) => name);
  throw new CannotRun(`${schema.name} has no entity or type ${focus}${didYouMean(focus, names)}`);
}
