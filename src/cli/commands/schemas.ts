import { InvalidArgumentError, type Command } from 'commander';
import { compile } from '../../express/compile.ts';
import { BUNDLED_SCHEMAS, LIBRARY_SOURCES } from '../../library/schemas.ts';
import { editionWithId, PUBLISHED_EDITIONS, type PublishedEdition } from '../../library/standards/index.ts';
import { counted } from '../../text/counted.ts';
import { printable } from '../../text/diagnostic.ts';
import { sameName } from '../../text/names.ts';
import { didYouMean } from '../../text/suggestion.ts';
import { encodingOption, formatOption, type FormatOptions } from '../options.ts';
import { writeResult } from '../output.ts';
import { startProgress } from '../progress.ts';
import { CannotRun } from '../status.ts';
import { download } from '../store/download.ts';
import { groupIntoSets, schemaFilesAt, schemaFilesIn, setOfOne, type SchemaFileToStore } from '../store/grouping.ts';
import { readStore, removeSet, saveSet, storeFolder, type NewSet, type SetInStore } from '../store/store.ts';

const IDS = PUBLISHED_EDITIONS.map(({ id }) => id);

export function define(command: Command): void {
  command.description('keep published schemas in your store, where every command and the app find them');
  command.command('list').description('list the sets in the store').addOption(formatOption()).action(list);
  command
    .command('add')
    .description('copy schemas into the store')
    .argument('<path...>', "EXPRESS files, folders of them, or a publisher's zip")
    .addOption(encodingOption())
    .action(add);
  command
    .command('get')
    .description("download a standard's schema into the store")
    .argument('<id>', IDS.join(', '))
    .option('--from <url>', 'download from this address in place of the usual one', parseAddress)
    .action(get);
  command
    .command('remove')
    .description('remove a set from the store')
    .argument('<name>', 'its name in the list')
    .action(remove);
}

const tell = (line: string): void => void process.stderr.write(`${printable(line)}\n`);

async function list({ format }: FormatOptions): Promise<void> {
  const { sets, unusable } = readStore();
  for (const { name, reason } of unusable) tell(`The set ${name} ${reason}`);
  if (format === 'json')
    return writeResult(`${JSON.stringify({ store: storeFolder(), sets: sets.map(asListed) }, undefined, 2)}\n`);

  const width = (pick: (set: SetInStore) => string): number => Math.max(0, ...sets.map((set) => pick(set).length));
  const [nameWidth, titleWidth] = [width(({ name }) => name), width(({ title }) => title)];
  const rows = sets.map((set) => `  ${set.name.padEnd(nameWidth)}  ${set.title.padEnd(titleWidth)}  ${sizeOf(set)}`);
  const lacking = IDS.filter((id) => !sets.some(({ name }) => name === id));
  const lines = [
    `The store in ${storeFolder()} ${sets.length === 0 ? 'is empty.' : 'holds:'}`,
    ...rows,
    ...(lacking.length > 0 ? [`"step-modeler schemas get ID" downloads ${lacking.join(', ')}.`] : []),
  ];
  await writeResult(lines.map((line) => `${printable(line)}\n`));
}

function asListed({ name, title, origin, folder, schemas }: SetInStore): object {
  const described = schemas.map(({ name, edition: id, entities }) => {
    const { standard = null, edition = null } = editionWithId(id ?? '') ?? {};
    return { name, standard, edition, entities };
  });
  return { name, title, origin, folder, schemas: described };
}

function sizeOf({ schemas }: SetInStore): string {
  const entities = schemas.reduce((sum, { entities }) => sum + entities, 0);
  return `${schemas.length > 1 ? `${counted(schemas.length, 'schema')}, ` : ''}${counted(entities, 'entity', 'entities')}`;
}

async function add(paths: string[], { encoding }: { encoding?: string }): Promise<void> {
  const found = [...new Set(paths)].map((path) => schemaFilesAt(path, encoding));
  const files = found.flatMap(({ files }) => files);
  files.forEach(requireWhole);
  found.flatMap(({ notes }) => notes).forEach(tell);
  const added = new Set<string>();
  for (const set of groupIntoSets(files)) {
    const name = nameFor(set, added);
    added.add(name);
    await store({ ...set, name });
  }
}

/** A set replaces a stored one of its name only if it is another copy or version of it. Otherwise it gets a number. */
function nameFor({ name, title, origin, sources }: NewSet, justAdded: ReadonlySet<string>): string {
  const { sets } = readStore();
  for (let number = 1; ; number++) {
    const candidate = number === 1 ? name : `${name}-${number}`;
    const stored = sets.find((set) => set.name === candidate);
    const isSameSet =
      stored?.origin === origin ||
      (sources.length === 1 && stored?.files.length === 1 && sameName(stored.title, title));
    if (!justAdded.has(candidate) && (!stored || isSameSet)) return candidate;
  }
}

