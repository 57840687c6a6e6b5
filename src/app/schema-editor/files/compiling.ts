/** Keeps the worker's schema sets up to date with the texts, and its set in view with the address. */
import type { StoreIndex } from '../../../library/standards/store-index.ts';
import { setAt, setParameterFor, useSchemaSets, viewAt, type SetList } from '../../schemas/index.ts';
import { latestAddressIn, navigate, useAddress } from '../../shell/navigation.ts';
import { BUNDLED_SET } from '../../storage/ids.ts';
import { attempt } from '../../ui/toast.ts';
import { schemaEditor } from '../client.ts';
import type { SetUpdate } from '../service.ts';
import type { Survey } from '../workbench.ts';
import { changeSet, editableSets, fileOf, filesIn, type EditableSet } from './store.ts';

const TYPING_PAUSE_MS = 250;
const FAILURE = 'The schemas could not be compiled';

let timer: ReturnType<typeof setTimeout> | undefined;
let running: Promise<void> = Promise.resolve();
/** The sets as the worker has them, by id. */
let sent = new Map<string, EditableSet>();
let served: StoreIndex['sets'] = [];
let servedIsSent = true;
/** Whether the list of sets and the address are being changed together, and do not agree yet. */
let isChangingBoth = false;

export function compileAfterPause(): void {
  clearTimeout(timer);
  timer = setTimeout(() => void attempt(FAILURE, compiled), TYPING_PAUSE_MS);
}

/** Resolves once the worker knows the texts as they were when this was called, or later ones. */
export function compiled(): Promise<void> {
  clearTimeout(timer);
  return (running = running.then(send, send));
}

/** Sends all sets to a worker that has just started. */
export function compileAfresh(): Promise<void> {
  sent = new Map();
  servedIsSent = served.length === 0;
  const { inView } = useSchemaSets.getState();
  return compiled().then(() => (inView === BUNDLED_SET ? undefined : showInWorker(useSchemaSets.getState().inView)));
}

/** Takes the read-only sets that the server offers. They reach the worker with the next `compiled`. */
export function setServedSets(sets: StoreIndex['sets']): void {
  if (JSON.stringify(sets) !== JSON.stringify(served)) [served, servedIsSent] = [sets, false];
}

async function send(): Promise<void> {
  const sets = editableSets();
  const updates = sets.map(updateOf);
  const isRenamed = ({ id, name }: SetUpdate): boolean => name !== sent.get(id)?.identity.name;
  if (servedIsSent && sets.length === sent.size && !updates.some((set) => set.files || isRenamed(set))) return;
  servedIsSent = true;
  const { list, inView, survey } = await schemaEditor.update(updates, served);
  sent = new Map(sets.map((set) => [set.identity.id, set]));

  const before = editableSets().find(({ identity }) => identity.id === inView);
  isChangingBoth = true;
  useSchemaSets.setState(list);
  if (before && sent.has(inView!)) {
    changeSet(inView!, () => ({ survey, surveyed: sent.get(inView!)!.texts }));
    followRenamedSchema(before, survey, list);
  }
  isChangingBoth = false;
  await followAddress();
}

function updateOf(set: EditableSet): SetUpdate {
  const { id, name } = set.identity;
  const known = sent.get(id);
  if (set.texts === known?.texts) return { id, name };
  const files = [...filesIn(set)].map(([name, { text }]) => {
    if (text === known?.texts.get(name)) return { name };
    return { name, text, isEdit: set.traits.get(name) === known?.traits.get(name) };
  });
  return { id, name, files };
}

/** When the schema in view gets another name, or the file in view its first schema, the address follows. */
function followRenamedSchema(before: EditableSet, survey: Survey, list: SetList): void {
  const { workspace, path, query } = useAddress.getState();
  if (workspace !== 'schemas' || before.identity.id !== useSchemaSets.getState().inView) return;
  const { schema } = viewAt({ path, query });
  const lost = fileOf({ survey }, schema) ? undefined : fileOf(before, schema);
  const schemas = survey.files.find(({ name }) => name === (query.file ?? lost?.name))?.schemas ?? [];
  const successor = schemas.find((name) => !lost?.schemas.includes(name)) ?? schemas[0];
  if (successor === undefined) return;
  const set = setParameterFor(successor, before.identity.id, list);
  navigate({ workspace, path: [successor], query: { ...query, set, file: undefined } }, { replace: true });
}

let showing: Promise<void> = Promise.resolve();

/** The worker is told at once, so that it has the right set before the queries for the new address reach it. */
function followAddress(): Promise<void> {
  const inView = setAt(latestAddressIn('schemas'), useSchemaSets.getState());
  if (isChangingBoth || inView === useSchemaSets.getState().inView) return showing;
  showing = attempt(FAILURE, () => showInWorker(inView));
  useSchemaSets.setState({ inView });
  return showing;
}

async function showInWorker(id: string): Promise<void> {
  const survey = await schemaEditor.show(id);
  const surveyed = sent.get(id)?.texts;
  if (surveyed) changeSet(id, () => ({ survey, surveyed }));
}

/** Resolves once the set that the address names is compiled, and its survey is known. */
export function setShown(): Promise<void> {
  return showing;
}

useAddress.subscribe(() => void followAddress());
