import type { ReactNode } from 'react';
import { InstanceName } from '../instance-name.tsx';
import type { Referrers } from '../model/forms/form.ts';
import { goToField } from '../selection.ts';

export const MOST_REFERRERS = 50;

/** Each row leads to the field that holds the reference. */
export function ReferrerList({ referrers, onLeave }: { referrers: Referrers; onLeave?: () => void }): ReactNode {
  const { first, count } = referrers;
  return (
    <ul className="referrers" aria-label="Referring instances">
      {first.map(({ attribute, ...instance }) => (
        <li key={`${instance.id} ${attribute}`}>
          <button
            type="button"
            className="row"
            onClick={() => {
              onLeave?.();
              goToField({ id: instance.id, attribute });
            }}
          >
            <span className="referrer-name">
              <InstanceName instance={instance} />
            </span>
            <span className="muted truncate">{[instance.entity, attribute].filter(Boolean).join('.')}</span>
          </button>
        </li>
      ))}
      {count > first.length && <li className="data-hint">and {(count - first.length).toLocaleString('en')} more</li>}
    </ul>
  );
}
