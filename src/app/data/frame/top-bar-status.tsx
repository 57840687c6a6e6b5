import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAddress } from '../../shell/navigation.ts';
import { Badge, ToneIcon } from '../../ui/status.tsx';
import { useWorkbench } from '../client.ts';

/** Whether the open dataset is saved, in every workspace. Beside a schema, a plain “Saved” would seem to speak of that. */
export function TopBarStatus(): ReactNode {
  const state = useWorkbench(({ open, sending, unconfirmed }) => {
    if (open?.save.kind !== 'saved') return open?.save.kind;
    return sending > 0 ? 'saving' : unconfirmed > 0 ? 'unconfirmed' : 'saved';
  });
  const name = useWorkbench(({ summary }) => summary?.name);
  const besideSchema = useAddress(({ workspace }) => workspace === 'schemas');
  if (!state || (besideSchema && state !== 'failed')) return null;
  return (
    <span role="status" aria-label="Saving" aria-live={state === 'failed' ? 'polite' : 'off'} title={name}>
      <Badge tone={state === 'failed' ? 'error' : 'neutral'}>
        {state === 'failed' && <ToneIcon tone="error" />}
        {state === 'saved' && <Check aria-hidden />}
        {{ saved: 'Saved', saving: 'Saving…', unconfirmed: 'Not entered', failed: 'Not saved' }[state]}
      </Badge>
    </span>
  );
}
