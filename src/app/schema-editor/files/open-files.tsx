/** Opens schema files: reads them, puts them into sets, asks what only the user can say, and shows the result. */
import { counted } from '../../../text/counted.ts';
import { addDataset } from '../../data/index.ts';
import { useSchemaSets } from '../../schemas/index.ts';
import { useAddress } from '../../shell/navigation.ts';
import { pathOf } from '../../ui/files.ts';
import { attempt, toast } from '../../ui/toast.ts';
import { runJob } from '../../worker/run-job.ts';
import { schemaEditor } from '../client.ts';
import { ask } from '../dialogs.tsx';
import { openSchemaFiles, reportOpenedSets, type OpeningOptions } from '../opening.ts';
import { showFile, showSchema, showSpan } from '../views.ts';
import { compiled, setShown } from './compiling.ts';
import { initialChoice, isNew, needsReview, outcomeOf, type ChoiceOutcome, type OpenFile } from './file-choice.ts';
import { continuesSet, nameForSet, splitFiles } from './grouping.ts';
import type { ReadFile } from './reading.ts';
import { ReviewDialog, type Review } from './review-dialog.tsx';
import { saveEnded, storedFilesLoaded } from './saving.ts';
import {
  editableSets,
  filesIn,
  newSetIdentity,
  putFiles,
  setInView,
  topPriority,
  useEditableSets,
  type EditableSet,
} from './store.ts';
import type { SchemaFile, SetIdentity } from './stored-files.ts';

/** The files that were opened into one set. */
interface OpenedGroup {
  set: SetIdentity;
  files: string[];
  /** The first syntax error, if the group is one broken file. */
  fault?: ReadFile['faults'][number];
}

export async function openFilesAsSchemas(files: readonly File[], { into, whole }: OpeningOptions): Promise<void> {
  const given = files.map((file) => ({ path: pathOf(file), blob: file, whole }));
  const { candidates, refusals, datasets, abridged } = await runJob('Reading schemas', (job) =>
    schemaEditor.read(given, job),
  );
  if (refusals.length > 0) toast({ tone: 'error', title: 'Not opened', detail: refusals.join('\n') });
  await storedFilesLoaded();
  await compiled();

  const chosenSet = useEditableSets.getState().get(into ?? '');
  const { alone, together } = chosenSet ? { alone: [], together: candidates } : splitFiles(candidates);
  const paths = given.map(({ path }) => path);
  const group = together.length > 0 ? await openTogether(together, nameForSet(together, paths), chosenSet) : undefined;
  if (together.length > 0 && !group) return;
  const groups = [...(group ? [group] : []), ...alone.map((file) => openAlone(file, alone))];
  await Promise.all([compiled(), saveEnded()]);
  if (groups.length > 0) await showOpened(groups);
  for (const { path, others } of abridged)
    offerWholeArchive(
      files.find((file) => pathOf(file) === path)!,
      others,
    );
  for (const { path, blob } of given) if (datasets.includes(path)) await addDataset(path, blob, { set: group?.set.id });
}

function offerWholeArchive(archive: File, others: number): void {
  const run = (): void =>
    void attempt(`${archive.name} could not be opened`, () => openSchemaFiles([archive], { whole: true }));
  const title = `Left out ${counted(others, 'other schema file')} of ${archive.name}`;
  toast({ title, detail: 'Checking a file needs only the long form.', action: { label: 'Open all', run } });
}

/** A text that is a set already is not stored a second time. */
function openAlone({ name, text, lineEnd, schemas, edition }: ReadFile, all: readonly ReadFile[]): OpenedGroup {
  const same = editableSets().find(({ texts }) => texts.size === 1 && [...texts.values()][0] === text);
  if (same) return { set: same.identity, files: [...same.texts.keys()] };
  const set = newSetIdentity(edition ?? (all.length > 1 ? name : schemas[0]!.name));
  putFiles(set, [[name, { text, lineEnd, priority: 1 }]]);
  return { set, files: [name] };
}