async function get(id: string, { from }: { from?: URL }): Promise<void> {
  const edition = editionWithId(id);
  if (!edition) throw new CannotRun(`There is no schema with the id ${id}. The ids are ${IDS.join(', ')}`);
  const address = from ?? new URL(edition.download);
  tell(`Downloading ${edition.title} from ${address.href}`);
  tell(
    `This schema is not part of STEP Modeler. The terms of its publisher, ${edition.publisher}, apply to your copy.`,
  );

  const progress = startProgress('Downloading');
  let file: SchemaFileToStore;
  try {
    const bytes = await download(address, (received, total) =>
      total ? progress.show(received / total) : progress.showText(`${(received / 1e6).toFixed(1)} MB`),
    ).finally(progress.clear);
    tell(`Received ${counted(bytes.length, 'byte')}`);
    file = editionAmong(schemaFilesIn(bytes, 'The download', address.href).files, edition);
    requireWhole(file);
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    const advice =
      'The store is unchanged. You can also download the schema in a browser, and run: step-modeler schemas add FILE';
    throw new CannotRun(`${error.message}\n${advice}`);
  }
  await store(setOfOne({ ...file, source: { ...file.source, name: edition.id } }));
}

function editionAmong(files: readonly SchemaFileToStore[], wanted: PublishedEdition): SchemaFileToStore {
  const file = files.find(({ schemas }) => schemas[0]!.published === wanted);
  if (file) return file;
  const schemas = files.flatMap(({ schemas }) => schemas);
  const { name, published, entityCount } = schemas.find(({ name }) => sameName(name, wanted.schemaName)) ?? schemas[0]!;
  const got = published?.title ?? `a schema ${name} with ${counted(entityCount, 'entity', 'entities')}`;
  throw new CannotRun(`The download holds ${got}, not ${wanted.title}`);
}

/** A copy that was cut short must not replace a sound one. */
function requireWhole({ source }: SchemaFileToStore): void {
  if (!/\bEND_SCHEMA\b/i.test(source.text)) throw new CannotRun(`${source.name} is cut short: it has no END_SCHEMA`);
}

async function store(set: NewSet): Promise<void> {
  const replaces = readStore().sets.some(({ name }) => name === set.name);
  const compilation = compile(set.sources, LIBRARY_SOURCES);
  saveSet(set);
  const stored = readStore().sets.find(({ name }) => name === set.name)!;
  const what = stored.title === stored.name ? sizeOf(stored) : `${stored.title}, ${sizeOf(stored)}`;
  await writeResult(`${replaces ? 'Replaced' : 'Added'} ${stored.name}: ${what}\n`);

  const errors = compilation.diagnostics.filter(({ severity }) => severity === 'error').length;
  if (errors > 0)
    tell(
      `${stored.name} has ${counted(errors, 'error')}, and the rest of it is usable. To see them, run: step-modeler check "${stored.folder}"`,
    );
  const hidden = stored.schemas.filter(({ name }) => BUNDLED_SCHEMAS.some((bundled) => sameName(bundled.name, name)));
  if (hidden.length > 0)
    tell(
      `The bundled schemas come first, so they hide ${counted(hidden.length, 'schema')} of ${stored.name}, such as ${hidden[0]!.name}. To use yours, give it with --schema`,
    );
}

async function remove(wanted: string): Promise<void> {
  const { sets, unusable } = readStore();
  const names = [...sets, ...unusable].map(({ name }) => name);
  const bySchema = sets.filter(({ schemas }) => schemas.length === 1 && sameName(schemas[0]!.name, wanted));
  const name = names.find((name) => sameName(name, wanted)) ?? (bySchema.length === 1 ? bySchema[0]!.name : undefined);
  if (name === undefined && bySchema.length > 1)
    throw new CannotRun(
      `Several sets hold ${wanted}. Name one of them: ${bySchema.map(({ name }) => name).join(', ')}`,
    );
  if (name === undefined)
    throw new CannotRun(
      `The store has no set ${wanted}${didYouMean(wanted, names) || '. To see its sets, run: step-modeler schemas list'}`,
    );
  removeSet(name);
  await writeResult(`Removed ${name}\n`);
}

function parseAddress(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new InvalidArgumentError(
    'It must be an http or https address. For a file on this computer, use "schemas add".',
  );
}
