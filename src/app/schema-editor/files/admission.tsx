/** Opens files: reads them, asks what only the user can say, and shows the result. */
import { counted } from '../../../text/counted.ts';
import { useAddress } from '../../shell/navigation.ts';
import { pathOf } from '../../ui/files.ts';
import { toast } from '../../ui/toast.ts';
import { runJob } from '../../worker/run-job.ts';
import { schemaEditor } from '../client.ts';
import { ask } from '../dialogs.tsx';
import { showSchema, showSpan } from '../views.ts';
import { compiled } from './compiling.ts';
import { beginIntake, isNew, needsReview, settle, type Intake, type OpenFile, type Settlement } from './intake.ts';
import type { SchemaFile } from './keeper.ts';
import { ReviewDialog } from './review-dialog.tsx';
import { storedFilesLoaded } from './saving.ts';
import { filesIn, putFiles, topPriority, useOpenedFiles } from './store.ts';

export async function admit(files: readonly File[]): Promise<void> {
  const given = files.map((file) => ({ path: pathOf(file), blob: file }));
  const { candidates, refusals } = await runJob('Reading schemas', (job) => schemaEditor.read(given, job));
  if (refusals.length > 0) toast({ tone: 'error', title: 'Not opened', detail: refusals.join('\n') });
  await storedFilesLoaded();
  await compiled();

  const begun = beginIntake(candidates, openFiles());
  const intake = needsReview(begun)
    ? await ask<Intake>((close) => <ReviewDialog begun={begun} onClose={close} />)
    : begun;
  if (!intake) return;
  const settlement = settle(intake);
  commit(settlement);
  await compiled();

  // A file that was open already, with the same text, counts as opened too.
  const opened = settlement.kept.filter(
    ({ entrant }) => isNew(entrant) || candidates.some(({ text }) => text === entrant.text),
  );
  await showOpened(opened);
}

function openFiles(): OpenFile[] {
  const state = useOpenedFiles.getState();
  return state.survey.files.map(({ name, schemas }) => ({
    name,
    text: state.texts.get(name)!,
    schemas: schemas.map((schema) => ({ name: schema })),
  }));
}

/** Open files keep their priority unless they were preferred to a new one, so that few of them are stored again. */
function commit({ kept, closed }: Settlement): void {
  const present = filesIn(useOpenedFiles.getState());
  const changes = new Map<string, SchemaFile | undefined>(closed.map((name) => [name, undefined]));
  const leading = kept.slice(0, kept.findLastIndex(({ entrant }) => isNew(entrant)) + 1);
  const top = topPriority() + leading.length;
  for (const [index, { name, entrant }] of leading.entries()) {
    const { text, lineEnd } = isNew(entrant) ? entrant : present.get(name)!;
    changes.set(name, { text, lineEnd, priority: top - index });
  }
  putFiles(changes);
}

/** Someone who opens a schema for a dataset stays with the dataset. */
async function showOpened(opened: Settlement['kept']): Promise<void> {
  const files = opened.map(({ name }) => name);
  const [fault] = opened.flatMap(({ entrant }) => (isNew(entrant) ? entrant.faults : []));
  if (fault && files.length === 1) return showSpan({ ...fault, file: files[0]! });
  const schema = await schemaEditor.principalSchemaIn(files);
  if (schema === undefined) return;
  const { survey } = useOpenedFiles.getState();
  const count = survey.files.flatMap(({ name, schemas }) => (files.includes(name) ? schemas : [])).length;
  const title = `Opened ${count === 1 ? schema : counted(count, 'schema')}`;
  if (useAddress.getState().workspace !== 'schemas') {
    return toast({ tone: 'success', title, action: { label: 'Show', run: () => showSchema(schema) } });
  }
  showSchema(schema);
  if (count > 1) toast({ tone: 'success', title });
}