/** Undefined if the user cancels. */
async function openTogether(
  files: ReadFile[],
  name: string,
  chosenSet?: EditableSet,
): Promise<OpenedGroup | undefined> {
  const related = chosenSet ?? setContinuedBy(files);
  const target = related && { name: related.identity.name, files: await openFilesOf(related) };
  const choice = initialChoice(files, target?.files ?? []);
  // Many files are not put into an existing set on a guess.
  const isGuess = related && !chosenSet && choice.order.filter(isNew).length > 1;
  const review: Review | undefined =
    needsReview(choice) || isGuess
      ? await ask<Review>((close) => <ReviewDialog files={files} target={target} onClose={close} />)
      : { choice, joins: related !== undefined };
  if (!review) return undefined;

  const set = review.joins ? related!.identity : newSetIdentity(name);
  const outcome = outcomeOf(review.choice);
  commit(set, outcome);
  // A file that was open already, with the same text, counts as opened too.
  const texts = new Set(files.map(({ text }) => text));
  const opened = outcome.kept.filter(({ file }) => isNew(file) || texts.has(file.text));
  const [first, second] = opened.map(({ file }) => file);
  const fault = first && !second && isNew(first) ? first.faults[0] : undefined;
  return first && { set, files: opened.map((kept) => kept.name), fault };
}

/** The set in view is tried first, then the others from the newest. */
function setContinuedBy(files: readonly ReadFile[]): EditableSet | undefined {
  const { sets, bundled } = useSchemaSets.getState();
  const keys = (names: readonly string[] = []): Set<string> => new Set(names.map((name) => name.toLowerCase()));
  return [setInView() ?? [], editableSets()].flat().find(({ identity, survey }) => {
    const declared = keys(sets.find(({ id }) => id === identity.id)?.schemas);
    return continuesSet(files, { declared, missing: keys(survey.missing) }, keys(bundled));
  });
}

async function openFilesOf({ identity, texts }: EditableSet): Promise<OpenFile[]> {
  const { files } = await schemaEditor.surveyOf(identity.id);
  return files.map(({ name, schemas }) => ({
    name,
    text: texts.get(name)!,
    schemas: schemas.map((schema) => ({ name: schema })),
  }));
}

/** Open files keep their priority unless they were preferred to a new one, so that few of them are stored again. */
function commit(identity: SetIdentity, { kept, closed }: ChoiceOutcome): void {
  const set = useEditableSets.getState().get(identity.id);
  const present = set && filesIn(set);
  const changes = new Map<string, SchemaFile | undefined>(closed.map((name) => [name, undefined]));
  const leading = kept.slice(0, kept.findLastIndex(({ file }) => isNew(file)) + 1);
  const top = topPriority(set) + leading.length;
  for (const [index, { name, file }] of leading.entries()) {
    const content = isNew(file) ? file : present?.get(name);
    if (content) changes.set(name, { text: content.text, lineEnd: content.lineEnd, priority: top - index });
  }
  putFiles(identity, changes);
}

/** Someone who opens a schema for a dataset stays with the dataset. */
async function showOpened(groups: readonly OpenedGroup[]): Promise<void> {
  const { set, files, fault } = groups[0]!;
  if (fault) {
    const [schema] = (await schemaEditor.surveyOf(set.id)).files.find(({ name }) => name === files[0])!.schemas;
    showFile(files[0]!, schema, set.id);
    await setShown();
    return showSpan({ ...fault, file: files[0]! });
  }
  const governed = await reportOpenedSets(groups.map((group) => group.set.id));
  const detail = governed && `“${governed}” is now checked against it.`;
  const title = `Opened ${wordsFor(groups)}`;
  const show = async (): Promise<void> => {
    const schema = await schemaEditor.principalSchemaIn(set.id, files);
    if (schema !== undefined) showSchema(schema, undefined, set.id);
  };
  if (useAddress.getState().workspace !== 'schemas')
    return toast({ tone: 'success', title, detail, action: { label: 'Show', run: () => void show() } });
  await show();
  if (groups.length > 1 || files.length > 1 || detail) toast({ tone: 'success', title, detail });
}

function wordsFor(groups: readonly OpenedGroup[]): string {
  const { set, files } = groups[0]!;
  if (groups.length > 1) return counted(groups.length, 'schema set');
  if (files.length > 1) return `${counted(files.length, 'file')} in ${set.name}`;
  return useEditableSets.getState().get(set.id)?.texts.size === 1 ? set.name : `${files[0]} in ${set.name}`;
}
