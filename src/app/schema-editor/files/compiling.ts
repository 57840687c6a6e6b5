/** Keeps the worker's compilation up to date with the texts. */
import { viewAt } from '../../schemas/index.ts';
import { navigate, useAddress } from '../../shell/navigation.ts';
import { attempt } from '../../ui/toast.ts';
import { schemaEditor } from '../client.ts';
import { fileOf, filesIn, useOpenedFiles, type OpenedFiles } from './store.ts';

const TYPING_PAUSE_MS = 250;

let timer: ReturnType<typeof setTimeout> | undefined;
let running: Promise<void> = Promise.resolve();
/** The files as the worker has them. */
let sent: Pick<OpenedFiles, 'texts' | 'traits'> = useOpenedFiles.getState();

export function compileAfterPause(): void {
  clearTimeout(timer);
  timer = setTimeout(() => void attempt('The schemas could not be compiled', compiled), TYPING_PAUSE_MS);
}

/** Resolves once the worker knows the texts as they were when this was called, or later ones. */
export function compiled(): Promise<void> {
  clearTimeout(timer);
  return (running = running.then(send, send));
}

/** For a worker that has just started. */
export function compileAfresh(): Promise<void> {
  sent = { texts: new Map(), traits: new Map() };
  return useOpenedFiles.getState().texts.size > 0 ? compiled() : Promise.resolve();
}

async function send(): Promise<void> {
  const state = useOpenedFiles.getState();
  if (state.texts === sent.texts) return;
  const changes = [...filesIn(state)].map(([name, { text }]) => {
    if (text === sent.texts.get(name)) return { name };
    return { name, text, isEdit: state.traits.get(name) === sent.traits.get(name) };
  });
  const survey = await schemaEditor.update(changes);
  sent = state;
  useOpenedFiles.setState({ survey, surveyed: state.texts });
  followRenamedSchema(state, { survey });
}

/** When the schema in view gets another name, or the file in view its first schema, the address follows. */
function followRenamedSchema(before: Pick<OpenedFiles, 'survey'>, after: Pick<OpenedFiles, 'survey'>): void {
  const { workspace, path, query } = useAddress.getState();
  const { schema } = viewAt({ path, query });
  const lost = fileOf(after, schema) ? undefined : fileOf(before, schema);
  const schemas = after.survey.files.find(({ name }) => name === (query.file ?? lost?.name))?.schemas ?? [];
  const successor = schemas.find((name) => !lost?.schemas.includes(name)) ?? schemas[0];
  if (workspace !== 'schemas' || successor === undefined) return;
  navigate({ workspace, path: [successor], query: { ...query, file: undefined } }, { replace: true });
}
