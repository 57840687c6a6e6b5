import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { actAndEdit } from '../data/index.ts';
import { Button } from '../ui/button.tsx';

interface CreateButtonProps {
  entity: string;
  referring?: { attribute: string; target: number };
}

/** The way out of an empty view. */
export function CreateButton({ entity, referring }: CreateButtonProps): ReactNode {
  return (
    <Button icon={Plus} onClick={() => actAndEdit({ kind: 'create', entity, referring })}>
      New {entity}
    </Button>
  );
}
