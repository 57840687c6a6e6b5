import { Option, type Command } from 'commander';
import { join } from 'node:path';
import { arrangedPagesOf, focusTargetOf, svgFileName, svgOf, type DiagramRequest } from '../../diagram/index.ts';
import type { Schema } from '../../express/model.ts';
import { viewOf } from '../../express/view.ts';
import { didYouMean } from '../../text/suggestion.ts';
import { layoutOption, makeFolder, placeAll, readLayouts } from '../layouts.ts';
import { wholeNumberUpTo, withSchemaOptions, type SchemaOptions } from '../options.ts';
import { writeResult } from '../output.ts';
import { printDiagnostics } from '../report.ts';
import { errorsOf, requireSchema, schemaLoader } from '../schemas.ts';
import { readAddedSchemas } from '../sources.ts';
import { CannotRun } from '../status.ts';

interface DiagramOptions extends SchemaOptions {
  out: string;
  level: 'entity' | 'schema';
  focus?: string;
  depth?: number;
  layout?: string[];
}

const GREATEST_DEPTH = 1000;

export function define(command: Command): void {
  withSchemaOptions(command)
    .description('draw a schema in EXPRESS-G, as NAME-1.svg, NAME-2.svg, …')
    .argument('<name>', "the schema's name")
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
    .action(diagram);
}

async function diagram(name: string, options: DiagramOptions): Promise<void> {
  const { compilation, warnings } = schemaLoader(readAddedSchemas(options))(name);
  const schema = requireSchema(compilation, name);
  const request = requestOf(schema, options);
  const pages = arrangedPagesOf(schema, request, readLayouts(options.layout, [schema]).get(schema));
  printDiagnostics([...warnings, ...errorsOf(compilation, schema)]);
  await makeFolder(options.out);

  const placed = await placeAll(pages);
  const files = new Map(placed.map((page) => [join(options.out, svgFileName(schema.name, page.number)), svgOf(page)]));
  for (const [path, svg] of files) await writeResult(svg, path);
  await writeResult([...files.keys()].map((path) => `${path}\n`));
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
