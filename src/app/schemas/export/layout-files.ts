/** Saves a schema's arrangement as a layout file, and opens one. */
import { parseLayoutFile, printLayoutFile } from '../../../diagram/index.ts';
import { LIMITS, oversizeMessage } from '../../../exchange/limits.ts';
import { decodeSource } from '../../../text/decode.ts';
import { formatDiagnostic } from '../../../text/diagnostic.ts';
import { sameName } from '../../../text/names.ts';
import { navigate } from '../../shell/navigation.ts';
import { download, pickFiles } from '../../ui/files.ts';
import { attempt } from '../../ui/toast.ts';
import { schemas } from '../client.ts';
import { arrangementKey, readArrangement } from '../drawing/arrangement.ts';
import { presentPlan, rearrange } from '../drawing/page-plan.ts';
import { addressOfSchema } from '../navigation.ts';
import { setAt, useSchemaSets } from '../sets.ts';
import { FILTER_NAMES, type View } from '../view.ts';

export function exportLayout(view: View): Promise<void> {
  return attempt('The layout could not be exported', async () => {
    const schema = (await schemas.outline(view.schema))?.name;
    if (!schema) throw new Error(`There is no schema ${view.schema}.`);
    const filters = ('filters' in view.request && view.request.filters) || {};
    const { plan } = await presentPlan(schema, { level: 'entity', filters });
    const schemaLevel = await readArrangement(arrangementKey(schema, { level: 'schema' }));
    download(`${schema}.layout`, printLayoutFile({ schema, filters, pages: plan, schemaPages: schemaLevel.pages }));
  });
}

export function chooseLayout(): Promise<void> {
  return attempt('The layout could not be opened', async () =>
    openLayouts(await pickFiles({ accept: '.layout', multiple: true })),
  );
}

/** @throws with a message for the user if a file is wrong. That file then changes nothing. */
export async function openLayouts(files: readonly File[]): Promise<void> {
  for (const file of files) await openLayout(file);
}

async function openLayout(file: File): Promise<void> {
  const oversize = oversizeMessage(file.size, LIMITS.schemaBytes);
  if (oversize) throw new Error(oversize);
  const { layout, diagnostics } = parseLayoutFile(
    decodeSource(file.name, new Uint8Array(await file.arrayBuffer())).source,
  );
  if (!layout) throw new Error(formatDiagnostic(diagnostics[0]!));
  const { schema, filters, pages, schemaPages } = layout;
  const list = useSchemaSets.getState();
  const isInSet = list.sets.some((set) => set.schemas.some((name) => sameName(name, schema)));
  if (!isInSet && !(await schemas.outline(schema)))
    throw new Error(`It is a layout of ${schema}, which is not open. Open that schema first.`);

  const { path, workspace, query } = addressOfSchema(schema);
  const hide = FILTER_NAMES.filter((name) => filters[name] === false).join() || undefined;
  const address = { workspace, path, query: { set: query.set, hide } };
  const set = setAt(address, list);
  const changes = new Map([
    [arrangementKey(schema, { level: 'entity' }, set), { pages, isPlan: true }],
    [arrangementKey(schema, { level: 'schema' }, set), { pages: schemaPages, isPlan: false }],
  ]);
  await rearrange(`${schema} is arranged as in ${file.name}`, changes, () => navigate(address));
}
