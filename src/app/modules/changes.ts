import { selectInstance, send } from '../data/index.ts';
import { attempt, toast } from '../ui/toast.ts';
import type { ChangeResult } from './service.ts';

type AppliedChange = Exclude<ChangeResult, { fault: string }>;

/** Waits for a gesture's edit, and selects what it was about. Returns the reason if the edit was refused. */
export async function finishChange(
  edit: Promise<ChangeResult | undefined>,
  onApplied?: (change: AppliedChange) => void,
): Promise<string | undefined> {
  const result = await send(edit);
  if (!result || 'fault' in result) return result?.fault;
  if (result.subject !== undefined) selectInstance(result.subject);
  reportDeletions(result.alsoDeleted);
  onApplied?.(result);
  return undefined;
}

/** For a gesture that has no editor in which to show a refusal. */
export function reportRefusal(change: Promise<string | undefined>): void {
  void attempt('The change could not be made', async () => {
    const detail = await change;
    if (detail) toast({ tone: 'warning', title: 'The change was not made', detail });
  });
}

const MOST_NAMES = 4;

/** A gesture asks no question first, so this tells the user what else it has deleted. */
function reportDeletions(names: readonly string[]): void {
  if (names.length === 0) return;
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  toast({
    title: `Also deleted: ${names.slice(0, MOST_NAMES).join(', ')}${more}`,
    detail: 'Ctrl+Z undoes the change.',
  });
}
