import type { ReactNode } from 'react';
import type { NamedInstance } from '../../library/labels/instance-label.ts';
import { selectInstance } from './selection.ts';

/** The id, then the label; the entity stands in for a missing label. */
export function InstanceName({ instance: { id, entity, label } }: { instance: NamedInstance }): ReactNode {
  return (
    <>
      <span className="instance-id">#{id}</span> <span className="truncate">{label || entity}</span>
    </>
  );
}

export function InstanceLink({ id, children }: { id: number; children?: ReactNode }): ReactNode {
  return (
    <button type="button" className="instance-link" onClick={() => selectInstance(id)}>
      {children ?? `#${id}`}
    </button>
  );
}
