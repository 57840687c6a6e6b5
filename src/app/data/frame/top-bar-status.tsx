import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAddress } from '../../shell/navigation.ts';
import { Badge, ToneIcon } from '../../ui/status.tsx';
import { useWorkbench } from '../client.ts';

/** Whether all datasets are saved. The Schemas workspace shows only a failure, since “Saved” would seem to mean the schema. */
export function TopBarStatus(): ReactNode {
  const state = useWorkbench(({ open, leftUnsaved, sending, unconfirmed }) => {
    if (leftUnsaved.length > 0) return 'failed';
    if (open?.save.kind !== 'saved') return open?.save.kind;
    return sending > 0 ? 'saving' : unconfirmed > 0 ? 'unconfirmed' : 'saved';
  });
  const name = useWorkbench(({ summary, leftUnsaved }) => leftUnsaved.join(', ') || summary?.name);
  const besideSchema = useAddress(({ workspace }) => workspace === 'schemas');
  if (!state || (besideSchema && state !== 'failed')) return null;
  return (
    <span
      style={{ display: 'flex' }}
      role="status"
      aria-label="Saving"
      aria-live={state === 'failed' ? 'polite' : 'off'}
      title={name}
    >
      <Badge tone={state === 'failed' ? 'error' : 'neutral'}>
        {state === 'failed' && <ToneIcon tone="error" />}
        {state === 'saved' && <Check aria-hidden />}
        {{ saved: 'Saved', saving: 'Saving…', unconfirmed: 'Not entered', failed: 'Not saved' }[state]}
      </Badge>
    </span>
  );
}
