import type { Command } from 'commander';
import { dirname, join } from 'node:path';
import { arrangedPagesOf } from '../../diagram/index.ts';
import type { FittedCompilation } from '../../express/editions.ts';
import type { Schema } from '../../express/model.ts';
import { mappingCatalogOf } from '../../library/mappings.ts';
import { MODULES } from '../../library/modules.ts';
import { figureLevelsOf, siteOf, siteSubjectOf } from '../../site/index.ts';
import { formatDiagnostic } from '../../text/diagnostic.ts';
import { sameName } from '../../text/names.ts';
import { layoutOption, makeFolder, placeAll, readLayouts } from '../layouts.ts';
import { withSchemaOptions, type SchemaOptions } from '../options.ts';
import { writeResult } from '../output.ts';
import { printDiagnostics } from '../report.ts';
import { errorsOf, requireSchema, schemaLoader } from '../schemas.ts';
import { readAddedSchemas, readSources } from '../sources.ts';

interface DocOptions extends SchemaOptions {
  out: string;
  layout?: string[];
  mapping?: string[];
}

export function define(command: Command): void {
  withSchemaOptions(command)
    .description('document a schema or module as a static site, which starts at index.html')
    .argument('<name>', "a schema's name, or a module's, such as Event")
    .requiredOption('--out <folder>', 'where to write the site')
    .addOption(layoutOption())
    .option(
      '--mapping <file>',
      'a mapping file that adds to the bundled ones, and wins over them (repeatable)',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .action(doc);
}

async function doc(name: string, options: DocOptions): Promise<void> {
  const { compilation, warnings, schema } = load(name, options);
  const mappings = readSources(options.mapping ?? []);
  const catalog = mappingCatalogOf(compilation, mappings.sources);
  const subject = siteSubjectOf(compilation, schema, catalog);
  const layouts = readLayouts(options.layout, subject.schemas);
  const faults = [
    ...subject.schemas.flatMap((schema) => errorsOf(compilation, schema)),
    ...catalog.files.flatMap((file) => (mappings.sources.includes(file.source) ? catalog.faultsOf(file) : [])),
  ];
  // An ARM and its MIM can import the same faulty schema.
  const distinct = new Map(faults.map((fault) => [formatDiagnostic(fault), fault])).values();
  printDiagnostics([...warnings, ...mappings.diagnostics, ...distinct]);
  await makeFolder(options.out);

  const pages = subject.schemas.flatMap((schema) =>
    figureLevelsOf(schema).flatMap((level) =>
      arrangedPagesOf(schema, { level }, layouts.get(schema)).map((page) => ({ ...page, level })),
    ),
  );
  const figures = (await placeAll(pages)).map((page, index) => ({ page, level: pages[index]!.level }));
  const files = await siteOf(subject, figures);
  for (const folder of new Set([...files.keys()].map(dirname))) await makeFolder(join(options.out, folder));
  for (const [path, text] of files) await writeResult(text, join(options.out, path));
  await writeResult(`${join(options.out, 'index.html')}\n`);
}

/** A name that is no schema's may be a module's: its title, such as "Task specification", or its ARM's name without _arm. */
function load(name: string, options: SchemaOptions): FittedCompilation & { schema: Schema } {
  const loader = schemaLoader(readAddedSchemas(options));
  const arm = MODULES.find(({ id }) => sameName(id, name))?.arm ?? `${name.replace(/[ -]/g, '_')}_arm`;
  const wanted = [name, arm].find((candidate) => loader(candidate).compilation.schemaNamed(candidate)) ?? name;
  const loaded = loader(wanted);
  return { ...loaded, schema: requireSchema(loaded.compilation, wanted) };
}
