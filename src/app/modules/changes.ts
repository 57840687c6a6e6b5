import { selectInstance, send } from '../data/index.ts';
import { attempt, toast } from '../ui/toast.ts';
import type { ChangeResult } from './service.ts';

export type AppliedChange = Exclude<ChangeResult, { fault: string }>;

/** Waits for a gesture's edit, and selects what it was about. Returns the reason if the edit was refused. */
export async function finishChange(
  edit: Promise<ChangeResult | undefined>,
  onApplied?: (change: AppliedChange) => void,
): Promise<string | undefined> {
  const result = await send(edit);
  if (!result || 'fault' in result) return result?.fault;
  if (result.subject !== undefined) selectInstance(result.subject);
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

/** A deletion asks no question first. Where it took more than the user can see, this says so. */
export function reportDeletion(name: string, { deleted }: AppliedChange): void {
  if (deleted < 2) return;
  const detail = `${deleted - 1} more ${deleted === 2 ? 'instance' : 'instances'} went with it. Ctrl+Z undoes this.`;
  toast({ title: `Deleted ${name}`, detail });
}
