import { pickFiles } from '../ui/files.ts';
import { attempt, toast } from '../ui/toast.ts';
import type { FileHandler } from './contributions.ts';
import { features } from './features.ts';

export function fileHandlers(): FileHandler[] {
  return features.flatMap((feature) => feature.files ?? []);
}

/** Hands each file to the feature that knows its kind. Schemas go first, because a dataset among them may need one. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const handlers = fileHandlers().sort((a, b) => Number(a.fallback ?? false) - Number(b.fallback ?? false));
  const handlerOf = ({ name }: File): FileHandler | undefined =>
    handlers.find(({ extensions }) => extensions.some((extension) => name.toLowerCase().endsWith(extension))) ??
    handlers.find(({ fallback }) => fallback && files.length === 1);

  for (const handler of handlers) {
    const own = files.filter((file) => handlerOf(file) === handler);
    if (own.length > 0) await attempt(`${namesOf(own)} could not be opened`, () => handler.open(own));
  }
  const unknown = files.filter((file) => !handlerOf(file));
  if (unknown.length === 0) return;
  const known = handlers.flatMap(({ extensions }) => extensions).join(', ');
  toast({ tone: 'warning', title: `Not opened: ${namesOf(unknown)}`, detail: `The app opens ${known}.` });
}

export async function chooseFiles(): Promise<void> {
  await openFiles(await pickFiles({ multiple: true }));
}

function namesOf([first, ...others]: readonly File[]): string {
  return others.length === 0 ? first!.name : `${first!.name} and ${others.length} more`;
}
